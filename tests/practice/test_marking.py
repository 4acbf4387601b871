from fractions import Fraction

import pytest

from engine import InputError
from ui.study.practice.exercise import Question, Slip
from ui.study.practice.marking import mark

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
        (POINT, "26/17, 38/17", "1 of the 2 numbers is right"),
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
