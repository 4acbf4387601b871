"""Sliders for a formula's named numbers and for a method's own."""

import pytest

from engine import METHODS
from tests.registry import suited
from ui.scenes.builders import scene_of

BOWL = {"f": "k = 9; x^2 + k*y^2", "start": "9, 1"}


def sliders(**link):
    return {slider.name or slider.key: slider for slider in scene_of({"max_iterations": "2", **link}).sliders}


@pytest.mark.parametrize("page", ["", "line-search", "compare"])
def test_a_named_number_has_a_slider_that_rewrites_only_its_value(page):
    link = {**BOWL, "page": page} | ({"a.method": "bfgs", "b.method": "newton"} if page == "compare" else {})
    before = scene_of(link)
    slider = before.sliders[0]
    assert (slider.label, slider.value, slider.low, slider.high) == ("k", 9, 0, 20)
    after = scene_of({**link, slider.key: "2.5"})
    assert after.objective.value((1, 2)) == 11
    assert after.story == before.story
    edited = scene_of({**link, "f": BOWL["f"] + " + 3x*y", slider.key: "2.5"})
    assert edited.objective.value((1, 2)) == 17


@pytest.mark.parametrize(("value", "ends"), [("0", (-5, 5)), ("-1/2", (-1, 1)), ("3e-4", (0, 1e-3)), ("100", (0, 200))])
def test_the_range_suits_the_value(value, ends):
    slider = sliders(f=f"(x - a)^2 + y^2 where a = {value}", start="1, 1")["a"]
    assert (slider.low, slider.high) == ends


@pytest.mark.parametrize("name", METHODS)
def test_both_ends_of_a_methods_sliders_are_allowed(name):
    f, constraints = suited(METHODS[name], "x^4 + x" if METHODS[name].one_variable else "x^4 + y^2")
    link = {"f": f, "method": name, **constraints}
    link["start"] = "1" if METHODS[name].one_variable else "1, 2"
    for slider in sliders(**link).values():
        assert slider.low < slider.high
        for end in (slider.low, slider.high):
            assert sliders(**link, **{slider.key: repr(end)})[slider.key].value == pytest.approx(end)


def test_a_fixed_step_is_swept_across_the_step_at_which_it_diverges():
    link = {**BOWL, "line_search": "fixed"}
    slider = sliders(**link, alpha="0.05")["alpha"]
    assert slider.log
    assert slider.low < slider.mark[0] < slider.high
    assert slider.mark[0] == pytest.approx(2 / 18)
    outcomes = [scene_of({**link, "alpha": alpha}).ending["outcome"] for alpha in ("0.1", "0.12")]
    assert outcomes == ["minimum", "diverged"]
    assert sliders(**link, method="scaled-descent")["alpha"].mark[0] == pytest.approx(2)


def test_an_automatic_radius_is_swept_from_the_one_that_was_taken():
    cauchy_length = 648**1.5 / (2 * 18**2 + 18 * 18**2)  # ‖g‖³/gᵀHg
    assert sliders(**BOWL, method="trust-region")["radius"].value == pytest.approx(cauchy_length)


def test_one_click_makes_a_letter_a_slider_and_keeps_the_other_coordinates(screen):
    page = screen("", "f=x^2%2Bk*y^2&start=7,3,2").press("Add a slider for k")
    assert (page.address["start"], page.scene["variables"]) == ("3, 2", ["x", "y"])
    assert [slider["label"] for slider in page.scene["sliders"]] == ["k"]


def test_the_switch_and_the_word_say_the_same(screen):
    page = screen("one-variable", "f=8x-x^2&interval=0,5").set("Maximize", True)
    assert page.scene["ending"]["outcome"] == "maximum"
    assert screen("one-variable", page.head["query"]).field("Maximize").value
    assert page.set("Maximize", False).address["f"] == "8x-x^2"
    assert page.set("Function", "argmax 8x - x^2").field("Maximize").value
