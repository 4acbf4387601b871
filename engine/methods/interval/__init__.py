"""Methods for one variable that shrink an interval, using values of f only."""
