"""A search keeps to its own branch of f, and does not lose a minimum that it steps over."""

import math

import numpy as np
import pytest

import engine
from benchmarks.poles import DIPS, POLES, cases, finds, finds_or_names, searches
from engine.linesearch import Verdict


def pole_between(f, a, b):
    return engine.Objective(f).poles.between(np.array(a, dtype=float, ndmin=1), np.array(b, dtype=float, ndmin=1))


def kinds(run):
    return [event.kind for snapshot in run.snapshots for event in snapshot.events]


@pytest.mark.parametrize(
    ("f", "a", "b", "at", "falls"),
    [
        ("x + 1/x", 3, -7, 0, False),
        ("x + 1/x", -3, 7, 0, True),
        ("x^-2", 3, -1e20, 0, False),
        ("x^2 + 1e-9/(x - 5)", 7, 0, 5, False),
        ("log(abs(x - 2))", 0, 7, 2, True),
        ("1/(x^2 - 2x + 1)", 8, -3, 1, False),
        ("1/(x^4 - 4x^3 + 6x^2 - 4x + 1)", 8, -3, 1, False),
        ("1/(x^2 - 1)", -5, 6, -1, False),
        ("tan(x)", 0, 2 * math.pi, math.pi / 2, False),
        ("1/(1 - cos(x))", 1, 9, 2 * math.pi, False),
        ("abs(x)^y", (1, -1), (-1, -3), (0, -2), False),
        ("exp(1/x)", 1, -2, 0, False),
        ("gamma(x)", 3, -0.5, 0, False),
        ("1/(x^2 + y^2)", (3, 4), (-0.6, -0.8), (0, 0), False),
        ("1/(x*y - 1)", (2, 2), (-3, -3), (1, 1), False),
    ],
)
def test_the_first_pole_on_a_segment_is_found(f, a, b, at, falls):
    pole = pole_between(f, a, b)
    assert pole.x == pytest.approx(at, abs=1e-4)
    assert pole.falls == falls


@pytest.mark.parametrize(
    "f",
    [
        "sin(x)/x", "(1 - cos(x))/x^2", "(x - sin(x))/x^3", "(x^2 - 1)/(x - 1)", "x/(exp(x) - 1)", "x*log(abs(x))",
        "atan(1/x)", "sin(1/x)", "exp(-1/x^2)", "1/(1 + 1/x^2)", "1/(x^2 + x + 1)", "1/(x^2 - 2x + 1.000001)",
        "abs(x)/x", "Piecewise((1/x, x > 1), (x, True))",
    ],
)  # fmt: skip
def test_a_function_that_stays_finite_has_no_pole(f):
    for a, b in np.random.default_rng(0).uniform(1.1, 9, (5, 2)):
        assert pole_between(f, a, -b) is None


def test_a_line_that_passes_beside_a_point_pole_is_clear():
    assert pole_between("1/(x^2 + y^2)", (3, 0.001), (-3, 0.001)) is None


@pytest.mark.parametrize(("families", "amount", "is_right"), [(POLES, 7, finds), (DIPS, 4, finds_or_names)])
def test_every_search_finds_the_minimum_of_seeded_problems(families, amount, is_right):
    for case in cases(families, amount, seed=1):
        for name, options in searches(len(case.start)).items():
            run = engine.minimize(case.objective, case.start, **options)
            assert is_right(case, run), (name, case, run.message)


@pytest.mark.parametrize(
    ("f", "start", "method", "x"),
    [
        ("x + 1/x", 3, None, 1),
        ("x + 1/x", 3, "conjugate-gradient", 1),
        ("2pi r^2 + 2000/r", 21.7, "golden-section", (500 / math.pi) ** (1 / 3)),
        ("x^2 + 54/x", 5, "powell", 3),
        ("x*y + 2/x + 2/y", (2, 3), None, 2 ** (1 / 3)),
        ("x^3 - 12x", 9, "powell", 2),
        ("x^3 - 12x", 1000, "brent", 2),
        ("0.12x - x^3", -0.1, "golden-section", -0.2),
    ],
)
def test_homework(f, start, method, x):
    run = engine.minimize(f, start, method=method)
    assert run.outcome == "minimum"
    assert run.x == pytest.approx(x, abs=1e-5)


def test_a_trial_beyond_a_pole_is_too_long_and_is_counted():
    run = engine.minimize("x + 1/x", 3, line_search="backtracking", alpha=4.5)  # p = −8/9, so the trial is at −1
    step = run.snapshots[1]
    first, second = step.detail.trials
    assert (first.verdict, second.verdict) == (Verdict.TOO_LONG, Verdict.ACCEPTED)
    assert first.beyond == pytest.approx((27 / 8, -2))
    assert [event.kind for event in step.events] == ["beyond a pole"]
    assert step.evaluations.value == 3


@pytest.mark.parametrize("method", ["newton", "newton-1d"])
def test_a_method_with_no_search_crosses_and_says_so(method):
    step = engine.minimize("x + 1/x", 3, method=method).snapshots[1]
    assert step.x == pytest.approx([-9])
    assert [event.kind for event in step.events] == ["crossed a pole"]


@pytest.mark.parametrize("method", ["steepest-descent", "bfgs", "trust-region", "powell", "nelder-mead"])
def test_a_branch_that_falls_into_its_pole_is_unbounded(method):
    run = engine.minimize("x^2 + y^2 - 1/x", (2, 1), method=method)
    assert run.outcome == "diverged"
    assert "without bound" in run.message


@pytest.mark.parametrize("method", ["golden-section", "exhaustive", "brent", "cubic-fit"])
def test_a_pole_in_a_given_interval_is_named(method):
    assert (
        "pole at 0, beside which f is unbounded" in engine.minimize("x + 1/x", interval=(-2, 3), method=method).message
    )
    assert "unbounded" not in engine.minimize("x^2 + 1/x^2", interval=(-2, 3), method=method).message
    assert "pole" not in engine.minimize("x + 1/x", interval=(0.1, 3), method=method).message


def test_the_exact_step_is_the_first_minimum_along_the_ray():
    rng, went_back = np.random.default_rng(2), 0
    for _ in range(40):
        first, hump, second = np.cumsum(rng.uniform(0.3, 4, 3)).round(2)
        f = np.polynomial.Polynomial.fromroots([first, hump, second]).integ()
        run = engine.minimize(" + ".join(f"({c})*x^{i}" for i, c in enumerate(f.coef)), 0, alpha=rng.uniform(0.01, 1))
        assert run.snapshots[1].x == pytest.approx([first], abs=1e-4)
        went_back += "dip" in kinds(run)
    assert went_back >= 10


def test_a_run_that_diverges_names_the_minimum_that_it_passed():
    assert "local minimum at 2," in engine.minimize("x^3 - 12x", 9, line_search="wolfe").message
    assert "local maximum at 2, where f = 16" in engine.maximize("12x - x^3", 9, line_search="wolfe").message
    assert "local minimum at (1, 1)" in engine.minimize("x^3 + y^3 - 3x*y", (5, 4), method="nelder-mead").message
    assert "passed" not in engine.minimize("x^3", 1).message


@pytest.mark.parametrize("method", ["steepest-descent", "powell", "brent"])
def test_only_an_unbounded_function_is_called_so(method):
    assert "unbounded" not in engine.minimize("1/x", 1, method=method).message
    assert "unbounded" in engine.minimize("-log(x)", 1, method=method).message


def test_an_overflow_inside_the_formula_is_only_too_long():
    run = engine.minimize("x^2 - log(1 + exp(x))", -30, line_search="backtracking", alpha=100)
    assert run.outcome == "minimum"
