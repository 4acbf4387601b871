"""Methods for a sum of squares, f = rᵀr. They replace the residuals r by their tangents, r + Jp."""

from .damped import DAMPED_GAUSS_NEWTON
from .gauss_newton import GAUSS_NEWTON

METHODS = (GAUSS_NEWTON, DAMPED_GAUSS_NEWTON)
