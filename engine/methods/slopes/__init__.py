"""Methods for one variable that use the slope f′."""
