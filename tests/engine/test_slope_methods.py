"""Newton, secant and cubic fit in one variable."""

import math

import numpy as np
import pytest
from scipy.interpolate import CubicHermiteSpline
from scipy.optimize import newton

import engine
from engine.methods.slopes.cubic_fit import cubic_minimum, cubic_through
from engine.methods.slopes.readings import Reading

HEATH = "0.5 - x*exp(-x**2)"


def path(f, **arguments):
    return [s.x[0] for s in engine.minimize(f, **arguments).snapshots]


def test_newton_matches_heaths_example_6_10():
    assert path(HEATH, start=1, method="newton-1d") == pytest.approx([1, 0.5, 0.7, 0.707072, 0.707107], abs=1e-6)


def test_newton_overshoots_from_x_to_minus_its_cube():
    assert path("sqrt(1 + x^2)", start=1.5, method="newton-1d")[:3] == pytest.approx([1.5, -(1.5**3), 1.5**9])


def test_secant_makes_the_same_iterates_as_scipy():
    theirs = []
    newton(lambda x: theirs.append(x) or math.exp(x) - 2, 0.0, x1=2.0, tol=1e-12)
    assert path("exp(x) - 2x", interval=(0, 2), method="secant")[:7] == pytest.approx(theirs[:7])


@pytest.mark.parametrize("method", ["secant", "cubic-fit"])
def test_the_second_point_is_a_step_downhill(method):
    assert path("(x - 1)^2", start=3, method=method, first_step=0.5) == pytest.approx([3, 2.5, 1])
    assert path("(x - 1)^2", start=-20, method=method) == pytest.approx([-20, -18, 1])


@pytest.mark.parametrize("interval", [(0, 3), (2, 5), (-0.5, 0), (-3, -2)])
def test_cubic_fit_is_exact_on_a_cubic(interval):
    assert path("x^3 - 3x", interval=interval, method="cubic-fit")[2] == pytest.approx(1)


def test_the_cubics_minimum_agrees_with_scipys_hermite_spline():
    rng, found = np.random.default_rng(0), set()
    for _ in range(60):
        a, b = (Reading(*rng.normal(size=3)) for _ in range(2))
        spline = CubicHermiteSpline(*zip(*sorted([a, b]), strict=True))
        minima = [x for x in spline.derivative().roots() if spline(x, 2) > 0]
        assert cubic_minimum(cubic_through(a, b)) == (pytest.approx(minima[0]) if minima else None)
        found.add(len(minima))
    assert found == {0, 1}


def test_cubic_fit_never_leaves_a_bracket_and_says_when_it_needed_it():
    run = engine.minimize("abs(x - 0.3) + x/2", interval=(-1, 1), method="cubic-fit")
    low, high = -1, 1
    for now in run.snapshots[2:30]:
        assert low < now.x[0] < high
        low, high = (now.x[0], high) if now.x[0] < 0.3 else (low, now.x[0])
    assert {event.kind for s in run.snapshots for event in s.events} == {"refitted"}


def test_cubic_fit_strides_downhill_along_a_straight_line():
    steps = engine.minimize("abs(x)", 1, method="cubic-fit").snapshots[2:5]
    assert [s.x[0] for s in steps] == pytest.approx([0.7, 0.3, -0.5])
    assert [s.events[0].kind for s in steps] == ["strode"] * 3


@pytest.mark.parametrize(("method", "hessians"), [("newton-1d", 1), ("secant", 0), ("cubic-fit", 0)])
def test_a_step_costs_one_slope(method, hessians):
    run = engine.minimize(HEATH, 1, method=method)
    steps = len(run.snapshots) - 1
    assert run.evaluations == (steps + 1, steps + 1, hessians * steps)
    assert (run.outcome, run.x[0]) == ("minimum", pytest.approx(0.5**0.5))


@pytest.mark.parametrize(
    ("method", "f", "start", "outcomes"),
    [
        ("newton-1d", "sqrt(1 + x**2)", 1.5, ("diverged",)),
        ("newton-1d", "cos(x)", 0.1, ("maximum",)),
        ("newton-1d", "x^3", 1, ("saddle",)),
        ("newton-1d", "x - log(x)", 3, ("undefined",)),
        ("newton-1d", "-x", 0, ("breakdown",)),
        ("secant", "cos(x)", 0.1, ("maximum",)),
        ("secant", "sqrt(1 + x**2)", 5, ("diverged",)),
        ("secant", "-x", 0, ("breakdown",)),
        ("cubic-fit", "cos(x)", 0.1, ("minimum",)),
        ("cubic-fit", "-x", 0, ("diverged",)),
        ("cubic-fit", "abs(x - 0.35)", 1, ("minimum",)),
        ("cubic-fit", "1e200(exp(x) - 2x)", 0, ("minimum",)),
        ("cubic-fit", "1e-200(exp(x) - 2x)", 0, ("minimum",)),
    ],
)
def test_outcomes(method, f, start, outcomes):
    assert engine.minimize(f, start, method=method).outcome in outcomes


@pytest.mark.parametrize("text", ["x^4 - 14x^3 + 60x^2 - 70x", "maximize 70x - 60x^2 + 14x^3 - x^4"])
def test_bisection_follows_the_signs_of_the_slope(text):
    # f′ = 4x³ − 42x² + 120x − 70 is 12 at 1, −20 at 0.5 and −1.9375 at 0.75.
    run = engine.minimize(text, interval=(0, 2), method="bisection")
    assert [step.bracket for step in run.snapshots[:4]] == [(0, 2), (0, 1), (0.5, 1), (0.75, 1)]
    assert [step.detail.slope for step in run.snapshots[1:4]] == [12, -20, -1.9375]
    assert run.evaluations.gradient == 21  # the least n with 2/2ⁿ ≤ 1e-6
    assert run.x[0] == pytest.approx(min(np.roots([4, -42, 120, -70]).real), abs=1e-6)


@pytest.mark.parametrize(
    ("text", "beginning", "outcome", "x"),
    [
        ("x^4 - 2x^2", {"interval": (-2, 2)}, "maximum", 0),
        ("exp(x)", {"interval": (0, 1)}, "end-point", 0),
        ("sqrt(abs(x - 0.5))", {"interval": (0, 2)}, "minimum", 0.5),
        ("x*log(x)", {"start": 3}, "minimum", 1 / np.e),
        ("x - log(x)", {"interval": (-3, 2)}, "undefined", -0.5),
    ],
)
def test_bisection_where_the_slope_does_not_simply_change_sign(text, beginning, outcome, x):
    run = engine.minimize(text, method="bisection", **beginning)
    assert (run.outcome, run.x[0]) == (outcome, pytest.approx(x, abs=1e-6))
