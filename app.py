"""Descent Lab. Start it with `python start.py`, or with `streamlit run app.py`."""

import streamlit as st

from ui.files import ROOT
from ui.routes import routes

app = st.App(str(ROOT / "ui" / "shell.py"), routes=routes())
