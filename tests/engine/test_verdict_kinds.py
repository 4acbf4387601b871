"""Cycles, runaways, singular points and kinks, and the checks that name them."""

import math

import numpy as np
import pytest

import engine
from benchmarks.verdicts import cases, judge
from engine import Advice, CheckName
from engine.methods import METHODS

SEARCHING = [name for name, method in METHODS.items() if method.line_search and name not in ("newton", "gauss-newton")]


def check(run, name):
    return next(check for check in run.checks if check.name is name)


@pytest.mark.parametrize(
    ("function", "start", "options", "says"),
    [
        ("x^4/4 - x^2 + 2x", 0, {"method": "newton-1d"}, "repeat in a cycle of 2 points: 0 and 1"),
        ("x^4/4 - x^2 + 2x", 0.1, {"method": "newton"}, "settle into a cycle of 2 points: 0 and 1"),
        ("x^2 + y^2", (1, 2), {"line_search": "fixed"}, "2 points: (1, 2) and (−1, −2)"),
        ("x^2 + y^2/4", (1, 2), {"line_search": "fixed"}, "2 points: (1, 0) and (−1, 0)"),
        # These steps are the logistic map x ← rx(1 − x), which has the period 4 at r = 3.5 and 3 at r = 3.83.
        ("3.5x^3/3 - 2.5x^2/2", 0.4, {"line_search": "fixed"}, "4 points: 0.3828, 0.8269, 0.5009 and 0.875"),
        ("3.83x^3/3 - 2.83x^2/2", 0.5, {"line_search": "fixed"}, "3 points: 0.5047, 0.9574 and 0.1561"),
    ],
)
def test_a_cycle_is_named_soon(function, start, options, says):
    run = engine.minimize(function, start, **options)
    assert (run.outcome, says in run.message) == ("stalled", True), run.message
    assert len(run.snapshots) < 80
    assert Advice.RAISE_LIMIT not in run.advice


@pytest.mark.parametrize("alpha", [0.99, 0.9999, 0.9999999])
def test_an_oscillation_that_dies_away_is_no_cycle(alpha):
    assert "cycle" not in engine.minimize("x^2 + y^2", (1, 2), line_search="fixed", alpha=alpha).message


@pytest.mark.parametrize(
    ("function", "start", "method"),
    [
        ("-x*exp(-x)", 3, "newton-1d"),
        ("7 - x*exp(-x)", 3, "secant"),
        ("exp(x)", 0, "golden-section"),
        ("tanh(x) + y^2", (0, 1), "trust-region"),
        ("exp(-x) + y^2 + 1", (1, 1), "bfgs"),
    ],
)
def test_a_slope_that_levels_off_is_a_runaway(function, start, method):
    run = engine.minimize(function, start, method=method)
    assert (run.outcome, run.checks[-1].name) == ("diverged", CheckName.RUNAWAY)
    assert "flat" not in run.message
    assert "unbounded" not in run.message


def test_only_a_flat_function_is_called_flat():
    assert "flat" in engine.minimize("0x + 1", 1).message
    assert "flat" in engine.minimize("max(x, 0)", -2).message
    assert "flat" not in engine.minimize("exp(-x^2 - y^2)", (30, 30)).message


@pytest.mark.parametrize(
    ("function", "at", "outcome"),
    [
        ("x^2 + y^4 - 2x", (1, 0), "minimum"),
        ("x^4 - 4x^3 y + 6x^2 y^2 - 4x y^3 + y^4 + y^2", (0, 0), "minimum"),
        ("x^4 - 4pi x^3 + 6pi^2 x^2 - 4pi^3 x + y^2", (math.pi, 0), "minimum"),
        ("-(y - x^2)^2 (y - 2x^2)^2 + x^10", (0, 0), "saddle"),  # x¹⁰ on y = x²
        ("(y - x^2)^2 (y - 2x^2)^2 + x^10", (0, 0), "minimum"),
        ("(y^2 - x^3)^2 - x^7", (0, 0), "saddle"),  # −x⁷ on a cusp
        ("x^2*y^2 - x^6", (0, 0.001), "minimum"),  # x²(y² − x⁴)
        ("x^4 + 2x^2*y^2 + y^4 - 2x^2 - 2y^2", (0.6, 0.8), "minimum"),  # a ring
        ("x^4 + y^4 + z^4 - 4x^2*y*z", (0, 0, 0), "saddle"),  # −1 at (1, 1, 1)
        ("(3x + 7y + 11z)^2 + 2(3x + 7y + 11z)w + w^2", (0, 0, 0, 0), "minimum"),  # pivots such as 1/9 are rounded
        ("x^2 - y^2 + gamma(z + 2)*z^4", (0, 0, 0), "saddle"),
        ("cos(x + y)", (0, 0), "maximum"),
    ],
)
def test_higher_derivatives_settle_a_singular_point(function, at, outcome):
    assert engine.minimize(function, at, method="newton").outcome == outcome


def test_a_rounded_constant_does_not_turn_an_inflection_into_a_minimum():
    for c in ("sqrt(2)", "sqrt(3)", "pi", "e"):
        run = engine.minimize(f"x^3 - 3*{c}*x^2 + 3*{c}^2*x + y^2", (4, 1), method="newton", tolerance=1e-12)
        assert run.outcome in ("saddle", "inconclusive"), run.message


def test_disguised_shapes_get_no_false_verdict():
    results = [judge(case) for case in cases(seed=0, every=4) if case.start == case.point]
    assert "false" not in results
    assert results.count("right") > max(10 * results.count("inconclusive"), len(results) / 2)  # others leave the point


@pytest.mark.parametrize("method", [*SEARCHING, "trust-region", "powell", "nelder-mead"])
def test_a_run_ends_at_the_tip_of_a_cone(method):
    for function, tip in (("sqrt(x^2 + y^2)", (0, 0)), ("3 + sqrt(x^2 - 2x + y^2 + 4y + 5)", (1, -2))):
        run = engine.minimize(function, (2, 1), method=method)
        assert (run.outcome, run.x) == ("minimum", pytest.approx(tip, abs=1e-4))
        assert "kink" in run.message
        assert len(run.snapshots) < 150


@pytest.mark.parametrize("method", ["newton", "momentum", "adam"])
def test_a_method_that_cannot_reach_the_tip_says_where_it_is(method):
    assert "at (1, 0) is a kink" in engine.minimize("sqrt((x - 1)^2 + y^2)", (2, 1), method=method).message


@pytest.mark.parametrize("method", ["golden-section", "newton-1d", "bfgs", "nelder-mead"])
def test_a_jump_is_neither_a_minimum_nor_an_inflection(method):
    for start in (0.3, 0.6, 2.4):  # f nears −1 to the left of 0 and of −1, but is never −1 there
        run = engine.minimize("floor(x) + x^2", start, method=method, max_iterations=100)
        assert run.outcome not in ("minimum", "saddle", "maximum"), run.message


def test_bfgs_follows_a_crease():
    run = engine.minimize("2abs(x) + y^2/10", (1.3, 1), method="bfgs")
    assert (run.outcome, run.x) == ("minimum", pytest.approx([0, 0], abs=1e-3))


@pytest.mark.parametrize(
    ("function", "at"),
    [
        ("sqrt(x^2 + y^2) + 1.001(0.6x + 0.8y)", (0, 0)),
        ("abs(x - 1)/4 + 100abs(y - 2abs(x) + 1)", (0, -1)),  # lower only in a thin wedge about y = 2x − 1
        ("abs(x - y) - (x + y)^4", (0, 0)),
        ("abs(x) + y^3", (0, 0)),
    ],
)
def test_a_kink_with_a_way_down_is_no_minimum(function, at):
    assert engine.minimize(function, at, max_iterations=1, line_search="fixed", alpha=1e-12).outcome != "minimum"


@pytest.mark.parametrize(("solve", "sign"), [(engine.minimize, 1), (engine.maximize, -1)])
def test_the_checks_hold_the_numbers_of_the_typed_function(solve, sign):
    run = solve(f"{sign}(x^2 + x*y + y^2)", (1, 2), method="newton")
    assert check(run, CheckName.EIGENVALUES).numbers == pytest.approx(sorted([sign, 3 * sign]))
    assert check(run, CheckName.LEADING_MINORS).numbers == pytest.approx([2 * sign, 3])
    assert check(run, CheckName.DISTANCE).numbers[0] <= check(run, CheckName.DISTANCE).bound


@pytest.mark.parametrize("function", ["2x - x^2 - y^4", "-sqrt(x^2 + y^2)", "-(x - y)^2", "-abs(x) - y^2"])
def test_maximizing_never_speaks_of_a_minimum(function):
    run = engine.maximize(function, (2, 1), method="bfgs")
    said = " ".join([run.message, *(check.showed for check in run.checks)])
    assert run.outcome == "maximum"
    assert not any(word in said for word in ("minim", "lower", "rises", "below", "valley")), said


@pytest.mark.parametrize(("function", "way"), [("x^2 + 4x*y + y^2", (0.5**0.5, -(0.5**0.5))), ("x^2 + y^3", (0, -1))])
def test_a_saddle_gives_the_way_down(function, way):
    run = engine.minimize(function, (0, 0))
    assert run.advice == (Advice.START_ASIDE,)
    assert abs(run.escape_direction @ way) == pytest.approx(1)
    assert run.setup.objective.value(0.01 * run.escape_direction) < 0


def test_a_regular_verdict_does_not_read_the_formula():
    f = engine.Objective("100(y - x^2)^2 + (1 - x)^2")
    run = engine.minimize(f, (-1.2, 1), method="bfgs")
    assert run.stationary_point == pytest.approx(np.ones(2), abs=1e-13)
    assert "precise" not in vars(f)
