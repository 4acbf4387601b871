"""Methods that build their direction from the gradient at the current point."""

from .steepest_descent import STEEPEST_DESCENT

METHODS = (STEEPEST_DESCENT,)
