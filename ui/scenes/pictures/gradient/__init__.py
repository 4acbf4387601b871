"""Pictures of the methods that build their direction from the gradient."""

from .steepest_descent import STEEPEST_DESCENT

PICTURES = {"steepest-descent": STEEPEST_DESCENT}
