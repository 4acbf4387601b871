"""Pictures of the methods that learn the Hessian from how the gradient changes."""

from .story import QUASI_NEWTON

PICTURES = dict.fromkeys(("bfgs", "dfp", "sr1", "l-bfgs"), QUASI_NEWTON)
