"""An exercise's answers come from its own arithmetic. Here they are held against the engine."""

import numpy as np
import pytest

import engine
from ui.links.link import DISPLAY_KEYS, without
from ui.links.runs import run_of
from ui.study.practice.exercises import exercise_of

SEEDS = range(8)


def answers_and_link(topic, seed):
    exercise = exercise_of(topic, seed)
    answers = [q.answer if q.choices else np.array(q.answer, dtype=float) for q in exercise.questions]
    return answers, without(exercise.before, *DISPLAY_KEYS, "max_iterations")


@pytest.mark.parametrize("seed", SEEDS)
def test_lagrange(seed):
    (x, multiplier, least, change), link = answers_and_link("lagrange", seed)
    best = engine.kkt_points(link["f"], subject_to=link["subject_to"])[0]
    assert (best.x, best.multipliers[0], best.f) == tuple(map(pytest.approx, (x, multiplier, least)))
    moved = engine.minimize(link["f"], x, subject_to=link["subject_to"] + " + 1e-5", tolerance=1e-12)
    assert (moved.f - least) * 1e4 == pytest.approx(change, rel=1e-3)


@pytest.mark.parametrize("seed", range(20))
def test_a_convex_problems_kkt_point_is_its_minimum(seed):
    (values, g, multipliers, verdict), link = answers_and_link("kkt-point", seed)
    run = run_of(link)
    x, constraints = run.setup.start, run.setup.objective.constraints
    assert (constraints.values(x), -multipliers @ constraints.jacobian(x)) == (pytest.approx(values), pytest.approx(g))
    assert (verdict == "a KKT point") == (run.x == pytest.approx(x, abs=1e-6))


@pytest.mark.parametrize("seed", SEEDS)
def test_a_subproblems_minimizer(seed):
    (x, estimate, solution), link = answers_and_link("penalty-minimizer", seed)
    run = run_of(link, seconds=60)
    assert (run.snapshots[1].x, run.snapshots[1].multipliers[0]) == (pytest.approx(x), pytest.approx(estimate))
    assert run.x == pytest.approx(solution, abs=1e-6)


@pytest.mark.parametrize("seed", SEEDS)
def test_one_step(seed):
    answers, link = answers_and_link("constrained-step", seed)
    first = run_of({**link, "max_iterations": "1"}).snapshots[1]
    assert first.x == pytest.approx(answers[2])
    if link["method"] == "active-set":
        assert (first.detail.alpha, str(first.detail.blocking + 1)) == (pytest.approx(answers[1]), answers[3])
