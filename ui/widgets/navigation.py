"""The list of pages, as Streamlit knows it."""

import streamlit as st

from ..links.pages import PAGES


def streamlit_page(path: str) -> st.Page:
    """It has nothing of its own to run, since the shell draws every page."""
    page = PAGES[path]
    return st.Page(
        lambda: None, title=page.title, url_path=path or page.script, default=not path,
        visibility="visible" if page.is_listed else "hidden",
    )  # fmt: skip
