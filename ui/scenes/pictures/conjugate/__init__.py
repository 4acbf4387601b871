"""Pictures of the methods whose directions are conjugate."""

from .conjugate_directions import CONJUGATE_DIRECTIONS
from .conjugate_gradient import CONJUGATE_GRADIENT

PICTURES = {"conjugate-directions": CONJUGATE_DIRECTIONS, "conjugate-gradient": CONJUGATE_GRADIENT}
