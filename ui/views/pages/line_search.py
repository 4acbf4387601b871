"""Line search: one point, one direction, and the steps that each rule accepts."""

from functools import partial

from ...links.beginning import carried_over
from ...links.line_search import is_typed_phi, parameters
from ...links.link import as_text, only
from ...links.runs import sense_in, variables_of
from ..beginning import adapt_start, has_new_function, move_beginning
from ..example_picker import example_picker
from ..form import Form
from ..formula import formula_row
from ..navigation import link_to
from ..options import option_fields
from ..parts import Description, Part
from ..player import last_good_scene, picture_notices, run_player

KINDS = {"f": "f, along a line", "phi": "φ(α) itself"}
A_PHI = "alpha^2/4 - alpha - sin(3*alpha)/2"
OF_THE_LINE = ("start", "direction", "p")


def describe(form: Form) -> Description:
    formula = formula_row(form, then=partial(_function_changed, form), takes_constraints=False)
    is_typed = is_typed_phi(form.values)
    kind = form.choice(
        "kind", "The formula is", KINDS, "phi" if is_typed else "f",
        then=partial(_change_kind, form), look="radio-row", is_label_hidden=True,
    )  # fmt: skip
    del form.link["kind"]
    if form.values.get("direction") == "own":
        form.values.setdefault("p", as_text([1] + [0] * (len(variables_of(form.link)) - 1)))
    options = option_fields(form, partial(parameters, is_typed=is_typed))
    form.link |= only(form.values, "view")
    picker, _ = example_picker(form)
    scene, shown = last_good_scene(form)
    main: list[Part] = [formula, picture_notices(form), run_player(form, scene, shown)]
    if not form.has_errors and "rule" in scene.facts and not is_typed:
        whole_run = {**only(shown, "f", "start"), "method": "steepest-descent", **scene.facts["rule"]}
        main.append(link_to("", f"Run steepest {sense_in(shown).descent} from this point with this rule", whole_run))
    return Description(main, sidebar=[*picker, kind, *options])


def _function_changed(form: Form) -> None:
    """The formula is of the same kind as before, unless its variables rule that out."""
    move_beginning(form)
    if not (variables := variables_of(form.values)):
        return
    form.forget("alpha", "width", "view")
    if has_new_function(form):
        form.leave_example("start", "line_search")
    if variables == ("alpha",) != variables_of(form.memory.last_readable) and "start" in form.values:
        form.forget(*OF_THE_LINE)
        form.tell("A formula in α is read as φ(α) itself.")
    if not is_typed_phi(form.values):
        if "p" in form.values:
            form.set("p", carried_over("p", form.values, form.memory.last_readable, [0] * len(variables)))
        adapt_start(form)
    form.keep_what_applies()


def _change_kind(form: Form) -> None:
    """A formula in one variable can be either kind. What the new kind cannot use is set aside."""
    kind, set_aside = form.values.pop("kind"), form.memory.set_aside
    set_aside["phi" if kind == "f" else "f"] = only(form.values, "f", *OF_THE_LINE)
    earlier = set_aside.get(kind, {})
    form.forget(*OF_THE_LINE, "alpha", "width", "view")
    if kind == "phi":
        if len(variables_of(form.values)) > 1:
            form.set("f", earlier.get("f", A_PHI))
    elif len(variables_of(earlier)) > 1:
        form.values.update(earlier)
    else:
        form.values.update({"start": "0"} | only(earlier, *OF_THE_LINE))
