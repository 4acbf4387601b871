"""The player's modules as one script. A browser takes several times longer over sixty small files.

Each module becomes a function that returns its exports. That is enough for what the player uses: named imports and
exported declarations, with no cycle.
"""

import posixpath
import re
from functools import cache
from graphlib import TopologicalSorter

from ..files import ASSETS

_IMPORT = re.compile(r'^import (?:\* as )?(\w+|\{[\w\s,]*\}) from "(\.[^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?(?:function|class|const) (\w+))", re.MULTILINE)
_DEFAULT = re.compile(r"^export default \w+;", re.MULTILINE)  # only Streamlit asks for it, and takes the file whole


@cache
def script_of(*names: str) -> str:
    """A module with the exports of those named, which are files under assets/player."""
    bodies: dict[str, str] = {}
    needs: dict[str, list[str]] = {}
    waiting = list(names)
    while waiting:
        if (name := waiting.pop()) not in bodies:
            bodies[name], needs[name] = _as_function_body(name)
            waiting += needs[name]
    lines = ["const modules = {};"]
    for name in TopologicalSorter(needs).static_order():
        lines.append(f'modules["{name}"] = (() => {{\n{bodies[name]}}})();')
    lines += [f'export const {_exports(name)} = modules["{name}"];' for name in names]
    return "\n".join(lines)


def _as_function_body(name: str) -> tuple[str, list[str]]:
    """And the modules that it imports."""
    needed = []

    def looked_up(found: re.Match[str]) -> str:
        needed.append(posixpath.normpath(posixpath.join(posixpath.dirname(name), found[2])))
        return f'const {found[1]} = modules["{needed[-1]}"];'

    body = _EXPORT.sub(r"\1", _IMPORT.sub(looked_up, _DEFAULT.sub("", _source(name))))
    return f"{body}return {_exports(name)};\n", needed


def _exports(name: str) -> str:
    return f"{{ {', '.join(found[2] for found in _EXPORT.finditer(_source(name)))} }}"


def _source(name: str) -> str:
    return (ASSETS / "player" / name).read_text(encoding="utf-8")
