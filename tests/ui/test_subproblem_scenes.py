"""The pictures, workings and races of the methods that solve a sequence of subproblems."""

import json
import math

import numpy as np
import pytest

import engine
from engine.core.text import number
from ui.links.compare import on_another_tab
from ui.links.pages import PAGES
from ui.links.reader import read_link
from ui.links.setups import compared_setups, next_setup
from ui.scenes.builders import scene_of
from ui.scenes.run_scene import run_scene
from ui.scenes.working import working_of

METHODS = ("penalty", "barrier", "augmented-lagrangian")
QUADRANT = {"function": "(x + 1)^2 + (y - 1)^2", "start": (1, 1), "subject_to": "x >= 0; y >= 0"}


def drawn(mark, f, x):
    """The function that a mark stands for, as ui/scenes/canvas.py defines it."""
    total = f.value(x)
    for (square, shift, is_two_sided, logarithm), c in zip(mark["terms"], f.constraints.values(x), strict=True):
        v = c + shift if is_two_sided else max(0, c + shift)
        total += square * (v**2 - shift**2) - (logarithm and logarithm * math.log(-c))
    return total


def captions(run, k):
    return [beat["caption"] for beat in run_scene(run).steps[k]["beats"]]


@pytest.mark.parametrize("method", METHODS)
def test_the_contours_are_those_of_the_function_that_was_minimized(method):
    run = engine.minimize("x^2 + 2y^2", (3, 1), subject_to="x + y^2 = 3; x >= 2.6; y <= 9", method=method)
    for now, step in zip(run.snapshots[1:4], run_scene(run).steps[1:], strict=False):
        (mark,) = (mark for mark in step["marks"] if mark["kind"] == "penalized")
        for x in (now.x, now.x + 0.3, np.array([4.0, -2.0])):
            assert drawn(mark, run.setup.objective, x) == pytest.approx(now.detail.function.value(x))


def test_the_central_path_is_the_exact_one():
    scene = run_scene(engine.minimize(**QUADRANT, method="barrier"))
    (path,) = (mark["through"] for mark in scene.fixed.marks if mark.get("label") == "central path")
    x, y = np.array(path).T  # 2x(x + 1) = μ = 2y(y − 1)
    assert y - x == pytest.approx(1, abs=2e-3)
    assert x.min() < 1e-3 < 10 < x.max()


def test_the_table_gives_the_condition_number():
    scene = run_scene(engine.minimize("x^2 + y^2", (0, 0), subject_to="x + y = 2", method="penalty"))
    column = [step["row"][scene.columns.index("κ")] for step in scene.steps[1:4]]
    assert column == [number(1 + rho, 3) for rho in (1, 10, 100)]  # the eigenvalues are 2 and 2 + 2ρ


def test_a_hundred_inner_steps_take_few_beats():
    call = {"subject_to": "x + y = 3", "method": "penalty", "rho": 20, "inner": "steepest-descent", "max_iterations": 1}
    run = engine.minimize("x^2 + 2y^2", (0.5, 2.1), **call)
    assert len(run.snapshots[1].detail.inner.snapshots) > 60
    assert len(captions(run, 1)) <= 8


def test_a_saddle_of_the_subproblem_is_not_called_its_minimum():
    run = engine.minimize("x^2 - y^2", (2, 0), subject_to="x >= 1", method="penalty", inner="newton", max_iterations=1)
    assert "(0.3333, 0), which is no minimum of P" in captions(run, 1)[-1]


def test_newtons_step_out_of_the_barrier_does_not_show_that_f_is_unbounded():
    run = engine.minimize("(x - 2)^2 + y^2", (0, 0), subject_to="x <= 1", method="barrier", mu=0.01, inner="newton")
    assert run.outcome == "breakdown"
    assert "has no finite value" in run.message


def test_the_first_phase_is_shown():
    run = engine.minimize(**{**QUADRANT, "start": (-1, 2)}, method="barrier")
    assert "(−1, 2) is not strictly inside constraint 1" in captions(run, 0)[0]
    assert (run.snapshots[0].x > 0).all()


def test_the_working_of_the_multiplier_method_as_by_hand():
    # With ρ = 1, x = y = (2 − λ)/4 minimizes x² + y² + λc + c²/2, where c = x + y − 2.
    run = engine.minimize("x^2 + y^2", (0, 0), subject_to="x + y = 2", method="augmented-lagrangian")
    found = {line.name: np.ravel(line.result).tolist() for line in working_of(run, 2).lines}
    wanted = {"x_new": [0.75, 0.75], "c_new": [-0.5], "lam_new": [-1.5], "is_enough": [False], "next_weight": [10]}
    assert {name: found[name] for name in wanted} == {name: pytest.approx(own) for name, own in wanted.items()}


def race(**given):
    reading = read_link(PAGES["compare"], given)
    return reading, [own["method"] for own in compared_setups(reading.link).values()]


@pytest.mark.parametrize(("subject_to", "count"), [("x + y >= 1", 6), ("x^2 + y >= 1", 4)])
def test_a_race_with_constraints_has_every_method_that_applies(subject_to, count):
    reading, methods = race(f="x^2 + 2y^2", subject_to=subject_to, methods="bfgs,newton")
    assert len({*methods}) == count
    assert len(reading.notices) == 2
    ranking = json.loads(scene_of({**reading.link, "page": "compare"}).encode())["ranking"]
    assert [row["cells"][0] for row in ranking["rows"]] == ["minimum"] * count


def test_a_fifth_set_up_repeats_a_method_if_only_four_apply():
    reading, _ = race(f="x^2 + 2y^2", subject_to="x^2 + y >= 1")
    assert next_setup(reading.link, ("x", "y")) == ("e.method", "sqp")


def test_a_lower_f_outside_the_region_is_no_win():
    given = {"f": "x^2 + y^2", "subject_to": "x + y >= 2", "start": "0, 0", "max_iterations": "2"}
    reading, _ = race(**given, methods="penalty,barrier,sqp")
    ranking = scene_of({**reading.link, "page": "compare"}).ranking
    assert [row["name"] for row in ranking["rows"]] == ["SQP", "Logarithmic barrier", "Quadratic penalty"]
    assert "The lower f of Quadratic penalty does not count" in ranking["summary"]
    assert ranking["rows"][-1]["cells"][2] == "0.18"  # 2/(1 + ρ)


def test_a_race_with_no_feasible_point():
    reading, _ = race(f="x^2 + y^2", subject_to="x >= 2; x <= 1", methods="sqp,barrier")
    assert scene_of({**reading.link, "page": "compare"}).ranking["summary"] == "No set-up reached a feasible point."


def test_constrained_methods_stay_with_the_race():
    reading, _ = race(methods="sqp,barrier")
    assert reading.link["subject_to"]
    on_the_test_set, methods = race(**on_another_tab(reading.link, "profile", {}))
    assert not on_the_test_set.notices
    assert not any(engine.METHODS[name].needs_constraints for name in methods)
