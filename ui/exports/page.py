"""One HTML file that holds the player, Plotly, KaTeX, a scene and its working, and needs no server."""

import base64
import html
import json
import posixpath
import re
from string import Template

from ..files import ASSETS, PLOTLY
from ..links.link import PLAYER_KEYS, Link, only
from ..scenes.builders import working_of
from ..scenes.exhibits import exhibit_of
from . import katex

_PLAYER = ASSETS / "player"


def as_html(setup: Link) -> bytes:
    scene = exhibit_of({"chart": "", **setup})
    title = f"{' against '.join(track.name for track in scene.tracks)}: {scene.objective.text}"
    page = Template((ASSETS / "export.html").read_text(encoding="utf-8")).substitute(
        title=html.escape(title),
        style=(_PLAYER / "player.css").read_text(encoding="utf-8"),
        modules=json.dumps({"imports": _modules()}),
        scene=scene.encode().decode().replace("<", "\\u003c"),
        keys=json.dumps(only(setup, *PLAYER_KEYS)).replace("<", "\\u003c"),
        working=(working_of(setup).decode() if scene.working else "null").replace("<", "\\u003c"),
        katex=katex.SCRIPT.read_text(encoding="utf-8"),
        katex_style=katex.style(),
        plotly=PLOTLY.read_text(encoding="utf-8"),
    )
    return page.encode()


def _modules() -> dict[str, str]:
    """Each module as a data: address. From there nothing is relative, so imports go by name."""
    modules = {}
    for file in sorted(_PLAYER.rglob("*.js")):
        name = posixpath.join("lab", *file.relative_to(_PLAYER).parts)
        source = _with_named_imports(file.read_text(encoding="utf-8"), posixpath.dirname(name))
        modules[name] = f"data:text/javascript;base64,{base64.b64encode(source.encode()).decode()}"
    return modules


def _with_named_imports(source: str, folder: str) -> str:
    return re.sub(r'(?<=from ")\.[^"]+', lambda path: posixpath.normpath(f"{folder}/{path[0]}"), source)
