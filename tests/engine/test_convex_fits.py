"""The two questions about a linear model, against SciPy's linear programming."""

import numpy as np
import pytest
from scipy.optimize import linprog

import engine
from engine.kinds.fit.convex import is_least_absolute, separating_direction


def test_classes_are_separable_when_a_linear_program_finds_a_direction():
    generator, answers = np.random.default_rng(0), []
    for _ in range(40):
        # Whole numbers put some rows exactly on the boundary.
        rows = np.column_stack([np.ones(12), generator.integers(-2, 3, (12, 2))])
        margins = np.where(rows[:, 1] + generator.normal(size=12) > 0, 1, -1)[:, None] * rows
        best = linprog(-margins.sum(axis=0), A_ub=-margins, b_ub=np.zeros(12), bounds=(-1, 1))
        answers.append(best.fun < -1e-6)
        assert (separating_direction(margins) is not None) == answers[-1]
    assert set(answers) == {True, False}


@pytest.mark.parametrize("seed", range(5))
def test_a_line_through_two_points_is_least_only_if_it_has_the_linear_program_s_loss(seed):
    x, y = np.arange(7.0), np.random.default_rng(seed).integers(0, 4, 7)
    f = engine.FitObjective("y ~ a + b*x", {"x": x, "y": y}, loss="absolute")
    least = -linprog(-y, A_eq=[np.ones(7), x], b_eq=[0, 0], bounds=(-1, 1)).fun  # the dual problem
    for i, j in zip(*np.triu_indices(7, 1), strict=True):
        slope = (y[j] - y[i]) / (j - i)
        line = np.array([y[i] - slope * i, slope])
        assert is_least_absolute(f, line, 1e-9) == (f.value(line) < least + 1e-9)
