"""Doing a step of one's own run."""

import re

import numpy as np
import pytest

from engine import METHODS
from tests.registry import suited
from ui.links.link import query
from ui.study.practice.attempt import Attempt
from ui.study.practice.marking import mark_all
from ui.study.practice.own_step import step_to_do

BOWL = {"f": "2x^2 - x*y + y^2 + 3x + y", "start": "0, 0", "method": "steepest-descent"}


def exercise_at(link, k, accepted=()):
    return step_to_do(link, k, accepted)[1]


def marks(exercise, answers):
    """By a word of each question's label."""
    texts = [next((text for word, text in answers.items() if word in q.label), "") for q in exercise.questions]
    found = [marked for marked, text in zip(mark_all(exercise.questions, texts), texts, strict=True) if text]
    assert len(found) == len(answers)
    return found


def typed(answer):
    return answer if isinstance(answer, str) else ", ".join(f"{float(value):.12g}" for value in np.ravel(answer))


@pytest.mark.parametrize("goal", ["{}", "maximize 3 - ({})"])
@pytest.mark.parametrize("method", METHODS)
def test_each_question_follows_from_the_right_answers_before_it(method, goal):
    if METHODS[method].one_variable:
        link = {"f": "x^4/4 + exp(-x)", **({"interval": "0, 2"} if METHODS[method].takes_interval else {"start": "2"})}
    elif METHODS[method].needs_squares:
        link = {"f": "(x^2 - y)^2 + (x - 1)^2 + (x*y - 2)^2", "start": "2, 1"}
    else:
        link = {"f": "x^4/4 + x*y + 2y^2 - x + exp(y/3)", "start": "2, 1"}
    f, constraints = suited(METHODS[method], link["f"])
    link |= {"f": goal.format(f), "method": method, **constraints}
    if method == "active-set":  # from the other start it takes only one step
        link["start"] = "4, 1"
    for k in (1,) if method == "exhaustive" else (1, 2):
        questions = exercise_at(link, k).questions
        assert all(marked.is_right for marked in mark_all(questions, [typed(q.answer) for q in questions]))
        for place, question in enumerate(questions):
            followed = question.follow(*(earlier.answer for earlier in questions[:place]))
            assert followed == (question.answer if question.choices else pytest.approx(question.answer, 3e-4, 1e-5))
        assert any(question.drawn for question in questions)


def test_a_step_of_conjugate_gradients_has_the_textbooks_numbers():
    link = {"f": "3x^2/2 + y^2/2 - x*y - 2x", "start": "-2, 4", "method": "conjugate-gradient", "line_search": "exact"}
    answers = {"beta": "1/289", "direction": "-(90, 210)/289", "step length": "17/10", "new point": "x = 1, y = 1"}
    assert all(marked.is_right for marked in marks(exercise_at(link, 2), answers))


def test_maximizing_asks_for_the_typed_functions_numbers():
    exercise = exercise_at({"f": "maximize 8x - x^2 - 2y^2", "start": "2, 1", "method": "steepest-descent"}, 1)
    answers = {"gradient": "4, -4", "direction": "4, -4", "step length": "1/3", "point": "10/3, -1/3", "value": "46/3"}
    assert all(marked.is_right for marked in marks(exercise, answers))


def test_a_mistake_is_followed_past_quantities_that_are_left_out():
    gradient, point = marks(exercise_at(BOWL, 1), {"gradient": "1, 0", "new point": "-1/4, 0"})
    assert (gradient.is_right, point.is_right, point.is_carried) == (False, False, True)


def test_a_rounded_point_may_be_carried_into_the_next_step():
    first, attempt = exercise_at(BOWL, 1), Attempt()
    answers = {"step length": "0.31", "new point": "-0.93, -0.31"}
    attempt.typed = {
        i: text for i, q in enumerate(first.questions) for word, text in answers.items() if word in q.label
    }
    assert attempt.check(first)
    gradient = {"gradient": "-0.41, 1.31"}  # at (−0.93, −0.31). At the true point it is (−0.4375, 1.3125)
    assert marks(exercise_at(BOWL, 2, attempt.accepted), gradient)[0].is_right
    assert not marks(exercise_at(BOWL, 2), gradient)[0].is_right


def test_a_later_trial_is_asked_only_once_the_one_before_has_failed():
    exercise, attempt = exercise_at({**BOWL, "line_search": "backtracking"}, 1), Attempt()
    second = next(place for place, question in enumerate(exercise.questions) if "Trial 2" in question.lead)
    assert not attempt.is_asked(exercise, second)
    attempt.typed[second - 1] = "No"
    assert attempt.is_asked(exercise, second)


def test_the_explorer_hides_the_step_marks_it_and_goes_on(screen):
    page = screen("", query({**BOWL, "myself": "1"}))
    assert len(page.scene["steps"]) == 1
    page.set("The new point $x_{1}$", "5/16*(-3, -1)").press("Check")
    assert (page.address["solution"], len(page.scene["steps"])) == ("true", 2)
    assert "solution" not in page.set("Start", "1, 1").address
    assert page.press("Do step 2").address["myself"] == "2"
    assert "myself" not in page.press("Back to the run").address
    assert page.position[0] == 1


def test_one_click_switches_to_the_variant_that_gives_a_pasted_column(screen):
    page = screen("", query({**BOWL, "myself": "1"})).set("Your iterates", "0, 0\n-0.3, -0.1\n-0.49, -0.21")
    page.press("Switch to that variant")
    assert (page.address["line_search"], page.address["alpha"]) == ("fixed", "0.1")
    assert "All of it agrees" in page.notices("success")[0]


def test_a_wrong_sign_in_one_entry_is_named():
    (gradient,) = marks(exercise_at(BOWL, 1), {"gradient": "3, -1"})
    assert "the sign is wrong in entry 2" in gradient.remark


@pytest.mark.parametrize("method", ["secant", "cubic-fit"])
def test_a_point_that_the_method_is_given_is_not_asked_for(method):
    k, exercise = step_to_do({"f": "x^4 - 3x", "start": "2", "method": method}, 1, [])
    assert k == 2
    assert "1.8" in exercise.statement + "".join(question.lead for question in exercise.questions)  # 2 − 0.1·2


@pytest.mark.parametrize("k", range(1, 7))
def test_a_check_of_nelder_mead_always_shows_what_is_still_needed(k):
    exercise, attempt = exercise_at({**BOWL, "method": "nelder-mead"}, k), Attempt()
    while not attempt.check(exercise):
        marked = enumerate(attempt.marks(exercise))
        place = next(i for i, mark in marked if mark and not mark.is_right and attempt.is_asked(exercise, i))
        attempt.typed[place] = typed(exercise.questions[place].answer)


def test_a_comparison_is_asked_as_a_plain_question():
    _, exercise = step_to_do({"f": "x^2 + 54/x", "interval": "1, 8", "method": "bisection"}, 1, [])
    assert exercise.questions[2].label == "Is $f'(m) < 0$?"


SHIFTED = {"f": "(x-2020)^2 + 4(y-1995)^2 + (x-2020)(y-1995) + 1000000", "start": "2000, 2000", "method": "powell"}


def test_the_stated_point_of_a_shifted_problem_gives_the_right_answer():
    exercise = exercise_at(SHIFTED, 2)
    x, y = map(float, re.search(r"t_0 = \((.*?),\\ (.*?)\)", exercise.statement).groups())
    assert 1995 - (x - 2020) / 8 - y == pytest.approx(exercise.questions[0].answer, rel=1e-3)


def test_an_answer_that_follows_from_the_stated_numbers_is_right():
    link = {"f": "1000000*(x - y)^2 + (x + y)^2", "start": "1.0000004, 1", "method": "steepest-descent"}
    exercise = exercise_at(link | {"line_search": "fixed", "alpha": "0.1"}, 1)
    x, y = map(float, re.search(r"x_\{0\} = \((.*?),\\ (.*?)\)", exercise.statement).groups())
    gradient = 2e6 * (x - y) * np.array([1, -1]) + 2 * (x + y)
    assert marks(exercise, {"gradient": typed(gradient)})[0].is_right


def test_each_search_of_powell_says_where_it_begins():
    labels = [question.label for question in exercise_at(SHIFTED, 1).questions]
    assert r"The step length $\alpha$ from $t_{2}$ along $\Delta$" in labels
