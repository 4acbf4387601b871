"""Methods that learn the Hessian from how the gradient changes."""

from .full_matrix import BFGS, DFP, SR1
from .limited_memory import L_BFGS

METHODS = (BFGS, DFP, SR1, L_BFGS)
