"""Methods that build their direction from the gradient at the current point."""

from .coordinate_descent import COORDINATE_DESCENT
from .scaled_descent import SCALED_DESCENT
from .steepest_descent import STEEPEST_DESCENT

METHODS = (STEEPEST_DESCENT, SCALED_DESCENT, COORDINATE_DESCENT)
