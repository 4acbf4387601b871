"""Methods for a sum of squares, f = rᵀr. They replace the residuals r by their tangents, r + Jp."""
