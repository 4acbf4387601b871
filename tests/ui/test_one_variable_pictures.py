"""The one-variable pictures draw what the method did, whatever its options."""

import numpy as np
import pytest

import engine
from ui.scenes.run_scene import run_scene, tell

HEATH = "0.5 - x*exp(-x^2)"


def height(mark, x):
    return np.polynomial.Polynomial(mark["coefficients"])(x - mark["about"])


def polynomials(marks):
    return [mark for mark in marks if mark["kind"] == "polynomial"]


@pytest.mark.parametrize(
    "options",
    [
        {"method": "exhaustive", "evaluations": 2},
        {"method": "exhaustive", "evaluations": 5000},
        {"method": "dichotomous", "delta": 3},
        {"method": "dichotomous", "delta": 1e-300},
        {"method": "fibonacci", "evaluations": 2},
        {"method": "fibonacci", "tolerance": 0},
        {"method": "quadratic-fit", "fit_to": "latest", "tolerance": 0},
        {"method": "golden-quadratic", "hand_over": 1.1, "further": 100},
        {"method": "brent", "tolerance": 0},
        {"method": "cubic-fit", "tolerance": 0},
    ],
    ids=str,
)
def test_extreme_options_give_a_small_scene(options):
    for f in (HEATH, "exp(x)"):
        run = engine.minimize(f, interval=(0, 2), max_iterations=90, **options)
        assert len(run_scene(run).encode()) < 25_000 + 4_000 * len(run.snapshots)


@pytest.mark.parametrize("method", ["quadratic-fit", "brent"])
def test_the_parabola_passes_through_its_three_points(method):
    board = tell(engine.minimize(HEATH, interval=(0, 2), method=method), 3)
    (parabola,) = polynomials(board.main.marks)
    for x, f in board.now.detail.through:
        assert height(parabola, x) == pytest.approx(f)


@pytest.mark.parametrize("method", ["newton-1d", "secant", "cubic-fit"])
def test_the_model_of_the_slope_crosses_zero_at_the_new_point(method):
    board = tell(engine.minimize(HEATH, 1, method=method), 2)
    (model,) = polynomials(board.sketches["slope"]["marks"])
    assert height(model, board.now.x[0]) == pytest.approx(0, abs=1e-12)
    assert height(model, board.before.x[0]) == pytest.approx(board.before.gradient[0])
