"""The method must suit the constraints. When some are added, one click changes it. When they go, it changes back."""

from functools import partial

from engine import METHODS
from engine.core.text import listing
from engine.kinds import CONSTRAINED_METHOD
from engine.methods.constrained.sequence import INNER

from ..links.runs import applies, has_constraints, sense_in, variables_of
from ..links.setups import compared_setups, next_setup
from .form import Form
from .messages import plain
from .parts import Button, Group, Notice, Part
from .suggestions import method_picked


def method_offers(form: Form) -> list[Part]:
    """Ask before the scene is made: there is none until one of them is taken, or another method is chosen."""
    unsuited = {prefix: name for prefix, name in _methods(form).items() if not applies(METHODS[name], form.values)}
    names, is_race = list(dict.fromkeys(unsuited.values())), "" not in unsuited
    if not (names and variables_of(form.values) and has_constraints(form.values)):
        return []
    sense = sense_in(form.values)
    titles = listing(sense.say(METHODS[name].title) for name in names)
    usual = "Race methods for constraints" if is_race else f"Use {METHODS[CONSTRAINED_METHOD].title}"
    buttons = [Button("use-sqp", usual, partial(_replace, form, unsuited, is_inner=False))]
    if any(METHODS[name].needs_constraints for name in names):  # the scene's own error says what it needs
        return [Group(buttons, "method-offers", "row")]
    if set(names) <= INNER.titles.keys():
        label = plain(f"Use a penalty, with {'each' if names[1:] else titles} inside")
        buttons.append(Button("use-penalty", label, partial(_replace, form, unsuited, is_inner=True)))
    form.has_errors = True
    notice = Notice(plain(f"{titles} take{'s' * (len(names) == 1)} no constraints."), "info")
    return [Group([notice, *buttons], "method-offers", "row")]


def leave_constrained_methods(form: Form) -> None:
    """After a change of the problem. With no constraints left, a method gives way to its inner one, or the usual."""
    if not variables_of(form.values) or has_constraints(form.values):
        return
    for prefix, name in _methods(form).items():
        if METHODS[name].needs_constraints:
            inner = form.values.get(f"{prefix}inner", INNER.default)
            _set(form, prefix, "" if inner == INNER.default else inner)
            form.tell(f"With no constraints, the method is now {METHODS[form.values[f'{prefix}method']].title}.")


def _methods(form: Form) -> dict[str, str]:
    """By the prefix of their keys."""
    race = {f"{letter}.": own["method"] for letter, own in compared_setups(form.values).items()}
    return race or {"": form.values["method"]}


def _replace(form: Form, unsuited: dict[str, str], *, is_inner: bool) -> None:
    for prefix, name in unsuited.items():
        _set(form, prefix, "penalty" if is_inner else "")
        if is_inner:
            form.set(f"{prefix}inner", name)


def _set(form: Form, prefix: str, method: str) -> None:
    """With no `method`, the usual one for the problem, or in a race the next of the usual ones."""
    form.forget(f"{prefix}method")
    if method or prefix:
        form.set(f"{prefix}method", method or next_setup(form.values, variables_of(form.values))[1])
    method_picked(form, prefix)
