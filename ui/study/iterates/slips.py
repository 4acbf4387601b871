"""What a student's step tells of their mistake, beside the step that the method took from the same point."""

import math
from collections.abc import Iterator

import numpy as np

from engine.core.arrays import Vector
from engine.core.text import number

from ..practice.own_step import Step
from .agreement import is_near
from .column import Row

_DRIFT = 0.03  # of the step's length: more than this is not put down to rounding


class Slips:
    def __init__(self, step: Step, row: Row, before: Row) -> None:
        """`before` is the student's iterate before `row`."""
        self._step, self._origin = step, step.before.x.astype(float)
        self._ours, self._theirs = step.now.x.astype(float) - self._origin, row.x - self._origin
        self._row, self._own_start = row, before
        self._slack = row.rounding + np.abs(before.x - self._origin)
        self._p = np.array(step.values.get("p", self._ours), dtype=float).ravel()

    @property
    def alpha(self) -> float | None:
        """The student's step length, if they went along the method's direction."""
        return self._along(self._p)

    def definite(self) -> str:
        """A mistake that gives just the student's numbers, or nothing."""
        return next(self._mistakes(), "")

    def rounding(self) -> str:
        gap, alpha = np.abs(self._theirs - self._ours), self._step.values.get("alpha")
        if alpha and "p" in self._step.values:
            for decimals in range(1, 7):
                if (rounded := round(float(alpha), decimals)) and self._is_move(rounded * self._p, strictly=True):
                    return f"Early rounding: you took α = {rounded:g} for {number(float(alpha), 6)}. Keep more digits."
        is_small = (gap <= 4 * self._slack).all() or gap.max() <= _DRIFT * np.abs(self._ours).max()
        if is_small and self._row.rounding.any():
            return (
                f"It is off by only {number(gap.max(), 2)}, which points to early rounding: numbers that are rounded "
                "on the way carry their error into every later step. Keep more digits."
            )
        return ""

    def in_general(self) -> str:
        if len(self._ours) == 1 or "alpha" not in self._step.values:
            return ""
        if (alpha := self.alpha) is not None:
            ours = number(float(self._step.values["alpha"]))
            return f"Your direction is right, and your step length is not: α = {number(alpha, 3)} in place of {ours}."
        if "last_p" in self._step.values and "beta" in self._step.values:
            return "Your direction differs. Check the gradient at the last point, and then β."
        return "Your direction differs. Check the gradient at the last point, and then the direction made from it."

    def _mistakes(self) -> Iterator[str]:
        step, ours, p, alpha = self._step, self._ours, self._p, self.alpha
        if not self._theirs.any() or not ours.any():
            return
        if self._is_move(-ours) or (len(ours) > 1 and alpha is not None and alpha * (ours @ p) < 0):
            yield "A sign: you stepped the opposite way. Check the minus sign in the direction."
        for i, name in enumerate(step.function.variables):
            flip = np.where(np.arange(len(ours)) == i, -1, 1)
            if is_near(self._row, flip * step.now.x.astype(float)):
                yield f"A sign: your {name} has the right size and the wrong sign."
            if len(ours) > 1 and self._is_move(flip * ours):
                yield f"A sign: {name} moved the wrong way. Check that entry of the gradient and of the direction."
        if (length := float(np.linalg.norm(p))) and any(self._is_move(a * p / length) for a in self._lengths()):
            yield (
                f"A normalized direction: you scaled it to length 1, but here it keeps its length, {number(length)}. "
                "Some books do normalize, and their α then differs by that factor."
            )
        if "beta" in step.values and "last_p" in step.values and alpha is None:
            beta, last = float(step.values["beta"]), step.values["last_p"].astype(float)
            for other, what in _other_betas(beta):
                if self._along(p + (other - beta) * last) is not None:
                    yield f"Another β: your direction is that of β = {number(other)}, not {number(beta)}. {what}"

    def _lengths(self) -> list[float]:
        """The values of α that the step rule could give along a unit direction."""
        step = self._step
        own = step.values.get("alpha", step.options.get("learning_rate"))
        if own is None:
            return []
        first, shrink = step.options.get("alpha") or 1, step.options.get("shrink", 0)
        return [float(own), *(float(first * shrink**i) for i in range(6 if shrink else 0))]

    def _is_move(self, move: Vector, *, strictly: bool = False) -> bool:
        """From the true point or from the student's own. It must be told apart from the right move."""
        is_distinct = strictly or (np.abs(move - self._ours) > 4 * self._slack).any()
        return bool(is_distinct) and any(is_near(self._row, x + move) for x in (self._origin, self._own_start.x))

    def _along(self, direction: Vector) -> float | None:
        if not direction.any():
            return None
        alpha = float(self._theirs @ direction / (direction @ direction))
        off = np.linalg.norm(self._theirs - alpha * direction)
        return alpha if off <= np.linalg.norm(self._slack) + 1e-3 * np.linalg.norm(self._theirs) else None


def _other_betas(beta: float) -> Iterator[tuple[float, str]]:
    yield 0.0, "The last direction was left out."
    yield -beta, "Check its sign, and that it multiplies the last direction and not the last gradient."
    if beta > 0:
        yield 1 / beta, "It is upside down: the new gradient goes on top."
        yield math.sqrt(beta), "The lengths of the gradients must be squared."
