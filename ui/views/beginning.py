"""The field for a start or an interval."""

from engine.core.text import listing

from ..links.beginning import interval_for, printed_beginning, start_after, start_for
from ..links.constants import without_values
from ..links.link import only
from ..links.runs import try_objective, variables_of
from .form import Form, Then
from .parts import Part

_KINDS = {"interval": "An interval", "start": "A start"}


def beginning_field(
    form: Form, *, takes_interval: bool, takes_three_points: bool = False, then: Then = None
) -> list[Part]:
    """`then` is called after a new start is typed."""
    kind = "interval" if "interval" in form.values else "start"

    def change_kind() -> None:
        other, set_aside = form.values.pop("begin"), form.memory.set_aside
        set_aside[kind] = only(form.values, "f", kind)
        earlier = set_aside.get(other, {})
        suggest = start_for if other == "start" else interval_for
        form.set(other, earlier[other] if earlier.get("f") == form.values["f"] else suggest(form.values))
        form.forget(kind)

    parts: list[Part] = []
    if takes_interval:
        parts.append(form.choice("begin", "Begin with", _KINDS, kind, then=change_kind, look="radio-row"))
        del form.link["begin"]
    if kind == "interval":
        points = "Its two ends, or the first three points, such as 0, 1, 2. " * takes_three_points
        return [*parts, form.text("interval", "Interval", help=f"{points}Or drag its ends on the plot.")]
    return [*parts, form.text("start", "Start", then=then, placeholder=", ".join(variables_of(form.values)))]


def move_beginning(form: Form, *, takes_interval: bool = False) -> None:
    """After a new function: a start or an interval that was typed with it goes to its own field."""
    if moved := printed_beginning(form.values["f"], takes_interval=takes_interval):
        form.forget(*_KINDS)
        form.values.update(moved)
        kind = "start" if "start" in moved else "interval"
        form.tell(f"The {kind}, {moved[kind]}, has moved to its own field.")


def adapt_start(form: Form) -> None:
    """After a new function: drop the old view, and give each variable its own coordinate of the start."""
    form.forget("view")
    if not (variables := variables_of(form.values)) or "interval" in form.values:
        return
    is_users = form.is_users("start")
    if "start" in form.values:
        announce_start(form, start_after(form.values, form.memory.last_readable, is_users=is_users), variables)
    else:
        form.set("start", start_for(form.values))
    if not is_users:
        form.mark_as_default("start")


def announce_start(form: Form, start: str, variables: tuple[str, ...]) -> None:
    if start != form.values.get("start"):
        form.set("start", start)
        form.tell(f"The start for {listing(variables)} is now ({start}).")


def has_new_function(form: Form) -> bool:
    """As against one that cannot be read, or the same with other values of its named numbers."""
    new, old = try_objective(form.values), try_objective(form.memory.last_readable)
    return new is not None and (old is None or without_values(new) != without_values(old))
