"""The field for a start or an interval."""

from collections.abc import Callable

import streamlit as st

from engine.core.text import count, listing

from ..links.beginning import interval_for, printed_beginning, refitted_start, start_for
from ..links.runs import variables_of
from .form import Form
from .messages import plain

_KINDS = {"interval": "An interval", "start": "A start"}


def beginning_field(
    form: Form, *, takes_interval: bool, takes_three_points: bool = False, then: Callable[[], None] | None = None
) -> None:
    """`then` is called after a new start is typed."""
    kind = "interval" if "interval" in form.values else "start"

    def change_kind() -> None:
        form.values[form.values.pop("begin")] = (start_for if kind == "interval" else interval_for)(form.values)
        form.forget(kind)

    if takes_interval:
        form.choice("begin", "Begin with", _KINDS, kind, then=change_kind, widget=st.radio, horizontal=True)
        del form.link["begin"]
    if kind == "interval":
        points = "Its two ends, or the first three points, such as 0, 1, 2. " * takes_three_points
        form.text("interval", "Interval", help=f"{points}Or drag its ends on the plot.")
    else:
        variables = variables_of(form.values)
        names = plain(f"({', '.join(variables)})") if 0 < len(variables) <= 4 else ""
        form.text(
            "start", "Start", then=then, help=f"One number for each variable {names}. Or click or drag on the plot."
        )


def move_beginning(form: Form, *, takes_interval: bool = False) -> None:
    """After a new function: a start or an interval that was typed with it goes to its own field."""
    if moved := printed_beginning(form.values["f"], takes_interval=takes_interval):
        form.forget(*_KINDS)
        form.values.update(moved)
        kind = "start" if "start" in moved else "interval"
        st.toast(plain(f"The {kind}, {moved[kind]}, has moved to its own field."))


def fit_start(form: Form) -> None:
    """After a new function: drop the old view, and mend a start that has the wrong number of coordinates."""
    form.forget("view")
    if start := refitted_start(form.values):
        form.values["start"], variables = start, variables_of(form.values)
        has = f"{count(len(variables), 'variable')}, {listing(variables)}"
        st.toast(plain(f"The function has {has}, so the start is now ({start})."))
    elif not form.values.keys() & {"start", "interval"} and variables_of(form.values):
        form.values["start"] = start_for(form.values)
