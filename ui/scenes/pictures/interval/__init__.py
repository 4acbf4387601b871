"""Pictures of the methods that shrink an interval."""

from .comparison import GOLDEN_SECTION
from .quadratic_fit import QUADRATIC_FIT

PICTURES = {"golden-section": GOLDEN_SECTION, "quadratic-fit": QUADRATIC_FIT}
