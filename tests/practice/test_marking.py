from fractions import Fraction

import pytest

from engine import InputError
from ui.study.practice.exercise import Question, Slip
from ui.study.practice.exercises import exercise_of
from ui.study.practice.marking import mark, mark_all

STEP = Question("α", Fraction(5, 17), [Slip(Fraction(17, 5), "Upside down.")])
POINT = Question("x", [Fraction(26, 17), Fraction(-38, 17)])


@pytest.mark.parametrize("typed", ["5/17", "10/34", "0.294", ".29", "0,294", "2.94e-1", "α = 5/17", r"\frac{5}{17}"])
def test_fractions_and_rounded_decimals_are_right(typed):
    assert mark(STEP, typed).is_right


@pytest.mark.parametrize("typed", ["26/17, -38/17", "(1.529, −2.235)", "[1.53 -2.24]"])
def test_a_point_may_be_written_in_several_ways(typed):
    assert mark(POINT, typed).is_right


@pytest.mark.parametrize(
    ("question", "typed", "remark"),
    [
        (STEP, "3.4", "Upside down."),
        (STEP, "0.3", "rounded too far"),
        (STEP, "0.28", "Not quite."),
        (STEP, "47/160", "Not quite."),
        (POINT, "26/17, 38/17", "the sign is wrong in entry 2"),
    ],
)
def test_a_wrong_answer_is_told_what_is_wrong(question, typed, remark):
    result = mark(question, typed)
    assert not result.is_right
    assert remark in result.remark


@pytest.mark.parametrize(("typed", "cause"), [("", "Type an answer"), ("1, 2, 3", "has 2 numbers, but this has 3")])
def test_what_is_no_answer_is_not_marked(typed, cause):
    with pytest.raises(InputError, match=cause):
        mark(POINT, typed)


@pytest.mark.parametrize(
    ("answer", "typed"),
    [
        ([Fraction(-15, 16), Fraction(-5, 16)], "5/16*(-3,-1)"),
        ([Fraction(-15, 16), Fraction(-5, 16)], "x1 = x0 + αp = (-15/16, -5/16)"),
        ([Fraction(-15, 16), Fraction(-5, 16)], "(-15, -5)/16"),
        ([-3, -1], "[-3; -1]"),
        ([-3, -1], "-(3, 1)"),
        ([-3, -1], "p = -g = -(3,1)"),
        ([-3, -1], "(-3, -1)^T"),
        ([4.81966, 11], "4.82 and 11"),
        ([4.81966, 11], "from 4.82 to 11."),
        ([4.81966, 11], "4.82 ≤ x ≤ 11"),
        ([4.81966, 7.18034], "x₂ ≈ 7.18, x₁ ≈ 4.82"),
        ([1, 2], "x = 1, y = 2"),
        ([1, 2], "y = 2 and x = 1"),
        ([1, 2], "x=1 y=2"),
        ([1, 2], "(x, y) = (1, 2)"),
        ([1.2345, 0.047], "1.23, 0.05"),
        (5**0.5 / 2, "sqrt(5)/2"),
        (5**0.5 / 2, "√5/2"),
        (Fraction(5, 16), "α = 10/32 = 0.3125"),
        (Fraction(16, 25), "64%"),
        (0.0012345, "1.23 x 10^-3"),
        (12, "12 steps"),
        ([[Fraction(1, 5), Fraction(2, 5)], [Fraction(3, 5), 1]], "1/5*[1 2; 3 5]"),
        ([[Fraction(1, 5), Fraction(2, 5)], [Fraction(3, 5), 1]], "[[1, 2], [3, 5]]/5"),
        ([[1, 2], [3, 4]], "H = [1 2; 3 4]"),
        ([[1, 2], [3, 4]], "1,2;3,4"),
        ([[1, 2], [3, 4]], "[[1,2],[3,4]]"),
        ([1.5, 2.5], "1,5; 2,5"),
        ([-15, -5], "(0, 0) + 5*(-3, -1)"),
    ],
)
def test_answers_are_read_as_people_write_them(answer, typed):
    assert mark(Question("", answer), typed).is_right


@pytest.mark.parametrize(("typed", "is_right"), [("100.382", True), ("100.38", True), ("100.5", False), ("100", False)])
def test_rounding_must_be_small_beside_the_step(typed, is_right):
    assert mark(Question("x", 100.381966, scale=0.38), typed).is_right == is_right


def marks(*typed):
    """For f = 2x² − xy + y² + 3x + y from (0, 0): p = (−3, −1), α = 5/16."""
    return mark_all(exercise_of("steepest-descent", 1).questions, typed)


def test_what_follows_from_a_rounded_value_is_right():
    assert [marked.is_right for marked in marks("-(3, 1)", "0.31", "(-0.93, -0.31)")] == [True] * 3
    assert marks("-(3, 1)", "0.31", "(-0.94, -0.31)")[2].is_right
    assert not marks("-(3, 1)", "5/16", "(-0.93, -0.31)")[2].is_right


def test_what_follows_from_a_mistake_is_told_so_and_is_not_right():
    _, alpha, x = marks("-3, -1", "1/2", "-1.5, -0.5")
    assert (alpha.is_carried, x.is_carried, x.is_right) == (False, True, False)
    assert "The step length" in x.remark
    assert not marks("-3, -1", "1/2", "-1.5, -0.7")[2].is_carried


def test_a_normalized_direction_is_named_and_followed():
    p, alpha, x = marks("-0.9487, -0.3162", "0.988", "-0.9375, -0.3125")
    assert "normalized" in p.remark
    assert (alpha.is_carried, x.is_right) == (True, True)


def test_values_that_lead_nowhere_are_just_wrong():
    assert [marked.is_right for marked in marks("0, 0", "1e300", "1e300, 1")] == [False] * 3
