"""The explorer's sidebar: an example, a method, where it begins, and its options."""

from engine import METHODS, Objective
from engine.setup import suited

from ..links.link import DISPLAY_KEYS
from .beginning import beginning_field
from .example_picker import example_picker
from .form import Form
from .messages import plain
from .options import METHOD_TITLES, option_fields

_KEPT_BY_A_NEW_METHOD = ("f", "method", "start", "interval", "begin", "tolerance", "max_iterations", *DISPLAY_KEYS)


def sidebar(form: Form, page: str, objective: Objective | None) -> None:
    def forget_options() -> None:
        for name in form.values.keys() - {*_KEPT_BY_A_NEW_METHOD}:
            if name != "fractions" or not METHODS[form.values["method"]].fractions:
                del form.values[name]

    example_picker(form, page)
    current = form.values["method"]
    titles = {
        name: title
        for name, title in METHOD_TITLES.items()
        if METHODS[name].one_variable == bool(page) or name == current
    }
    method = METHODS[
        form.choice("method", "Method", titles, current, then=forget_options, help=plain(METHODS[current].idea))
    ]
    beginning_field(form, objective, takes_interval=method.takes_interval)
    option_fields(form, suited(method, form.values), objective.variables if objective else ())
