"""The pages' fields and buttons, as a visit describes them."""

import numpy as np
import pytest

from engine import METHODS, Objective
from ui.links.compare import on_another_tab
from ui.links.examples import examples
from ui.links.link import only, query
from ui.study.lessons.files import lesson_files, load
from ui.study.practice.exercises import exercise_of
from ui.views.parts import Choice, Field


def test_a_chosen_step_rule_outlasts_every_change_of_method(screen):
    page = screen().set("Step length", "strong-wolfe").set("Method", "bfgs")
    assert (page.address["line_search"], page.address["c2"]) == ("strong-wolfe", "0.9")
    assert "line_search" not in page.set("Method", "nelder-mead").address
    assert page.set("Method", "newton").address["line_search"] == "strong-wolfe"


def test_a_links_choices_are_kept_and_the_defaults_that_it_spells_out_are_not(screen):
    page = screen("", "method=bfgs&line_search=wolfe&c1=0.01&c2=0.9").set("Method", "conjugate-gradient")
    assert [page.address[name] for name in ("line_search", "c1", "c2")] == ["wolfe", "0.01", "0.1"]
    assert screen().set("Method", "newton").address["line_search"] == "fixed"


def test_a_set_up_in_a_race_keeps_its_step_rule(screen):
    page = screen("compare", "f=x^2%2B4y^2&a.method=bfgs&a.line_search=armijo&b.method=newton").set("Set-up A", "dfp")
    assert page.address["a.line_search"] == "armijo"
    assert len(page.press("Add a set-up").scene["tracks"]) == 3


@pytest.mark.parametrize("path", ["", "one-variable"])
def test_every_method_from_the_sidebar(screen, path):
    page = screen(path, "max_iterations=5")
    for name, method in METHODS.items():
        if method.one_variable == bool(path) and not method.needs_constraints:
            page.set("Method", name)
            assert (page.address["method"], page.scene["tracks"][0]["name"], page.errors) == (name, method.title, "")


def test_bad_input_keeps_the_text_and_the_picture(screen):
    page = screen().set("Function", "x^2 + (y")
    assert "never closed" in page.errors
    assert page.address["f"] == "x^2 + (y"
    assert "(9, 1)" in page.caption
    assert "(9, 1, −1)" in page.set("Function", "x^2 + y^2 + z^2").caption
    assert "3 variables" in page.set("Start", "1, 2").errors
    assert page.field("Start").value == "1, 2"


@pytest.mark.parametrize("path", ["", "compare", "line-search"])
def test_a_start_that_is_typed_with_the_function_goes_to_its_field(screen, path):
    page = screen(path).set("Function", "Minimize x^2 + 3y^2 starting from (2, 5).")
    assert (page.address["f"], page.address["start"], page.errors) == ("Minimize x^2 + 3y^2", "(2, 5)", "")


def test_a_typed_start_and_a_typed_interval_replace_each_other(screen):
    page = screen("one-variable").set("Function", "x^2 + 54/x, x0 = 5")
    assert (page.address["start"], "interval" in page.address) == ("x0 = 5", False)
    page.set("Function", "x^2 + 54/x over [1, 6]")
    assert (page.address["interval"], "start" in page.address, page.errors) == ("[1, 6]", False, "")
    assert "a field of its own" in page.set("Method", "newton-1d").set("Function", "x^2 over [1, 6]").errors


@pytest.mark.parametrize(
    ("f", "start"),
    [("x^2 + k y^2", "2, 10, 1/3"), ("y^4", "1/3"), ("u^2 + v^4", "10, 1/3"), ("f(y, x) = x^2 + y^4", "1/3, 10")],
)
def test_each_variable_keeps_its_coordinate_through_a_mistyped_formula(screen, f, start):
    page = screen("", query({"f": "x^2 + y^2", "start": "10, 1/3", "max_iterations": "2"})).set("Function", "x^2 + (")
    assert page.set("Function", f).address["start"] == start


def test_an_examples_settings_do_not_follow_to_another_function_and_the_users_do(screen):
    link = next(
        each.link for each in examples("").values() if each.link.get("line_search") == "fixed" and "alpha" in each.link
    )
    page = screen("", query(link)).set("Iteration limit", "7").set("Function", "x^4 + y^2")
    new = screen("", query({"f": "x^4 + y^2", "max_iterations": "7", **only(link, "method", "start")}))
    assert page.address == new.address
    page = screen("", query(link)).set("Step length α", "0.01").set("Function", "x^4 + y^2")
    assert (page.address["line_search"], page.address["alpha"]) == ("fixed", "0.01")


def test_a_switch_that_is_turned_back_brings_back_what_was_typed(screen):
    page = screen("one-variable", "f=x^4-3x&method=brent&interval=0,7").set("Begin with", "start")
    assert page.set("Begin with", "interval").address["interval"] == "0,7"
    for f, start in (("x^4 - 3x", "2"), ("x^4 + y^2", "2, 3")):
        page = screen("line-search").set("Function", f).set("Point x", start)
        assert "start" not in page.set("The formula is", "phi").address
        assert only(page.set("The formula is", "f").address, "f", "start") == {"f": f, "start": start}


def test_set_ups_for_one_variable_stay_with_the_race_and_others_are_shared():
    race = {
        "tab": "race",
        "f": "x^4",
        "interval": "0, 2",
        "a.method": "brent",
        "b.method": "fibonacci",
        "b.tie": "left",
    }
    test_set = {"tab": "profile", "a.method": "bfgs", "b.method": "dfp", "c.method": "sr1"}
    assert on_another_tab(race, "profile", test_set) == test_set
    assert on_another_tab(test_set, "race", race) == race
    several = {"tab": "race", "f": "x^4 + y^2", "a.method": "newton"}
    assert on_another_tab(test_set, "race", several) == test_set | only(several, "tab", "f")


def test_a_formula_in_alpha_replaces_the_line(screen):
    page = screen("line-search").set("Function", "alpha^2/2 - alpha")
    assert "read as φ(α)" in page.toasts[-1].replace("\\", "")
    assert "start" not in page.set("α", "1").address
    assert "φ = −0.5 and φ′ = 0. It meets Armijo, Goldstein, Wolfe and strong Wolfe." in page.caption
    assert page.set("The formula is", "f").set("Direction", "own").address["p"] == "1"


def test_the_test_set_ends_in_a_table_whose_cells_open_runs(screen):
    page = screen("compare", "tab=profile&a.method=newton&b.method=trust-region&max_iterations=12")
    (beale,) = [row for row in page.texts()[-1].splitlines() if "Beale" in row]
    run = screen("", beale.rpartition("?")[2].partition(")")[0])
    assert run.scene["tracks"][0]["points"][-1] == pytest.approx([3, 0.5], abs=1e-4)


def test_a_lesson_is_read_to_its_end(screen):
    page, screens = screen("lessons", "lesson=zigzag"), load(lesson_files()["zigzag"]).screens
    for place, shown in enumerate(screens, start=1):
        assert (page.headings, page.address["screen"]) == ([shown.title], str(place))
        for choice, answer in enumerate(shown.question.answers if shown.question else (), start=1):
            page.act(page.parts(Choice)[-1].id, str(choice))
            assert (bool(page.notices("success")), page.address["answer"]) == (answer.is_right, str(choice))
        page.press("Continue" if place < len(screens) else "Next lesson")
    assert page.address == {"lesson": "conditioning", "screen": "1"}


def test_a_problem_is_answered_wrongly_and_then_rightly(screen):
    given = exercise_of("steepest-descent", 7).before
    f, x = Objective(given["f"]), np.array([float(part) for part in given["start"].split(",")])
    g = f.gradient(x)
    above, below = round(g @ g), round(g @ f.hessian(x) @ g)
    page = screen("practice", query({"topic": "steepest-descent", "seed": "7"}))

    def hand_in(p):
        answers = (f"{p[0]:g}, {p[1]:g}", f"{above}/{below}", "{:.3f}, {:.3f}".format(*(x + above / below * p)))
        for field, answer in zip(page.parts(Field), answers, strict=True):
            page.act(field.id, answer)
        page.press("Check")

    assert "Take its next step yourself" in page.caption
    hand_in(g)
    assert "That is the gradient, which points uphill" in page.notices("warning")[0]
    assert "Hint." in page.notices("info")[0]
    hand_in(-g)
    assert "All right." in page.notices("success")[0]
    assert (page.address["solution"], page.position[0]) == ("true", 1)


def test_an_equation_offers_the_function_whose_slope_it_is(screen):
    page = screen("one-variable", "f=x^2&start=1&method=newton-1d").set("Function", "x^2 - 2 = 0")
    assert "equation" in page.errors
    assert (page.press("Use this f").address["f"], page.errors) == ("f(x) = x^3/3 - 2*x", "")
