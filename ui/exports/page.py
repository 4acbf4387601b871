"""One HTML file that holds the player, Plotly, KaTeX, a scene and its working, and needs no server."""

import html
import json
import posixpath
import re
from string import Template
from urllib.parse import quote

from ..files import ASSETS, PLOTLY
from ..links.link import PLAYER_KEYS, Link, only
from ..scenes.builders import working_of
from ..scenes.exhibits import exhibit_of
from ..scenes.scene import Scene
from . import katex

_PLAYER = ASSETS / "player"
_KEPT = " ()[]{}=,;:*+/|&"  # as they are in a data: address, which then compresses far better than in base 64


def as_html(setup: Link) -> bytes:
    scene = exhibit_of({"chart": "", **setup})
    return player_page(scene, working_of(setup) if scene.working else b"null", only(setup, *PLAYER_KEYS)).encode()


def player_page(
    scene: Scene, working: bytes, keys: Link, *, note: str = "", plotly: bool = True, is_cell: bool = False
) -> str:
    title = f"{' against '.join(track.name for track in scene.tracks)}: {scene.objective.text}"
    return Template((ASSETS / "export.html").read_text(encoding="utf-8")).substitute(
        title=html.escape(title),
        note=html.escape(note),
        is_cell=json.dumps(is_cell),
        style=(_PLAYER / "player.css").read_text(encoding="utf-8"),
        modules=json.dumps({"imports": _modules()}),
        scene=scene.encode().decode().replace("<", "\\u003c"),
        keys=json.dumps(keys).replace("<", "\\u003c"),
        working=working.decode().replace("<", "\\u003c"),
        katex=katex.SCRIPT.read_text(encoding="utf-8"),
        katex_style=katex.style(),
        has_plotly=json.dumps(plotly),
        plotly=PLOTLY.read_text(encoding="utf-8") if plotly else "",
    )


def _modules() -> dict[str, str]:
    """Each module as a data: address. From there nothing is relative, so imports go by name."""
    modules = {}
    for file in sorted(_PLAYER.rglob("*.js")):
        name = posixpath.join("lab", *file.relative_to(_PLAYER).parts)
        source = _with_named_imports(file.read_text(encoding="utf-8"), posixpath.dirname(name))
        modules[name] = f"data:text/javascript;charset=utf-8,{quote(source, safe=_KEPT)}"
    return modules


def _with_named_imports(source: str, folder: str) -> str:
    return re.sub(r'(?<=from ")\.[^"]+', lambda path: posixpath.normpath(f"{folder}/{path[0]}"), source)
