"""Methods whose directions are conjugate: pᵢᵀHpⱼ = 0, so that no step spoils an earlier one."""

from .conjugate_directions import CONJUGATE_DIRECTIONS
from .conjugate_gradient import CONJUGATE_GRADIENT

METHODS = (CONJUGATE_DIRECTIONS, CONJUGATE_GRADIENT)
