"""What the site's worker calls, in the student's browser: see assets/site/worker.js."""

import json
import sys
from collections.abc import Callable, Collection
from importlib.machinery import ModuleSpec, PathFinder
from typing import Any
from urllib.parse import parse_qsl

from ..views.host import Host
from ..views.visit import Visit


class LateLibraries:
    """Finds the libraries that are downloaded only when they are first imported."""

    def __init__(self, names: Collection[str], download: Callable[[str], str]) -> None:
        self._names, self._download = names, download

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return PathFinder.find_spec(name, [self._download(name)]) if name in self._names else None


class Session:
    def __init__(self, late_libraries: str, download: Callable[[str], str]) -> None:
        """The names are a JSON list. `download` fetches one, and returns the path of its zip file."""
        sys.meta_path.append(LateLibraries(json.loads(late_libraries), download))
        self._host = Host()
        self._visit = Visit(self._host)

    def visit(self, request: str) -> str:
        wanted = json.loads(request)
        if "open" in wanted:
            self._visit.open(wanted["open"]["path"], wanted["open"]["query"])
        for fold in wanted.get("folds", ()):  # those that were open when the last worker ended
            self._visit.describe()
            self._visit.act(fold, True)
        for act in filter(None, [*wanted.get("earlier", ()), wanted.get("act")]):
            self._visit.act(act["id"], act.get("value"))
        return self._visit.describe().encode().decode()

    def lab(self, name: str, query: str) -> list[Any]:
        from ..server.answers import answer  # the first picture needs none of the exports

        link = dict(parse_qsl(query, keep_blank_values=True))
        return list(answer(name, link, self._host.in_worker, lambda build, given: build(given)))
