"""Choose an example: from a short list, or from all of them laid out by family."""

import streamlit as st

from engine import METHODS

from ..links.examples import Example, examples, matching_example
from ..links.tables import for_an_address
from .form import Form
from .messages import plain


def example_picker(form: Form) -> Example | None:
    """Call it once the form's other fields are shown. It returns the example that they hold."""
    offered, key = examples(form.page.path), f"{form.page.path}-example"

    def picked() -> None:
        if st.session_state[key]:
            form.load(offered[st.session_state[key]].link)

    shown = matching_example(form.page.path, form.values | form.link)
    if st.session_state.get(key) != shown:
        st.session_state[key] = shown
    # A page with few examples marks none, and lists them all.
    has_gallery = any(example.is_listed for example in offered.values())
    titles = {name: one.title for name, one in offered.items() if one.is_listed or name == shown or not has_gallery}
    with st.container(key="example"):
        st.selectbox("Example", titles, None, titles.__getitem__, key, on_change=picked, placeholder="Pick an example")
        if has_gallery and st.button(f"Browse all {len(offered)}", key="browse", type="tertiary"):
            _gallery(form, offered)
    is_whole = "lacks" not in for_an_address(form.link)
    own = "Your own set-up." + " The address holds it, to keep or share." * is_whole
    st.caption(plain(offered[shown].shows) if shown else own)
    return offered[shown] if shown else None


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
            example = offered[name]
            if column.button(plain(example.title), key=f"open-{name}", help=plain(example.shows), type="tertiary"):
                form.load(example.link)
                st.rerun()
