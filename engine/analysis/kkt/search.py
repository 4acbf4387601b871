"""The equations of each case of any problem, solved by Newton's method from many starts. It can miss a solution."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ...core.arrays import Matrix, Vector, is_finite
from ...objectives.objective import Objective
from ...running.runner import trial_run
from ...running.setup import prepare
from ...verdict.kkt import refined
from ..starts import suggest_start

_STARTS, _RUNS = 120, 6
_RUN_BUDGET = 500
_NEWTON_STEPS, _HALVINGS = 40, 4
_SETTLED = 1e-6
_ZERO = 1e-12
_SAME = 1e-4
_MOST_POINTS = 12  # of one case. A periodic function has no end of them


class Search:
    def __init__(self, typed: Objective, f: Objective) -> None:
        self._typed, self._f, n = typed, f, len(f.variables)
        random, count = np.random.default_rng(0), max(8, round(_STARTS / f.cost / max(1, n / 3)))
        sizes = 10 ** (random.choice([-1, 0, 0, 0.5, 0.5, 1, 2, 3], (count, 1)) + random.uniform(-0.7, 0.3, (count, n)))
        # Half are positive, because many formulas have a value only there.
        self._starts = sizes * np.where(np.arange(count)[:, None] % 2, random.choice([-1, 1], (count, n)), 1)

    @cached_property
    def ends_of_runs(self) -> Matrix:
        """SQP finds a minimum from much further away than Newton's method on the equations does."""
        defined = self._starts[np.isfinite(self._f.values(self._starts))]
        starts = [suggest_start(self._f), *defined[: _RUNS - 1]]
        setups = (prepare(self._typed, start, None, None, {}) for start in starts)
        return np.array([trial_run(setup, _RUN_BUDGET).x for setup in setups])

    def solutions(self, active: Sequence[int]) -> list[Vector]:
        """The feasible ones first, and then those nearest to the origin."""
        f, found = self._f, list[Vector]()
        settled = self._settled(active, np.vstack([self.ends_of_runs, self._starts]))
        for x in sorted(settled, key=lambda x: (f.constraints.distance_outside(x) > _SAME, np.abs(x).max())):
            scale = np.maximum(np.abs(x), 1e-2)
            if len(found) < _MOST_POINTS and all((np.abs(x - other) > _SAME * scale).any() for other in found):
                y = refined(f, x, active, 100 * _SAME * scale)
                y = x if y is None else y  # along a curve of solutions, Newton's step is only rounding error
                y = np.where(np.abs(y) <= _ZERO * scale.max(), 0.0, y)
                if np.isfinite(f.value(y)) and is_finite(f.gradient(y)):
                    found.append(y)
        return found

    def _settled(self, active: Sequence[int], x: Matrix) -> list[Vector]:
        """All starts step together. A step that leaves the domain is halved."""
        functions, settled = [self._f, *(self._f.constraints[i].c for i in active)], list[Vector]()
        for _ in range(_NEWTON_STEPS):
            x, step, scale = self._newton_steps(functions, x)
            has_settled = np.abs(step / scale).max(axis=1) < _SETTLED
            settled += [*(x + step)[has_settled]]
            step /= np.maximum(1, np.abs(step).max(axis=1, keepdims=True) / (4 * scale.max(axis=1, keepdims=True) + 1))
            x, step = x[~has_settled], step[~has_settled]
            if not len(x):
                break
            for _ in range(_HALVINGS):
                step[~np.isfinite(sum(function.values(x + step) for function in functions))] /= 2
            x = x + step
        return settled

    def _newton_steps(self, functions: list[Objective], x: Matrix) -> tuple[Matrix, Matrix, Matrix]:
        """The points that have one, their steps, and their sizes. The Hessians are from differences."""
        n, m = x.shape[1], len(functions) - 1
        scale = np.maximum(np.abs(x), 1e-2)
        around = x[:, None] + 1e-7 * scale[:, None] * np.eye(n + 1, n, -1)
        slopes = np.stack([function.gradients(around) for function in functions], axis=1) * scale[:, None, None]
        values = np.stack([function.values(x) for function in functions], axis=1)
        lengths = np.abs(slopes).max(axis=(2, 3))
        # Far out on a flat slope f has a gradient of 0 only by underflow.
        usable = np.isfinite(lengths + values).all(axis=1) & ((lengths[:, 0] > 1e-200) | (m >= n))
        lengths = np.where(lengths > 0, lengths, 1)[usable]
        x, scale, slopes, values = x[usable], scale[usable], slopes[usable] / lengths[..., None, None], values[usable]
        g, normals = slopes[:, 0, 0], slopes[:, 1:, 0]
        multipliers = -np.linalg.solve(normals @ normals.mT + 1e-14 * np.eye(m), normals @ g[..., None])
        curvatures = (slopes[:, :, 1:] - slopes[:, :, :1]) / 1e-7
        hessian = curvatures[:, 0] + (multipliers[..., None] * curvatures[:, 1:]).sum(axis=1)
        hessian = (hessian + hessian.mT) / 2 + 1e-12 * np.eye(n)
        matrix = np.block([[hessian, normals.mT], [normals, np.tile(-1e-20 * np.eye(m), (len(x), 1, 1))]])
        right = -np.hstack([g, (values / lengths)[:, 1:]])[..., None]
        is_regular = np.linalg.det(matrix) != 0
        steps = np.linalg.solve(matrix[is_regular], right[is_regular])[:, :n, 0]
        return x[is_regular], steps * scale[is_regular], scale[is_regular]
