"""Picking a method writes settings that suit the problem into the link, and leaves the user's own alone."""

import math
import re
from zlib import crc32

import pytest

from benchmarks.first_try import UNGUARDED, fault, picks
from ui.links.link import query
from ui.links.runs import run_of
from ui.links.suggested import first_try

ROSENBROCK = {"f": "100*(y - x^2)^2 + (1 - x)^2", "start": "-1.2, 1"}
LEARNING = ["momentum", "nesterov", "adagrad", "rmsprop", "adam"]
SMOOTH = [pick for pick in picks() if pick.link["method"] not in UNGUARDED and not re.search(r"abs|\|", pick.link["f"])]
SAMPLE = [pick for pick in SMOOTH if crc32(pick.name.encode()) % 40 == 0]  # a new example leaves the others in it


def picked(link):
    return run_of({**link, **first_try(link)})


def note(page):
    return " ".join(caption.replace("\\", "") for caption in page.texts("caption") if "Suggested" in caption)


@pytest.mark.parametrize("pick", SAMPLE, ids=lambda pick: pick.name)
def test_a_sample_of_methods_on_the_examples_is_worth_watching(pick):
    assert not fault(picked(pick.link))


@pytest.mark.parametrize("method", LEARNING)
@pytest.mark.parametrize(
    ("f", "start", "best"),
    [
        ("1e6((x - 0.002)^2 + 5y^2)", "0.003, 0.001", (0.002, 0)),
        ("maximize 90 - (x - 4000)^2/1e5 - (y - 900)^2/2e4", "10, 10", (4000, 900)),
    ],
)
def test_a_learning_rate_follows_the_scales_of_f_and_x(method, f, start, best):
    run = picked({"f": f, "start": start, "method": method})
    assert math.dist(run.snapshots[-1].x, best) < 0.05 * math.dist(run.setup.start, best)


def test_modified_newton_keeps_to_the_nearest_minimum():
    link = {"f": "sin(x)", "start": "1", "method": "modified-newton"}
    assert fault(run_of(link)) == "far away"
    assert picked(link).x == pytest.approx([-math.pi / 2], abs=1e-5)


def test_a_suggestion_is_in_the_link_and_is_explained_on_a_fresh_load(screen):
    page = screen("", query({**ROSENBROCK, "method": "momentum"}))
    assert (page.address["learning_rate"], page.scene["ending"]["outcome"], note(page)) == ("0.02", "diverged", "")
    page.set("Method", "bfgs").set("Method", "momentum")
    assert float(page.address["learning_rate"]) <= 1 / 1506  # λmax at the start
    assert page.scene["tracks"][0]["points"][-1] == pytest.approx([1, 1], abs=0.1)
    assert f"Learning rate α = {page.address['learning_rate']}, from the greatest curvature" in note(page)
    fresh = screen("", page.head["query"])
    assert (fresh.address, note(fresh)) == (page.address, note(page))
    assert float(fresh.set("Method", "adam").address["learning_rate"]) > 0.01


def test_what_the_user_typed_wins_and_a_suggestion_is_not_carried_over(screen):
    page = screen().set("Method", "conjugate-gradient")
    assert (page.address["line_search"], len(page.scene["steps"])) == ("exact", 3)
    assert (page.set("Method", "bfgs").address["line_search"], note(page)) == ("strong-wolfe", "")
    assert "Learning rate" not in note(page.set("Method", "momentum").set("Learning rate α", "0.5"))
    assert page.set("Method", "nesterov").address["learning_rate"] == "0.5"


def test_suggestions_follow_a_typed_function(screen):
    page = screen().set("Method", "momentum").set("Function", "500x^2 + y^2")
    assert page.address["learning_rate"] == "0.001"
    assert "500x^2" in page.set("Start", "1,").address["f"]
    assert page.set("Start", "1, 1").address["learning_rate"] == "0.001"


def test_an_examples_settings_stay_only_if_they_work():
    adam = {**ROSENBROCK, "method": "momentum", "learning_rate": "0.8"}
    assert float(first_try(adam)["learning_rate"]) < 0.001
    assert "learning_rate" not in first_try(adam, typed=["learning_rate"])
    swings = {"f": "x^2/2 + 9*y^2/2", "start": "9, 2", "learning_rate": "0.08", "momentum": "0.95"}
    assert first_try({**swings, "method": "nesterov"}) == {"suggested": ""}


def test_a_set_up_in_a_race_gets_its_own_suggestions(screen):
    page = screen("compare", "a.method=bfgs&b.method=newton").set("Set-up B", "momentum")
    assert float(page.address["b.learning_rate"]) <= 1 / 1506
    assert note(screen("compare", page.head["query"])) == note(page) != ""
    assert not {"b.learning_rate", "b.suggested"} & page.set("Set-up B", "dfp").address.keys()


def test_three_first_points_become_an_interval_for_the_next_method(screen):
    page = screen("one-variable", "f=x^4-3x&method=quadratic-fit&interval=0,1,2").set("Method", "fibonacci")
    assert (page.address["interval"], page.errors) == ("0, 2", "")
