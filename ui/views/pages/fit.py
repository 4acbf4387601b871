"""Fit: a model, a table and a loss, with one method or a race of several."""

from collections.abc import Callable
from functools import partial

from engine import InputError
from engine.formula.points import read_numbers
from engine.objectives.fit.data import ABSOLUTE_SIGMA
from engine.objectives.fit.losses import DELTA, LOSS, RIDGE
from engine.running.options import parameters_of

from ...links.beginning import carried_over, start_for
from ...links.fit import OFFERED, error_columns, for_the_table, has_another_table, suggested_start
from ...links.link import Link, only, without
from ...links.runs import applies, variables_of
from ...links.setups import LETTERS, compared_setups, next_setup
from ...links.suggested import options_of
from ...links.tables import FIT_KEYS, fit_in, with_rows_moved
from ...scenes.theory import THEORY_CHARTS
from ..beginning import announce_start, beginning_field
from ..constrained_methods import adapt_methods, method_offers
from ..example_picker import example_picker
from ..form import Form
from ..formula import add_constraints, constraints_row, formula_box, formula_group, leave_examples_constraints
from ..host import Encoded
from ..messages import markdown_table, plain
from ..options import findable, method_titles, option_field, option_fields
from ..parts import Button, Description, Group, Notice, Part, Text
from ..player import last_good_scene, picture_notices, run_player
from ..setups import setup_fields, suggest_anew
from ..suggestions import method_picked, problem_changed, suggestion_note
from ..table import recall_table, table_box, table_editor

_HELP = "As in `y ~ a*exp(b*x)` or `log(y) = a + b*x1 + c*x2`. A name that is not a column is a parameter."
_LACKS = "This link lacks its table, which was too large for it. Paste or upload the table under Table."
_SIGMA_HELP = "Each residual is divided by its row's error σ, so that a precise row counts for more."

OF_THE_PROBLEM = (*FIT_KEYS, "subject_to", "lacks", "start", "view", "tolerance", "max_iterations")


def describe(form: Form) -> Description:
    recall_table(form)
    form.replace(with_rows_moved(form.values))
    if form.values.get("loss") == "logistic":
        form.forget("sigma")
    if not form.values.get("start") and variables_of(form.values):
        form.values["start"] = _suggestion(form, form.values)
    edited = partial(_problem_edited, form, dict(form.values))
    table, model = table_box(form, then=edited), _model_row(form, edited)
    fields = [*_loss_fields(form), *_method_fields(form)]
    if form.values.get("chart") not in (None, "convergence", *THEORY_CHARTS):
        form.refuse("chart", "There is no such chart.")
    form.link = {name: text for name, text in form.link.items() if text or name in ("model", "data")}
    form.link |= only(form.values, "view", "chart", "rate", "lacks")
    picker, example = example_picker(form)
    offers = method_offers(form)
    scene, shown = last_good_scene(form)
    # This shows only on a narrow screen, where the sidebar is folded away.
    brief = Group([Text(plain(example.shows if example else ""))], "in-brief")
    results = [] if form.has_errors or compared_setups(shown) else _results(scene)
    main = [model, picture_notices(form, *offers), brief, run_player(form, scene, shown), *results]
    return Description(main, sidebar=[*picker, *table, *fields])


def _model_row(form: Form, edited: Callable[[], None]) -> Group:
    """A fault of the loss is left for its fields."""
    form.link["model"] = form.values.get("model", "")
    fit, error = None, None
    try:
        fit = fit_in(form.values)
    except InputError as refusal:
        error = refusal
    own_error = error if error and error.field == "model" else None
    typeset = fit.model.latex if fit else None
    box = formula_box(form, "model", "Model", edited, typeset, own_error, _HELP, placeholder="y ~ a*exp(b*x)")
    if error and error.field in ("model", "data"):  # here, since a phone hides the sidebar
        is_lacking = "lacks" in form.values and not form.values.get("data")
        form.complain(InputError(_LACKS if is_lacking else str(error), field="model"))
    if variables_of(form.values):
        form.memory.last_readable = dict(form.values)
    below = constraints_row(form, edited)
    if fit and fit.notes:
        below.append(Group([Text(plain(" ".join(fit.notes)), "caption")], "notes"))
    if fit and fit.notices:
        below.append(Notice(plain(" ".join(fit.notices)), "warning"))
    tools = Group([Group(add_constraints(form), "switches"), table_editor(form, edited)], look="line")
    return formula_group([*box, tools], below)


def _loss_fields(form: Form) -> list[Part]:
    """Those for errors appear if the table has a column to spare."""
    suggest = partial(_suggest, form)
    loss = form.choice("loss", LOSS.label, LOSS.titles, LOSS.default, then=suggest, help=plain(LOSS.help))
    ridge = form.text("ridge", RIDGE.label, then=suggest, placeholder="0", help=plain(RIDGE.help))
    parts: list[Part] = [Group([loss, ridge], "loss-fields", "line")]
    if loss.value == "huber":
        parts += option_field(form, DELTA, {})
    if loss.value != "logistic" and (columns := error_columns(form.values)):
        titles = {"": "None", **{name: name for name in columns}}
        parts.append(form.choice("sigma", "Column of errors", titles, "", then=suggest, help=_SIGMA_HELP))
        if form.link["sigma"]:
            parts += option_field(form, ABSOLUTE_SIGMA, {})
    return parts


def _method_fields(form: Form) -> list[Part]:
    if compared_setups(form.values):
        end = Button("end-race", "End the race", partial(_end_race, form))
        return [_start_field(form), *setup_fields(form, variables_of(form.values), OFFERED), end]
    method, picked = OFFERED[form.values["method"]], partial(method_picked, form)
    titles = {name: title for name, title in method_titles().items() if name in OFFERED}
    titles = {
        name: title for name, title in titles.items() if name == method.name or applies(OFFERED[name], form.values)
    }
    choice = form.choice("method", "Method", findable(titles), method.name, then=picked, help=plain(method.idea))
    start, options = _start_field(form), option_fields(form, partial(parameters_of, method), leave_out=["fractions"])
    race = Button("start-race", "Race it against other methods", partial(_start_race, form))
    return [choice, start, *suggestion_note(form), *options, race]


def _start_field(form: Form) -> Group:
    field = beginning_field(form, takes_interval=False, then=partial(_start_typed, form))
    suggest, is_unread = partial(_suggest_a_start, form), not variables_of(form.values)
    button = Button("suggest-start", "Suggest a start", suggest, look="tertiary", is_disabled=is_unread)
    return Group([*field, button], "start-field")


def _results(scene: Encoded) -> list[Part]:
    headings, *rows = scene.facts["parameters"]
    return [
        Text(f"**{plain(scene.facts['title'])}**"),
        Text(markdown_table(headings, [[*map(plain, row)] for row in rows])),
        Text(plain(scene.facts["summary"]), "caption"),
    ]


def _suggest(form: Form) -> None:
    (suggest_anew if compared_setups(form.values) else problem_changed)(form)


def _suggestion(form: Form, link: Link) -> str:
    try:
        return form.host.in_worker(suggested_start, only(link, *FIT_KEYS, "start"))
    except InputError:
        return start_for(link)


def _problem_edited(form: Form, as_shown: Link) -> None:
    """A few changed rows leave the set-up as it is, so that their effect can be seen."""
    before, methods = form.memory.last_readable, [f"{letter}.method" for letter in LETTERS]
    form.forget("view")
    leave_examples_constraints(form)
    adapt_methods(form)
    if is_another_table := has_another_table(form.values, before):
        form.leave_example(*methods)
    if form.values.get("data") != as_shown.get("data") and (model := for_the_table(form.values, as_shown)):
        form.set("model", model)
        form.tell(f"The model now names this table's columns: {model}")
    if variables := variables_of(form.values):
        if is_another_model := form.values["model"] != before.get("model"):
            form.leave_example("loss", "delta", "start", "method", *methods)
        if is_another_model or is_another_table:
            announce_start(form, _start_for_new_problem(form, variables, before), variables)
    _suggest(form)


def _start_for_new_problem(form: Form, variables: tuple[str, ...], before: Link) -> str:
    """A typed start stays, for the parameters that stay."""
    suggested = _suggestion(form, form.values)
    if form.memory.edited.get("start") and set(variables) & set(variables_of(before) or variables):
        return carried_over("start", form.values, before, [float(value) for value in read_numbers(suggested)])
    form.memory.edited.pop("start", None)
    return suggested


def _suggest_a_start(form: Form) -> None:
    form.memory.edited.pop("start", None)
    form.forget("view")
    announce_start(form, _suggestion(form, without(form.values, "start")), variables_of(form.values))
    _suggest(form)


def _start_typed(form: Form) -> None:
    form.memory.edited["start"] = form.values["start"]
    _suggest(form)


def _start_race(form: Form) -> None:
    own = {"method": form.values["method"]} | without(options_of(form.values), *OF_THE_PROBLEM, "time_limit")
    race = only(form.values, *OF_THE_PROBLEM) | {f"a.{name}": text for name, text in own.items()}
    form.load(race | dict([next_setup(race, ())]))


def _end_race(form: Form) -> None:
    form.load(only(form.values, *OF_THE_PROBLEM) | next(iter(compared_setups(form.values).values())))
