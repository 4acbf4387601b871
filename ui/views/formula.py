"""The function's box, the function as it was understood, and what can be done to it with one click."""

from collections import Counter
from collections.abc import Callable
from functools import partial

from engine import InputError, Objective
from engine.formula.editing import with_constant, with_goal
from engine.formula.syntax import latex
from engine.objectives.typeset import typeset_derivatives

from ..links.equations import function_for_equation
from ..links.link import only, without
from ..links.runs import objective_in, try_objective, variables_of
from .form import Form
from .messages import plain
from .parts import Button, Flag, Group, Part, Script, Text

_HELP = "Type it as printed: `x^2 + 2xy`, `max 8x - x^2`, `k = 9; x^2 + k y^2`, `A = [4 1; 1 3]; x'A x`, or LaTeX."
_WIDTHS = (10, 11, 5)
_LONG = 45  # characters, beyond which the typeset formula is set smaller
_MOST_NAMED = 6


def formula_row(form: Form, then: Callable[[], None] = lambda: None, *, takes_constraints: bool = True) -> Group:
    """`then` fits the page's other fields to a new function, or to new constraints."""
    form.link["f"], objective, error = form.values.get("f", ""), None, None
    try:
        objective = objective_in(form.values)
    except InputError as refusal:
        error = refusal
    own_error = error if error and error.field != "subject_to" else None
    function = objective or try_objective(only(form.values, "f"))
    typeset = None if own_error or not function else _as_understood(function)
    if typeset and objective and "subject_to" in form.values:
        typeset = typeset.replace(typeset_constraints(objective), "")

    def function_changed() -> None:
        leave_examples_constraints(form)
        _set_constraints_aside(form)
        then()

    box = formula_box(form, "f", "Function", function_changed, typeset, own_error, _HELP)
    if objective:
        form.memory.last_readable = dict(form.values)
    switches = [_goal_switch(form, objective), *add_constraints(form) * takes_constraints] if objective else []
    tools = [Group(switches, "switches"), _derivatives(form, objective)] if objective else []
    below = _notes(form, objective, then) if objective else _refuse(form, own_error, then) if own_error else []
    return formula_group(
        [*box, Group(tools, look="line")], [*constraints_row(form, then), *_those_set_aside(form, then), *below]
    )


def constraints_row(form: Form, then: Callable[[], None]) -> list[Part]:
    """Their box, once it has been asked for."""
    if "subject_to" not in form.values:
        return []

    def remove() -> None:
        form.forget("subject_to")
        then()

    form.link["subject_to"], typeset, error = form.values["subject_to"], None, None
    try:
        typeset = typeset_constraints(objective_in(form.values)).removeprefix(r"\quad") or None
    except InputError as refusal:
        if refusal.field == "subject_to":
            form.complain(error := refusal)
    x, *others = variables_of(without(form.values, "subject_to")) or ("x", "y")
    y = others[0] if others else ""
    usual = f"{x} + {y} <= 1; {x} >= 0" if y else f"0 <= {x} <= 1"
    more = f"{x}^2 + {y}^2 = 4" if y else f"{x}^2 >= 4"
    hint = f"As in `{usual}` or `{more}`. Shift + Enter adds a line."
    box = formula_box(form, "subject_to", "Constraints", then, typeset, error, hint, placeholder=usual, takesFocus=True)
    if not form.link["subject_to"]:
        del form.link["subject_to"]
    button = Button("remove-constraints", "Remove constraints", remove, look="tertiary")
    return [Group([*box, button], "constraints", "columns", _WIDTHS)]


def add_constraints(form: Form) -> list[Part]:
    """The one control for them on a page that has none."""
    button = Button("add-constraints", "Add constraints", lambda: form.set("subject_to", ""), look="tertiary")
    return [] if "subject_to" in form.values else [button]


def leave_examples_constraints(form: Form) -> None:
    """After a new function. They stay if it has none of its own, and has all their variables."""
    if form.values.get("subject_to", "") != form.memory.from_example.get("subject_to"):
        return
    function = try_objective(without(form.values, "subject_to"))
    if function and (function.constraints or function.variables != variables_of(form.values)):
        form.forget("subject_to")
        form.tell("The example's constraints no longer apply.")


def _set_constraints_aside(form: Form) -> None:
    """A function that comes with new constraints of its own is a whole problem. Those in the box do not join it."""
    new, old = (try_objective(only(link, "f")) for link in (form.values, form.memory.last_readable))
    if not (new and new.constraints and form.values.get("subject_to", "").strip()):
        return
    if not (old and {own.text for own in old.constraints} & {own.text for own in new.constraints}):
        form.memory.constraints_aside.append(form.values.pop("subject_to"))


def _those_set_aside(form: Form, then: Callable[[], None]) -> list[Part]:
    aside = form.memory.constraints_aside

    def bring_back() -> None:
        form.set("subject_to", "; ".join(filter(None, [form.values.get("subject_to"), *aside])))
        aside.clear()
        then()

    parts: list[Part] = [
        Text(plain(f"Your earlier constraints are not part of this problem: {'; '.join(aside)}"), "caption"),
        Button("bring-back-constraints", "Add them to it", bring_back),
        Button("discard-constraints", "Discard them", aside.clear),
    ]
    return [Group(parts, "set-aside", "row")] if aside else []


def typeset_constraints(objective: Objective) -> str:
    return latex.subject_to(objective.constraints.relations)


def formula_group(row: list[Part], below: list[Part]) -> Group:
    return Group([Group(row, look="columns", widths=_WIDTHS), *below], "formula")


def formula_box(
    form: Form, key: str, label: str, then: Callable[[], None], typeset: str | None, error: InputError | None,
    hint: str, **look: object,
) -> list[Part]:  # fmt: skip
    """The box, and the LaTeX of how it was understood or else the `hint`."""
    reports: Counter[str] = form.state.kept("reports", Counter)

    def entered(given: object) -> None:
        if isinstance(given, dict):
            form.set(key, str(given.get("text", "")))
            reports[key] += 1
            then()

    data = {"label": label, "text": form.link[key], "place": error and error.position, "isWrong": error is not None}
    id = "constraints_box" if key == "subject_to" else "formula_box"
    box = Script(id, "player/formula-box.js", data | look | {"entered": reports[key]}, {"entered": entered})
    form.ids[key] = box.id
    if typeset is None:
        return [box, Text(hint, "caption")]
    name = "typeset-constraints" if key == "subject_to" else "typeset"
    return [box, Group([Text(r"\footnotesize " * (len(form.link[key]) > _LONG) + typeset, "latex")], name)]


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
