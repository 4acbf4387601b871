"""The app's own addresses under /lab: the player and Plotly, so that no outside host is asked, and the exports."""

import posixpath
from collections.abc import Callable
from typing import Any
from urllib.parse import parse_qsl

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import BaseRoute, Mount, Route
from starlette.staticfiles import StaticFiles

from engine import InputError

from ..exports import katex, working
from ..exports.images import as_gif, as_qr_code
from ..exports.page import as_html
from ..exports.script import script_of
from ..exports.sheet import as_sheet
from ..exports.tables import as_csv, as_latex, as_python
from ..files import ASSETS, plotly_script
from ..scenes.builders import scene_of, working_of
from ..scenes.lesson.scene import scene_of as lesson_scene
from ..study.lessons.place import place_of
from .libraries import library
from .scene_cache import encoded, in_worker
from .workers import SLOW

_EXPORTS = {
    "run.html": (as_html, "text/html"),
    "run.csv": (as_csv, "text/csv"),
    "run.tex": (as_latex, "application/x-tex"),
    "run.py": (as_python, "text/x-python"),
    "working.tex": (working.as_latex, "application/x-tex"),
    "working.md": (working.as_markdown, "text/markdown"),
    "working.html": (working.as_printed_page, "text/html"),
}
_LARGEST_UPLOAD = 24_000_000
_MOST_KEYS = 1000
_ASK_EACH_TIME = "no-cache"  # so that an upgrade never mixes an old player with new scenes
_ASKING = ["GET", "POST"]  # a set-up with a large table comes in the body


def routes(base: str) -> list[BaseRoute]:
    prefix = posixpath.join("/", base.strip("/"), "lab")
    return [
        Route(f"{prefix}/plotly.min.js", library(plotly_script, "text/javascript")),
        Route(f"{prefix}/katex.js", library(lambda: katex.script().encode(), "text/javascript")),
        Route(f"{prefix}/katex.css", library(lambda: katex.style().encode(), "text/css")),
        Route(f"{prefix}/all.js", library(lambda: script_of("host.js").encode(), "text/javascript", _ASK_EACH_TIME)),
        Route(f"{prefix}/scene", _scene, methods=_ASKING),
        Route(f"{prefix}/working", _working, methods=_ASKING),
        Route(f"{prefix}/sheet.html", _sheet),
        Route(f"{prefix}/qr.svg", _qr_code),
        Route(f"{prefix}/run.gif", _gif, methods=["POST"]),
        *(Route(f"{prefix}/{name}", _export, methods=_ASKING) for name in _EXPORTS),
        Mount(prefix, _Modules(directory=ASSETS / "player")),
    ]


class _Modules(StaticFiles):
    def file_response(self, *arguments: Any, **more: Any) -> Response:
        response = super().file_response(*arguments, **more)
        response.headers["Cache-Control"] = _ASK_EACH_TIME
        if str(arguments[0]).endswith(".js"):
            response.headers["Content-Type"] = "text/javascript"  # Windows may have it as text/plain
        return response


async def _body(request: Request, refusal: str) -> bytes:
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > _LARGEST_UPLOAD:
            raise HTTPException(413, refusal)
    return bytes(body)


async def _link(request: Request) -> dict[str, str]:
    if request.method != "POST":
        return dict(request.query_params)
    query = (await _body(request, "The set-up is too large.")).decode(errors="replace")
    if query.count("&") > _MOST_KEYS:
        raise HTTPException(413, "The set-up has too many keys.")
    return dict(await run_in_threadpool(parse_qsl, query, keep_blank_values=True))


async def _working(request: Request) -> Response:
    try:
        steps = await run_in_threadpool(in_worker, working_of, await _link(request))
        return Response(steps, media_type="application/json")
    except InputError as error:
        return PlainTextResponse(str(error), 400)


async def _scene(request: Request) -> Response:
    return await run_in_threadpool(_scene_for, await _link(request))


def _scene_for(link: dict[str, str]) -> Response:
    try:
        scene = (
            encoded(lesson_scene, place_of(link).setup) if link.get("page") == "lessons" else encoded(scene_of, link)
        )
        return Response(scene.data, media_type="application/json")
    except InputError:
        return Response(status_code=204)  # if the drag ends here, the page will name the cause


async def _export(request: Request) -> Response:
    file = posixpath.basename(request.url.path)
    build, media_type = _EXPORTS[file]
    link = {name: text for name, text in (await _link(request)).items() if name not in ("hide", "substep")}
    if not (link.get("step", "0").isdecimal() and len(link.get("step", "")) < 9):
        del link["step"]
    response = await _answer(build, link, media_type)
    if response.status_code == 200:
        response.headers["Content-Disposition"] = f'attachment; filename="descent-lab-{file}"'
    return response


async def _sheet(request: Request) -> Response:
    return await _answer(as_sheet, dict(request.query_params), "text/html")


async def _gif(request: Request) -> Response:
    frames = await _body(request, "The frames are too large. Make the window smaller.")
    return await _answer(as_gif, frames, "image/gif")


async def _qr_code(request: Request) -> Response:
    return await _answer(as_qr_code, request.query_params.get("text", "")[:3000], "image/svg+xml")


async def _answer(build: Callable[[Any], bytes], given: object, media_type: str) -> Response:
    try:
        return Response(await run_in_threadpool(SLOW.run, build, given), media_type=media_type)
    except InputError as error:
        return PlainTextResponse(str(error), 400)
