"""Momentum, Nesterov, AdaGrad, RMSProp and Adam: steps worked by hand, and what theory says of them."""

import math

import numpy as np
import pytest

import engine
from ui.links.examples import examples
from ui.links.runs import run_of

VALLEY = "x^2/2 + 9y^2/2"


def path(run):
    return np.array([snapshot.x for snapshot in run.snapshots])


@pytest.mark.parametrize(
    ("method", "options", "expected"),
    [
        ("momentum", {"momentum": 0.5}, [0.8, 0.8 - 0.1 - 0.16]),
        ("nesterov", {"momentum": 0.5}, [0.8, 0.8 - 0.1 - 0.14]),
        ("adagrad", {}, [0.9, 0.9 - 0.18 / math.sqrt(4 + 3.24)]),
        ("rmsprop", {"decay": 0.75}, [0.8, 0.8 - 0.16 / math.sqrt(0.75 + 0.64)]),
        ("adam", {}, [0.9, 0.9 - 0.1 * (0.36 / 0.19) / math.sqrt((0.003996 + 0.00324) / 0.001999)]),
    ],
)
def test_two_steps_by_hand(method, options, expected):
    run = engine.minimize("x^2", [1], method=method, learning_rate=0.1, max_iterations=2, **options)
    assert path(run)[1:, 0] == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize("method", ["momentum", "nesterov"])
def test_no_momentum_is_gradient_descent(method):
    run = engine.minimize(VALLEY, (9, 1), method=method, learning_rate=0.2, momentum=0, max_iterations=10)
    assert path(run) == pytest.approx(np.array([[9 * 0.8**k, (-0.8) ** k] for k in range(11)]))


@pytest.mark.parametrize(
    ("method", "alpha", "beta", "rate"), [("momentum", 1 / 4, 1 / 4, 1 / 2), ("nesterov", 1 / 9, 1 / 2, 2 / 3)]
)
def test_the_rates_for_kappa_9(method, alpha, beta, rate):
    options = {"learning_rate": alpha, "momentum": beta, "tolerance": 0, "max_iterations": 200}
    errors = np.linalg.norm(path(engine.minimize(VALLEY, (9, 1), method=method, **options)), axis=1)
    assert (errors[200] / errors[100]) ** 0.01 == pytest.approx(rate, rel=0.01)


@pytest.mark.parametrize(("method", "border"), [("momentum", 3.8 / 9), ("nesterov", 3.8 / 2.8 / 9)])
def test_the_largest_stable_learning_rate(method, border):
    runs = (engine.minimize(VALLEY, (9, 1), method=method, learning_rate=share * border) for share in (0.97, 1.03))
    assert [run.outcome for run in runs] == ["minimum", "diverged"]


@pytest.mark.parametrize("method", ["adagrad", "rmsprop", "adam"])
def test_an_adaptive_path_ignores_the_steepness_of_each_variable(method):
    one, other = (engine.minimize(f, (4, 3), method=method, max_iterations=15) for f in ("x^2 + y^2", "9x^2 + 1e4y^2"))
    assert path(one) == pytest.approx(path(other), abs=1e-6)


def test_rmsprop_ends_up_hopping_half_a_learning_rate_from_the_minimum():
    run = run_of(examples()["rmsprop-hops"].link)
    assert run.outcome == "limit"
    assert np.abs(path(run)[-2:]) == pytest.approx(np.full((2, 2), 0.25), rel=0.01)


def test_a_look_ahead_that_leaves_the_domain_is_named():
    run = engine.minimize("sqrt(x) + y^2", (1, 0), method="nesterov", learning_rate=1.5)
    assert run.outcome == "undefined"
    assert "look-ahead" in run.message
