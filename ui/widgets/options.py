"""Fields for a method's options, made from the registry."""

from collections.abc import Iterator
from typing import Any

import streamlit as st

from engine import METHODS, InputError
from engine.entries import Method
from engine.options import parameters_of, read_option
from engine.parameters import Choice, Flag, Parameter

from ..links.link import Link, as_text, query
from .form import Form
from .messages import plain

METHOD_TITLES = {name: f"{method.family} › {method.title}" for name, method in METHODS.items()}


def option_fields(form: Form, method: Method, variables: tuple[str, ...]) -> None:
    """The usual options, and then the others, folded."""
    usual = st.container()
    advanced = st.expander("More options")
    chosen: dict[str, Any] = {}
    idle = {"first_step": "interval" in form.link, "fractions": not method.fractions}
    for parameter in parameters_of(method, chosen):
        if idle.get(parameter.name):
            continue
        with advanced if parameter.advanced else usual:
            if not option_field(form, parameter, chosen, variables) and parameter.advanced:
                usual.error(plain(f"“{parameter.label}” needs mending, under More options."))


def option_field(
    form: Form, parameter: Parameter, chosen: dict[str, Any], variables: tuple[str, ...], prefix: str = ""
) -> bool:
    """Show one option, and add its value to `chosen` if it is good. In the link its name follows `prefix`."""
    name, default = prefix + parameter.name, as_text(parameter.default)
    look: dict[str, Any] = {"help": plain(parameter.help)}
    if isinstance(parameter, Choice):
        form.choice(name, parameter.label, parameter.titles, default, **look)
    elif isinstance(parameter, Flag):
        form.flag(name, parameter.label, default=parameter.default, **look)
    else:
        form.text(name, parameter.label, default, placeholder=default or "automatic", **look)
    text = form.link[name]
    if not text or (text == default and (parameter.advanced or isinstance(parameter, Flag))):
        del form.link[name]
    try:
        chosen[parameter.name] = read_option(parameter, text or None, chosen, variables)
    except InputError as error:
        error.field = name
        form.complain(error)
    return parameter.name in chosen


def open_choices(form: Form, method: Method) -> dict[str, Any]:
    """The lists on show, and the set-up that a pick changes. It leaves out defaults, since a pick may bring others."""
    options = {parameter.name for parameter in parameters_of(method)}
    setup = {name: text for name, text in form.link.items() if name not in options}
    setup |= {name: text for name, text in form.values.items() if name in options}
    lists = [parameter for parameter in parameters_of(method, form.link) if isinstance(parameter, Choice)]
    values = {choice.name: {title: value for value, title in choice.titles.items()} for choice in lists}
    return {"source": query(setup), "values": values}


def usable_options(
    form: Form, method: Method, given: Link, variables: tuple[str, ...], prefix: str = ""
) -> Iterator[tuple[str, str]]:
    """The options of a link that the method can use. The form gives notice of the others."""
    chosen: dict[str, Any] = {}
    for parameter in parameters_of(method, chosen):
        name, text = parameter.name, given.get(parameter.name)
        try:
            chosen[name] = read_option(parameter, text or None, chosen, variables)
        except InputError as error:
            chosen[name] = parameter.default
            if text:
                form.refuse(prefix + name, text, error)
        else:
            if text:
                yield prefix + name, as_text(chosen[name]) if isinstance(parameter, Choice | Flag) else text
    for name in given.keys() - chosen.keys():
        form.refuse(prefix + name, given[name], f"{method.title}, as set up here, has no such option.")
