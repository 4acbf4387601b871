"""Mini-batches: the rows from which a learning method estimates each gradient."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...core.arrays import Vector
from ...core.snapshot import Batch, Iterate, Snapshot
from ...entries import Method
from ...objectives.fit.objective import FitObjective
from ...parameters import Integer
from ...problem import Problem
from ..kind import Setup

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


class BatchedProblem(Problem):
    def __init__(self, f: FitObjective, setup: Setup) -> None:
        options = setup.options
        super().__init__(f, options["time_limit"], budget=setup.budget)
        self._fit, self._rows = f, _shuffled(f.rows, options["batch_size"], options["seed"])
        self._batch: Batch | None = None  # the latest

    def batch_gradient(self, x: Vector, whole: Vector | None = None) -> Vector:
        self._gradients += whole is None
        rows = next(self._rows)
        self._batch = Batch(rows, self._fit.batch_gradient(x, rows))
        return self._batch.gradient

    def snapshot(self, step: Iterate, before: Snapshot | None) -> Snapshot:
        return replace(super().snapshot(step, before), batch=self._batch)


def _shuffled(rows: int, size: int, seed: int) -> Iterator[Vector]:
    """Each pass through the table shuffles it anew, and leaves out what is too few for a whole batch."""
    generator, size = np.random.default_rng(seed), min(size, rows)
    while True:
        order = generator.permutation(rows).astype(np.int32)
        yield from (np.sort(order[first : first + size]) for first in range(0, rows - size + 1, size))
