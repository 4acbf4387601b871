"""A function with no method: its contours, and its gradient and Hessian at a point."""

from ...links.link import only
from ...links.runs import variables_of
from ..beginning import adapt_start, move_beginning
from ..form import Form
from ..formula import formula_row
from ..navigation import link_to
from ..parts import Description, Text
from ..player import last_good_scene, picture_notices, run_player

_ABOUT = "Drag the point, and watch the gradient and the Hessian change. No method runs on this page."


def describe(form: Form) -> Description:
    def function_changed() -> None:
        move_beginning(form)
        adapt_start(form)

    formula, point = formula_row(form, then=function_changed), form.text("start", "Point")
    form.link |= only(form.values, "view", "stationary")
    scene, shown = last_good_scene(form)
    explorer = "" if len(variables_of(shown)) > 1 else "one-variable"
    onward = link_to(explorer, "Run a method from this point", only(shown, "f", "start", "view"))
    return Description(
        main=[formula, picture_notices(form), run_player(form, scene, shown)],
        sidebar=[point, Text(_ABOUT, "caption"), onward],
    )
