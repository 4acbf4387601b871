"""Descent Lab. Start it with `python start.py`, or with `streamlit run app.py`."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

import streamlit as st

from ui.files import ROOT
from ui.server.routes import routes
from ui.server.workers import QUICK, SLOW


@asynccontextmanager
async def lifespan(_app: st.App) -> AsyncIterator[None]:
    QUICK.warm_up()
    yield
    QUICK.close()
    SLOW.close()


SHELL = ROOT / "ui" / "widgets" / "shell.py"
app = st.App(str(SHELL), routes=routes(st.get_option("server.baseUrlPath")), lifespan=lifespan)
