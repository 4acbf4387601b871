"""Methods for one variable that shrink an interval, using values of f only."""

from .fitting import QUADRATIC_FIT
from .sectioning import GOLDEN_SECTION

METHODS = (GOLDEN_SECTION, QUADRATIC_FIT)
