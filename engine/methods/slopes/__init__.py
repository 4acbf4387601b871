"""Methods for one variable that use the slope f′."""

from .cubic_fit import CUBIC_FIT
from .newton import NEWTON_1D
from .secant import SECANT

METHODS = (NEWTON_1D, SECANT, CUBIC_FIT)
