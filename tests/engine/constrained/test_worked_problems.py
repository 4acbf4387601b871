"""Problems with constraints whose solutions are known: from textbooks, and from Hock and Schittkowski's collection."""

import json
from pathlib import Path

import numpy as np
import pytest

import engine

HERE = Path(__file__).parent
STEPS, STATEMENTS, OUTCOMES = (
    json.loads((HERE / f"{name}.json").read_text(encoding="utf-8")) for name in ("steps", "statements", "outcomes")
)
COLLECTION = json.loads((HERE.parents[2] / "benchmarks" / "hock_schittkowski.json").read_text(encoding="utf-8"))


def assert_as_expected(run, case):
    assert run.outcome in case["outcomes"], run.message
    expected = case | case.get("by_outcome", {}).get(run.outcome, {})
    tolerance = case.get("tolerance", 1e-6)
    for name in expected.keys() & {"x", "f", "multipliers"}:
        assert getattr(run, name) == pytest.approx(expected[name], rel=tolerance, abs=tolerance), name


@pytest.mark.parametrize("case", STEPS, ids=lambda case: case["call"]["method"])
def test_iterates_and_multipliers_are_those_of_the_book(case):
    steps = engine.minimize(**case["call"]).snapshots[1 : 1 + len(case["iterates"])]
    assert np.array([step.x for step in steps]) == pytest.approx(np.array(case["iterates"]), abs=1e-9)
    assert np.array([step.multipliers for step in steps]) == pytest.approx(np.array(case["multipliers"]), abs=1e-9)


@pytest.mark.parametrize("case", STATEMENTS + OUTCOMES, ids=lambda case: case["call"]["function"][:30])
def test_a_problem_as_printed_gets_its_solution_or_its_true_outcome(case):
    assert_as_expected(engine.minimize(**case["call"]), case)


@pytest.mark.parametrize("method", ["sqp", "augmented-lagrangian"])
@pytest.mark.parametrize("case", COLLECTION, ids=lambda case: case["name"])
def test_the_collection_is_solved(case, method):
    run = engine.minimize(case["function"], case["start"], subject_to=case["subject_to"], method=method)
    assert run.outcome == "minimum", run.message
    assert any(run.f == pytest.approx(f, rel=1e-6, abs=1e-6) for f in [case["f"], *case["also_f"]])


def test_the_active_set_method_takes_the_steps_of_nocedal_and_wright():
    """Example 16.4."""
    constraints = "x - 2y + 2 >= 0; -x - 2y + 6 >= 0; -x + 2y + 2 >= 0; x >= 0; y >= 0"
    run = engine.minimize("(x - 1)^2 + (y - 2.5)^2", (2, 0), subject_to=constraints, method="active-set")
    first, second, third, fourth, fifth = (snapshot.detail for snapshot in run.snapshots[1:])
    assert (first.dropped, first.multipliers) == (2, pytest.approx([0, 0, -2, 0, -1]))
    assert second.x == pytest.approx([1, 0])
    assert (third.dropped, third.multipliers[4]) == (4, pytest.approx(-5))
    assert (fourth.blocking, fourth.alpha, fourth.x) == (0, pytest.approx(0.6), pytest.approx([1, 1.5]))
    assert (fifth.x, run.multipliers) == (pytest.approx([1.4, 1.7]), pytest.approx([0.8, 0, 0, 0, 0]))
