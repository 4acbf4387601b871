"""Descent Lab. Start it with `python start.py`, or with `streamlit run app.py`."""

import gc
import os
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from threading import Timer

import streamlit as st

from ui.files import ROOT
from ui.server.routes import routes
from ui.server.workers import QUICK, SLOW


def open_browser() -> None:
    """Streamlit does this for a plain script, but not for an st.App."""
    host, port, base = (st.get_option(f"server.{name}") for name in ("address", "port", "baseUrlPath"))
    host = "localhost" if host in (None, "0.0.0.0", "::") else f"[{host}]" if ":" in host else host
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    webbrowser.open(f"{scheme}://{host}:{port}/{base.strip('/')}")


@asynccontextmanager
async def lifespan(_app: st.App) -> AsyncIterator[None]:
    # Or the processes that it starts would take a random.py in the current folder for Python's own.
    os.environ["PYTHONSAFEPATH"] = "1"
    gc.set_threshold(10_000)  # at the usual 700, collecting takes nearly a tenth of the time of a class
    QUICK.warm_up()
    if not st.get_option("server.headless"):
        Timer(1, open_browser).start()  # by then the server listens, and has settled on its port
    yield
    QUICK.close()
    SLOW.close()


SHELL = ROOT / "ui" / "widgets" / "shell.py"
app = st.App(str(SHELL), routes=routes(st.get_option("server.baseUrlPath")), lifespan=lifespan)
