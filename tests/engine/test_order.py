"""The order that a run shows, against the order that theory gives."""

import numpy as np
import pytest

import engine
from engine.analysis.theory.limit import limit_of
from engine.analysis.theory.order import errors_of, observed

SMOOTH = [("exp(x) - 2x", 1.5, (0, 2)), ("x - log(x)", 0.5, (0.4, 2)), ("x^4 - x", 1, (0, 1.5))]
# With x* = 0 and f* = 0, values of f stay accurate however near the probes come.
AT_ZERO = ["x^2 + x^3", "x^2*exp(x)", "sin(x)^2 - x^3/3"]


def seen(f, **arguments):
    run = engine.minimize(f, **arguments)
    return observed(errors_of(run, limit_of(run)))


@pytest.mark.parametrize("order", [1.2, 1.325, 1.618, 2, 3])
@pytest.mark.parametrize("unit", [1e-6, 1, 1e6])
def test_a_made_up_sequence_in_any_unit(order, unit):
    errors = unit * 0.3 ** (order ** np.arange(12.0))
    assert observed(errors[errors > 1e-100]).order == pytest.approx(order, abs=0.005)


@pytest.mark.parametrize(("method", "order"), [("newton-1d", 2), ("secant", 1.618), ("cubic-fit", 2)])
@pytest.mark.parametrize(("f", "start"), [case[:2] for case in SMOOTH])
def test_methods_that_use_slopes(method, order, f, start):
    assert seen(f, start=start, method=method).order == pytest.approx(order, abs=0.2 if "cubic" in method else 0.05)


@pytest.mark.parametrize("own", [{"method": "quadratic-fit", "fit_to": "latest"}, {"method": "brent"}])
@pytest.mark.parametrize("f", AT_ZERO)
def test_parabolas_through_points_that_all_close_in(f, own):
    assert seen(f, interval=(-0.4, 0.5), tolerance=1e-20, **own).order == pytest.approx(1.325, abs=0.02)


@pytest.mark.parametrize(("f", "interval"), [case[::2] for case in SMOOTH])
def test_a_pattern_keeps_one_end_and_is_linear(f, interval):
    assert seen(f, interval=interval, method="quadratic-fit").order == pytest.approx(1, abs=0.03)


@pytest.mark.parametrize(
    ("f", "arguments", "rate"),
    [
        ("exp(x) - 2x", {"interval": (0, 2), "method": "golden-section"}, 0.618),
        ("x^2/2 + 9y^2/2", {"start": (9, 1), "method": "steepest-descent"}, 0.8),
        ("x^2 + 800y^2", {"start": (800, 1), "method": "steepest-descent"}, 799 / 801),
        ("x^4", {"start": 1, "method": "newton-1d"}, 2 / 3),
    ],
)
def test_linear_methods_show_their_rate(f, arguments, rate):
    assert seen(f, **arguments) == pytest.approx((1, rate), abs=1e-4)


def test_a_wobble_does_not_hide_a_linear_rate():
    k = np.arange(300)
    found = observed(0.95**k * (1.5 + np.cos(k)))
    assert found == pytest.approx((1, 0.95), abs=0.01)


@pytest.mark.parametrize(
    "errors", [[], [1, 0.1, 0.001], [1, 2, 3, 4, 5], [1, 1, 1, 1], [1, 1e-4, 0.5, 1e-5, 0.9, 1e-6]]
)
def test_no_order_from_a_short_rising_or_erratic_run(errors):
    assert observed(np.array(errors, dtype=float)) is None


def test_landing_on_the_minimum_of_a_quadratic_is_no_order():
    assert seen("x^2/2 + 9y^2/2", start=(9, 1), method="trust-region") is None


def test_a_singular_limit_is_named_without_its_rounding_error():
    assert limit_of(engine.minimize("x^4 + y^2", (1, 1), method="bfgs")).origin.startswith("x* = (0, 0) and f* = 0 ")
