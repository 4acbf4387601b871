import math
from fractions import Fraction

import numpy as np
import pytest
import sympy
from scipy import optimize, special

import descent_lab as lab
from engine.objectives.tracing import objective_from

GENERATOR = np.random.default_rng(0)
ROWS, SIGNS = GENERATOR.normal(size=(150, 2)), GENERATOR.choice([-1, 1], 150)
Q = np.array([[4, 1], [1, 3]])


def filled(x):
    r = np.zeros_like(x)
    r[0], r[1:] = x[0] - 1, x[1:] ** 2
    r *= 2
    return r @ r


def converted(x):
    x, r = np.asarray(x, dtype=float), np.zeros(3)
    r[0], r[1] = math.exp(x[0]), math.log(x[1], 2)
    return float(r @ np.eye(3, dtype=float) @ np.cos(r))


def huber(r):
    if abs(r) <= 1:
        return r**2 / 2
    return math.fabs(r) - 0.5


def barrier(x):
    if np.any(x + 1 <= 0):
        return np.inf
    return -np.log(x.astype(float) + 1).sum()


def guarded(x):
    assert x[0] > 0
    return x @ x


def halved(x):
    while x[0] > 1:
        x = x / 2
    return x[0]


@pytest.mark.parametrize(
    "f",
    [
        converted,
        barrier,
        lambda x: sum(huber(r) for r in (*x, x[0] - x[1])),
        lambda x: sum(max(0, 1 - row @ x) ** 2 for row in ROWS),
        lambda x: np.linalg.norm(Q @ x, np.inf) + np.max([x[0], 0, x[1]]) + np.exp([x[0], 0]).sum(),
        lambda x: x @ np.linalg.solve(Q, x) + special.logsumexp(x) + math.erf(x[0]),
        filled,
        optimize.rosen,
        lambda x: 0.5 * x.T @ Q @ x - np.dot([1, 2], x),
        lambda x: np.logaddexp(0, -SIGNS * (ROWS @ x)).mean(),
        lambda x: np.sum(np.maximum(0, 1 - SIGNS * (ROWS @ x)) ** 2),
        lambda x: np.linalg.norm(np.exp(np.asarray(x)) - 3),
        lambda x: np.sum(np.where((abs(x) < 1) & (x != 0), x**2 / 2, abs(x) - 0.5)),
        lambda x: np.max(x**3) + np.clip(x[1], 0, 1) + (x[0] > 0) * x[1],
        lambda x: special.expit(x[0]) * special.erf(x[1]) + 2 ** x[0] / np.arctan2(x[0], x[1]),
        lambda x: np.sum((np.polyval(x, [0, 1, 2]) - x[0] * np.arange(3)) ** 2),
    ],
)
def test_a_trace_has_the_function_s_values_and_slopes(f):
    traced = objective_from(f, (1.5, 0.7))
    for x in np.array([[-0.4, 1.3], [2.1, 0.6]]):
        assert traced.value(x) == pytest.approx(f(x), rel=1e-12)
        assert traced.gradient(x) == pytest.approx(optimize.approx_fprime(x, f), rel=1e-5, abs=1e-5)


@pytest.mark.parametrize(
    ("f", "options", "cause"),
    [
        (lambda x: x[0] ^ 2, {}, r"written \*\*"),
        (lambda x: x**2, {}, "returns 2 values"),
        (lambda x: (x @ x, 2 * x), {}, "jac=True"),
        (lambda x: None, {}, "returns nothing"),
        (lambda x: 3, {}, "does not depend"),
        (lambda x: x[2], {}, "fails at .* IndexError"),
        (lambda x, a, b: x, {}, "takes 3 arguments"),
        (lambda x: x @ x, {"jac": lambda x: x}, "jac= gives .* own slopes"),
        (lambda x: x @ x, {"jac": lambda x: 1}, "gives 1 number"),
        ("x^2 + y^2", {"args": (1,)}, "with a Python function"),
    ],
)
def test_a_mistake_is_refused_with_the_cause(f, options, cause):
    with pytest.raises(lab.InputError, match=cause):
        lab.minimize(f, (1.5, 0.7), **options)


@pytest.mark.parametrize(
    ("f", "cause"),
    [
        (lambda x: round(x[0]) + x[1], "as a plain number"),
        (guarded, "raises AssertionError"),
        (halved, "more than 64 ways"),
        (lambda x: x @ x + GENERATOR.normal(), "random numbers"),
        (lambda x: np.rint(x[0]), "calls rint"),
        (lambda x: np.linalg.det(Q * x), "only on plain numbers"),
        (lambda x: np.sum(np.exp(x[0] * np.linspace(0, 1, 4000))), "6,000 operations"),
    ],
)
def test_what_cannot_be_traced_runs_and_says_why(f, cause):
    assert cause in lab.minimize(f, (1.5, 0.7), method="nelder-mead", max_iterations=1).message


C, COLUMN, X = np.array([[1.0], [3.0]]), np.zeros((2, 1)), np.c_[np.ones(4), np.arange(4)]
M, B = np.matrix(Q), np.matrix(Q @ C)


@pytest.mark.parametrize(
    ("f", "start", "options"),
    [
        (lambda x: np.sum((x - C) ** 2), COLUMN, {}),
        (lambda t, X, y: (X @ t - y).T @ (X @ t - y), COLUMN, {"args": (X, X @ C)}),
        (lambda x: (x[0, 0] - 1) ** 2 + math.cosh(x[0, 1] - 3), [[0, 0]], {}),
        (lambda x: x.T * M * x / 2 - B.T * x, np.matrix(COLUMN), {}),
        (lambda x: (M * x - B).T * (M * x - B), COLUMN, {}),
        (lambda t: np.sum(np.power(M * t.T - B, 2)), np.matrix([0, 0]), {}),
        (lambda x: x @ Q @ x / 2 - [7, 10] @ x, COLUMN, {}),
        (lambda x, y, k: (x - 1) ** 2 + (y - k) ** 2, (0, 0), {"args": 3}),
        (lambda x, k=9: (x[0] - 1) ** 2 + (x[1] - k) ** 2, (0, 0), {"args": (3,)}),
        (lambda x: (np.sum((x - C) ** 2), 2 * (x - C)), COLUMN, {"jac": True}),
    ],
)
def test_a_function_is_traced_in_the_shape_of_its_start(f, start, options):
    run = lab.minimize(f, start, method="bfgs", **options)
    assert (run.outcome, run.x) == ("minimum", pytest.approx([1, 3], abs=1e-5))
    assert run.setup.typed.has_formula


def test_a_barrier_keeps_the_run_inside_its_domain():
    run = lab.minimize(lambda x: barrier(x) + 10 * x.sum(), (3, 1), method="bfgs")
    assert (run.outcome, run.x) == ("minimum", pytest.approx([-0.9, -0.9], abs=1e-5))


def test_every_form_of_function_takes_the_textbook_step():
    x, y = sympy.symbols("x y")
    forms = ["x^2/2 + 9y^2/2", x**2 / 2 + 9 * y**2 / 2, lambda u, v: 0.5 * u**2 + 4.5 * v**2]
    for f in [*forms, lambda x, k=9: (x[0] ** 2 + k * x[1] ** 2) / 2]:
        run = lab.minimize(f, "9, 1", fractions=True, max_iterations=1)
        assert run.snapshots[1].x.tolist() == [Fraction(36, 5), Fraction(-4, 5)]


def test_one_variable_maxima_and_saddles():
    assert lab.minimize(np.cos, interval=(2, 4)).x == pytest.approx([math.pi], abs=1e-5)
    for f in (math.cos, lambda x: math.cos(x), lambda x: math.cos(x[0])):
        assert lab.minimize(f, 3).x == pytest.approx([math.pi], abs=1e-5)
    run = lab.maximize(lambda t: 8 * t - t**2, 0)
    assert (run.outcome, run.f, run.setup.typed.variables) == ("maximum", pytest.approx(16), ("t",))
    assert lab.minimize(lambda x, y: x**2 - y**2, (1, 1), method="newton").outcome == "saddle"
