"""Methods that learn the Hessian from how the gradient changes."""
