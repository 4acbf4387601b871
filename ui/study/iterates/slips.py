"""Why a row departs. A mistake is named only if making it, from the student's own earlier rows, gives that row."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import chain, product

import numpy as np

from engine.core.arrays import Vector, largest, norm
from engine.core.text import listing, number, point

from ...scenes.working.expression import Value
from ..practice.calculation import is_test
from .column import Row
from .reference import Changes, Reference, always

_CLEAR = 10  # times the rounding. Nearer than this to the right point, a mistake could fit by chance
_LITTLE = 0.01  # of the step
_NAMES = {"g": "the gradient", "p": "the direction", "alpha": "α", "beta": "β", "H": "the Hessian"}


class Slips:
    def __init__(self, reference: Reference, row: Row, k: int) -> None:
        self._reference, self._row, self._k = reference, row, k
        self._values, self.right = reference.values(row, k), reference.result(row, k)
        self._lines = [line for line in reference.calculation(k).lines if not is_test(line)]
        self._variables = reference.setup.typed.variables
        self._origin = reference.origin(k)
        self._is_move = "x_new" in self._values
        self._p = np.ravel(self._values.get("p", self.right - self._origin))
        shortest = min(norm(row.x - self._origin), norm(self.right - self._origin))
        self._shows_direction = self._is_move and shortest > _CLEAR * norm(row.rounding)
        self.is_clear = largest(row.x - self.right) > _CLEAR * row.rounding.max()

    @property
    def alpha(self) -> float | None:
        """The student's step length, if they went along the method's direction."""
        return self._along(self._p)

    def early_rounding(self) -> str:
        """Of α or β, to fewer digits than the row has."""
        for name, decimals in product((name for name in self._named() if name in ("alpha", "beta")), range(6, 0, -1)):
            true = float(self._values[name])
            rounded, is_coarser = round(true, decimals), self._row.rounding.max() < 10.0**-decimals / 4
            if is_coarser and 0 < abs(rounded - true) < abs(true) / 5 and self._gives({name: always(rounded)}):
                return f"Early rounding: you took {_NAMES[name]} = {rounded:g} for {number(true, 6)}. Keep more digits."
        return ""

    def mistake(self) -> str:
        found = (sentence for sentence, changes in self._mistakes() if self._gives(changes))
        turned = (sentence for sentence, direction in self._directions() if (self._along(direction) or 0) > 0)
        return next(chain(found, turned), "") if self.is_clear else ""

    def difference(self) -> str:
        """What can be said when no mistake gives the row."""
        gaps, alpha = abs(self._row.x - self.right), self.alpha
        if not self.is_clear or gaps.max() <= _LITTLE * self._reference.length(self._k):
            coarser = (Row(self._row.x, self._row.rounding * factor) for factor in (10, 100, 1000))
            fits = any(self._reference.leads_to(row, self._k) for row in coarser)
            cause = ": more than your digits allow, but no more than early rounding on the way can cause" * fits
            return f"It is off by only {number(gaps.max(), 2)}{cause}."
        if len(gaps) > 1 and "alpha" in self._values and alpha is not None:
            ours = number(self._values["alpha"])
            return f"Your direction is right, and your step length is not: α = {number(alpha, 3)} in place of {ours}."
        names = self._variables if len(gaps) == len(self._variables) else ("the left end", "the right end")
        wrong = [name for name, gap, unit in zip(names, gaps, self._row.rounding, strict=True) if gap > 3 * unit]
        if 0 < len(wrong) < len(names):
            return f"It differs only in {listing(wrong)}."
        if len(gaps) > 1 and "p" in self._values and alpha is None and self._shows_direction:
            return f"Your step is not along the method's direction, {point(self._p)}."
        return ""

    def _gives(self, changes: Changes) -> bool:
        return self._reference.leads_to(self._row, self._k, changes)

    def _named(self) -> list[str]:
        return [line.name for line in self._lines if line.name in _NAMES and line.ask]

    def _mistakes(self) -> Iterator[tuple[str, Changes]]:
        values, origin = self._values, self._origin
        if "drops_left" in values:
            sentence = (
                f"You dropped the wrong end. The part beyond the {self._reference.setup.sense.higher} probe goes."
            )
            yield sentence, {"bracket": lambda ends: values["a"] + values["b"] - ends[::-1]}
        if not self._is_move:
            return
        if (method := self._reference.setup.method.name) == "projected-gradient":
            *_, outside = (line.name for line in self._lines if line.name.rstrip("0123456789") == "u")
            yield "That point is infeasible. Project it onto the region.", {"x_new": always(values[outside])}
        elif method == "active-set" and "alpha" in values:
            yield "That is the full step, but a constraint blocks it. Do the ratio test.", {"alpha": always(1)}
        yield "A sign: you stepped the opposite way.", {"x_new": lambda x: 2 * origin - x}
        for name, flip in zip(self._variables, 1 - 2 * np.eye(len(origin)), strict=True):
            yield f"A sign: your {name} has the right size and the wrong sign.", {"x_new": partial(np.multiply, flip)}
            yield f"A sign: {name} moved the wrong way.", {"x_new": partial(_mirrored, origin, flip)}
            for vector in (vector for vector in self._named() if np.ndim(values[vector]) == 1):
                sentence = f"A sign: your point results if the entry for {name} in {_NAMES[vector]} has the wrong sign."
                yield sentence, {vector: partial(np.multiply, flip)}
        if len(origin) == 2:
            yield "Those are the right numbers, in the wrong order.", {"x_new": np.flip}
        yield "That is the step. Add it to the point where you began.", {"x_new": lambda x: x - origin}
        for alpha in self._lengths():
            sentence = (
                f"A normalized direction: you scaled it to length 1, but here it keeps its length, "
                f"{number(norm(self._p))}. Some books do normalize, and their α then differs by that factor."
            )
            yield sentence, {"x_new": always(origin + alpha * self._p / np.linalg.norm(self._p))}

    def _directions(self) -> Iterator[tuple[str, Vector]]:
        """Mistakes that are told by the direction alone, since another direction has another step length."""
        if "p" not in self._values or self.alpha is not None:
            return
        for name, flip in zip(self._variables, 1 - 2 * np.eye(len(self._p)), strict=True):
            yield f"A sign: your direction is the method's, but with the wrong sign for {name}.", flip * self._p
        if {"beta", "last_p"} <= self._values.keys():
            beta, last = float(self._values["beta"]), self._values["last_p"]
            for other, what in _other_betas(beta):
                sentence = f"Another β: your direction is that of β = {number(other)}, not {number(beta)}. {what}"
                yield sentence, self._p + (other - beta) * last

    def _lengths(self) -> list[float]:
        """The values of α that the step rule could give along a unit direction."""
        options = self._reference.setup.options
        if (own := self._values.get("alpha", options.get("learning_rate"))) is None:
            return []
        first, shrink = options.get("alpha") or 1, options.get("shrink", 0)
        return [float(own), *(float(first * shrink**i) for i in range(6 if shrink else 0))]

    def _along(self, direction: Vector) -> float | None:
        move, slack = self._row.x - self._origin, 2 * norm(self._row.rounding)
        if not (direction.any() and self._shows_direction):
            return None
        alpha = float(move @ direction / (direction @ direction))
        return alpha if norm(move - alpha * direction) <= slack + 1e-3 * norm(move) else None


def _mirrored(origin: Vector, flip: Vector, x: Value) -> Value:
    return origin + flip * (x - origin)


def _other_betas(beta: float) -> Iterator[tuple[float, str]]:
    yield 0.0, "The last direction was left out."
    yield -beta, "Check its sign, and that it multiplies the last direction and not the last gradient."
    if beta > 0:
        yield 1 / beta, "It is upside down: the new gradient goes on top."
        yield math.sqrt(beta), "The lengths of the gradients must be squared."
