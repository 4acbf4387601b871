"""The student's iterates here come from the few lines of NumPy beside each test."""

import numpy as np
import pytest

from engine import InputError
from ui.links.runs import setup_of
from ui.study.iterates import column_of, compare, compare_text, read_column

H, B = np.array([[4.0, -1], [-1, 2]]), np.array([3.0, 1])
BOWL = {"f": "2x^2 - x*y + y^2 + 3x + y", "start": "2, 1", "method": "steepest-descent"}
FIXED = {**BOWL, "line_search": "fixed", "alpha": "0.2"}


def descend(move, steps=4, decimals=4):
    path = [np.array([2.0, 1])]
    for _ in range(steps):
        path.append(path[-1] + move(H @ path[-1] + B))
    return "\n".join(f"{x:.{decimals}f}, {y:.{decimals}f}" for x, y in path)


def exact(g):
    return g @ g / (g @ H @ g)


@pytest.mark.parametrize(
    "text",
    [
        "9, 1\n7.2, -0.8",
        "(9, 1), (7.2, −0.8)",
        "9 1; 7.2 -0.8",
        "k\tx\ty\tf\n0\t9\t1\t45\n1\t7.2\t-0.8\t28.8",
        "k x1 x2\n1 9,0 1,0\n2 7,2 -0,8",
        "x₀ = (9, 1)\nx₁ = (36/5, -4/5)",
        "x^(0) = [9; 1]\nx^(1) = [7.2; -0.8]",
        "x1 = 9, x2 = 1\nx1 = 7.2, x2 = -0.8",
        "[[ 9.   1. ]\n [ 7.2 -0.8]]",
        "[array([9., 1.]), array([ 7.2, -0.8])]",
        "| 0 | (9, 1) | 45 |\n| 1 | (7.2, -0.8) | 28.8 |",
        "k=0: x = 9, y = 1\nk=1: x = 7.2, y = -0.8",
        "1. (9, 1)\n2. (7.2, -0.8)",
    ],
)
def test_a_column_is_read_as_it_is_pasted(text):
    assert [row.x.tolist() for row in read_column(text, 2).rows] == [[9, 1], [7.2, -0.8]]


@pytest.mark.parametrize(("text", "cause"), [("", "Paste"), ("1, 2\n3", "Row 2 has 1 number"), ("1, 2\n3, q", "3, q")])
def test_a_bad_column_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read_column(text, 2)


def test_a_column_may_have_fewer_digits_in_later_rows():
    """Newton's method on x⁴ − 3x goes 2, 1.39583, 1.05887, 0.92889."""
    assert compare_text({"f": "x^4 - 3x", "start": "2", "method": "newton-1d"}, "2, 1.3958, 1.06, 0.93").k is None


def test_right_iterates_agree_with_or_without_the_start():
    text = descend(lambda g: -exact(g) * g)
    assert compare_text(BOWL, text).k is None
    assert compare_text({**BOWL, "fractions": "true"}, text.partition("\n")[2]).k is None
    assert compare_text({**BOWL, "f": f"maximize -({BOWL['f']})"}, text).k is None


@pytest.mark.parametrize(
    ("link", "text", "k", "reason"),
    [
        ({**BOWL, "line_search": "backtracking"}, descend(lambda g: -g / np.linalg.norm(g)), 1, "normalized"),
        (FIXED, descend(lambda g: 0.2 * g), 1, "opposite way"),
        (FIXED, descend(lambda g: 0.2 * g * [-1, 1]), 1, "A sign"),
        (BOWL, descend(lambda g: -round(exact(g), 2) * g), 1, "Early rounding: you took α = 0.26"),
        (BOWL, descend(lambda g: -exact(g) * g.round(1)), 2, "early rounding"),
        (BOWL, descend(lambda g: -1.3 * exact(g) * g), 1, "step length is not"),
        ({"f": "x^2 - 17x", "interval": "1, 11", "method": "golden-section"}, "1, 11\n1, 7.180", 1, "wrong end"),
    ],
)
def test_the_first_departure_is_found_with_its_reason(link, text, k, reason):
    found = compare_text(link, text)
    assert found.k == k
    assert reason in found.reason


def conjugate_gradients(gradient, beta, length):
    path = [np.array([2.0, 1])]
    g = gradient(path[0])
    p = -g
    for _ in range(2):
        path.append(path[-1] + length(g, p) * p)
        g, old = gradient(path[-1]), g
        p = -g + beta(g, old) * p
    return column_of(path)


def test_a_beta_that_is_upside_down_is_named():
    column = conjugate_gradients(lambda x: H @ x + B, lambda g, h: h @ h / (g @ g), lambda g, p: -g @ p / (p @ H @ p))
    found = compare(setup_of({**BOWL, "method": "conjugate-gradient", "line_search": "exact"}), column)
    assert found.k == 2
    assert "upside down" in found.reason


def test_another_books_beta_is_found_as_a_variant():
    column = conjugate_gradients(lambda x: H @ x + B, lambda g, h: g @ (g - h) / (h @ h), lambda g, p: 0.3)
    found = compare(setup_of({**FIXED, "alpha": "0.3", "method": "conjugate-gradient"}), column)
    assert (found.k, found.variant.changes) == (2, {"beta": "polak-ribiere"})


@pytest.mark.parametrize(
    ("link", "text", "changes"),
    [
        (FIXED, descend(lambda g: -0.2 * g / np.linalg.norm(g)), {"alpha": "1000000000000", "step_cap": "0.2"}),
        (BOWL, descend(lambda g: -0.15 * g), {"line_search": "fixed", "alpha": "0.15"}),
        (BOWL, descend(lambda g: -np.linalg.solve(H, g), 1), {"method": "newton", "line_search": "exact"}),
        ({**BOWL, "start": "0, 0"}, descend(lambda g: -exact(g) * g), {"start": "2, 1"}),
        (
            {"f": "(x - 3.3)^2", "interval": "0, 8", "method": "golden-section", "evaluations": "5"},
            "[0, 5]\n[2, 5]\n[2, 4]",
            {"method": "fibonacci"},
        ),
    ],
)
def test_a_variant_is_found_by_running_it(link, text, changes):
    assert compare_text(link, text).variant.changes == changes
