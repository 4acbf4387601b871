"""The explorer's sidebar: an example, a method, where it begins, and its options."""

import streamlit as st

from engine import METHODS, Objective
from engine.setup import suited

from ..controls.beginning import beginning_field
from ..controls.form import Form
from ..controls.messages import plain
from ..controls.options import METHOD_TITLES, option_fields
from ..examples import examples
from ..links import DISPLAY_KEYS

_KEPT_BY_A_NEW_METHOD = ("f", "method", "start", "interval", "begin", "tolerance", "max_iterations", *DISPLAY_KEYS)


def sidebar(form: Form, page: str, objective: Objective | None) -> None:
    def forget_options() -> None:
        for name in form.values.keys() - {*_KEPT_BY_A_NEW_METHOD}:
            if name != "fractions" or not METHODS[form.values["method"]].fractions:
                del form.values[name]

    example_picker(form, page)
    current = form.values["method"]
    titles = {
        name: title
        for name, title in METHOD_TITLES.items()
        if METHODS[name].one_variable == bool(page) or name == current
    }
    method = METHODS[
        form.choice("method", "Method", titles, current, then=forget_options, help=plain(METHODS[current].idea))
    ]
    beginning_field(form, objective, takes_interval=method.takes_interval)
    option_fields(form, suited(method, form.values), objective.variables if objective else ())


def example_picker(form: Form, page: str) -> None:
    offered, key = examples(page), f"example-{page}"

    def picked() -> None:
        if st.session_state[key]:
            form.load(offered[st.session_state[key]].link)

    def matches(name: str) -> bool:
        return all(form.values.get(field) == text for field, text in offered[name].link.items() if field != "view")

    shown = max(filter(matches, offered), key=lambda name: len(offered[name].link), default=None)
    if st.session_state.get(key) != shown:
        st.session_state[key] = shown
    titles = {name: example.title for name, example in offered.items()}
    st.selectbox("Example", titles, None, titles.__getitem__, key, on_change=picked, placeholder="Pick an example")
    st.caption(plain(offered[shown].shows) if shown else "Your own set-up. The address holds it, to keep or share.")
