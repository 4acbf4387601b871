"""Descent Lab for a notebook or a program. In the wheel, this file is the package's `__init__.py`.

>>> import descent_lab as lab
>>> run = lab.minimize(lambda x: (x[0] - 1) ** 2 + 9 * x[1] ** 2, (9, 1), method="bfgs")
>>> player = lab.show(run)  # as the last line of a cell, it is shown
"""

from typing import TYPE_CHECKING, Any

import engine
from engine import InputError, Run, fit, kkt_points
from engine.objectives.tracing import objective_from
from engine.objectives.tracing.constraints import with_scipy_constraints
from engine.objectives.tracing.function import flattened
from engine.running.setup import constrained

if TYPE_CHECKING:
    from ui.exports.cell import Cell

__all__ = ["InputError", "engine", "fit", "kkt_points", "maximize", "minimize", "show"]


def minimize(
    function: Any, start: Any = None, *, interval: Any = None, args: Any = (), jac: Any = None,
    bounds: Any = None, constraints: Any = (), subject_to: Any = None, **options: Any,
) -> Run:  # fmt: skip
    """Run a method on text, a SymPy expression or a Python function, which is given x in the shape of the start.

    `args`, `jac`, `bounds` and `constraints` are as in SciPy. The other options are those of `engine.minimize`.
    """
    objective = constrained(objective_from(function, start, interval, args, jac), subject_to)
    objective = with_scipy_constraints(objective, start, bounds, constraints)
    return engine.minimize(objective, flattened(start), interval=interval, **options)


def maximize(
    function: Any, start: Any = None, *, interval: Any = None, args: Any = (), jac: Any = None,
    bounds: Any = None, constraints: Any = (), subject_to: Any = None, **options: Any,
) -> Run:  # fmt: skip
    """As `minimize`, for a maximum."""
    objective = constrained(objective_from(function, start, interval, args, jac), subject_to)
    objective = with_scipy_constraints(objective, start, bounds, constraints)
    return engine.maximize(objective, flattened(start), interval=interval, **options)


def show(subject: Any, points: Any = None, *, step: int | None = None, plotly: bool = False, **options: Any) -> "Cell":
    """The player, for a notebook's cell: `show(run)`, a race `show([run1, run2])`, or your iterates `show(f, points)`.

    With points, `start=` gives a start that they leave out, and `maximize=True` says that they climb. `method=`,
    with any of its options, holds them against that method, and names the first step that differs.
    `line_search="any"` takes the length of each step from the points, and checks only its direction.
    It opens on `step`. `plotly=True` adds the 3-D surface and zooming with the mouse, and 2 MB to the notebook.
    """
    from ui.exports.cell import cell_of_points, cell_of_race, cell_of_run  # not needed only to compute

    is_race = isinstance(subject, list | tuple | dict)
    if not (is_race or isinstance(subject, Run)):
        if points is None:
            raise InputError("Give a run, as in show(minimize(f, start)), or a function and its points.")
        return cell_of_points(subject, points, options, step, plotly=plotly)
    if points is not None or options:
        raise InputError("A run is shown as it is. To show your own points, give the function: show(f, points).")
    return (cell_of_race if is_race else cell_of_run)(subject, step, plotly=plotly)
