"""Pictures of the one-variable methods that use the slope f′."""

from ...board import Picture
from . import cubic_fit, readings, zero_of_slope

PICTURES = {
    "newton-1d": Picture(readings.start, zero_of_slope.newton_step),
    "secant": Picture(readings.start, zero_of_slope.secant_step),
    "cubic-fit": Picture(readings.start, cubic_fit.step),
}
