"""The pages without a browser: Streamlit runs their scripts, and a test reads what they would show."""

import json
import re
from urllib.parse import parse_qsl

import pytest
from streamlit.testing.v1 import AppTest
from streamlit.util import calc_hash

from ui.files import ROOT


class Screen:
    def __init__(self, path="", query=""):
        self.app = AppTest.from_file(str(ROOT / "ui" / "widgets" / "shell.py"), default_timeout=60)
        self.app._page_hash = path and calc_hash(path)  # switch_page would have to run another page first
        self.app.query_params.update(parse_qsl(query))
        self.app.run()
        assert not self.app.exception

    @property
    def _player(self):
        players = self.app.get("bidi_component")
        return [json.loads(line) for line in players[0].proto.bytes.decode().split("\n")] if players else None

    @property
    def scene(self):
        return self._player[1]

    @property
    def address(self):
        if self._player:
            return dict(parse_qsl(self._player[0]["query"]))
        return {name: texts[0] if isinstance(texts, list) else texts for name, texts in self.app.query_params.items()}

    @property
    def position(self):
        place = self._player[0]["opening"]
        return [min(place["step"], len(self.scene["steps"]) - 1), place.get("beat")]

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
