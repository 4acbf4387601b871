"""The app's own addresses under /lab: the player and Plotly, so that no outside host is asked, and the exports."""

import posixpath
from functools import partial
from typing import Any
from urllib.parse import parse_qsl

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Mount, Route
from starlette.staticfiles import StaticFiles

from ..exports import katex
from ..exports.images import as_gif
from ..exports.script import script_of
from ..files import ASSETS, plotly_script
from .answers import EXPORTS, NAMES, answer, attempt
from .libraries import library
from .scene_cache import in_worker
from .workers import SLOW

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
        Route(f"{prefix}/run.gif", _gif, methods=["POST"]),
        *(Route(f"{prefix}/{name}", _answer, methods=_ASKING) for name in NAMES),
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


async def _answer(request: Request) -> Response:
    name = posixpath.basename(request.url.path)
    content, media_type, status = await run_in_threadpool(answer, name, await _link(request), in_worker, SLOW.run)
    is_file = name in EXPORTS and status == 200
    headers = {"Content-Disposition": f'attachment; filename="descent-lab-{name}"'} if is_file else {}
    return Response(content, status, headers, media_type)


async def _gif(request: Request) -> Response:
    frames = await _body(request, "The frames are too large. Make the window smaller.")
    content, media_type, status = await run_in_threadpool(attempt, partial(SLOW.run, as_gif, frames), "image/gif")
    return Response(content, status, media_type=media_type)
