"""Pictures of the one-variable methods that use the slope f′."""

from .cubic_fit import CUBIC_FIT
from .zero_of_slope import NEWTON_1D, SECANT

PICTURES = {"newton-1d": NEWTON_1D, "secant": SECANT, "cubic-fit": CUBIC_FIT}
