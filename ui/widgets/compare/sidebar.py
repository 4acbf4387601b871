"""The fields of the set-ups being compared."""

from typing import Any

import streamlit as st

from engine import METHODS
from engine.options import MAX_ITERATIONS, TOLERANCE, parameters_of

from ...links.entrants import LETTERS, entrants
from ..form import Form
from ..messages import plain
from ..options import METHOD_TITLES, option_field
from .opening import ONE, SEVERAL

_SET_FOR_ALL = ("fractions", "tolerance", "max_iterations", "time_limit")


def entrant_fields(form: Form, variables: tuple[str, ...]) -> None:
    """Two to six of them. `variables` is empty while the function cannot be read."""
    usual = ONE if len(variables) == 1 else SEVERAL
    for letter, own in entrants(form.values).items():
        if len(variables) > 1 and METHODS[own["method"]].one_variable:
            _forget(form, letter, keep_method=False)
    for _ in range(len(entrants(form.values)), 2 if entrants(form.values) else 4):
        _add(form, usual)
    present = entrants(form.values)
    # The field is narrow, so a family is named only where a title would be unclear without it.
    titles = {
        name: METHOD_TITLES[name] if method.one_variable and method.derivatives else method.title
        for name, method in METHODS.items()
        if len(variables) < 2 or not method.one_variable
    }
    for letter in present:
        _entrant(form, letter, titles, variables, can_go=len(present) > 2)
    st.button(
        "Add a set-up", disabled=len(present) == len(LETTERS), on_click=_add, args=(form, usual), icon=":material/add:"
    )
    with st.expander("When all of them stop"):
        for parameter in (TOLERANCE, MAX_ITERATIONS):
            option_field(form, parameter, {}, variables)


def _entrant(form: Form, letter: str, titles: dict[str, str], variables: tuple[str, ...], *, can_go: bool) -> None:
    key, label = f"{letter}.method", f"Set-up {letter.upper()}"
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", wrap=False):
        name = form.choice(key, label, titles, form.values[key], then=lambda: _forget(form, letter, keep_method=True))
        options = st.popover(":material/tune:", help=f"Options of {label.lower()}")
    chosen: dict[str, Any] = {}
    for parameter in parameters_of(METHODS[name], chosen):
        with options:
            is_good = parameter.name in _SET_FOR_ALL or option_field(form, parameter, chosen, variables, f"{letter}.")
        if not is_good:
            st.error(plain(f"“{parameter.label}” needs mending, under the options of {label.lower()}."))
    options.button(
        f"Remove {label.lower()}",
        disabled=not can_go,
        on_click=_forget,
        args=(form, letter),
        kwargs={"keep_method": False},
    )


def _add(form: Form, usual: tuple[str, ...]) -> None:
    present = entrants(form.values)
    taken = {own["method"] for own in present.values()}
    if letter := next((letter for letter in LETTERS if letter not in present), None):
        form.values[f"{letter}.method"] = next(name for name in usual if name not in taken)


def _forget(form: Form, letter: str, *, keep_method: bool) -> None:
    for name in [name for name in form.values if name.startswith(f"{letter}.")]:
        if not (keep_method and name.endswith(".method")):
            del form.values[name]
