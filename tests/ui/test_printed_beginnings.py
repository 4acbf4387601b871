"""A start or an interval that is typed after the function, as a sheet prints it."""

import pytest

from engine import Objective
from engine.formula.points import read_interval, read_point
from ui.links.beginning import printed_beginning


@pytest.mark.parametrize(
    ("function", "rest", "start"),
    [
        ("Minimize f(x1, x2) = x1^2 + x2^2", " starting from the point X1 = (0, 3).", [0, 3]),
        ("max 2sin(x) - x^2/10", " with an initial guess of x0 = 2.5", [2.5]),
        ("k = 2; x^2 + k y^2", " from (3, 1)", [3, 1]),
        ("x^2 + y^2", ". Start at y = 1 and x = 2.", [2, 1]),
        ("x^2 + y^2", ", (x0, y0) = (1, 2)", [1, 2]),
        ("x₁² + x₂²", ", x⁽⁰⁾ = [4, −2]ᵀ", [4, -2]),
        ("Minimize $x_1^2 + 4x_2^2$", " starting from $x^{(0)} = (1, 1/2)^T$.", [1, 0.5]),
        ("from math import exp\ndef f(x):\n  return exp(x[0]) + x[1]**2", "\nx0 = np.array([1., 2.])", [1, 2]),
    ],
)
def test_start(function, rest, start):
    moved = printed_beginning(function + rest, takes_interval=False)
    assert moved["f"] == function
    assert read_point(moved["start"], Objective(function).variables) == start


@pytest.mark.parametrize(
    "rest", [" over [-1, 2]", " in the range (-1, 2).", ", x ∈ [−1, 2]", " for -1 ≤ x ≤ 2", " from -1 to 2"]
)
def test_interval(rest):
    moved = printed_beginning(f"x^2 + 2x{rest}", takes_interval=True)
    assert (moved["f"], read_interval(moved["interval"])) == ("x^2 + 2x", (-1, 2))
    assert not printed_beginning(f"x^2 + 2x{rest}", takes_interval=False)


@pytest.mark.parametrize(
    "typed",
    [
        "(x - x0)^2, x0 = 3",
        "A = [2 0; 0 1]; (x - x0)'A(x - x0), x0 = [1; 2]",
        "def f(x):\n  x0 = x[0]\n  return x0**2",
        "x^2 + y^2 starting from (1, 2, 3)",
        "x^2 + (y starting from (1, 2)",
        "x^2 subject to 0 <= x <= 3",
        "x^2 + y^2, 0 < x < 1",
    ],
)
def test_other_text_stays_whole(typed):
    assert not printed_beginning(typed, takes_interval=True)
