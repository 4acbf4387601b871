"""What surrounds every page: the title, the navigation and the shared style."""

import streamlit as st

from ui.files import ASSETS
from ui.widgets.form import note_page
from ui.widgets.navigation import PAGES, page_file

LOGO = str(ASSETS / "logo.svg")

st.set_page_config(page_title="Descent Lab", page_icon=LOGO, layout="wide")
st.logo(str(ASSETS / "wordmark.svg"), icon_image=LOGO, size="large")
st.html(ASSETS / "app.css")
pages = [
    st.Page(page_file(path), title=title, url_path=path or None, default=not path) for path, title in PAGES.items()
]
page = st.navigation(pages, position="top")
note_page(page.url_path)
page.run()
