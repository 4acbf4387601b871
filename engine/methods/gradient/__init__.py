"""Methods that build their direction from the gradient at the current point."""
