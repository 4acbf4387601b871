"""Pictures of the methods that take their direction from the quadratic model of f."""

from .modified import MODIFIED_NEWTON
from .pure import NEWTON

PICTURES = {"newton": NEWTON, "modified-newton": MODIFIED_NEWTON}
