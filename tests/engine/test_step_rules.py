"""Each step rule and first-trial rule, against its conditions and against searches worked by hand."""

import math
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
from scipy.interpolate import CubicHermiteSpline

import engine
from engine.linesearch import Verdict
from engine.linesearch.first_trial import FIRST_TRIAL_RULES
from engine.linesearch.fits import Known, cubic_from_slopes, cubic_from_values

objective = cache(engine.Objective)
ROSENBROCK = "100(y - x^2)^2 + (1 - x)^2"
ZIGZAG = "x^2/2 + 9y^2/2"
SMOOTH = [
    ROSENBROCK,
    ZIGZAG,
    "(x^2 + y - 11)^2 + (x + y^2 - 7)^2",
    "exp(x*y/4) + x^2 + sin(3y) + y^2",
    "x - log(x) + y^4",
]
TESTED = [name for name in engine.LINE_SEARCHES if name != "fixed"]


def steps(function, start, count=1, **options):
    run = engine.minimize(objective(function), start, method="steepest-descent", max_iterations=count, **options)
    return [snapshot.detail for snapshot in run.snapshots[1:]]


def alphas(phi, **options):
    """The trials on a φ with φ′(0) = −1, which is its own line from 0."""
    return [trial.alpha for trial in steps(phi, 0, **options)[0].trials]


@pytest.mark.parametrize(
    ("rule", "zoom"),
    [*((rule, "cubic") for rule in TESTED), ("strong-wolfe", "quadratic"), ("strong-wolfe", "bisection")],
)
def test_accepted_steps_meet_their_conditions(rule, zoom):
    random = np.random.default_rng(1)
    for function in SMOOTH * 4:
        f, c1, c2 = objective(function), random.uniform(1e-4, 0.3), random.uniform(0.31, 0.9)
        options = {"c1": c1, "c": c1, "c2": c2, "zoom": zoom, "alpha": 10 ** random.uniform(-4, 3)}
        taken = steps(function, random.uniform(0.2, 2.5, 2), 3, line_search=rule, **options)
        assert taken
        for step in taken:
            x, p, alpha = step.origin, step.p, step.alpha
            slope0, slope = f.gradient(x) @ p, f.gradient(x + alpha * p) @ p
            share, next_share = ((f.value(x + a * p) - f.value(x)) / (a * slope0) for a in (alpha, 2 * alpha))
            assert {
                "exact": share > 0 and abs(slope) < 1e-3 * -slope0,
                "decrease": share > 0,
                "armijo": share >= c1 and not next_share >= c1,
                "goldstein": c1 <= share <= 1 - c1,
                "wolfe": share >= c1 and slope >= c2 * slope0,
                "strong-wolfe": share >= c1 and abs(slope) <= -c2 * slope0,
            }.get(rule, share >= c1)


# On α²/2 − α a step delivers a share 1 − α/2 of the tangent's promise, and the slope is α − 1.
@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"line_search": "decrease", "alpha": 8}, [8, 4, 2, 1]),
        ({"line_search": "decrease", "alpha": 1.999}, [1.999]),
        ({"line_search": "backtracking", "alpha": 9, "shrink": "1/3", "c1": 0.6}, [9, 3, 1, 1 / 3]),
        ({"line_search": "armijo", "alpha": 0.3, "c1": 0.2}, [0.3, 0.6, 1.2, 2.4, 1.2]),
        ({"line_search": "armijo", "alpha": 7, "c1": 0.2}, [7, 3.5, 1.75, 0.875]),
        ({"line_search": "armijo-quadratic", "alpha": 5}, [5, 1]),
        ({"line_search": "armijo-quadratic", "alpha": 50}, [50, 1, 5, 1]),
        ({"line_search": "interpolation", "alpha": 32}, [32, 16, 8, 1]),
        ({"line_search": "goldstein", "alpha": 0.2, "c": 0.45}, [0.2, 0.4, 0.8, 1.6, 1.2, 1]),
        ({"line_search": "wolfe", "alpha": 0.1, "c2": 0.1}, [0.1, 0.2, 0.4, 0.8, 1.6]),
        ({"line_search": "strong-wolfe", "alpha": 0.4, "c2": 0.1, "zoom": "bisection"}, [0.4, 1.6, 1]),
        ({"line_search": "strong-wolfe", "alpha": 1.5, "c2": 0.1, "zoom": "bisection"}, [1.5, 0.75, 1.125, 0.9375]),
        ({"line_search": "strong-wolfe", "alpha": 5, "zoom": "quadratic"}, [5, 1]),
        ({"line_search": "strong-wolfe", "alpha": 0.05, "c2": 0.1}, [0.05, 1]),
    ],
)
def test_trials_on_a_parabola(options, expected):
    assert alphas("x^2/2 - x", **options) == pytest.approx(expected)


def test_a_cubic_is_fitted_exactly():
    assert alphas("x^3/3 - x", line_search="strong-wolfe", alpha=4, c2=0.1) == pytest.approx([4, 1])
    assert alphas("x^3/3 - x", line_search="interpolation", alpha=8) == pytest.approx([8, 4, 1])


def test_a_vertex_that_is_no_lower_is_not_trusted():
    # φ(1) = 0, so γ = ½, on top of the hump.
    assert alphas("x^2 - x + sin(pi*x)^2", line_search="armijo-quadratic", shrink=0.01) == pytest.approx([1, 0.5, 0.01])


def test_fits_agree_with_scipy():
    random = np.random.default_rng(2)
    for _ in range(30):
        places, values, slopes = (
            np.sort(random.normal(size=2)),
            random.normal(size=2),
            np.array([-1, 1]) * random.random(2),
        )
        spline = CubicHermiteSpline(places, values, slopes)
        (lowest,) = spline.derivative().roots(extrapolate=False)
        a, b = (Known(*point) for point in zip(places, values, slopes, strict=True))
        middle = Known(places.mean(), float(spline(places.mean())))
        fits = (cubic_from_slopes(a, b), cubic_from_slopes(b, a), cubic_from_values(a, b, middle))
        assert [fit.lowest for fit in fits] == pytest.approx([lowest] * 3)


# From (9, 1): f = 45, g = (9, 9), φ′(0) = −162 and φ″(0) = 810. After the step 0.1: g = (8.1, 0.9), f = 32.85.
@pytest.mark.parametrize(
    ("rule", "count", "expected"),
    [
        ("constant", 2, 0.1),
        ("unit", 2, 1),
        ("curvature", 1, 0.2),
        ("linear-model", 1, 0.2 * 45 / 162),
        ("diagonal", 1, 0.2),
        ("same-change", 2, 0.1 * 162 / 66.42),
        ("last-decrease", 2, 1.01 * 2 * 12.15 / 66.42),
        ("same-length", 2, 0.1 * math.sqrt(162 / 66.42)),
    ],
)
def test_first_trials(rule, count, expected):
    step = steps(ZIGZAG, (9, 1), count, line_search="backtracking", initial_step=rule, alpha=0.1)[-1]
    assert step.trials[0].alpha == pytest.approx(expected)
    assert not step.has_stand_in


def test_the_diagonal_and_the_trace_differ_in_three_variables():
    for rule, expected in (("diagonal", 2 / 14), ("trace", 3 / 18)):
        (step,) = steps("x^2 + 2y^2 + 6z^2 + x*y", (1, 1, 1), line_search="wolfe", initial_step=rule)
        assert step.trials[0].alpha == pytest.approx(expected)


@pytest.mark.parametrize("rule", ["curvature", "diagonal", "trace", "linear-model", "same-change"])
def test_a_first_trial_rule_with_no_answer_says_so(rule):
    (step,) = steps("5sin(x) - x^2/9", 0, line_search="backtracking", initial_step=rule)
    assert step.has_stand_in
    assert step.trials[0].alpha == pytest.approx(1 / 5)


@pytest.mark.parametrize("rule", [name for name, rule in engine.LINE_SEARCHES.items() if rule.fractions])
def test_fractions_stay_exact(rule):
    for first in FIRST_TRIAL_RULES:
        taken = steps(ZIGZAG, (9, 1), 2, line_search=rule, initial_step=first, fractions=True)
        assert {type(value) for step in taken for value in (step.alpha, step.f, *step.x)} == {Fraction}


@pytest.mark.parametrize("rule", TESTED)
def test_an_undefined_or_overflowing_trial_is_too_long(rule):
    for function, start in (("x - log(x)", 5), ("cosh(x)", 3)):
        (step,) = steps(function, start, line_search=rule, initial_step="constant", alpha=1000)
        assert step.trials[0].value == math.inf
        assert step.trials[0].verdict in (Verdict.TOO_LONG, Verdict.PROBE)
        assert step.f < step.value0


@pytest.mark.parametrize("rule", ["exact", "armijo", "goldstein", "wolfe", "strong-wolfe"])
def test_a_rule_that_can_lengthen_copes_with_any_scale(rule):
    for scale in ("1e-12", "1e12"):
        run = engine.minimize(objective(f"{scale}(cosh(x - 1) + y^2)"), (3, 1), line_search=rule, c1=0.3)
        assert run.outcome == "minimum"
        assert run.x == pytest.approx((1, 0), abs=1e-5)
    assert engine.minimize(objective("-x - y"), (0, 0), line_search=rule).outcome == "diverged"


@pytest.mark.parametrize("rule", ["exact", "decrease", "armijo", "goldstein", "strong-wolfe"])
def test_a_search_gives_up_soon_once_rounding_hides_the_decrease(rule):
    run = engine.minimize(objective("cosh(x - 1) + 2y^2 + x*y/2 + 100"), (3, 1), line_search=rule, tolerance=0)
    assert run.outcome == "minimum"
    assert run.evaluations.value - run.snapshots[-1].evaluations.value < 60


def test_the_exact_search_stops_at_the_nearest_minimum_on_rosenbrock():
    x, y = np.poly1d([215.6, -1.2]), np.poly1d([88, 1])
    nearest = min((100 * (y - x**2) ** 2 + (1 - x) ** 2).deriv().roots.real)
    taken = steps(ROSENBROCK, (-1.2, 1), 30, line_search="exact")
    assert taken[0].alpha == pytest.approx(nearest, rel=1e-6)
    assert np.mean([len(step.trials) for step in taken]) < 14
