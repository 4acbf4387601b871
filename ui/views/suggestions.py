"""Suggest settings when a method is picked, and say what was suggested. In a race, `prefix` is "a." and so on."""

from collections.abc import Collection
from contextlib import suppress

from engine import METHODS, InputError
from engine.parameters import Choice
from engine.running.options import parameters_of

from ..links.setups import compared_setups, whole_link
from ..links.suggested import first_try, record_of, suggested_in
from .form import Form
from .messages import plain
from .parts import Part, Text


def drop_suggestions(form: Form, prefix: str = "") -> None:
    """A suggestion is for one method on one problem."""
    form.forget(f"{prefix}suggested", *(prefix + name for name in suggested_in(form.values, prefix)))


def method_picked(form: Form, prefix: str = "", leave_out: Collection[str] = ()) -> None:
    form.memory.picked.add(prefix)
    drop_suggestions(form, prefix)
    form.keep_what_applies()
    _suggest(form, prefix, leave_out)


def problem_changed(form: Form, prefix: str = "", leave_out: Collection[str] = ()) -> None:
    """After a typed function or start. A set-up that came whole from a link or an example stays as it is."""
    if prefix in form.memory.picked or suggested_in(form.values, prefix):
        form.memory.picked.add(prefix)
        drop_suggestions(form, prefix)
        _suggest(form, prefix, leave_out)


def _suggest(form: Form, prefix: str, leave_out: Collection[str]) -> None:
    link = whole_link(form.values, compared_setups(form.values)[prefix[0]]) if prefix else dict(form.values)
    typed = [name.removeprefix(prefix) for name in form.memory.edited if name.startswith(prefix)]
    changes = {}
    with suppress(InputError):  # the defaults then stand
        changes = form.host.in_worker(first_try, link, typed, leave_out)
    for name, text in changes.items():
        if text:
            form.set(prefix + name, text)
        else:
            form.forget(prefix + name)


def suggestion_note(form: Form, prefix: str = "") -> list[Part]:
    """Call it once the method's options are shown."""
    method, standing = METHODS[form.link[f"{prefix}method"]], suggested_in(form.values | form.link, prefix)
    parameters = {parameter.name: parameter for parameter in parameters_of(method)}
    shown, sentences = {}, []
    for option, why, _ in method.suggestions:
        if option in standing and prefix + option in form.link:
            parameter, shown[option] = parameters[option], standing[option]
            value = parameter.titles[shown[option]].lower() if isinstance(parameter, Choice) else shown[option]
            sentences.append(plain(f"{parameter.label} = {value}, {why}."))
    if not shown:
        return []
    form.link[f"{prefix}suggested"] = record_of(shown)
    return [Text(f"**Suggested, and yours to change.** {' '.join(sentences)}", "caption")]
