"""Pictures of the methods that build their direction from the gradient."""

from ...board import Picture
from . import coordinate_descent, scaled_descent, steepest_descent

PICTURES = {
    "steepest-descent": Picture(steepest_descent.start, steepest_descent.step),
    "scaled-descent": Picture(scaled_descent.start, scaled_descent.step),
    "coordinate-descent": Picture(coordinate_descent.start, coordinate_descent.step),
}
