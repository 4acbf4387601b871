"""Random problems with constraints: no false minimum and no false `infeasible`, by SciPy and the KKT conditions."""

import os
from dataclasses import replace

import pytest

import engine
from benchmarks.constrained_verdicts import METHODS, fault_of, random_problem


@pytest.mark.parametrize("seed", range(12 * int(os.environ.get("DESCENT_LAB_SWEEP", "1"))))
def test_no_verdict_is_false(seed):
    f, start = random_problem(seed)
    for method in (method for method in METHODS if method.applies_to(f)):
        assert fault_of(engine.minimize(f, start, method=method.name, max_iterations=30)) == ""


def test_a_false_verdict_would_be_caught():
    top = engine.minimize("x + y", (1, 1), subject_to="x^2 + y^2 = 2")
    assert "lower point" in fault_of(replace(top, outcome=engine.Outcome.MINIMUM))
    assert "feasible point" in fault_of(replace(top, outcome=engine.Outcome.INFEASIBLE))
