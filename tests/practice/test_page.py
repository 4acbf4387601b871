"""The Practice page, as Streamlit runs it."""

import random
import re

import numpy as np
import pytest

from engine import InputError, Objective
from ui.exports.sheet import as_sheet
from ui.study.practice.exercises import TOPICS, exercise_of
from ui.study.practice.mixed import mixed_set

P, X1 = "The direction $p$, not normalized", "The new point $x_1$"


def ticks(page):
    return sum("✓" in text for text in page.texts())


def labels(page):
    return {mark["label"]: mark for mark in page.scene["marks"] if "label" in mark}


def test_a_tick_goes_when_its_answer_is_edited(screen):
    page = screen("practice", "topic=steepest-descent&seed=1").set(P, "-3, -1").set(X1, "-15/16, -5/16")
    assert ticks(page) == 0
    assert ticks(page.press("Check")) == 2
    assert ticks(page.set(P, "-3, -2")) == 1


def test_a_hint_is_given_on_request_and_answers_outlast_another_exercise(screen):
    page = screen("practice", "topic=steepest-descent&seed=1").set(P, "-3, -1").press("Check").set(X1, "1, ")
    assert not page.notices("info")
    assert "Hint." in page.press("Hint").notices("info")[0]
    page.set("Exercise", "newton").set("Exercise", "steepest-descent")
    assert (page.field(P).value, page.field(X1).value, ticks(page)) == ("-3, -1", "1, ", 1)


def test_a_wrong_point_is_drawn_and_the_right_one_only_once_it_is_revealed(screen):
    page = screen("practice", "topic=steepest-descent&seed=1").set(X1, "2, 1").press("Check")
    assert {name: mark["at"] for name, mark in labels(page).items()} == {"your x₁": [2, 1]}
    assert page.scene["view"]["x"][1] > 2
    assert labels(page.press("Show the worked step"))["right x₁"]["at"] == [-15 / 16, -5 / 16]


def test_a_mixed_set_scores_what_was_solved_and_lists_what_to_revise(screen):
    page, (first, second, *_) = screen("practice", "topic=mixed&seed=5"), mixed_set(5)
    for question in exercise_of(*first).questions:
        page.set(question.label, ", ".join(map(str, np.ravel(question.answer))))
    page.press("Check").press("Next problem").press("Show the worked step")
    assert page.address == {"topic": "mixed", "seed": "5", "problem": "2", "solution": "true"}
    assert any("Score: 1 of 10**, 1 at the first try. Still to do: 3," in text for text in page.texts())
    assert page.press(TOPICS[second.topic].title).address == {"topic": second.topic, "seed": str(second.seed + 1)}


def test_a_mixed_sets_seed_gives_the_same_ten_topics_whatever_is_added(monkeypatch):
    drawn, before = random.Random(5), mixed_set(5)
    assert len({problem.topic for problem in before} & TOPICS.keys()) == 10
    assert [problem.seed for problem in before] == [int(drawn.random() * 10_000) for _ in range(18)][8:]
    monkeypatch.setitem(TOPICS, "a-later-topic", TOPICS["newton"])
    assert mixed_set(5) == before


def test_the_sheet_has_the_problems_and_then_their_solutions():
    page = as_sheet({"topic": "mixed", "seed": "5"}).decode()
    problems, solutions = page.partition("<main>")[2].partition("</main>")[0].split('<h1 class="solutions">')
    assert problems.count("<section>") == solutions.count("<section>") == 10
    assert "$" not in problems + solutions
    assert not re.search(r"(src|href)=.http|url\(.?http", page)
    problem, solution = as_sheet({"topic": "steepest-descent"}).decode().split('<h1 class="solutions">')
    assert r"\tfrac{15}{16}" in solution
    assert r"\tfrac{15}{16}" not in problem


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        ({"topic": "none"}, "no topic"),
        ({"seed": "-1"}, "seed"),
        ({"topic": "mixed", "topics": "bfgs,x"}, "“x”"),
        ({"versions": "0"}, "versions"),
    ],
)
def test_a_sheet_that_cannot_be_made_names_the_cause(link, cause):
    with pytest.raises(InputError, match=cause):
        as_sheet(link)


def test_a_set_has_one_problem_of_each_chosen_topic(screen):
    page = screen("practice", "topic=mixed&seed=5").set("Topics", "newton,armijo").press("Next problem")
    assert page.address == {"topic": "mixed", "seed": "5", "topics": "newton,armijo", "problem": "2"}
    assert any("Score: 0 of 2" in text for text in page.texts())
    assert screen("practice", "topic=mixed&topics=newton,nonsense&problem=2").refused == ["topics"]


def test_sheets_for_a_class_differ_in_their_numbers_and_keep_the_seed_and_the_answers_apart():
    link = {"topic": "mixed", "topics": "newton,golden-section", "seed": "918273", "versions": "3"}
    sheets, key = (as_sheet(link | more).decode().partition("<main>")[2] for more in ({}, {"key": "true"}))
    versions = sheets.split('<div class="version">')[1:]
    assert [re.findall("<h2>(.*?)</h2>", version) for version in versions] == [
        ["1. A Newton step", "2. Golden section"]
    ] * 3
    assert len({version.split("</section>")[0].partition("<h2>")[2] for version in versions}) == 3
    assert sheets.count('<p class="name">') == key.count("Answer key to sheet") == 3
    assert set(re.findall(r"[Ss]heet (\w+), version", sheets)) == set(re.findall(r"sheet (\w+), version", key))
    assert "918273" not in sheets
    assert "Answer" not in sheets.partition("</main>")[0]


@pytest.mark.parametrize("seed", range(12))
def test_which_minimum_is_global_agrees_with_a_grid_of_values(seed):
    exercise = exercise_of("find-stationary-points", seed)
    f, (*others, last) = Objective(exercise.before["f"]), exercise.questions
    points = dict(zip("ABC", (question.answer for question in others if not question.choices), strict=False))
    assert not any(f.gradient(point).any() for point in points.values())
    least = f.values(np.stack(np.meshgrid(*[np.arange(-20, 20, 0.25)] * 2), axis=-1)).min()
    assert last.answer == (" and ".join(name for name, point in points.items() if f.value(point) <= least) or "none")


def test_neighbours_cannot_copy_an_answer():
    link = {"topic": "mixed", "topics": "golden-section,newton,steepest-descent", "seed": "536076773", "versions": "3"}
    answers = re.findall("<ol>(.*?)</ol>", as_sheet({**link, "key": "true"}).decode().partition("<main>")[2])
    assert len(set(answers)) == len(answers) == 9
