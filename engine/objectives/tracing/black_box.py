"""An Objective of which only values can be had, and the gradient if the user gives one."""

from collections.abc import Callable
from functools import cached_property, lru_cache
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ...calculus.tape import Tape
from ...core.arrays import EPSILON, Matrix, Vector
from .function import FunctionObjective, PythonFunction

# The steps that balance a central difference's own error against rounding, as shares of a variable's size.
_FOR_SLOPES, _FOR_CURVATURES = EPSILON ** (1 / 3), EPSILON ** (1 / 4)
_FOR_NOISE = 1e-9  # so short that the fourth differences of a smooth function are only its noise
_REMEMBERED = 4096  # values. The method, the verdict and the pictures ask about the same points


class BlackBox(FunctionObjective):
    """Its tape is one unknown operation, from which no kink, pole, bound or degree can be read."""

    has_formula = False

    def __init__(self, function: PythonFunction, why_untraced: str) -> None:
        super().__init__(function)
        self.why_untraced, self.has_given_gradient, self._sign = why_untraced, function.has_gradient, 1
        self.tape = Tape()
        self.inputs = [self.tape.input(position) for position in range(len(self.variables))]
        self.output = self.tape("unknown", *self.inputs)
        self._value_at = lru_cache(_REMEMBERED)(lambda *x: function.value(np.array(x)))
        start = np.abs(function.start)
        self._least_sizes = np.where(start > 0, np.minimum(start, 1.0), 1.0)

    def sizes(self, x: Vector) -> Vector:
        """Of the variables near x. A small start shows that a variable has a small unit."""
        return np.asarray(np.maximum(np.abs(x), self._least_sizes))

    def value(self, point: ArrayLike) -> float:
        return self._sign * self._value_at(*self._coordinates(point))

    def gradient(self, point: ArrayLike) -> Vector:
        x = np.array(self._coordinates(point))
        return self._sign * self._function.gradient(x) if self.has_given_gradient else self._differences(self.value, x)

    def hessian(self, point: ArrayLike) -> Matrix:
        x = np.array(self._coordinates(point))
        if self.has_given_gradient:
            rows = self._differences(self.gradient, x)
            return np.asarray((rows + rows.T) / 2)
        steps = _FOR_CURVATURES * self.sizes(x)
        return np.asarray(self.second_differences(x, np.diag(steps)) / np.outer(steps, steps))

    def second_differences(self, x: Vector, steps: Matrix) -> Matrix:
        """uᵀ∇²f v for all rows u and v of `steps`, from values alone."""

        def along(step: Vector) -> float:
            return self.value(x + step) - 2 * self.value(x) + self.value(x - step)

        products = np.diag([along(step) for step in steps])
        for i, j in combinations(range(len(steps)), 2):
            products[i, j] = products[j, i] = (along(steps[i] + steps[j]) - products[i, i] - products[j, j]) / 2
        return products

    def bend(self, point: Vector, v: Vector) -> float:
        return float(v @ self.hessian(point) @ v)

    def values(self, points: ArrayLike) -> Vector:
        return _at_each(self.value, points, ())

    def gradients(self, points: ArrayLike) -> Matrix:
        return _at_each(self.gradient, points, (len(self.variables),))

    def rounding(self, points: ArrayLike) -> Vector:
        """The noise that is measured in the middle of the points, which lie close together."""
        grid = np.asarray(points, dtype=float)
        x = grid.reshape(-1, grid.shape[-1]).mean(axis=0)
        values = self.values(x + np.outer(np.arange(-3, 4), _FOR_NOISE * self.sizes(x) * np.cos(np.arange(len(x)))))
        with np.errstate(all="ignore"):
            noise = np.abs(np.diff(values, 4)).max() / 8 + EPSILON * abs(values[3])
        return np.full(grid.shape[:-1], noise if np.isfinite(noise) else 0.0)

    def gradient_rounding(self, point: Vector) -> Vector:
        return np.zeros(len(point)) if self.has_given_gradient else self._error_of_differences(point)

    def fault_in_gradient(self, x: Vector) -> str:
        """A sentence, if the given gradient is not that of the values at x."""
        if not self.has_given_gradient:
            return ""
        slopes = self._sign * self._differences(self.value, x)
        bend = np.abs(self.second_differences(x, np.diag(steps := _FOR_SLOPES * self.sizes(x))).diagonal())
        return self._function.fault_in_gradient(x, slopes, 10 * (self._error_of_differences(x) + bend / steps))

    def branch(self, point: ArrayLike) -> tuple[float, ...]:
        return ()

    @cached_property
    def negated(self) -> "BlackBox":
        twin = BlackBox(self._function, self.why_untraced)
        twin._sign, twin._value_at = -self._sign, self._value_at
        twin.subject_to, twin.constraints = self.subject_to, self.constraints
        return twin

    @property
    def cost(self) -> float:
        """Most such functions solve an equation or an integral at each call."""
        return 10.0

    def _differences(self, function: Callable[[Vector], Any], x: Vector) -> Vector:
        """Central ones along each axis, or to one side at the edge of the function's domain."""
        rows = []
        for step in np.diag(_FOR_SLOPES * self.sizes(x)):
            for ahead, behind in ((x + step, x - step), (x + step, x), (x, x - step)):
                with np.errstate(all="ignore"):
                    slope = (function(ahead) - function(behind)) / (ahead - behind).sum()
                if np.isfinite(slope).all():
                    break
            rows.append(slope)
        return np.array(rows)

    def _error_of_differences(self, x: Vector) -> Vector:
        return np.asarray(self.rounding(x) / (_FOR_SLOPES * self.sizes(x)))


def _at_each(function: Callable[[Vector], Any], points: ArrayLike, shape: tuple[int, ...]) -> Vector:
    grid = np.asarray(points, dtype=float)
    return np.array([function(x) for x in grid.reshape(-1, grid.shape[-1])]).reshape(grid.shape[:-1] + shape)
