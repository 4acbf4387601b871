"""A set of exercises from one seed: ten of different kinds, or one of each topic that was chosen."""

from collections.abc import Sequence
from typing import NamedTuple

from engine import InputError

from ...links.practice import SET_SIZE
from .exercise import SeededRandom
from .exercises import TOPICS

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


def mixed_set(seed: int, chosen: Sequence[str] = ()) -> list[Problem]:
    """In the order of the chosen topics, or with none in the order of the course."""
    rng, topics = SeededRandom(seed), list(chosen or _DRAWN_FROM)
    while not chosen and len(topics) > SET_SIZE:
        topics.remove(rng.choice(topics))
    return [Problem(topic, rng.choice(range(10_000))) for topic in topics]


def read_topics(text: str) -> list[str]:
    """The names in a link's `topics`, each once."""
    names = list(dict.fromkeys(name.strip() for name in text.split(",") if name.strip()))
    if unknown := [name for name in names if name not in TOPICS]:
        raise InputError(f"There is no topic called “{unknown[0][:40]}”.")
    return names
