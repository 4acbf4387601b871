"""Rules for the first α that a line search tries."""

from ..parameters import Number

ALPHA = Number("alpha", "First trial α", 1, "The step length that the search tries first.")
FIRST_TRIAL = (ALPHA,)
