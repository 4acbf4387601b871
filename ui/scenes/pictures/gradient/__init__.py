"""Pictures of the methods that build their direction from the gradient."""

from .coordinate_descent import COORDINATE_DESCENT
from .scaled_descent import SCALED_DESCENT
from .steepest_descent import STEEPEST_DESCENT

PICTURES = {
    "steepest-descent": STEEPEST_DESCENT,
    "scaled-descent": SCALED_DESCENT,
    "coordinate-descent": COORDINATE_DESCENT,
}
