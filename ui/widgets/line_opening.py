"""Fill the page from a link, keeping all of it that can be used."""

from typing import Any

from engine import InputError
from engine.options import read_option
from engine.parameters import Choice, Number
from engine.starts import suggest_start

from ..links.line_setup import is_typed_phi, parameters
from ..links.link import as_text, read_view
from ..links.presets import first_preset
from ..links.runs import try_objective
from .form import Form

_OTHER_NAMES = {"phi": "f", "c": "c1"}


def open_link(form: Form, link: dict[str, str]) -> None:
    for other, name in _OTHER_NAMES.items():
        if other in link and name not in link:
            link[name] = link.pop(other)
    if "p" in link:
        link.setdefault("direction", "own")
    if "f" not in link:
        link = {name: text for name, text in first_preset().items() if name in ("f", "start") or not link} | link
    form.values["f"] = link.pop("f")
    objective = try_objective(form.values["f"])
    is_typed = is_typed_phi(objective, link) if objective else "start" not in link
    chosen: dict[str, Any] = {}
    for parameter in parameters(chosen, is_typed=is_typed):
        name, text = parameter.name, link.pop(parameter.name, "")
        if name in ("start", "p") and not objective:
            form.values[name] = text
            continue
        try:
            chosen[name] = read_option(parameter, text or None, chosen, objective.variables if objective else ())
        except InputError as error:
            chosen[name] = parameter.default
            form.refuse(name, text, error)
        else:
            if text:
                is_on_a_slider = isinstance(parameter, Number) and name in ("c1", "c2")
                text = f"{float(chosen[name]):.15g}" if is_on_a_slider else text
                form.values[name] = chosen[name] if isinstance(parameter, Choice) else text
    if objective and not is_typed:
        form.values.setdefault("start", as_text(suggest_start(objective, ())))
    if chosen.get("direction") == "own" and "p" not in form.values:
        form.refuse("direction", form.values.pop("direction"), "It needs p, with one number for each variable.")
    if view := link.pop("view", ""):
        try:
            read_view(view)
            form.values["view"] = view
        except InputError as error:
            form.refuse("view", view, error)
    for name, text in link.items():
        form.refuse(name, text, "This page, as set up here, has no such option.")
