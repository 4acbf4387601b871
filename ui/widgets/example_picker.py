"""Choose an example: by typing its name, or from all of them laid out by family."""

import streamlit as st

from engine import METHODS

from ..links.examples import Example, examples
from .form import Form
from .messages import plain


def example_picker(form: Form, page: str) -> None:
    offered, key = examples(page), f"example-{page}"

    def picked() -> None:
        if st.session_state[key]:
            form.load(offered[st.session_state[key]].link)

    shown = matching_example(form, page)
    if st.session_state.get(key) != shown:
        st.session_state[key] = shown
    titles = {name: example.title for name, example in offered.items()}
    with st.container(key="example"):
        st.selectbox("Example", titles, None, titles.__getitem__, key, on_change=picked, placeholder="Pick an example")
        is_browsing = st.button(f"Browse all {len(offered)}", key="browse", type="tertiary")
    st.caption(plain(offered[shown].shows) if shown else "Your own set-up. The address holds it, to keep or share.")
    if is_browsing:
        _gallery(form, offered)


def matching_example(form: Form, page: str) -> str | None:
    """The name of the example that the fields hold, if they hold one."""
    offered = examples(page)

    def matches(name: str) -> bool:
        return all(form.values.get(field) == text for field, text in offered[name].link.items() if field != "view")

    return max(filter(matches, offered), key=lambda name: len(offered[name].link), default=None)


@st.dialog("Examples", width="large")
def _gallery(form: Form, offered: dict[str, Example]) -> None:
    families: dict[str, list[str]] = {}
    for name, example in offered.items():
        families.setdefault(METHODS[example.link["method"]].family, []).append(name)
    gallery = st.container(key="gallery")
    for family, names in families.items():
        column = gallery.container(gap=None)
        column.markdown(f"**{family}**")
        for name in names:
            title, shows, link = offered[name]
            if column.button(plain(title), key=f"open-{name}", help=plain(shows), type="tertiary"):
                form.load(link)
                st.rerun()
