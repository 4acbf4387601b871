"""Serve the player and Plotly from the app's own server, so that no outside host is asked."""

from importlib.resources import files
from pathlib import Path

import streamlit as st
from starlette.requests import Request
from starlette.responses import FileResponse
from starlette.routing import BaseRoute, Mount, Route
from starlette.staticfiles import StaticFiles

from .files import ASSETS

PLOTLY = Path(str(files("plotly") / "package_data" / "plotly.min.js"))


def routes() -> list[BaseRoute]:
    base = st.get_option("server.baseUrlPath").strip("/")
    prefix = f"/{base}/lab" if base else "/lab"
    return [
        Route(f"{prefix}/plotly.min.js", _plotly),
        Mount(prefix, StaticFiles(directory=ASSETS / "player")),
    ]


def _plotly(request: Request) -> FileResponse:
    return FileResponse(PLOTLY, media_type="text/javascript", headers={"Cache-Control": "max-age=86400"})
