"""Pictures of the methods that shrink an interval."""

from .brent import BRENT
from .comparison import DICHOTOMOUS, FIBONACCI, GOLDEN_SECTION
from .exhaustive import EXHAUSTIVE
from .golden_quadratic import GOLDEN_QUADRATIC
from .quadratic_fit import QUADRATIC_FIT

PICTURES = {
    "exhaustive": EXHAUSTIVE,
    "dichotomous": DICHOTOMOUS,
    "fibonacci": FIBONACCI,
    "golden-section": GOLDEN_SECTION,
    "quadratic-fit": QUADRATIC_FIT,
    "golden-quadratic": GOLDEN_QUADRATIC,
    "brent": BRENT,
}
