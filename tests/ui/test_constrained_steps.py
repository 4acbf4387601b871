"""What projected gradient, the active-set method and SQP show. The numbers are worked out by hand."""

import json

import numpy as np
import pytest

import engine
from tests.ui.test_scenes import check as check_scene
from tests.ui.test_working import check as check_working
from tests.ui.test_working import latex, results
from ui.links.examples import examples
from ui.links.runs import run_of
from ui.scenes.run_scene import run_scene, tell
from ui.study.iterates import compare_text
from ui.study.practice.marking import mark_all
from ui.study.practice.own_step import step_to_do


def example(name):
    return run_of(examples()[name].link)


def marks(drawing, kind, role):
    return [mark for mark in drawing if (mark["kind"], mark["role"]) == (kind, role)]


def test_the_active_set_method_is_told_as_in_nocedal_and_wright():
    """Example 16.4."""
    run = example("active-set")
    boards = [tell(run, k) for k in range(6)]
    assert [board.cells["W"] for board in boards] == ["{3, 5}", "{5}", "{5}", "∅", "{1}", "{1}"]
    assert [board.cells["λ"] for board in boards] == ["", "λ₃ = −2 and λ₅ = −1", "", "λ₅ = −5", "", "λ₁ = 0.8"]
    assert [mark["index"] for mark in marks(boards[1].main.marks, "boundary", "rejected")] == [2]
    assert "constraint 1 blocks the way at α = 0.6, in x₄ = (1, 1.5)" in boards[4].beats[-1]["caption"]
    assert results(run, 4)["ratio0"] + results(run, 4)["ratio1"] == pytest.approx([0.6, 1])


def test_a_student_is_asked_for_the_multipliers_and_the_constraint_to_drop():
    _, exercise = step_to_do(examples()["active-set"].link, 1, [])
    for dropped, is_right in (("3", True), ("5", False)):
        found = mark_all(exercise.questions, ["2, -5", "-2, -1", dropped])
        assert [marked.is_right for marked in found] == [True, True, is_right]


@pytest.mark.parametrize(
    ("name", "rows", "reason"),
    [
        ("projected-gradient", "0, 0; 1.5, 0.5; 2.25, 0.75", "Project it"),
        ("active-set", "2, 0; 1, 0; 1, 2.5", "ratio test"),
    ],
)
def test_a_pasted_iterate_that_ignores_a_constraint_is_explained(name, rows, reason):
    assert reason in compare_text(examples()[name].link, rows).reason


def test_a_linear_program_is_worked_in_fractions():
    # From (0, 0) along (3, 0), 3x + y = 24 is reached at α = 24/9.
    assert any(line.endswith(r"= \frac{24}{9} = \frac{8}{3}") for line in latex(example("linear-program"), 2))


def test_the_projected_arc_bends_at_a_corner():
    # From (4, 0) the arc is (4 − 4α, 4α) until it stops in (0, 4), so f is 8α² + 2(4α − 2)², and then 16.
    curve = marks(tell(example("projected-arc"), 3).sketches["arc"]["marks"], "path", "ink")[0]["through"]
    alphas = np.minimum(curve[:, 0], 1)
    assert curve[:, 1] == pytest.approx(8 * alphas**2 + 2 * (4 * alphas - 2) ** 2, abs=0.3)


def test_sqp_draws_the_linearized_circle_and_corrects_a_step_that_leaves_it():
    run = example("sqp-correction")
    board = tell(run, 1)
    (line,) = marks(board.main.marks, "line", "probe")
    assert np.array([line["at"], line["direction"]]) @ [0.8, 0.6] == pytest.approx([1, 0])
    # d = (0.36, −0.48) misses the circle by |d|² = 0.36, which 0.09∇c removes.
    assert results(run, 1)["trial2"] == pytest.approx([1.16 - 0.09 * 1.6, 0.12 - 0.09 * 1.2])
    assert "corrected" in board.beats[-1]["caption"]


@pytest.mark.parametrize(("name", "event"), [("sqp-relaxed", "relaxed"), ("sqp-wrong-point", "repaired Hessian")])
def test_a_safeguard_of_sqp_is_in_the_working(name, event):
    run = example(name)
    k = next(now.k for now in run.snapshots if event in [kind for kind, _ in now.events])
    assert event.split()[0] in results(run, k)


@pytest.mark.parametrize("start", [9, 90.3])
def test_a_step_of_sqp_that_is_only_rounding_error_is_told_as_zero(start):
    run = engine.minimize("x^3 - 3x s.t. -3 <= x <= 0.5", start)
    first, last = tell(run, 1), tell(run, 2)
    assert (first.cells["violation"], last.cells["d"], last.sketches) == ("0", "0", {})
    assert "λ₂ = 2.25" in last.beats[-1]["caption"]  # −f′(0.5)
    assert not [line for k in (1, 2) for line in latex(run, k) if "10^{-1" in line or "00000000" in line]


def test_sqp_says_why_it_lets_f_rise():
    run = engine.minimize("x^2 s.t. x = 2", 0)
    # λ = −4, so the weight is 4.4, and the merit begins at 0 + 4.4·2.
    assert tell(run, 1).beats[-1]["caption"].endswith("the merit φ, which weighs both, falls from 8.8 to 4.")


def test_the_view_holds_the_point_that_is_projected():
    run = engine.minimize("(x - 1)^2 + (y - 2.5)^2 s.t. x - 2y + 2 >= 0", (2, 0), method="projected-gradient")
    assert run_scene(run).view.y[1] > 5  # u = (2, 0) − (2, −5)


def test_a_linear_program_may_step_beyond_one_and_may_be_unbounded():
    run = engine.minimize("max x + y s.t. x <= 5", (0, 0), method="active-set")
    assert "goes on until constraint 1 blocks the way at α = 5" in tell(run, 1).beats[-1]["caption"]
    ending = run_scene(run).ending
    assert (ending["outcome"], ending["title"]) == ("diverged", "Unbounded.")
    assert ending["message"].startswith("f appears to be unbounded above")


def test_with_one_variable_the_step_is_drawn_on_the_curve():
    run = engine.minimize("max 9 - (x - 3)^2 s.t. x <= 2", 1, method="projected-gradient")
    drawn = json.loads(run_scene(run).encode())["steps"][1]["marks"]
    assert [mark["at"] for mark in drawn if mark.get("label") == "u"][-1] == [5, 5]


@pytest.mark.parametrize("method", ["projected-gradient", "active-set", "sqp"])
@pytest.mark.parametrize(
    ("function", "constraints", "start"),
    [
        ("x^2", "x >= 1; x <= 0", "4"),
        ("-x - y", "x - y <= 1; x >= 0; y >= 0", "1, 1"),
        ("(x + y - 1)^2", "x >= 2", "3, 3"),
        ("x^2 + y", "y >= 0; x >= 1", "-3, 3"),
        ("Sum((x_i - i)^2, (i, 1, 9))", "x <= 3; Sum(x_i, (i, 1, 9)) = 20", [0] * 9),
    ],
)
def test_infeasible_unbounded_singular_and_large_problems(method, function, constraints, start):
    check_scene(check_working(function, start=start, subject_to=constraints, method=method, max_iterations=3))
