"""Fill the explorer from a link, keeping all of it that can be used."""

from engine import METHODS, InputError
from engine.formula.points import read_interval, read_point
from engine.parameters import Choice, Flag
from engine.setup import METHOD

from ..links.examples import examples
from ..links.link import Link, as_text, read_view
from ..links.runs import setup_of, try_objective
from ..scenes.explorer import LAYERS
from ..scenes.theory import THEORY_CHARTS
from .form import Form
from .options import usable_options

_CHART = Choice("chart", "", None, "", titles=dict.fromkeys(["convergence", *THEORY_CHARTS], ""))
_SWITCH = Flag("It", "", False, "")


def first_example(page: str) -> Link:
    return next(iter(examples(page).values())).link


def open_link(page: str, form: Form, link: dict[str, str]) -> None:
    default = first_example("one-variable" if "interval" in link else page)
    if "f" not in link:
        inherited = {"f", "view"} | (set() if link.keys() & {"start", "interval"} else {"start", "interval"})
        link = {name: text for name, text in default.items() if name in inherited or "method" not in link} | link
    form.values.update(f=link.pop("f"), method=default["method"])
    objective = try_objective(form.values["f"])
    form.keep(link, "method", lambda text: METHOD.read(text, ()))
    method, variables = METHODS[form.values["method"]], objective.variables if objective else ()
    form.keep(link, "start", lambda text: read_point(text, variables) if objective else None)
    form.keep(link, "interval", read_interval)
    form.keep(link, "view", read_view)
    form.keep(link, "chart", lambda text: _CHART.read(text, ()))
    for layer in LAYERS:
        form.keep(link, layer, lambda text: as_text(_SWITCH.read(text, ())))
    form.values.update(usable_options(form, method, link, variables))
    if "interval" in form.values and "start" in form.values:
        unused = "start" if method.takes_interval else "interval"
        form.refuse(unused, form.values.pop(unused), "A run takes a start or an interval, not both.")
    elif "interval" in form.values and not method.takes_interval:
        form.refuse("interval", form.values["interval"], f"{method.title} needs a start.")
    try:
        setup_of(form.values)
    except InputError as error:
        if error.field == "fractions":
            form.refuse("fractions", form.values.pop("fractions"), error)
