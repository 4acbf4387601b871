"""Bounds on input, so that no formula or run can use up a shared server's time or memory."""

CHARACTERS = 5_000
NESTING = 50
VARIABLES = 20
ITERATIONS = 10_000
DEFINITIONS = 50
SUM_TERMS = 1_000
OPERATIONS = 6_000
LARGEST_NUMBER = 1e300
EXACT_DIGITS = 1_000
