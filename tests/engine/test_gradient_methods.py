"""Scaled descent and coordinate descent."""

from fractions import Fraction

import numpy as np
import pytest

import engine
from engine.analysis.theory.conditioning import spectrum_of

SCALING = "x^2 - 5x*y + y^4 - 25x - 8y"
BOWL = "3x^2/2 + y^2/2 - x*y - 2x"


def path(run, steps):
    return np.array([snapshot.x for snapshot in run.snapshots[: steps + 1]], dtype=float)


def test_the_worked_example_of_scaling():
    run = engine.minimize(SCALING, (5, 5), method="scaled-descent", scales=(1, 7))
    assert (run.outcome, run.x) == ("minimum", pytest.approx([20, 3]))
    hessian = run.setup.objective.hessian(run.x)
    before, after = spectrum_of(hessian), spectrum_of(hessian, run.snapshots[-1].detail.d)
    assert [*before.values, before.bound] == pytest.approx([1.765, 108.235, 0.937], abs=5e-4)
    assert [*after.values, after.bound] == pytest.approx([1.381, 2.824, 0.118], abs=5e-4)


def test_scaled_descent_is_steepest_descent_in_the_stretched_variables():
    scaled = engine.minimize(SCALING, (5, 5), method="scaled-descent", scales="1, 7")
    plain = engine.minimize(SCALING.replace("y", "(y/7)"), (5, 35), method="steepest-descent")
    assert path(scaled, 5) * [1, 7] == pytest.approx(path(plain, 5), rel=1e-6)
    assert scaled.evaluations.hessian == 0


def test_the_hessians_diagonal_finishes_a_separable_quadratic_in_one_step():
    run = engine.minimize("(x - 1)^2 + 70(y - 1/3)^2 + z^2/9", (4, 5, 6), method="scaled-descent", fractions=True)
    assert list(run.snapshots[1].x) == [1, Fraction(1, 3), 0]


@pytest.mark.parametrize(
    ("f", "start"), [("x^4 - x^2 + y^2", (0.1, 1)), ("x^4 + x + y^2", (0, 1)), ("x^4 + x + y^4 - y", (0, 0))]
)
def test_a_diagonal_that_is_not_positive_is_repaired_in_the_open(f, start):
    run = engine.minimize(f, start, method="scaled-descent")
    assert [event.kind for event in run.snapshots[1].events] == ["repaired scale"]
    assert run.outcome == "minimum"


def test_coordinate_descent_in_fractions():
    # The lowest point is at x = (y + 2)/3 along x, and at y = x along y.
    run = engine.minimize(BOWL, (-2, 4), method="coordinate-descent", fractions=True, max_iterations=5)
    assert [" ".join(map(str, s.x)) for s in run.snapshots[1:]] == ["2 4", "2 2", "4/3 2", "4/3 4/3", "10/9 4/3"]
    assert all(type(value) is Fraction for snapshot in run.snapshots for value in (*snapshot.x, snapshot.f))


def test_a_round_of_the_axes_is_a_gauss_seidel_sweep():
    a, b, x = np.array([[4, 1, -1], [1, 3, 1], [-1, 1, 5]]), np.array([1, 2, 3]), np.array([2.0, -1, 1])
    f = "2x^2 + 3y^2/2 + 5z^2/2 + x*y - x*z + y*z - x - 2y - 3z"
    for reached in path(engine.minimize(f, x, method="coordinate-descent"), 12)[3::3]:
        x = np.linalg.solve(np.tril(a), b - np.triu(a, 1) @ x)
        assert reached == pytest.approx(x)


@pytest.mark.parametrize("fractions", [False, True])
def test_an_axis_with_no_slope_is_passed(fractions):
    run = engine.minimize(BOWL, (2, 4), method="coordinate-descent", fractions=fractions)
    assert [event.kind for event in run.snapshots[1].events] == ["skipped axis"]
    assert path(run, 2).tolist() == [[2, 4], [2, 4], [2, 2]]
    assert run.outcome == "minimum"


@pytest.mark.parametrize("rule", ["exact", "backtracking", "strong-wolfe"])
def test_an_axis_whose_slope_is_lost_in_rounding_is_passed(rule):
    f = "cosh(x - 1) + (y - z)^2 + cosh(z)"
    run = engine.minimize(f, (1 + 1e-13, 2, 1), method="coordinate-descent", line_search=rule)
    assert (run.outcome, run.x) == ("minimum", pytest.approx([1, 0, 0], abs=1e-5))


def test_coordinate_descent_does_not_call_a_diagonal_kink_a_minimum():
    run = engine.minimize("3abs(x - y) + (x + y)^2/10", (1, 2), method="coordinate-descent")
    assert (run.outcome, run.x) == ("stalled", pytest.approx([2, 2], abs=1e-4))


def test_along_the_unit_direction_alpha_is_the_length_of_the_step():
    # g₀ = (9, 9), and the exact step along −g₀ is 1/5.
    step = engine.minimize("x^2/2 + 9y^2/2", (9, 1), method="steepest-descent", normalize=True).snapshots[1]
    assert (step.detail.alpha, *step.x) == pytest.approx((1.8 * 2**0.5, 7.2, -0.8))
    with pytest.raises(engine.InputError, match="normalize"):
        engine.minimize("x^2 + y^2", (9, 1), method="steepest-descent", normalize=True, fractions=True)
