"""What all tests share: a clock that ignores the machine's speed, and the pages without a browser or Streamlit."""

import gc
import json
import re
from functools import lru_cache
from itertools import count
from urllib.parse import parse_qsl

import pytest

from engine.formula.lowering import integrals
from engine.problem import problem
from engine.running import runner
from ui.views.parts import Fold, Notice, Player, Text
from ui.views.visit import Visit

BOXES = {"Function": "formula_box", "Model": "formula_box", "Constraints": "constraints_box", "Table": "table_box"}
parsed = lru_cache(1)(json.loads)  # the scene of a long run is many megabytes


def pytest_collection_finish():
    """Python's usual search for garbage would go through all the imported libraries again and again."""
    gc.freeze()
    gc.set_threshold(100_000)


@pytest.fixture(scope="session", autouse=True)
def steady_clock():
    """A microsecond passes between two looks at the clock, so no run meets its time limit on a busy machine."""
    now = count(0, 1e-6).__next__
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(problem, "monotonic", now)
        patch.setattr(runner, "monotonic", now)
        patch.setattr(integrals, "_SECONDS_TO_START", 300)
        yield


class Screen:
    """A test acts on a visit, and reads its description."""

    def __init__(self, path="", query="", host=None):
        self.visit = Visit(host)
        self.open(path, query)

    def open(self, path, query=""):
        self.visit.open(path, query)
        return self._describe()

    def act(self, id, value=None):
        self.visit.act(id, value)
        return self._describe()

    def _describe(self):
        self.page = self.visit.describe()
        self.toasts = self.page.toasts
        while self.page.is_unfinished:
            self.page = self.visit.describe()
        names = [name for part in self.page if (name := getattr(part, "id", "") or getattr(part, "name", ""))]
        assert len(names) == len(set(names))
        assert json.loads(self.page.encode().partition(b"\n")[0])["main"]
        return self

    def parts(self, kind):
        return [part for part in self.page if isinstance(part, kind)]

    def texts(self, look="body"):
        return [part.text for part in self.parts(Text) if part.look == look]

    def notices(self, look):
        return [part.text for part in self.parts(Notice) if part.look == look]

    def field(self, label):
        """It opens the fold of further options if need be."""
        if all(getattr(part, "label", None) != label for part in self.page):
            self.act("more-options", True)
        (found,) = [part for part in self.page if getattr(part, "label", None) == label]
        return found

    def set(self, label, value):
        """Type a text, or choose the entry that the link calls `value`."""
        if label in BOXES:
            return self.act(f"{BOXES[label]}.entered", {"text": value})
        field = self.field(label)
        assert value in getattr(field, "titles", [value]) or field.look == "several"
        return self.act(field.id, value)

    def press(self, label):
        button = self.field(label)
        return self.act(button.id, not button.is_open if isinstance(button, Fold) else None)

    @property
    def caption(self):
        return self.scene["steps"][self.position[0]]["beats"][-1]["caption"]

    @property
    def errors(self):
        return " ".join(self.notices("error")).replace("\\", "")

    @property
    def head(self):
        (player,) = self.parts(Player)
        return player.head

    @property
    def scene(self):
        (player,) = self.parts(Player)
        return parsed(player.scene or "null")

    @property
    def address(self):
        return dict(parse_qsl(self.head["query"]))

    @property
    def position(self):
        keys = self.head["load"]["keys"] or self.head.get("usual", {})
        step, substep = (int(keys.get(name, 0)) for name in ("step", "substep"))
        return [min(step, len(self.scene["steps"]) - 1), substep - 1 if substep else None]

    @property
    def headings(self):
        return [*self.texts("heading"), *self.texts("subheading")]

    @property
    def refused(self):
        return sorted(re.findall(r"The link's ([\w.]+)=", " ".join(self.notices("warning")).replace("\\", "")))


@pytest.fixture
def screen():
    return Screen
