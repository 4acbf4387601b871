"""Methods that take their direction from the quadratic model of f."""

from .modified import MODIFIED_NEWTON
from .pure import NEWTON

METHODS = (NEWTON, MODIFIED_NEWTON)
