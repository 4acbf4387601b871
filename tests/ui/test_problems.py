"""The built-in test problems are stated rightly: SciPy finds the published minimum of each."""

import numpy as np
import pytest
from scipy import optimize

import engine
from engine.formula.points import read_point
from ui.links.problems import problems


@pytest.mark.parametrize("name", problems())
def test_scipy_finds_the_published_minimum(name):
    problem = problems()[name]
    f = engine.Objective(problem.f)
    start = np.array(read_point(problem.start, f.variables), dtype=float)
    assert not problem.is_solved_by(f.value(start))
    assert problem.is_solved_by(optimize.minimize(f.value, start, jac=f.gradient, tol=1e-9).fun)
