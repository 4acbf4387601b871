"""Pictures of the methods whose directions are conjugate."""

from ...board import Picture
from . import conjugate_directions, conjugate_gradient

PICTURES = {
    "conjugate-directions": Picture(conjugate_directions.start, conjugate_directions.step),
    "conjugate-gradient": Picture(conjugate_gradient.start, conjugate_gradient.step),
}
