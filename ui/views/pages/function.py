"""A function with no method: its contours, and its gradient and Hessian at a point, or the KKT conditions there."""

from ...links.link import only
from ...links.runs import has_constraints, variables_of
from ..beginning import adapt_start, move_beginning
from ..form import Form
from ..formula import formula_row
from ..navigation import link_to
from ..parts import Description, Text
from ..player import last_good_scene, picture_notices, run_player

_ABOUT = "Drag the point, and watch the gradient and the Hessian change. No method runs on this page."
_TEST = (
    "**Test a point.** Drag it: it clings to boundaries, corners and KKT points. It is a KKT point if it is feasible, "
    "and the steepest way to improve f lies in the shaded cone of the active constraints' gradients."
)


def describe(form: Form) -> Description:
    def function_changed() -> None:
        move_beginning(form)
        adapt_start(form)

    formula, point = formula_row(form, then=function_changed), form.text("start", "Point")
    form.link |= only(form.values, "view", "stationary")
    scene, shown = last_good_scene(form)
    explorer = "" if len(variables_of(shown)) > 1 or has_constraints(shown) else "one-variable"
    onward = link_to(explorer, "Run a method from this point", only(shown, "f", "subject_to", "start", "view"))
    return Description(
        main=[formula, picture_notices(form), run_player(form, scene, shown)],
        sidebar=[point, Text(_TEST if has_constraints(shown) else _ABOUT, "caption"), onward],
    )
