"""Methods for one variable that use the slope f′."""

from .cubic_fit import CUBIC_FIT
from .zero_of_slope import NEWTON_1D, SECANT

METHODS = (NEWTON_1D, SECANT, CUBIC_FIT)
