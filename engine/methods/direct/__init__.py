"""Methods for several variables that use values of f only."""

from .powell import POWELL, POWELL_SAFEGUARDED

METHODS = (POWELL, POWELL_SAFEGUARDED)
