"""A mixed set: ten exercises of different kinds, from one seed."""

from typing import NamedTuple

from ...links.practice import SET_SIZE
from .exercise import SeededRandom

# A seed must give the same set for good, so this list never changes. A set with later topics needs a name of its own.
_DRAWN_FROM = (
    "stationary-points", "golden-section", "fibonacci", "evaluations", "quadratic-fit", "descent-direction",
    "armijo", "wolfe", "steepest-descent", "rate", "newton", "hessian-shift", "trust-region", "conjugate-gradient",
    "bfgs", "powell", "powell-safeguard", "nelder-mead",
)  # fmt: skip


class Problem(NamedTuple):
    topic: str
    seed: int

    @property
    def name(self) -> str:
        return f"{self.topic}-{self.seed}"


def mixed_set(seed: int) -> list[Problem]:
    """In the order of the course."""
    rng, topics = SeededRandom(seed), list(_DRAWN_FROM)
    while len(topics) > SET_SIZE:
        topics.remove(rng.choice(topics))
    return [Problem(topic, rng.choice(range(10_000))) for topic in topics]
