"""Where a run begins: a start or an interval, typed or dragged."""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import streamlit as st

from engine import InputError, Objective
from engine.formula.points import read_interval, read_numbers, read_point
from engine.starts import suggest_start
from engine.text import count, listing

from ..links.link import as_text
from ..links.runs import try_objective
from .form import Form

_KINDS = {"interval": "An interval", "start": "A start"}


def beginning_field(form: Form, objective: Objective | None, *, takes_interval: bool) -> None:
    values, kind = form.values, "start"
    if takes_interval:
        known = "start" if "start" in values and "interval" not in values else "interval"
        kind = form.choice("begin", "Begin with", _KINDS, known, widget=st.radio, horizontal=True)
        del form.link["begin"]
    if kind == "interval":
        form.text(
            "interval", "Interval", _interval_around(values.get("start", "")), help="Or drag its ends on the plot."
        )
        return
    if "start" not in values and objective:
        values["start"] = as_text(suggest_start(objective, _middle_of(values.get("interval", ""))))
    names = f" ({', '.join(objective.variables)})" if objective and len(objective.variables) <= 4 else ""
    form.text("start", "Start", help=f"One number for each variable{names}. Or click or drag on the plot.")


def fit_start(form: Form) -> None:
    """After a new function: drop the old view, and mend a start that has the wrong number of coordinates."""
    form.values.pop("view", None)
    objective, text = try_objective(form.values["f"]), form.values.get("start")
    if objective is None or text is None:
        return
    try:
        read_point(text, objective.variables)
    except InputError:
        near: tuple[float, ...] = ()
        with suppress(InputError):
            near = tuple(map(float, read_numbers(text)))
        form.values["start"] = start = as_text(suggest_start(objective, near))
        variables = f"{count(len(objective.variables), 'variable')}, {listing(objective.variables)}"
        st.toast(f"The function has {variables}, so the start is now ({start}).".replace("_", r"\_"))


def drag_beginning(form: Form, changes: Mapping[str, Any]) -> None:
    """Take the places of the handles start, low and high."""
    with suppress(InputError):
        if "start" in changes:
            form.set("start", as_text([float(value) for value in read_numbers(changes["start"])]))
        if changes.keys() & {"low", "high"}:
            ends = read_interval(form.link.get("interval"))
            moved = [changes.get(name, [end])[0] for name, end in zip(("low", "high"), ends, strict=True)]
            form.set("interval", as_text(read_interval(moved)))


def _interval_around(start: str) -> str:
    with suppress(InputError):
        centre = float(read_numbers(start)[0])
        return as_text([centre - max(2.0, abs(centre)), centre + max(2.0, abs(centre))])
    return "-2, 3"


def _middle_of(interval: str) -> tuple[float, ...]:
    with suppress(InputError):
        return (sum(read_interval(interval)) / 2,)
    return ()
