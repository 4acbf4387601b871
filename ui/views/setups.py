"""The fields of the set-ups being compared."""

from collections.abc import Mapping
from typing import Any

from engine import METHODS
from engine.entries import Method
from engine.running.options import MAX_ITERATIONS, TOLERANCE, parameters_of

from ..links.link import without
from ..links.runs import applies, sense_in
from ..links.setups import LETTERS, compared_setups, next_setup
from .form import Form
from .messages import plain
from .options import findable, method_titles, needs_mending, option_field, option_fields
from .parts import Button, Group, Notice, Part
from .suggestions import drop_suggestions, method_picked, problem_changed, suggestion_note

_SET_FOR_ALL = ("fractions", "tolerance", "max_iterations", "time_limit")


def setup_fields(form: Form, variables: tuple[str, ...], methods: Mapping[str, Method] = METHODS) -> list[Part]:
    """Two to six of them, each with one of the `methods`. `variables` is empty while the function cannot be read."""

    def add() -> None:
        key, name = next_setup(form.values, variables)
        form.set(key, name)
        _picked(form, key[0])

    present, sense = compared_setups(form.values), sense_in(form.values)
    chosen, is_race = {own["method"] for own in present.values()}, form.values.get("tab", "race") == "race"
    # The field is narrow, so a family is named only where a title would be unclear without it.
    titles = {
        name: method_titles(sense)[name] if method.one_variable and method.derivatives else sense.say(method.title)
        for name, method in methods.items()
        if len(variables) < 2 or not method.one_variable
        if (applies(method, form.values) if is_race else not method.needs_constraints) or name in chosen
    }
    entries, can_go = findable(titles), len(present) > 2
    return [
        *(part for letter in present for part in _setup_field(form, letter, methods, entries, can_go=can_go)),
        Button("add-set-up", "Add a set-up", add, is_disabled=len(present) == len(LETTERS), icon="add"),
        *option_fields(form, lambda _: (TOLERANCE, MAX_ITERATIONS), title="When all of them stop"),
    ]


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
) -> list[Part]:
    def remove() -> None:
        own = [name for name in form.values | form.memory.edited if name.startswith(f"{letter}.")]
        form.memory.edited = without(form.memory.edited, *own)
        form.forget(*own)

    key, label, fold = f"{letter}.method", f"Set-up {letter.upper()}", f"options-{letter}"
    choice = form.choice(key, label, titles, form.values[key], then=lambda: _picked(form, letter))
    options: list[Part] = []
    below: list[Part] = []
    chosen: dict[str, Any] = {}
    for parameter in parameters_of(methods[form.link[key]], chosen):
        if parameter.name in _SET_FOR_ALL:
            continue
        options += option_field(form, parameter, chosen, f"{letter}.", is_shown=form.is_open(fold))
        if needs_mending(form, f"{letter}.{parameter.name}"):
            mend = f"“{parameter.label}” needs mending, under the options of {label.lower()}."
            below.append(Notice(plain(mend), "error"))
    options.append(Button(f"remove-{letter}", f"Remove {label.lower()}", remove, is_disabled=not can_go))
    about = f"Options of {label.lower()}"
    pop_up = form.fold(fold, about, options, look="pop-up", icon="tune", help=about)
    return [Group([choice, pop_up], f"set-up-{letter}", "line"), *below, *suggestion_note(form, f"{letter}.")]
