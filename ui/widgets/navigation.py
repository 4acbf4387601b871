"""The pages, by their place in the address. Links to them are in lecturers' slides: never rename one."""

from collections.abc import Mapping

import streamlit as st

from ..files import ROOT

PAGES = {
    "": "Several variables",
    "one-variable": "One variable",
    "line-search": "Line search",
    "compare": "Compare",
    "lessons": "Lessons",
    "practice": "Practice",
    "reference": "Reference",
}


def page_file(path: str) -> str:
    return str(ROOT / "pages" / f"{path.replace('-', '_') or 'several_variables'}.py")


def link_to(path: str, label: str, link: Mapping[str, str]) -> None:
    st.page_link(page_file(path), label=label, query_params=dict(link), icon=":material/arrow_forward:")
