"""Pictures of the methods that take their direction from the quadratic model of f."""

from ...board import Picture
from . import modified, pure
from .start import introduce

PICTURES = {"newton": Picture(introduce, pure.step), "modified-newton": Picture(introduce, modified.step)}
