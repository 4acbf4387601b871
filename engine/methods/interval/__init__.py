"""Methods for one variable that shrink an interval, using values of f only."""

from .fitting import BRENT, GOLDEN_QUADRATIC, QUADRATIC_FIT
from .sectioning import DICHOTOMOUS, EXHAUSTIVE, FIBONACCI, GOLDEN_SECTION

METHODS = (EXHAUSTIVE, DICHOTOMOUS, FIBONACCI, GOLDEN_SECTION, QUADRATIC_FIT, GOLDEN_QUADRATIC, BRENT)
