"""Pictures of the methods that learn the Hessian from how the gradient changes."""

from ...board import Picture
from . import story

PICTURES = dict.fromkeys(("bfgs", "dfp", "sr1", "l-bfgs"), Picture(story.start, story.step))
