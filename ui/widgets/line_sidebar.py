"""The page's sidebar: a preset, the line, the two constants, and a rule."""

from typing import Any

import streamlit as st

from engine import Objective
from engine.starts import suggest_start

from ..links.line_setup import is_typed_phi, parameters
from ..links.link import as_text
from ..links.presets import first_preset, presets
from ..links.runs import try_objective
from .beginning import fit_start
from .form import Form
from .messages import plain
from .options import option_field

_KINDS = {"f": "f, along a line", "phi": "φ(α) itself"}
_SHARES = [f"{share / 100:g}" for share in range(5, 100, 5)]
_SCALES = {"c1": ["0.0001", "0.001", "0.01", *_SHARES], "c2": ["0.01", *_SHARES, "0.99"]}
_A_PHI = "alpha^2/4 - alpha - sin(3*alpha)/2"
_OF_THE_LINE = ("alpha", "width", "view")


def sidebar(form: Form, objective: Objective | None) -> None:
    _preset_picker(form)
    is_typed = is_typed_phi(objective, form.values) if objective else "start" not in form.values
    form.values["kind"] = "phi" if is_typed else "f"
    look: dict[str, Any] = {"widget": st.radio, "horizontal": True, "label_visibility": "collapsed"}
    form.choice("kind", "The formula is", _KINDS, "f", then=lambda: _change_kind(form), **look)
    del form.link["kind"]
    usual, advanced = st.container(), st.expander("More options")
    chosen: dict[str, Any] = {}
    variables = objective.variables if objective else ()
    for parameter in parameters(chosen, is_typed=is_typed):
        name = parameter.name
        with advanced if parameter.advanced else usual:
            if name in _SCALES:
                form.slider(
                    name, parameter.label, _SCALES[name], as_text(parameter.default), help=plain(parameter.help)
                )
            elif objective is None and name in ("start", "p"):
                form.text(name, parameter.label)
            elif not option_field(form, parameter, chosen, variables) and parameter.advanced:
                usual.error(plain(f"“{parameter.label}” needs mending, under More options."))
        if name == "direction" and chosen[name] == "own":
            form.values.setdefault("p", as_text([1] + [0] * (len(variables) - 1)))


def fit_the_line(form: Form) -> None:
    """After a new formula: keep what still suits it."""
    objective = try_objective(form.values["f"])
    if objective is None:
        return
    _forget(form, *_OF_THE_LINE)
    if form.values.get("p", "").count(",") != len(objective.variables) - 1 and form.values.pop("p", None):
        _forget(form, "direction")
    if len(objective.variables) == 1 and "," in form.values.get("start", ""):
        _forget(form, "start")
    elif len(objective.variables) > 1:
        form.values.setdefault("start", as_text(suggest_start(objective, ())))
    fit_start(form)


def _change_kind(form: Form) -> None:
    objective = try_objective(form.values["f"])
    _forget(form, "start", "direction", "p", *_OF_THE_LINE)
    if form.values["kind"] == "f":
        form.values.update({name: first_preset()[name] for name in ("f", "start")})
    elif objective is None or len(objective.variables) > 1:
        form.values["f"] = _A_PHI


def _forget(form: Form, *names: str) -> None:
    for name in names:
        form.values.pop(name, None)


def _preset_picker(form: Form) -> None:
    offered, key = presets(), "line-search-preset"

    def picked() -> None:
        if st.session_state[key]:
            form.load(offered[st.session_state[key]].link)

    def matches(name: str) -> bool:
        return all(form.values.get(field) == text for field, text in offered[name].link.items())

    shown = max(filter(matches, offered), key=lambda name: len(offered[name].link), default=None)
    if st.session_state.get(key) != shown:
        st.session_state[key] = shown
    titles = {name: preset.title for name, preset in offered.items()}
    st.selectbox("Example", titles, None, titles.__getitem__, key, on_change=picked, placeholder="Pick an example")
    st.caption(plain(offered[shown].shows) if shown else "Your own set-up. The address holds it, to keep or share.")
