"""Every run ends in an outcome, and none in a false one."""

import itertools
import math

import numpy as np
import pytest

import engine
from tests.registry import UNCONSTRAINED, objective

CASES = [
    ("x - log(x)", {"start": [3], "method": "newton", "line_search": "backtracking"}, "minimum", [1]),
    ("sqrt(x) + y**2", {"start": [-1, 1], "method": "bfgs"}, "undefined", None),
    ("x + y**2", {"start": [0, 1], "method": "bfgs"}, "diverged breakdown limit", None),
    ("cos(x) + cos(y)", {"start": [0, 0], "method": "steepest-descent"}, "maximum", [0, 0]),
    ("x**2 - y**2 + y**4", {"start": [1, 0], "method": "steepest-descent", "line_search": "exact"}, "saddle", [0, 0]),
    ("(x + y - 1)**2", {"start": [2, 3], "method": "newton"}, "breakdown", None),
    ("(x + y - 1)**2", {"start": [2, 3], "method": "modified-newton"}, "minimum inconclusive", None),
    ("sqrt(1 + x**2)", {"start": [1.5], "method": "newton-1d"}, "diverged breakdown", None),
    ("1e-16*((x - 1.4)**2 + (y - 0.11)**2)", {"start": [1.6, 0.2], "method": "bfgs"}, "minimum", [1.4, 0.11]),
    ("1e9 + (x - 1)**2 + 5*(y - 2)**2", {"start": [0, 0], "method": "conjugate-gradient"}, "minimum", [1, 2]),
    (
        "(x - 1.5e12)**2",
        {"interval": [1400000000000.0, 1600000000000.0], "method": "golden-section"},
        "minimum",
        [1500000000000.0],
    ),
    ("exp(x)", {"interval": [0, 1], "method": "fibonacci"}, "end-point", [0]),
    ("-x", {"start": [0], "method": "golden-section"}, "diverged breakdown limit", None),
    ("Abs(x - 0.3)", {"interval": [-1, 1], "method": "quadratic-fit"}, "minimum inconclusive", [0.3]),
    ("(x**2 - 1)**2 + y**2", {"start": [0.5, 0], "method": "nelder-mead"}, "minimum", None),
    (
        "x**2/2 + 9*y**2/2",
        {"start": [9, 1], "method": "steepest-descent", "line_search": "fixed", "alpha": 0.5},
        "diverged",
        None,
    ),
    (
        "100*(y - x**2)**2 + (1 - x)**2",
        {"start": [-1.2, 1], "method": "steepest-descent", "max_iterations": 50},
        "limit",
        None,
    ),
]
# Stationary points, or places where a method may stop, that are no minimum.
TRAPS = [
    ("x^3 + y^2", (1, 1)),
    ("x^3 + y^2", (0, 0)),
    ("x^2 - y^4", (1, 0)),
    ("x^2 - 1e-9y^2", (1, 0)),
    ("x^3 - 3x*y^2", (0, 0)),
    ("(y - x^2)(y - 2x^2)", (0, 0)),
    ("x^2*y^2 - x^6", (0, 0)),
    ("x*y", (0, 0)),
    ("-x^4 - y^4", (0, 0)),
    ("exp(-x) + y^2", (1, 1)),
    ("exp(-x^2 - y^2)", (30, 30)),
    ("1/(1 + x^2 + y^2)", (1, 1)),
    ("abs(x) - y^2", (1, 0)),
    ("abs(x - y) + 0.1(x + y)", (1, 1)),
    ("log(x^2 + y^2)", (1, 0.5)),
    ("1e-30(x + y^2)", (0, 1)),
    ("1e30 + x + y", (0, 1)),
]
SQUARE_TRAPS = [
    ("(x^2 - 1)^2 + y^2", (0, 1)),
    ("(x^3 + 1)^2 + y^2", (0, 1)),
    ("(x*y - 1)^2", (1, -1)),
    ("(exp(-x) + 1)^2 + y^2", (1, 1)),
    ("exp(-x)^2 + y^2", (1, 1)),
    ("(1/x)^2 + y^2", (1, 1)),
]
ONE_VARIABLE_TRAPS = [("x^3", 1), ("x^3", 0), ("x^5", 0.5), ("-x^2", 0), ("1/x", 1), ("-1/x^2", 0.7), ("exp(x)", 0)]


@pytest.mark.parametrize(("function", "call", "outcomes", "x"), CASES)
def test_outcome(function, call, outcomes, x):
    run = engine.minimize(function, **call)
    assert run.outcome in outcomes.split()
    assert x is None or run.x == pytest.approx(x, rel=1e-3, abs=1e-3)


@pytest.mark.parametrize("method", UNCONSTRAINED.values(), ids=UNCONSTRAINED)
def test_no_trap_passes_as_a_minimum(method):
    traps = SQUARE_TRAPS if method.needs_squares else ONE_VARIABLE_TRAPS + ([] if method.one_variable else TRAPS)
    for function, start in traps:
        run = engine.minimize(objective(function), start, method=method.name, max_iterations=150)
        assert run.outcome != "minimum", (function, run.message)


@pytest.mark.parametrize(
    ("function", "start", "method"),
    [
        ("sqrt(1 + x^2) + sqrt(1 + y^2)", (1.2, 0.5), "newton"),
        ("x*atan(x) - log(1 + x^2)/2 + y^2", (-1347, 4533), "newton"),
        ("sqrt(1 + x^2) - x + y^2", (3206.11, -6693.79), "trust-region"),
        ("sqrt(1 + x^2) - x + y^2", (-0.09, 0.72), "l-bfgs"),
        ("sqrt(1 + x^2) - x", -0.21, "newton-1d"),
        ("sqrt(1 + x^2) - x", -0.58, "exhaustive"),
        ("sqrt(1 + x^2) - x", -5.01, "powell-safeguarded"),
    ],
)
def test_rounding_far_out_on_a_slope_makes_no_stationary_point(function, start, method):
    run = engine.minimize(function, start, method=method)
    assert abs(run.snapshots[-1].x[0]) > 1e6
    assert run.outcome not in ("minimum", "saddle", "maximum"), run.message


@pytest.mark.parametrize("factor", ["1e-12", "1e12"])
@pytest.mark.parametrize("method", ["steepest-descent", "bfgs", "conjugate-gradient", "trust-region", "powell"])
def test_the_scale_of_f_does_not_fool_the_default_rule(method, factor):
    run = engine.minimize(f"{factor}((x - 1)^2 + 3(y - 2)^2 + (x - 1)^4)", (0, 0), method=method)
    assert (run.outcome, run.x) == ("minimum", pytest.approx([1, 2], abs=1e-4))


class Faulty(engine.Objective):
    """A bowl whose values and gradients go wrong at random."""

    def __init__(self, text, fault, share, seed):
        super().__init__(text)
        self.fault, self.share, self.random = fault, share, np.random.default_rng(seed)

    def value(self, point):
        return float(self.spoil(super().value(point)))

    def gradient(self, point):
        return self.spoil(super().gradient(point))

    def spoil(self, result):
        if self.random.random() >= self.share:
            return result
        return result + (self.random.normal() * 1e-3 if self.fault == "noise" else self.fault)


@pytest.mark.parametrize("method", UNCONSTRAINED.values(), ids=UNCONSTRAINED)
def test_injected_faults_end_in_an_honest_outcome(method):
    text, start = ("(x - 1)^2 + x^4", 3) if method.one_variable else ("(x - 1)^2 + x^4 + 3y^2", (3, 1))
    best = engine.minimize(text, start, method="trust-region").x
    for seed, (fault, share) in enumerate(itertools.product([math.nan, math.inf, -math.inf, "noise"], [0.05, 0.4, 1])):
        run = engine.minimize(Faulty(text, fault, share, seed), start, method=method.name, max_iterations=60)
        assert run.message
        if run.outcome == "minimum":
            assert math.isfinite(run.f)
            assert run.x == pytest.approx(best, abs=0.05)


@pytest.mark.parametrize("method", UNCONSTRAINED.values(), ids=UNCONSTRAINED)
def test_the_best_point_is_kept_and_the_counts_are_the_calls_made(method, monkeypatch):
    calls = dict.fromkeys(("__call__", "gradient", "hessian"), 0)
    for name in (*calls, "linearized"):
        original = getattr(engine.problem.Problem, name)

        def counted(problem, x, name=name, original=original, **options):
            calls[name.replace("linearized", "gradient")] += options.get("counts", True)
            return original(problem, x, **options)

        monkeypatch.setattr(engine.problem.Problem, name, counted)
    text, start = ("exp(x) - 3x", 3) if method.one_variable else ("100(y - x^2)^2 + (1 - x)^2", (-1.2, 1))
    run = engine.minimize(text, start, method=method.name, max_iterations=3)
    assert run.evaluations == tuple(calls.values())
    assert not any(run.evaluations[method.derivatives + 1 :])
    assert run.best[1] <= run.f == min(snapshot.f for snapshot in run.snapshots)


def test_limits_on_iterations_and_time():
    with pytest.raises(engine.InputError, match="10,000"):
        engine.minimize("x^2", 1, max_iterations=10_001)
    assert engine.minimize("100(y - x^2)^2 + (1 - x)^2", (-1.2, 1), time_limit=0).outcome == "limit"


@pytest.mark.parametrize("method", ["newton", "trust-region", "powell", "steepest-descent"])
def test_a_valley_of_minima_is_no_saddle(method):
    assert engine.minimize("x^2*y^2", (1, 2), method=method).outcome in ("minimum", "inconclusive")


def test_the_tip_of_a_cone_is_a_minimum():
    assert engine.minimize("sqrt(x^2 + y^2)", (1, 2), method="powell").outcome == "minimum"


@pytest.mark.parametrize(
    ("function", "start", "outcome"),
    [
        ("-x^2 - y^4", (0, 0), "maximum"),
        ("-x^2 + y^4", (0, 0), "saddle"),
        ("(y - x^2)(y - 2x^2)", (0, 0), "saddle"),  # Peano's: f = −x⁴/4 on y = 3x²/2
        ("-(y - x^2)(y - 2x^2)", (0, 0), "saddle"),
        ("1 - cos(x) - x^2/2", 0, "maximum"),  # −x⁴/24 + …
        ("x^4 - 1e-12x^2", 0, "maximum"),
        ("x^3 - 1e-12x", 1, "minimum"),
        ("(1e6x)^4 - 2(1e6x)^2 + y^2", (2e-6, 1), "minimum"),
        ("cos(x) + cos(y)", (1e6, 2e6), "maximum"),
    ],
)
def test_a_degenerate_or_tiny_feature_gets_its_true_name(function, start, outcome):
    assert engine.minimize(function, start, method="newton").outcome == outcome


@pytest.mark.parametrize("method", ["secant", "newton-1d", "cubic-fit", "trust-region", "l-bfgs"])
@pytest.mark.parametrize(
    ("function", "truth"),
    [
        ("x^5 - 5x^4 + 10x^3 - 10x^2 + 5x", "saddle"),  # (x − 1)⁵ + 1
        ("x^4 - 4x^3 + 6x^2 - 4x + 1", "minimum"),  # (x − 1)⁴
        ("1 - cos(x - 1) - (x - 1)^2/2", "maximum"),
    ],
)
def test_terms_that_cancel_make_no_false_verdict(function, truth, method):
    for start in np.random.default_rng(0).uniform(-1, 3, 8):
        run = engine.minimize(function, start, method=method, max_iterations=200)
        assert run.outcome not in {"minimum", "saddle", "maximum"} - {truth}, run.message


def test_the_bound_on_rounding_holds_and_is_not_wasteful():
    f, points = engine.Objective("x^4 - 4x^3 + 6x^2 - 4x + 1"), np.linspace(0.999, 1.001, 200)[:, None]
    share = np.abs(f.values(points) - (points[:, 0] - 1) ** 4) / f.rounding(points)
    assert 0.02 < share.max() <= 1


def test_a_ripple_too_fine_for_floating_point_is_not_stationary():
    assert engine.minimize("x - sin(x)", 1, method="nelder-mead", max_iterations=150).outcome in ("limit", "diverged")


def test_a_valley_that_slopes_however_gently_holds_no_minimum():
    assert (
        engine.minimize("(x - y)^2 + 1e-14(x + y)", (1, 0.5), method="bfgs", stop="relative-step").outcome != "minimum"
    )


@pytest.mark.parametrize("method", ["powell", "bfgs", "modified-newton"])
def test_a_slope_made_of_rounding_does_not_hide_a_minimum(method):
    multiplied_out = "x^4 + 4.4x^3 + 7.26x^2 + 5.324x + 1.4641"  # (x + 1.1)⁴
    assert engine.minimize(multiplied_out, -1.1, method=method).outcome == "minimum"


def test_rounding_beside_a_minimum_is_no_pole():
    f = engine.Objective("x^4 - 3.6x^3 + 4.86x^2 - 2.916x + 0.6561")  # (x − 0.9)⁴
    outcomes = {engine.minimize(f, start, method="sr1").outcome for start in np.linspace(0.8998, 0.9002, 200)}
    assert "diverged" not in outcomes


@pytest.mark.parametrize("method", ["modified-newton", "levenberg-marquardt"])
def test_a_minimum_too_flat_to_find_exactly_is_no_saddle(method):
    f = engine.Objective("(x + y/2 + 1/20)^6 + (y - x + 11/5)^2")
    for start in np.random.default_rng(0).uniform(-2, 2, (10, 2)):
        assert engine.minimize(f, start, method=method).outcome != "saddle"


def test_the_message_leaves_out_what_is_only_the_last_steps_rounding():
    run = engine.minimize("x^2/2 + 9y^2/2", (9, 1), method="conjugate-gradient", line_search="exact")
    assert "minimum at (0, 0)" in run.message
