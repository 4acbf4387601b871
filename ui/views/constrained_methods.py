"""The method must suit the constraints. It changes when some are added, and changes back when they go."""

from collections.abc import Mapping
from functools import partial

from engine import METHODS
from engine.core.text import listing
from engine.kinds import CONSTRAINED_METHOD
from engine.methods.constrained.sequence import INNER

from ..links.link import Link
from ..links.runs import applies, has_constraints, sense_in, variables_of
from ..links.setups import compared_setups, next_setup
from .form import Form
from .messages import plain
from .parts import Button, Group, Notice, Part
from .suggestions import method_picked

_USUAL_RACE = 4  # so many methods take any constraints


def method_offers(form: Form) -> list[Part]:
    """Ask before the scene is made: there is none until one of them is taken, or another method is chosen."""
    unsuited = {prefix: name for prefix, name in _methods(form).items() if not applies(METHODS[name], form.values)}
    names, is_race = list(dict.fromkeys(unsuited.values())), "" not in unsuited
    if not (names and variables_of(form.values) and has_constraints(form.values)):
        return []
    sense = sense_in(form.values)
    titles = listing(sense.say(METHODS[name].title) for name in names)
    usual = "Race methods for constraints" if is_race else f"Use {METHODS[CONSTRAINED_METHOD].title}"
    buttons = [Button("use-sqp", usual, partial(_change, form, {prefix: {} for prefix in unsuited}))]
    if any(METHODS[name].needs_constraints for name in names):  # the scene's own error says what it needs
        return [Group(buttons, "method-offers", "row")]
    if set(names) <= INNER.titles.keys():
        label = plain(f"Use a penalty with {'each' if names[1:] else titles} inside")
        inside = {prefix: {"method": "penalty", "inner": name} for prefix, name in unsuited.items()}
        buttons.append(Button("use-penalty", label, partial(_change, form, inside)))
    form.has_errors = True
    notice = Notice(plain(f"{titles} take{'s' * (len(names) == 1)} no constraints."), "info")
    return [Group([notice, *buttons], "method-offers", "row")]


def adapt_methods(form: Form) -> None:
    """After a change of the problem. For a method that the user chose, `method_offers` asks first."""
    if not variables_of(form.values):
        return
    if not has_constraints(form.values):
        _leave_constrained_methods(form)
    elif (name := _methods(form).get("")) and not (form.is_users("method") or applies(METHODS[name], form.values)):
        _change(form, {"": {}})
        form.tell(f"With these constraints, this is now run by {METHODS[CONSTRAINED_METHOD].title}.")


def _leave_constrained_methods(form: Form) -> None:
    """A method gives way to its inner one, or to the usual."""
    left = [prefix for prefix, name in _methods(form).items() if METHODS[name].needs_constraints]
    inner = {prefix: form.values.get(f"{prefix}inner", INNER.default) for prefix in left}
    if left:
        _change(form, {prefix: {} if name == INNER.default else {"method": name} for prefix, name in inner.items()})
        titles = listing(sense_in(form.values).say(METHODS[name].title) for name in _methods(form).values())
        form.tell(f"With no constraints, this is now run by {titles}.")


def _methods(form: Form) -> dict[str, str]:
    """By the prefix of their keys."""
    race = {f"{letter}.": own["method"] for letter, own in compared_setups(form.values).items()}
    return race or {"": form.values["method"]}


def _change(form: Form, setups: Mapping[str, Link]) -> None:
    """An empty set-up stands for the usual method, or in a race for the next of the usual ones."""
    form.forget(*(f"{prefix}method" for prefix in setups))
    for prefix, own in setups.items():
        form.values.update({prefix + name: text for name, text in own.items()})
    for prefix, own in setups.items():
        if prefix and not own and len(compared_setups(form.values)) < _USUAL_RACE:
            form.set(*next_setup(form.values, variables_of(form.values)))
    form.keep_what_applies()
    for prefix in setups.keys() & _methods(form).keys():
        method_picked(form, prefix)
