"""An equation typed in place of a function."""

import math

import pytest

from engine import Objective
from ui.links.equations import function_for_equation


@pytest.mark.parametrize(
    ("text", "g_at_3"),
    [("g(x) = x^3 - 2x - 5 = 0", 16), ("a = 2; t^2 == a", 7), ("Solve x^2 = 4x", -3), ("x = cos(x)", 3 - math.cos(3))],
)
def test_the_slope_of_the_function_is_the_difference_of_the_sides(text, g_at_3):
    assert Objective(function_for_equation(text)).gradient([3.0])[0] == pytest.approx(g_at_3)


@pytest.mark.parametrize("text", ["x^2 + y^2 = 1", "x^2 + (", "x^2 <= 1", "1 = 2", "x = x", ""])
def test_other_text_gets_no_offer(text):
    assert function_for_equation(text) is None
