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
        (FIXED, descend(lambda g: -0.2 * g / np.linalg.norm(g)), {"normalize": "true"}),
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


TILTED = {"f": "x^2 + x*y + 2y^2 - 4x", "start": "9, 1", "method": "steepest-descent", "line_search": "exact"}
GOLDEN = {"f": "(x - 3.3)^2", "interval": "0, 10", "method": "golden-section"}


def by_hand(decimals, slips=None, steps=5):
    """Exact steepest descent on TILTED, with every quantity rounded. `slips` multiplies the α of some steps."""
    h, path = np.array([[2.0, 1], [1, 4]]), [np.array([9.0, 1])]
    for k in range(1, steps + 1):
        g = (h @ path[-1] - [4, 0]).round(decimals)
        alpha = round(g @ g / (g @ h @ g), decimals) * (slips or {}).get(k, 1)
        path.append((path[-1] - alpha * g).round(decimals))
    return [f"{x:.{decimals}f}, {y:.{decimals}f}" for x, y in path]


def check(rows, link=TILTED):
    return compare_text(link, "\n".join(rows))


@pytest.mark.parametrize("decimals", [2, 3, 4])
def test_rounding_is_followed_through_to_the_first_real_slip(decimals):
    assert check(by_hand(decimals)).k is None
    found = check(by_hand(decimals, {3: -1}, steps=3))
    assert (found.k, found.reason) == (3, "A sign: you stepped the opposite way.")


def test_a_wrong_first_step_is_not_taken_for_another_start():
    found = check(by_hand(4, {1: 0.5})[1:])
    assert (found.k, found.variant) == (1, None)
    assert "α = 0.13 in place of 0.2599" in found.reason  # the exact α is 394/1516


def test_rows_keep_the_students_own_numbers():
    rows = [f"{number}, {row}" for number, row in enumerate(by_hand(4, {3: -1}, steps=3), 1)]
    found = check(rows)
    assert found.k == 3
    assert "Your x₄" in found.message
    assert check([rows[0], rows[2]]).k is None


def test_the_check_goes_on_past_a_missing_row():
    rows = by_hand(4)
    found = check(rows[:2] + rows[3:])
    assert (found.k, found.reason[:16]) == (2, "A row is missing")
    rows = by_hand(4, {5: -1})
    assert check(rows[:2] + rows[3:]).k == 5


def test_only_a_line_without_numbers_is_a_heading():
    assert "“k x1 x2”" in check(["k x1 x2", *by_hand(4)]).reading
    with pytest.raises(InputError, match="9, l"):
        check(["9, l", *by_hand(4)[1:]])


def test_one_mistyped_bracket_is_still_read_as_a_bracket():
    found = check(["0, 10", "0, 61.80", "2.361, 6.180", "2.361, 4.721"], GOLDEN)
    assert (found.k, found.reading[:18]) == (1, "Read as 4 brackets")
    assert "only in the right end" in found.reason
    assert "Read as 3 points" in check(["3.820, 0.270", "3.820, 0.270", "2.361, 0.882"], GOLDEN).reading


def test_brackets_whose_left_end_is_a_probe_are_not_read_as_points():
    found = check(["3.8200, 10.0000", "3.8200, 7.6392", "3.8200, 6.1800"], GOLDEN)
    assert (found.k, found.reason[:25]) == (1, "You dropped the wrong end")


@pytest.mark.parametrize("text", ["0,10\n0,6.18\n2.36,6.18", "0,10\n0,6\n2,6", "0 10\n0 6,18\n2,36 6,18"])
def test_the_commas_of_a_column_are_read_as_a_whole(text):
    found = compare_text({"f": "max x*exp(-x/4)", "interval": "0, 10", "method": "golden-section"}, text)
    assert "3 brackets" in found.reading


POWELL = {"f": "2x^2 + 3y^2 - 2x*y - 4x - 8y", "start": "0, 0", "method": "powell"}


@pytest.mark.parametrize("start", ["(0,0), ", ""])
@pytest.mark.parametrize("more", ["", ", (1.238,1.746), (1.419,2.048)"])
def test_a_column_may_list_each_line_search_of_powell(start, more):
    found = compare_text(POWELL, f"{start}(1,0), (1,1.667), (1.238,2.063){more}")
    assert found.k is None, found


def test_a_wrong_line_search_of_powell_is_named():
    found = compare_text(POWELL, "(0,0), (1,0), (1,1.333), (1.238,2.063)")
    assert "Your t₂ of step 1 = (1, 1.333) is the first that departs: the method has (1, 1.66667)" in found.message
