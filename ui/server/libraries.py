"""Plotly, KaTeX and the player, compressed once. A browser that has the same version already is told so."""

import gzip
import hashlib
from collections.abc import Callable
from functools import cache

from starlette.requests import Request
from starlette.responses import Response


def library(read: Callable[[], bytes], media_type: str, kept: str = "max-age=86400") -> Callable[[Request], Response]:
    @cache
    def prepared() -> tuple[bytes, str]:
        content = read()
        return gzip.compress(content, compresslevel=6), f'W/"{hashlib.sha256(content).hexdigest()[:16]}"'

    def answer(request: Request) -> Response:
        compressed, tag = prepared()
        headers = {"ETag": tag, "Cache-Control": kept, "Vary": "Accept-Encoding"}
        if tag in request.headers.get("If-None-Match", ""):
            return Response(status_code=304, headers=headers)
        if "gzip" in request.headers.get("Accept-Encoding", ""):
            return Response(compressed, headers=headers | {"Content-Encoding": "gzip"}, media_type=media_type)
        return Response(read(), headers=headers, media_type=media_type)

    return answer
