"""Mini-batches: the rows from which a learning method estimates each gradient."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ..arrays import Vector
from ..entries import Method
from ..parameters import Integer
from ..snapshot import Batch
from .objective import FitObjective

BATCH_SIZE = Integer(
    "batch_size", "Mini-batch size", None,
    "Each step estimates the gradient from this many rows, drawn at random. By default it uses all of them.",
    low=1, high=10**9,
)  # fmt: skip
SEED = Integer("seed", "Seed", 0, "The same seed draws the same mini-batches.", high=2**32 - 1, advanced=True)


def on_data(method: Method) -> Method:
    """The entry with the options that it has only in a fit."""
    is_due = method.takes_batches and BATCH_SIZE not in method.parameters
    return replace(method, parameters=(*method.parameters, BATCH_SIZE, SEED)) if is_due else method


def batches(f: FitObjective, size: int, seed: int) -> Callable[[Vector], Batch]:
    """A function that draws the next batch, and takes its gradient at a point."""
    drawn = _shuffled(f.rows, size, seed)
    return lambda x: Batch(rows := next(drawn), f.batch_gradient(x, rows))


def _shuffled(rows: int, size: int, seed: int) -> Iterator[Vector]:
    """Each pass through the table shuffles it anew, and leaves out what is too few for a whole batch."""
    dice, size = np.random.default_rng(seed), min(size, rows)
    while True:
        order = dice.permutation(rows).astype(np.int32)
        yield from (np.sort(order[first : first + size]) for first in range(0, rows - size + 1, size))
