"""KKT by cases, and the ending of a constrained run's working, as they are exported."""

import pytest

from engine import InputError
from ui.exports.working import as_latex, as_markdown, parts_of
from ui.scenes.builders import scene_of


def lines_of(f, **more):
    return [f"{' '.join(part.stages)} {part.text}" for part in parts_of({"page": "function", "f": f, **more})]


def assert_has_in_order(lines, *expected):
    rest = iter(lines)
    for pieces in expected:
        assert any(all(piece in line for piece in pieces) for line in rest), (pieces, lines)


def test_the_second_order_test_of_a_maximum_recalls_the_sign_and_allows_level_paths():
    lines = lines_of("max x*y s.t. x + y^2 <= 2; x >= 0; y >= 0")
    assert_has_in_order(lines, ["is positive", "built from −f"], ["A is a local maximum"], ["falls along none", "B is"])


def test_each_case_gives_its_points_and_why_they_are_kept_or_rejected():
    lines = lines_of("min 2x^2 + 2x*y + y^2 - 10x - 10y s.t. x^2 + y^2 <= 5; 3x + y <= 6")
    assert_has_in_order(
        lines,
        [r"4 x + 2 y - 10 + 2 \lambda_{1} x + 3 \lambda_{2} = 0"],
        ["no inequality is active"],
        [r"(0,\ \allowbreak 5", "c_{1} = 20", "violates constraint 1"],
        [r"(1,\ \allowbreak 2", r"\lambda_{1} = 1}", "Kept"],
        [r"\frac{2}{5}", r"\frac{24}{5}", "Rejected"],
        [r"\sqrt{14}", "λ₂ < 0"],
        ["Z^T W Z = 20"],  # (−2, 1) with W = (6, 2; 2, 4)
        ["f = -20"],
        ["global minimum is at A"],
    )


@pytest.mark.parametrize(
    ("f", "conclusion"),
    [
        ("max x*y s.t. x, y >= 0; y + x^2 <= 6", "closed and bounded, so a global maximum exists"),
        ("x^2 + y^2 s.t. x*y = 1", "f rises without end, so a global minimum exists"),
        ("x^3 - 3x + y^2 s.t. y >= 1", "If f has a global minimum"),
        ("x*y s.t. x + y = 2", "f has no global minimum"),
        ("x + y s.t. x^2 + y^2 <= 1; x >= 2", "No point is feasible"),
        ("x + y s.t. (x^2 + y^2 - 1)^2 = 0; x^2 + y^2 <= 4", "The best candidate that was found"),
        ("x s.t. y^2 = x^3", "it is at A"),
        ("max x^0.6 y^0.4 s.t. 2x + 4y = 120", "may be incomplete"),
    ],
)
def test_the_conclusion_claims_only_what_is_shown(f, conclusion):
    assert conclusion in lines_of(f)[-1]


def test_of_many_cases_only_that_of_the_solution_is_written_in_full():
    lines = lines_of("(x - 2)^2 + (y - 1/2)^2 + (z + 3)^2 s.t. 0 <= x <= 1; 0 <= y <= 1; 0 <= z <= 1")
    assert [line.strip() for line in lines if "Case " in line] == ["Case 1: constraints 2 and 5 are active"]
    assert_has_in_order(lines, ["64 cases"], ["22 cases"], ["The other 41 cases"], ["no real solution for {1, 2}"])


def test_it_is_offered_and_exported_only_with_constraints():
    link = {"page": "function", "f": "x^2 + y^2", "start": "1, 1"}
    assert not scene_of(link).working
    with pytest.raises(InputError, match="no working"):
        as_latex(link)
    link["subject_to"] = "x + y = 1"
    assert scene_of(link).working == scene_of({**link, "start": "2, 0"}).working != ""
    assert rb"\frac{1}{2}" in as_latex(link)
    assert as_markdown(link).startswith(b"# KKT by cases")


def test_a_run_ends_with_the_conditions_and_the_second_order_test():
    assert_has_in_order(
        lines_of("max x*y s.t. x + y = 10; x >= 0", page="", start="1, 1", method="sqp", steps="0-99"),
        ["Check of the point"],
        [r"L = -f + \lambda_{1} c_{1}"],
        [r"c(x^*) = 0,\ -5", "Active: constraint 1"],
        [r"\lambda = 5,\ 0"],
        ["Z^T W Z = 2", "positive"],
    )
