"""The reader of links, without Streamlit."""

import random

import pytest

from engine import METHODS
from engine.running.options import parameters_of
from ui.files import ROOT
from ui.links.examples import examples, matching_example
from ui.links.link import DISPLAY_KEYS
from ui.links.pages import PAGES
from ui.links.reader import read_link, what_applies
from ui.scenes.builders import scene_of

BOWL = {"f": "x^2 + 4y^2", "start": "2, 1"}
NAMES = """f start interval method line_search c1 c2 fractions view chart step substep frame phi p direction alpha tab
    a.method a.c1 b.method methods kappa accuracy lesson screen topic seed colour"""
TEXTS = ["", "0", "0.5", "1, 2", "-7", "²", "1e999", "true", "x^2", "x^2 + y^2", "((", "bfgs", "brent", "wolfe", "own"]


def refused(reading):
    return [notice.split()[2].partition("=")[0] for notice in reading.notices]


@pytest.mark.parametrize("page", PAGES.values(), ids=lambda page: page.title)
def test_a_page_has_its_script_and_opens_on_a_bare_path(page):
    assert (ROOT / "ui" / "views" / "pages" / f"{page.script}.py").exists()
    link, player, notices = read_link(page, {})
    assert (player, notices) == ({}, [])
    assert read_link(page, {"step": "1"}) == (link, {"step": "1"}, [])
    assert not page.scenes or scene_of({**link, "page": page.path}).steps


@pytest.mark.parametrize("page", PAGES.values(), ids=lambda page: page.title)
def test_any_link_is_read_and_what_is_read_reads_as_itself(page):
    rng = random.Random(page.title)
    for _ in range(150):
        given = {name: rng.choice(TEXTS) for name in rng.sample(NAMES.split(), rng.randint(1, 8))}
        link, player, _ = read_link(page, given)
        if "f" in link or not page.scenes:
            assert read_link(page, link | player) == (link, player, []), given


def test_no_option_has_the_name_of_a_display_key():
    options = {parameter.name for method in METHODS.values() for parameter in parameters_of(method)}
    assert not options & set(DISPLAY_KEYS)


def test_every_example_is_read_whole_and_recognized():
    for page in ("", "one-variable", "line-search", "fit"):
        for name, example in examples(page).items():
            link, _, notices = read_link(PAGES[page], example.link)
            assert (notices, matching_example(page, link)) == ([], name)


def test_what_cannot_be_used_is_named_and_the_rest_opens():
    given = {**BOWL, "method": "BFGS", "c1": "0.5", "c2": "0.1", "colour": "red", "step": "2", "frame": "1, 0"}
    reading = read_link(PAGES[""], given)
    assert reading.link == {**BOWL, "method": "bfgs", "c1": "0.5"}
    assert reading.player == {"step": "2"}
    assert sorted(refused(reading)) == ["c2", "colour", "frame"]


def test_a_run_gets_a_start_or_an_interval_as_its_method_needs():
    def beginning(**given):
        link = read_link(PAGES["one-variable"], {"f": "x^4 - 3x", **given}).link
        return link.get("start"), link.get("interval")

    assert beginning(interval="0, 3", method="newton-1d") == ("1.5", None)
    assert beginning(interval="0, 3", start="1", method="brent") == (None, "0, 3")
    assert beginning(start="1", method="brent") == ("1", None)
    assert beginning(method="brent") == (None, "-2, 3")


def test_another_method_keeps_the_options_that_it_has_and_a_mistyped_start():
    link = {**BOWL, "start": "1, 2, 3", "line_search": "wolfe", "c2": "0.4", "beta": "polak-ribiere"}
    kept = what_applies(PAGES[""], {**link, "method": "bfgs"})
    assert kept == {**BOWL, "start": "1, 2, 3", "method": "bfgs", "line_search": "wolfe", "c2": "0.4"}
