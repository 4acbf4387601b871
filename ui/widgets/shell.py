"""Streamlit's one script: the title, the navigation, the shared style, and the page as the visit describes it."""

import streamlit as st

from ui.files import ASSETS
from ui.links.link import query
from ui.links.pages import PAGES
from ui.server.scene_cache import Server
from ui.views.parts import Progress
from ui.views.visit import MENU, Visit
from ui.widgets.drawing import Drawing
from ui.widgets.navigation import streamlit_page

LOGO = str(ASSETS / "logo.svg")


@st.fragment(run_every=86_400)
def rerun_on_reconnection() -> None:
    """A page with a timer is run again on reconnecting. Otherwise a new server would lose the user's next edit."""


def finish(drawing: Drawing) -> None:
    """Only the progress bar is drawn again until the long work is done. A change by the user interrupts this."""
    while (page := drawing.visit.describe()).is_unfinished:
        *_, progress = (part for part in page if isinstance(part, Progress))
        if drawing.bar:
            drawing.bar.progress(progress.share, progress.text)
    st.rerun()


st.set_page_config(page_title="Descent Lab", page_icon=LOGO, layout="wide")
st.logo(str(ASSETS / "wordmark.svg"), icon_image=LOGO, size="large")
st.html(ASSETS / "app.css")
menu = {heading: [*map(streamlit_page, paths)] for heading, paths in MENU.items()}
menu[""] += [streamlit_page(path) for path, entry in PAGES.items() if not entry.is_listed]
path = st.navigation(menu, position="top").url_path
visit: Visit = st.session_state.setdefault("visit", Visit(Server()))
if visit.state.path != path:
    visit.open(path, query(st.query_params.to_dict()))

page, drawing = visit.describe(), Drawing(visit)
for text in page.toasts:
    st.toast(text, duration="long")
if page.sidebar:
    with st.sidebar:
        drawing.draw_all(page.sidebar)
drawing.draw_all(page.main)
rerun_on_reconnection()
if page.is_unfinished:
    finish(drawing)
