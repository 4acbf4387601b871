"""The options by which textbooks differ: a full scaling, safeguards on the direction, and the Cholesky repairs."""

import math
from fractions import Fraction

import numpy as np
import pytest

import engine
from engine.linesearch import line_search_of
from engine.linesearch.safeguards import turned
from engine.methods.newton.modifications import cholesky_shift, modified_cholesky
from ui.links.examples import examples
from ui.links.runs import run_of
from ui.scenes.run_scene import run_scene

VALLEY = "5x^2/2 + 5y^2/2 - 4x*y"
ROSENBROCK = "100(y - x^2)^2 + (1 - x)^2"
SAFEGUARDED = [name for name, method in engine.METHODS.items() if method.safeguards]


def path(run):
    return np.array([snapshot.x for snapshot in run.snapshots], dtype=float)


def captions(example, k):
    return " ".join(beat["caption"] for beat in run_scene(run_of(examples()[example].link)).steps[k]["beats"])


def cosine(u, v):
    return u @ v / np.linalg.norm(u) / np.linalg.norm(v)


@pytest.mark.parametrize("given", [{"transformation": "2, 1; -1, 3"}, {"scaling_matrix": [[5, 1], [1, 10]]}])
def test_a_full_scaling_is_steepest_descent_in_the_new_variables(given):
    f, t = "{x}^4 + {x}*{y} + 2{y}^2 - {x}", np.array([[2, 1], [-1, 3]])
    scaled = engine.minimize(f.format(x="x", y="y"), t @ [1, 1], method="scaled-descent", max_iterations=4, **given)
    plain = engine.minimize(f.format(x="(2u + v)", y="(3v - u)"), (1, 1), max_iterations=4)
    assert path(scaled) == pytest.approx(path(plain) @ t.T, abs=1e-6)


def test_the_inverse_hessian_as_d_gives_newtons_step_in_fractions():
    run = engine.minimize(VALLEY, (5, 3), method="scaled-descent", scaling_matrix="5/9, 4/9; 4/9, 5/9", fractions=True)
    assert (list(run.snapshots[1].x), run.snapshots[1].detail.step.alpha) == ([0, 0], Fraction(1))


def test_a_full_scaling_is_told():
    assert "D = TTᵀ has the rows (10, 8) and (8, 10)" in captions("scaling-transformation", 1)
    assert "κ from 9 to 1." in captions("scaling-transformation", 1)
    assert "κ from 9 to 1.8." in captions("scaling-matrix", 1)  # DH has the eigenvalues 5·1 and 1·9


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"scaling_matrix": "1, 2; 0, 1"}, "symmetric"),
        ({"scaling_matrix": "1, 2; 2, 1"}, "positive definite"),
        ({"transformation": "1, 2; 2, 4"}, "singular"),
        ({"transformation": "1, 2, 3; 4, 5, 6"}, "rows"),
        ({"transformation": "1e200, 0; 0, 1"}, "too large"),
        ({"scales": "1, 2", "transformation": "1, 0; 0, 1"}, "together with scales"),
        ({"least_cosine": 0.1, "fractions": True}, "together with fractions"),
    ],
)
def test_what_cannot_be_used_is_refused_with_its_cause(given, cause):
    with pytest.raises(engine.InputError, match=cause):
        engine.minimize(VALLEY, (5, 3), method="scaled-descent", **given)


def test_turning_keeps_the_length_and_the_side():
    assert turned(np.array([-3.0, 4]), np.array([2.0, 0]), 0.6) == pytest.approx([3, 4])
    assert turned(np.array([-5.0, 0]), np.array([2.0, 0]), 0.6) == pytest.approx([5, 0])


@pytest.mark.parametrize("method", SAFEGUARDED)
def test_the_angle_test_holds_at_every_step_and_each_turn_is_told(method):
    run = engine.minimize(ROSENBROCK, (-1.2, 1), method=method, least_cosine=0.95, max_iterations=12)
    turns, scene = 0, run_scene(run)
    for before, now in zip(run.snapshots, run.snapshots[1:], strict=False):
        cos, is_turned = cosine(now.x - before.x, -before.gradient), "angle test" in dict(now.events)
        assert cos == pytest.approx(0.95) if is_turned else cos >= 0.95
        assert any("below δ = 0.95" in beat["caption"] for beat in scene.steps[now.k]["beats"]) == is_turned
        turns += is_turned
    assert turns
    assert "angle test" in dict(scene.code)


def test_the_angle_test_rescues_newtons_uphill_direction():
    link = examples()["angle-test"].link
    assert run_of({**link, "least_cosine": ""}).outcome == "breakdown"
    assert run_of(link).x == pytest.approx([0, math.sqrt(2)], abs=1e-5)


@pytest.mark.parametrize("method", [name for name in SAFEGUARDED if name != "conjugate-gradient"])
def test_every_third_step_is_a_steepest_step(method):
    run = engine.minimize(
        "x^4 + 3y^4 + (x - y)^4", (9, -2), method=method, steepest_every=3, line_search="backtracking", max_iterations=7
    )
    assert [now.k for now in run.snapshots if "steepest step" in dict(now.events)] == [3, 6]
    for k in (3, 6):
        assert line_search_of(run.snapshots[k]).p == pytest.approx(-run.snapshots[k - 1].gradient)
    assert any("every 3 iterations" in beat["caption"] for beat in run_scene(run).steps[3]["beats"])


def test_the_shift_grows_by_ten_or_begins_from_the_last():
    hessian = np.array([[1.0, 3], [3, 1]])  # its least eigenvalue is −2
    assert cholesky_shift(hessian, 1e-3, 10).shifts == pytest.approx([0, 1e-3, 1e-2, 0.1, 1, 10])
    assert cholesky_shift(hessian, 1e-3, carried=0.75).shifts == pytest.approx([0, 0.75, 1.5, 3])
    assert cholesky_shift(np.diag([-1.0, 1]), 1e-3, carried=4).shifts == (4,)
    assert cholesky_shift(np.eye(2), 1e-3, carried=4).shifts == (0,)
    assert "fails 5 times, as τ grows by a factor of 10" in captions("shift-by-ten", 1)
    assert "begin at 2.048, a share of the last" in captions("shift-from-the-last", 2)  # half of 0.001·2¹²


def test_modified_cholesky_keeps_a_given_bound():
    rng = np.random.default_rng(0)
    for _ in range(20):
        half, bound = rng.normal(size=(4, 4)), rng.uniform(0.2, 3)
        repair = modified_cholesky(half + half.T, 1e-8, bound)
        root = repair.factor * np.sqrt(repair.pivots)
        assert np.abs(root - np.diag(root.diagonal())).max() <= bound * (1 + 1e-12)
        assert root @ root.T == pytest.approx(half + half.T + repair.correction)
    # H = (3 −4; −4 1.08), so d₁ = (4/1)² = 16, and 1.08 − 1 is left for d₂.
    assert "exceeds β = 1. That adds (13, 0)" in captions("factor-bound", 1)


def test_a_bound_that_overflows_a_pivot_ends_the_run():
    run = engine.minimize(
        ROSENBROCK, (-1.2, 1), method="modified-newton", modification="modified-cholesky", factor_bound=1e-200
    )
    assert (run.outcome, "too large for floating point" in run.message) == ("breakdown", True)


def test_the_example_with_a_two_by_two_pivot():
    first = run_of(examples()["two-by-two-pivot"].link).snapshots[1].detail
    assert first.hessian.tolist() == [[0, 2, 1], [2, 0, 3], [1, 3, 1]]
    assert first.repair.blocks.middle == pytest.approx(np.array([[0, 2, 0], [2, 0, 0], [0, 0, -2]]))
    assert "1 positive, 2 negative" in captions("two-by-two-pivot", 1)
