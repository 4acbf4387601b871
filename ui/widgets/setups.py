"""The fields of the set-ups being compared."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from engine import METHODS
from engine.entries import Method
from engine.running.options import MAX_ITERATIONS, TOLERANCE, parameters_of

from ..links.link import without
from ..links.runs import applies, sense_in
from ..links.setups import LETTERS, compared_setups, next_setup
from .form import Form
from .messages import plain
from .options import findable, method_titles, option_field, option_fields
from .suggestions import drop_suggestions, method_picked, problem_changed, suggestion_note

_SET_FOR_ALL = ("fractions", "tolerance", "max_iterations", "time_limit")


def setup_fields(form: Form, variables: tuple[str, ...], methods: Mapping[str, Method] = METHODS) -> None:
    """Two to six of them, each with one of the `methods`. `variables` is empty while the function cannot be read."""

    def add() -> None:
        key, name = next_setup(form.values, variables)
        form.set(key, name)
        _picked(form, key[0])

    present, sense = compared_setups(form.values), sense_in(form.values)
    chosen = {own["method"] for own in present.values()}
    # The field is narrow, so a family is named only where a title would be unclear without it.
    titles = {
        name: method_titles(sense)[name] if method.one_variable and method.derivatives else sense.say(method.title)
        for name, method in methods.items()
        if len(variables) < 2 or not method.one_variable
        if form.values.get("tab", "race") != "race" or applies(method, form.values) or name in chosen
    }
    for letter in present:
        _setup_field(form, letter, methods, findable(titles), can_go=len(present) > 2)
    st.button("Add a set-up", disabled=len(present) == len(LETTERS), on_click=add, icon=":material/add:")
    option_fields(form, lambda _: (TOLERANCE, MAX_ITERATIONS), title="When all of them stop")


def suggest_anew(form: Form) -> None:
    """After a change of the race's function or start."""
    for letter in compared_setups(form.values):
        problem_changed(form, f"{letter}.", _SET_FOR_ALL)


def _picked(form: Form, letter: str) -> None:
    if form.values.get("tab", "race") == "race":
        method_picked(form, f"{letter}.", _SET_FOR_ALL)
    else:  # no one setting suits a whole test set
        drop_suggestions(form, f"{letter}.")
        form.keep_what_applies()


def _setup_field(
    form: Form, letter: str, methods: Mapping[str, Method], titles: dict[str, str], *, can_go: bool
) -> None:
    def remove() -> None:
        own = [name for name in form.values | form.memory.edited if name.startswith(f"{letter}.")]
        form.memory.edited = without(form.memory.edited, *own)
        form.forget(*own)

    key, label = f"{letter}.method", f"Set-up {letter.upper()}"
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", wrap=False):
        name = form.choice(key, label, titles, form.values[key], then=lambda: _picked(form, letter))
        about = f"Options of {label.lower()}"
        options = st.popover(":material/tune:", help=about, key=f"options-{letter}", on_change="rerun")
    # A field in a closed pop-up misses the value that it is given, and would later report its default as a change.
    is_drawn = bool(options.open)
    chosen: dict[str, Any] = {}
    for parameter in parameters_of(methods[name], chosen):
        if parameter.name in _SET_FOR_ALL:
            continue
        with options:
            is_good = option_field(form, parameter, chosen, f"{letter}.", is_drawn=is_drawn)
        if not is_good:
            st.error(plain(f"“{parameter.label}” needs mending, under the options of {label.lower()}."))
    suggestion_note(form, f"{letter}.")
    options.button(f"Remove {label.lower()}", disabled=not can_go, on_click=remove)
