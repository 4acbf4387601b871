"""Why a run ended. A method only stops; whether it stopped at a minimum is checked here.

The checks evaluate f and its derivatives for themselves, outside the method's counts.
"""

from .conclusion import conclude

__all__ = ["conclude"]
