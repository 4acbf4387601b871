"""No page runs a method in Streamlit's process, where it would hold up every other user."""

from urllib.parse import urlencode

import pytest

from engine.problem import Problem
from ui.links.pages import PAGES
from ui.server import scene_cache
from ui.server.scene_cache import Server

BOWL = {"f": "x^2 + 7y^2", "start": "5, 2"}
DECAY = {"model": "y ~ a*exp(b*x)", "data": "x,y;0,100;50,74;100,55;150,41"}
VISITS = [
    *((path, {}) for path in PAGES),
    ("", BOWL | {"myself": "1"}),
    ("one-variable", {"f": "x^4 - 3x"}),
    ("fit", DECAY),
    ("fit", DECAY | {"methods": "adam,bfgs"}),
    ("compare", {"tab": "brackets"}),
    ("compare", {"tab": "conditioning"}),
    ("lessons", {"lesson": "zigzag", "screen": "2"}),
    ("practice", {"topic": "mixed", "seed": "1"}),
]


@pytest.fixture(autouse=True)
def no_slow_lane(monkeypatch):
    """Its workers would wait until all other tests had ended."""
    monkeypatch.setattr(scene_cache, "SLOW", scene_cache.QUICK)


@pytest.fixture
def iterates(monkeypatch):
    """Those that any method has made in this process. Workers are other processes."""
    made, snapshot = [], Problem.snapshot
    monkeypatch.setattr(Problem, "snapshot", lambda *arguments: made.append(1) or snapshot(*arguments))
    return made


@pytest.mark.parametrize(("path", "link"), VISITS)
def test_a_visit(screen, iterates, path, link):
    assert screen(path, urlencode(link), Server()).refused == []
    assert not iterates


def test_edits_that_bring_suggestions(screen, iterates):
    screen("", urlencode(BOWL), Server()).set("Method", "momentum").set("Function", "x^2 + 30y^2")
    screen("fit", urlencode(DECAY), Server()).set("Model", "y ~ c + a*exp(b*x)")
    assert not iterates
