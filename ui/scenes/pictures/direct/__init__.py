"""Pictures of the methods for several variables that use values of f only."""

from .powell import POWELL

PICTURES = {"powell": POWELL, "powell-safeguarded": POWELL}
