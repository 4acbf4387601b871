"""Fields for a method's options, made from the registry."""

from collections.abc import Callable, Container, Iterable, Mapping
from typing import Any

from engine import METHODS, InputError
from engine.core.sense import MINIMIZE, Sense
from engine.parameters import Choice, Coordinates, Flag, Number, Parameter, read_option

from ..links.link import as_text
from ..links.runs import sense_in, variables_of
from ..study.reference import in_plain_letters
from .form import Form
from .messages import plain
from .parts import Notice, Part

_WIDE_SPACE = "\u2003"
_HIDDEN_LENGTH = 150


def method_titles(sense: Sense = MINIMIZE) -> dict[str, str]:
    return {name: f"{method.family} › {sense.say(method.title)}" for name, method in METHODS.items()}


def findable(titles: Mapping[str, str]) -> dict[str, str]:
    """A list of methods is searched by its entries' text, so each has its other names too, out of sight."""
    entries = {}
    for name, title in titles.items():
        names = METHODS[name].other_names
        as_typed = [in_plain_letters(text) for text in (METHODS[name].title, *names) if not text.isascii()]
        # The search ranks the start of a word, and a short entry, first. Neither may favour another name over a title.
        others = ", ".join([*names, *(text.replace("-", "-\u2060") for text in as_typed)])
        entries[name] = title + others.rjust(_HIDDEN_LENGTH, _WIDE_SPACE)
    return entries


def option_fields(
    form: Form,
    parameters: Callable[[dict[str, Any]], Iterable[Parameter]],
    leave_out: Container[str] = (),
    title: str = "More options",
) -> list[Part]:
    """The usual options, and then the others, folded. `parameters` is given the values chosen so far.

    A usual number has a slider in the player, so its field is folded too.
    """
    usual: list[Part] = []
    folded: list[Part] = []
    chosen: dict[str, Any] = {}
    for parameter in parameters(chosen):
        if parameter.name in leave_out:
            continue
        if not (parameter.advanced or isinstance(parameter, Number)):
            usual += option_field(form, parameter, chosen)
            continue
        folded += option_field(form, parameter, chosen, is_shown=form.is_open("more-options"))
        if needs_mending(form, parameter.name):
            usual.append(Notice(plain(f"“{parameter.label}” needs mending, under “{title}”."), "error"))
    return [*usual, form.fold("more-options", title, folded)]


def needs_mending(form: Form, name: str) -> bool:
    return any(error.field == name for error in form.errors)


def option_field(
    form: Form, parameter: Parameter, chosen: dict[str, Any], prefix: str = "", *, is_shown: bool = True
) -> list[Part]:
    """One option, whose value is added to `chosen` if it is good. In the link its name follows `prefix`."""
    name, default = prefix + parameter.name, as_text(parameter.default)
    form.defaults[name], variables = default, variables_of(form.values)
    form.link[name] = form.values.get(name, default)
    parts = [_field(form, parameter, name, default)] if is_shown else []
    text = form.link[name]
    if isinstance(parameter, Choice):
        form.brought[name] = {prefix + option.name for option in parameter.brings.get(text, ())}
    if not text or (text == default and (parameter.advanced or isinstance(parameter, Flag))):
        del form.link[name]
    if form.has_errors and not variables and isinstance(parameter, Coordinates):
        return parts  # there is no telling how many numbers it needs
    try:
        chosen[parameter.name] = read_option(parameter, text or None, chosen, variables)
    except InputError as error:
        error.field = name
        form.complain(error)
    return parts


def _field(form: Form, parameter: Parameter, name: str, default: str) -> Part:
    say = sense_in(form.values).say
    label, about = say(parameter.label), plain(say(parameter.help))
    if isinstance(parameter, Choice):
        titles = {value: say(title) for value, title in parameter.titles.items()}
        return form.choice(name, label, titles, default, help=about)
    if isinstance(parameter, Flag):
        return form.flag(name, label, default=parameter.default, help=about)
    return form.text(name, label, default, placeholder=default or "automatic", help=about)
