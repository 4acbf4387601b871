import math

import numpy as np
import pytest
from scipy import integrate, optimize

import descent_lab as lab
from engine.objectives.tracing import objective_from

TIMES = np.linspace(0, 2, 5)


def untraceable(f):
    return lambda x: f(np.array([complex(entry).real for entry in x]))


def line_against_square(p):
    """The best line for t² on [0, 1] is t − 1/6."""
    return integrate.quad(lambda t: (p[0] + p[1] * t - t**2) ** 2, 0, 1)[0]


def its_gradient(p):
    return 2 * (np.array([[1, 1 / 2], [1 / 2, 1 / 3]]) @ p - [1 / 3, 1 / 4])


@pytest.mark.parametrize(("method", "jac"), [("nelder-mead", None), ("bfgs", None), ("newton", its_gradient)])
def test_an_integral_is_minimized(method, jac):
    run = lab.minimize(line_against_square, (1, 0), method=method, jac=jac)
    assert (run.outcome, run.x) == ("minimum", pytest.approx([-1 / 6, 1], abs=1e-5))
    assert "could not be checked" in run.message and "jac=" not in run.message


def test_a_decay_is_fitted_through_a_solver():
    def likeness(p):
        path = integrate.solve_ivp(lambda _, u: -p[0] * u, (0, 2), [p[1]], t_eval=TIMES).y[0]
        return -np.sum((path - 3 * np.exp(-TIMES)) ** 2)

    run = lab.maximize(likeness, (0.8, 2), method="bfgs")
    assert (run.outcome, run.x) == ("maximum", pytest.approx([1, 3], abs=2e-3))


@pytest.mark.parametrize("jac", [None, optimize.rosen_der])
def test_differences_give_the_derivatives(jac):
    f, x = objective_from(untraceable(optimize.rosen), (1, 1, 1), jac=jac), np.array([-1.2, 0.5, 2])
    assert f.gradient(x) == pytest.approx(optimize.rosen_der(x), rel=1e-7)
    assert f.negated.hessian(x) == pytest.approx(-optimize.rosen_hess(x), rel=1e-5, abs=1e-3)


@pytest.mark.parametrize("method", ["bfgs", "newton"])
@pytest.mark.parametrize(
    "f",
    [
        lambda x: x[0] ** 2 - x[1] ** 4,
        lambda x: x[0] ** 2 + x[1] ** 3,
        lambda x: (x[0] - x[1] ** 2) * (x[0] - 2 * x[1] ** 2),
        lambda x: 100 * abs(x[0] - x[1]) + x[0] + x[1],
        lambda x: round(x[0] ** 2 + x[1], 2),
        lambda x: math.exp(-x[0]) + x[1] ** 2,
    ],
)
def test_no_minimum_is_found_where_there_is_none(f, method):
    assert lab.minimize(untraceable(f), (1, 0), method=method, max_iterations=60).outcome != "minimum"


def test_a_wrong_gradient_is_named_and_gives_no_minimum():
    run = lab.minimize(line_against_square, (1, 0), method="newton", jac=lambda p: its_gradient(p) + 0.1)
    assert run.outcome == "inconclusive"
    assert "jac= gives" in run.message
