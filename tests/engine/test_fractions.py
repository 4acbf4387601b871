"""Exact fractions: true rational arithmetic where it can work, and a clear refusal where it cannot."""

from fractions import Fraction

import pytest
import sympy

import engine

BOWL = "x**2 + 2*y**2 + 3*z**2 + x*y - z/10 + y*z/7"
FINITE = ["conjugate-directions", "conjugate-gradient", "newton", "bfgs", "dfp", "powell", "powell-safeguarded"]


@pytest.mark.parametrize("method", ["steepest-descent", "coordinate-descent", *FINITE])
def test_every_snapshot_holds_fractions_and_the_exact_value(method):
    f = sympy.sympify(BOWL)
    run = engine.minimize(BOWL, "1/3, 1, 2", method=method, fractions=True, max_iterations=4)
    for now in run.snapshots:
        assert {type(value) for value in (*now.x, now.f)} == {Fraction}
        assert f.subs(dict(zip("xyz", now.x, strict=True))) == now.f


@pytest.mark.parametrize("method", FINITE)
def test_a_finite_method_ends_on_the_exact_minimum(method):
    f, variables = sympy.sympify(BOWL), sympy.symbols("x y z")
    solution = sympy.solve([f.diff(variable) for variable in variables])
    run = engine.minimize(BOWL, "1/3, 1, 2", method=method, fractions=True)
    assert (run.outcome, list(run.x)) == ("minimum", [solution[variable] for variable in variables])


def test_digits_are_bounded():
    run = engine.minimize(BOWL, "1/3, 1, 2", method="steepest-descent", fractions=True)
    assert run.outcome == "limit"
    assert "1,000 digits" in run.message


@pytest.mark.parametrize(
    ("function", "start", "options", "cause"),
    [
        ("x^4", 1, {}, "quadratic"),
        ("pi*x^2", 1, {}, "rational coefficients"),
        ("x^2", "sqrt(2)", {}, "start"),
        ("x^2", 1, {"method": "adam"}, "These can"),
    ],
)
def test_what_cannot_be_exact_is_refused(function, start, options, cause):
    with pytest.raises(engine.InputError, match=cause):
        engine.minimize(function, start, fractions=True, **options)
