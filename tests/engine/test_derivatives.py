"""Seeded random expressions: printed and read back, and differentiated."""

import random

import numpy as np
import pytest
import sympy

from engine import Objective
from engine.objectives.typeset import typeset_derivatives

X, Y = sympy.symbols("x y", real=True)
UNARY = [
    sympy.sin, sympy.cos, sympy.atan, sympy.tanh, sympy.asinh, sympy.erf, sympy.Abs,
    lambda a: sympy.exp(-a * a), lambda a: sympy.log(1 + a * a), lambda a: sympy.sqrt(2 + a * a),
    lambda a: a**2, lambda a: a**3, lambda a: -a,
]  # fmt: skip
BINARY = [
    lambda a, b: a + b, lambda a, b: a - b, lambda a, b: a * b, lambda a, b: a / (2 + b * b),
    lambda a, b: (2 + sympy.sin(a)) ** sympy.cos(b), lambda a, b: sympy.Piecewise((a, X < Y), (b, True)),
]  # fmt: skip
EACH_FUNCTION = (
    "tan(u) cot(u) sec(u) csc(u) asin(u) acos(u) acot(u) asec(1/u) sinh(u) cosh(u) coth(u) acosh(1+u) atanh(u) "
    "asech(u) cbrt(-u) expm1(u) log1p(u) log(u,3) atan2(x,y) erfc(u) erfi(u) erfinv(u) gamma(u) loggamma(u) digamma(u) "
    "beta(x,y) LambertW(u) besselj(1,u) bessely(0,u) besseli(2,u) besselk(1,u) Ei(u) Si(u) Ci(u) sinc(u) x^y "
    "Max(x,y^2) Min(x,y^2) sign(u)*u^2 Heaviside(u)*u floor(9u)*u Mod(9x,y)"
)


def random_expression(rng, depth):
    if depth == 0:
        return rng.choice([X, Y, X, Y, sympy.Rational(rng.randint(1, 9), 4)])
    if rng.random() < 0.4:
        return rng.choice(UNARY)(random_expression(rng, depth - 1))
    return rng.choice(BINARY)(random_expression(rng, depth - 1), random_expression(rng, depth - 1))


def assert_derivatives(f, point):
    def central(function):
        return np.array([(function(point + h) - function(point - h)) / 2e-6 for h in 1e-6 * np.eye(len(point))])

    assert f.gradient(point) == pytest.approx(central(f.value), rel=1e-5, abs=1e-6)
    assert f.hessian(point) == pytest.approx(central(f.gradient), rel=1e-5, abs=1e-6)


@pytest.mark.parametrize("seed", range(60))
def test_a_random_expression_reads_back_and_differentiates(seed):
    rng = random.Random(seed)
    expression, point = random_expression(rng, 3), np.array([rng.uniform(-1, 1), rng.uniform(-1, 1)])
    f = Objective(f"f(x, y) = {expression} + x")
    assert f.value(point) == pytest.approx(float((expression + X).subs({X: point[0], Y: point[1]})))
    assert_derivatives(f, point)


@pytest.mark.parametrize("call", EACH_FUNCTION.split())
def test_each_function_differentiates(call):
    assert_derivatives(
        Objective(call.replace("u)", "(x*y))").replace("u^", "(x*y)^").replace("*u", "*x").replace("u,", "x*y,")),
        np.array([0.53, 0.81]),
    )


def test_the_deepest_nesting_has_derivatives_but_is_not_written_out():
    f = Objective("sin(" * 50 + "x" + "*x + y)" * 50)
    assert_derivatives(f, np.array([0.3, 0.2]))
    assert typeset_derivatives(f) == (None, None)


def test_derivatives_are_typeset():
    gradient, hessian = typeset_derivatives(Objective("x^2/2 + 9y^2/2"))
    assert r"x \\[0.4em] 9 y" in gradient
    assert r"1 & 0 \\[0.4em] 0 & 9" in hessian
