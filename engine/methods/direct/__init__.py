"""Methods for several variables that use values of f only."""

from .nelder_mead import NELDER_MEAD
from .powell import POWELL, POWELL_SAFEGUARDED

METHODS = (POWELL, POWELL_SAFEGUARDED, NELDER_MEAD)
