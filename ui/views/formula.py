"""The function's box, the function as it was understood, and what can be done to it with one click."""

from collections import Counter
from collections.abc import Callable
from functools import partial

from engine import InputError, Objective
from engine.formula.editing import with_constant, with_goal
from engine.formula.syntax import latex
from engine.objectives.typeset import typeset_derivatives

from ..links.equations import function_for_equation
from ..links.runs import objective_of
from .form import Form
from .messages import plain
from .parts import Button, Flag, Group, Part, Script, Text

_HELP = "Type it as printed: `x^2 + 2xy`, `max 8x - x^2`, `k = 9; x^2 + k y^2`, `A = [4 1; 1 3]; x'A x`, or LaTeX."
_LONG = 45  # characters, beyond which the typeset formula is set smaller
_MOST_NAMED = 6


def formula_row(form: Form, then: Callable[[], None] = lambda: None) -> Group:
    """`then` fits the page's other fields to a new function."""
    text = form.link["f"] = form.values.get("f", "")
    try:
        objective = objective_of(text)
    except InputError as error:
        row = [*formula_box(form, "f", "Function", then, None, error, _HELP), Group([])]
        return formula_group(row, _refuse(form, error, then))
    tools = Group([_goal_switch(form, objective), _derivatives(form, objective)], look="line")
    row = [*formula_box(form, "f", "Function", then, _as_understood(objective), None, _HELP), tools]
    return formula_group(row, _notes(form, objective, then))


def formula_group(row: list[Part], below: list[Part]) -> Group:
    return Group([Group(row, look="columns", widths=(10, 11, 5)), *below], "formula")


def formula_box(
    form: Form, key: str, label: str, then: Callable[[], None], typeset: str | None, error: InputError | None, hint: str
) -> list[Part]:
    """The box, and the LaTeX of how it was understood or else the `hint`."""
    reports: Counter[str] = form.state.kept("reports", Counter)

    def entered(given: object) -> None:
        if isinstance(given, dict):
            form.set(key, str(given.get("text", "")))
            reports["formula"] += 1
            then()

    data = {"label": label, "text": form.link[key], "place": error and error.position, "isWrong": error is not None}
    box = Script("formula_box", "player/formula-box.js", data | {"entered": reports["formula"]}, {"entered": entered})
    form.ids[key] = box.id
    if typeset is None:
        return [box, Text(hint, "caption")]
    form.memory.last_readable = dict(form.values)
    return [box, Group([Text(r"\footnotesize " * (len(form.link[key]) > _LONG) + typeset, "latex")], "typeset")]


def _refuse(form: Form, error: InputError, then: Callable[[], None]) -> list[Part]:
    """An equation g = 0 comes with the function that stands for it."""
    function = function_for_equation(form.link["f"])
    if function is None:
        form.complain(error)
        return []

    def use() -> None:
        form.set("f", function)
        then()

    message = (
        f"This is an equation. To solve it as g = 0, take the f with f′ = g: {function}. Newton's method and the "
        "secant method then take the same steps as on g. A root is a minimum of f if g rises through it, and a "
        "maximum if g falls."
    )
    form.complain(InputError(message, field="f"))
    return [Button("use-f", "Use this f", use)]


def _goal_switch(form: Form, objective: Objective) -> Flag:
    """The goal is a word of the text, so the link needs no key for it."""

    def switched(is_on: bool) -> None:
        form.set("f", with_goal(objective.text, "maximize" if is_on else "minimize"))

    return Flag("maximize", "Maximize", objective.goal == "maximize", switched)


def _notes(form: Form, objective: Objective, then: Callable[[], None]) -> list[Part]:
    def make_slider(name: str) -> None:
        form.set("f", with_constant(objective.text, name, 1))
        then()

    if not (objective.notes or objective.coefficient_like):
        return []
    buttons = [
        Button(f"slider-for-{name}", plain(f"Add a slider for {name}"), partial(make_slider, name))
        for name in objective.coefficient_like[:_MOST_NAMED]
    ]
    return [Group([Text(plain(" ".join(objective.notes)), "caption"), *buttons], "notes", "row")]


def _as_understood(objective: Objective) -> str:
    """A long list of arguments is cut, so that it does not crowd out the formula."""
    variables = [latex.variable(name) for name in objective.variables]
    if len(variables) <= _MOST_NAMED:
        return objective.latex
    return objective.latex.replace(", ".join(variables), ", ".join([*variables[:2], r"\ldots", variables[-1]]), 1)


def _derivatives(form: Form, objective: Objective) -> Part:
    parts = []
    if form.is_open("derivatives"):
        for name, typeset in zip(("gradient", "Hessian"), typeset_derivatives(objective), strict=True):
            too_long = f"The {name} is too long to write out. The methods still compute it exactly."
            parts.append(Text(typeset, "latex") if typeset else Text(too_long, "caption"))
    return form.fold("derivatives", "Derivatives", parts, look="pop-up")
