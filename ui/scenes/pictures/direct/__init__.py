"""Pictures of the methods for several variables that use values of f only."""

from .nelder_mead import NELDER_MEAD
from .powell import POWELL

PICTURES = {"powell": POWELL, "powell-safeguarded": POWELL, "nelder-mead": NELDER_MEAD}
