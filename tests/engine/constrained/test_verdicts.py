"""What is said of the point at which a run with constraints ends."""

import numpy as np
import pytest

import engine
from benchmarks.constrained_verdicts import METHODS


def runs(function, constraints, start):
    f = engine.Objective(function, constraints)
    return [engine.minimize(f, start, method=m.name, max_iterations=40) for m in METHODS if m.applies_to(f)]


@pytest.mark.parametrize(
    ("function", "constraints", "start"),
    [
        ("x^2 - y^2", "y >= 0; y <= 1", (0, 0)),  # active with λ = 0
        ("x^3 + y", "y >= 0; x >= -1", (0, 0)),
        ("y", "y >= -x^2; x >= -1; x <= 1", (0, 0)),  # f is linear, and the boundary curves away
        ("-x*y", "x >= 0; y >= 0; x + y <= 2", (0, 0)),  # f is level along both edges
        ("x + y", "x^2 + y^2 = 2", (1, 1)),
    ],
)
def test_a_kkt_point_with_a_way_down_is_no_minimum(function, constraints, start):
    for run in runs(function, constraints, start):
        assert run.outcome != "minimum" or np.abs(run.x - start).max() > 0.5, run.message
    assert engine.minimize(function, start, subject_to=constraints).outcome in ("saddle", "maximum")


@pytest.mark.parametrize("scale", ["1", "1e-8", "1e8"])
def test_scaling_a_constraint_changes_only_its_multiplier(scale):
    run = engine.minimize("x + y", (-1, 0), subject_to=f"{scale}(x^2 + y^2) <= {scale}*2")
    assert (run.outcome, run.x) == ("minimum", pytest.approx([-1, -1]))
    assert run.multipliers == pytest.approx([0.5 / float(scale)])


def test_only_a_convex_problem_has_a_global_minimum():
    assert "global" in engine.minimize("x + y", (0, 0), subject_to="x^2 + y^2 <= 2").message
    assert "global" not in engine.minimize("x^4 - 2x^2 + x/4 + y", (1, 1), subject_to="y >= 0").message


def test_multipliers_that_are_not_unique_do_not_hide_a_minimum():
    """Hock and Schittkowski's problem 30: the circle touches the bound at the solution."""
    run = engine.minimize("x^2 + y^2", (1, 1), subject_to="x^2 + y^2 >= 1; x >= 1")
    assert (run.outcome, run.x) == ("minimum", pytest.approx([1, 0], abs=1e-6))
    assert "not unique" in run.message


@pytest.mark.parametrize(
    ("constraints", "words"),
    [("x^2 + y^2 <= 1; y <= 7; x >= 2", "that is a proof"), ("x^2 + y^2 <= 1; y <= 7; x*y >= 2", "no proof")],
)
def test_infeasible_names_the_conflict_and_says_whether_that_is_a_proof(constraints, words):
    for run in runs("x + y^2", constraints, (1, 2)):
        assert run.outcome == "infeasible", run.message
        assert words in run.message and "1 (" in run.message and "3 (" in run.message and "2 (" not in run.message


def test_every_method_tells_an_unbounded_problem_from_a_distant_bound():
    assert {run.outcome for run in runs("x - 3y", "x + y >= 3; 3y - 2x <= 4", (0, -1))} == {"diverged"}
    assert "diverged" not in {run.outcome for run in runs("-x", "0 <= x <= 1e4", 1)}


def test_a_failure_names_a_kink_or_a_start_without_a_gradient():
    at_a_corner = engine.minimize("(x - 3)^2 + (y - 1/2)^2", (0, 0.3), subject_to="y <= 9; |x| + |y| <= 1")
    assert "Constraint 2 has a kink" in at_a_corner.message
    assert engine.minimize("max sqrt(x*y) s.t. x + y <= 2", (0, 0)).outcome == "undefined"


def test_a_run_ends_soon_where_the_violation_is_least():
    run = engine.minimize("x s.t. x^2 <= -1", 96)
    assert run.outcome == "infeasible" and len(run.snapshots) < 100


def test_after_a_failure_the_result_is_the_lowest_feasible_iterate():
    run = engine.minimize("x + y", (-1, 0), subject_to="x^2 + y^2 <= 2", method="penalty", max_iterations=2)
    assert (run.outcome, run.x.tolist(), run.violation) == ("limit", [-1, 0], 0)
    assert run.snapshots[-1].f < run.f


def test_an_unconstrained_method_is_offered_inside_a_penalty():
    with pytest.raises(engine.InputError, match="penalty with inner=bfgs"):
        engine.minimize("x^2 + y^2", (2, 0), subject_to="x + y = 1", method="bfgs")


def test_the_largest_problem():
    """The nearest point to (1, …, 20) in a box, under bounds on the sums of neighbours that it satisfies."""
    names = [f"x{i}" for i in range(1, 21)]
    f = " + ".join(f"({name} - {i})^2" for i, name in enumerate(names, 1))
    constraints = [f"0 <= {name} <= 10; {name} + {names[i - 1]} <= 21" for i, name in enumerate(names)]
    for run in runs(f, "; ".join(constraints), np.ones(20)):
        assert (run.outcome, run.x) == ("minimum", pytest.approx(np.minimum(np.arange(1, 21), 10), abs=1e-5))
