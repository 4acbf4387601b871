"""A formula as a tape of simple operations, its derivatives, and the code that evaluates them."""
