"""What surrounds every page: the title, the navigation and the shared style."""

import streamlit as st

from engine import InputError
from ui.files import ASSETS
from ui.links.link import AFTER_THE_HASH, query
from ui.links.pages import PAGES
from ui.widgets.form import Form, arrive, function_to_bring
from ui.widgets.messages import plain
from ui.widgets.navigation import streamlit_page
from ui.widgets.player import keep_address

LOGO = str(ASSETS / "logo.svg")


@st.fragment(run_every=86_400)
def rerun_on_reconnection() -> None:
    """A page with a timer is run again on reconnecting. Otherwise a new server would lose the user's next edit."""


st.set_page_config(page_title="Descent Lab", page_icon=LOGO, layout="wide")
st.logo(str(ASSETS / "wordmark.svg"), icon_image=LOGO, size="large")
st.html(ASSETS / "app.css")
menu: dict[str, list[st.Page]] = {"": [], "More to explore": []}
for path, entry in PAGES.items():  # the front page and the pages for study have entries of their own
    menu["More to explore" if path and entry.scenes else ""].append(streamlit_page(path))
page = st.navigation(menu, position="top")
if st.session_state.get("path") != page.url_path:
    arrive(page.url_path, query(st.query_params.to_dict() or function_to_bring(page.url_path)))
if st.session_state.arrival["query"] == AFTER_THE_HASH:
    st.caption("Opening a long link. If this stays, the link has lost its part after the # sign.")
    keep_address(Form())
else:
    try:
        page.run()
    except InputError as error:  # from a worker that died or took too long, where no field is at fault
        st.error(plain(str(error)))
rerun_on_reconnection()
