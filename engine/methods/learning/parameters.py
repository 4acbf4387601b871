"""What the learning methods' registry entries share."""

from functools import partial

from ...core.sense import worded
from ...entries import Method
from ...parameters import Number

learning_method = partial(
    Method,
    family="Learning",
    derivatives=1,
    takes_batches=True,
    cost="One gradient a step. The value of f is only reported.",
)
EPSILON = Number("epsilon", "Guard ε", 1e-8, "Added to the divisor, so that it is never zero.", advanced=True)


def learning_rate(default: float, meaning: str) -> Number:
    """`meaning` may hold the words of a Sense in braces."""
    return Number("learning_rate", "Learning rate α", default, worded(f"{meaning} No line search checks it."))


def memory(name: str, label: str, default: float, meaning: str) -> Number:
    """The share of something that is kept from one step to the next."""
    return Number(name, label, default, meaning, high=1, closed=(0,))
