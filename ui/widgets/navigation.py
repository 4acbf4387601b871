"""The list of pages, as Streamlit knows it."""

import streamlit as st

from ..files import ROOT
from ..links.link import Link
from ..links.pages import PAGES


def streamlit_page(path: str) -> st.Page:
    page = PAGES[path]
    return st.Page(
        ROOT / "pages" / f"{page.script}.py", title=page.title, url_path=path or None, default=not path,
        visibility="visible" if page.is_listed else "hidden",
    )  # fmt: skip


def link_to(path: str, label: str, link: Link) -> None:
    st.page_link(streamlit_page(path), label=label, query_params=dict(link), icon=":material/arrow_forward:")
