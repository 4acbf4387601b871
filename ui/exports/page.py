"""One HTML file that holds the player, Plotly, KaTeX, a scene and its working, and needs no server."""

import html
import json
from string import Template

from ..files import ASSETS, plotly_script
from ..links.link import PLAYER_KEYS, Link, only
from ..scenes.builders import working_of
from ..scenes.exhibits import exhibit_of
from ..scenes.scene import Scene
from . import katex
from .script import script_of


def as_html(setup: Link) -> bytes:
    scene = exhibit_of({"chart": "", **setup})
    return player_page(scene, working_of(setup) if scene.working else b"null", only(setup, *PLAYER_KEYS)).encode()


def player_page(
    scene: Scene, working: bytes, keys: Link, *, note: str = "", plotly: bool = True, is_cell: bool = False
) -> str:
    title = f"{' against '.join(track.name for track in scene.tracks)}: {scene.objective.text}"
    title += f" subject to {scene.objective.subject_to}" * bool(scene.objective.subject_to)
    return Template((ASSETS / "export.html").read_text(encoding="utf-8")).substitute(
        title=html.escape(title),
        note=html.escape(note),
        is_cell=json.dumps(is_cell),
        style=(ASSETS / "player" / "player.css").read_text(encoding="utf-8"),
        player=script_of("cell.js", "player.js").replace("</script", "<\\/script"),
        scene=scene.encode().decode().replace("<", "\\u003c"),
        keys=json.dumps(keys).replace("<", "\\u003c"),
        working=working.decode().replace("<", "\\u003c"),
        katex=katex.script(),
        katex_style=katex.style(),
        has_plotly=json.dumps(plotly),
        plotly=plotly_script().decode() if plotly else "",
    )
