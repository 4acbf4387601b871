"""The answers to the player's requests. The app's server gives them under /lab, and the static site in its worker."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from engine import InputError

from ..exports import working
from ..exports.images import as_qr_code
from ..exports.page import as_html
from ..exports.sheet import as_sheet
from ..exports.tables import as_csv, as_latex, as_python
from ..links.link import Link, without
from ..scenes.builders import scene_of, working_of
from ..scenes.lesson.scene import scene_of as lesson_scene
from ..study.lessons.place import place_of
from ..views.host import encode

EXPORTS = {
    "run.html": (as_html, "text/html"),
    "run.csv": (as_csv, "text/csv"),
    "run.tex": (as_latex, "application/x-tex"),
    "run.py": (as_python, "text/x-python"),
    "working.tex": (working.as_latex, "application/x-tex"),
    "working.md": (working.as_markdown, "text/markdown"),
    "working.html": (working.as_printed_page, "text/html"),
}
NAMES = ("scene", "working", "sheet.html", "qr.svg", *EXPORTS)

Maker = Callable[[Callable[[Any], bytes], Any], bytes]


class Answer(NamedTuple):
    content: bytes
    media_type: str
    status: int = 200


def answer(name: str, link: Link, in_worker: Callable[..., Any], make_file: Maker) -> Answer:
    """`name` is one of NAMES, and `in_worker` is a Host's. `make_file(build, given)` calls `build`, with no cache."""
    if name == "scene":
        return _scene(link, in_worker)
    if name == "working":
        return attempt(partial(in_worker, working_of, link), "application/json")
    if name == "sheet.html":
        return attempt(partial(make_file, as_sheet, link), "text/html")
    if name == "qr.svg":
        return attempt(partial(make_file, as_qr_code, link.get("text", "")[:3000]), "image/svg+xml")
    build, media_type = EXPORTS[name]
    link = without(link, "hide", "substep")
    if not (link.get("step", "0").isdecimal() and len(link.get("step", "")) < 9):
        del link["step"]
    return attempt(partial(make_file, build, link), media_type)


def attempt(make: Callable[[], bytes], media_type: str) -> Answer:
    try:
        return Answer(make(), media_type)
    except InputError as error:
        return Answer(str(error).encode(), "text/plain", 400)


def _scene(link: Link, in_worker: Callable[..., Any]) -> Answer:
    try:
        build, setup = (lesson_scene, place_of(link).setup) if link.get("page") == "lessons" else (scene_of, link)
        return Answer(in_worker(encode, setup, build).data, "application/json")
    except InputError:
        return Answer(b"", "text/plain", 204)  # if the drag ends here, the page will name the cause
