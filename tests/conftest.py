"""The pages without a browser: Streamlit runs their scripts, and a test reads what they would show."""

import json
import re
from urllib.parse import parse_qsl

import pytest
from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.testing.v1 import AppTest
from streamlit.util import calc_hash

from ui.files import ROOT

COMPONENTS = BidiComponentManager()


class Screen:
    def __init__(self, path="", query=""):
        self.app = AppTest.from_file(str(ROOT / "ui" / "widgets" / "shell.py"), default_timeout=60)
        self.app._page_hash = path and calc_hash(path)  # switch_page would have to run another page first
        self.app._bidi_component_manager = COMPONENTS  # or each would search all installed packages for components
        self.app.query_params.update(parse_qsl(query))
        self._run()

    def _run(self, states=None):
        self.app._run(states) if states else self.app.run()
        assert not self.app.exception
        return self

    def unfold(self):
        self.app.session_state["more-options"] = True
        return self._run()

    def field(self, label):
        if all(getattr(field, "label", None) != label for field in self.app):
            self.unfold()
        (found,) = [field for field in self.app if getattr(field, "label", None) == label]
        return found

    def set(self, label, value):
        """Type a text, or choose the entry that the link calls `value`."""
        if label not in ("Function", "Model", "Table"):
            self.field(label).set_value(value)
            return self._run()
        states = self.app._tree.get_widget_states()  # AppTest has no public way to fill a component
        box = self._component("table" if label == "Table" else "formula")
        states.widgets.add(id=box.id, json_value=json.dumps({"entered": {"text": value}}))
        return self._run(states)

    def _component(self, name):
        components = [element.proto for element in self.app.get("bidi_component")]
        return next(component for component in components if component.component_name.endswith(name))

    def press(self, label):
        self.field(label).click()
        return self._run()

    @property
    def caption(self):
        return self.scene["steps"][self.position[0]]["beats"][-1]["caption"]

    @property
    def errors(self):
        return " ".join(error.value for error in self.app.error).replace("\\", "")

    @property
    def _data(self):
        return self._component("player").bytes.decode().split("\n")

    @property
    def head(self):
        return json.loads(self._data[0])

    @property
    def scene(self):
        return json.loads(self._data[1] or "null")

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
        return [heading.value for heading in (*self.app.header, *self.app.subheader)]

    @property
    def refused(self):
        notices = " ".join(notice.value.replace("\\", "") for notice in self.app.warning)
        return sorted(re.findall(r"The link's ([\w.]+)=", notices))


@pytest.fixture
def screen():
    return Screen
