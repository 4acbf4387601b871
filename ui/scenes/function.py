"""A function with no method: one point, with the gradient and the Hessian there, or with its KKT test."""

import numpy as np

from engine import InputError, Objective
from engine.core.arrays import Matrix, Vector, is_finite, largest
from engine.core.rounding import ROUNDING, without_error
from engine.core.text import listing, number, short
from engine.formula.points import read_point
from engine.objectives.rounding import Rounding

from ..links.beginning import start_for
from ..links.constants import without_values
from ..links.link import Link, View, view_in
from ..links.runs import objective_in
from . import point_test
from .canvas import Canvas, Role
from .explorer import add_layers
from .framing import frame
from .scene import Handle, Scene, Track
from .working import by_cases
from .working.lines import Solution

NOT_IN_THE_WORKING = ("start",)  # so that dragging the point does not ask for it again
_MOST_SHOWN = 4  # variables in the tables
_ARROW = 70  # pixels


def scene_of(link: Link) -> Scene:
    f = objective_in(link)
    try:
        x = np.array(read_point(link["start"] if "start" in link else start_for(link), f.variables), dtype=float)
    except InputError as error:
        error.field = "start"
        raise
    if f.constraints:
        scene = point_test.scene_of(f, x, view_in(link), point_test.doubt_of(link.get("start", "")))
    else:
        scene = _derivatives_at(f, x, view_in(link))
    scene.working_title = by_cases.TITLE if f.constraints else ""
    add_layers(scene, link, scene.sense.minimized(f), "stationary")
    return scene


def solution_of(link: Link) -> Solution:
    if not (f := objective_in(link)).constraints:
        raise InputError("A function with no method and no constraints has no working to show.")
    return by_cases.by_cases(f)


def _derivatives_at(f: Objective, x: Vector, view: View | None) -> Scene:
    main, tables, rounding = Canvas(), Canvas(), Rounding(f, x)
    with np.errstate(all="ignore"):
        value, g, hessian = rounding.value(float(f.value(x)), x), rounding.gradient(f.gradient(x), x), f.hessian(x)
        caption = _caption(f, x, value, g, hessian)
    if np.isfinite(value):
        _draw(main, x, value, g, hessian)
        _tabulate(tables, g, hessian)
    sketch = {"title": "Gradient and Hessian", "x": None, "y": None, "axes": None, "marks": tables.marks}
    step = {"beats": [{"caption": caption, "lines": []}], "marks": main.marks, "focus": [x], "row": []}
    return Scene(
        objective=f,
        story=f"no method on {without_values(f)}",
        view=frame([x], around=view),
        tracks=[Track("", Role.CURRENT, [x if len(x) > 1 else (x[0], value)])],
        steps=[step | {"sketches": {"derivatives": sketch}}],
        handles=[Handle("start", "start", x, along="x" * (len(x) == 1))] if len(x) <= 2 else [],
        layout="brief",
    )


def _caption(f: Objective, x: Vector, value: float, g: Vector, hessian: Matrix) -> str:
    place = f"At {short(x)}" if len(x) > 1 else f"At {f.variables[0]} = {short(x)}"
    first, second = ("∇f", "H") if len(x) > 1 else ("f′", "f″")
    if not np.isfinite(value):
        return f"{place}, f has no finite real value."
    if not is_finite(g) or (f.kinks and f.kinks.near(x, ROUNDING * np.abs(x)).any()):
        return f"{place}, f = {number(value)}. Its formula is not smooth there, so {first} may not exist."
    slope = f"{place}, f = {number(value)} and {first} = {short(g)}."
    if not is_finite(hessian):
        return f"{slope} {second} has no finite value there."
    curvatures = _eigenvalues(hessian)
    if len(x) == 1:
        return f"{slope} f″ = {number(curvatures[0])}, so {_shape(curvatures, '')}."
    values = [number(curvature) for curvature in curvatures]
    told = listing(values) if len(x) <= _MOST_SHOWN else f"from {values[0]} to {values[-1]}"
    return f"{slope} H has the eigenvalues {told}, so {_shape(curvatures, ' in every direction')}."


def _eigenvalues(hessian: Matrix) -> Vector:
    values = np.linalg.eigvalsh(hessian)
    return without_error(values, ROUNDING * largest(values))


def _shape(curvatures: Vector, everywhere: str) -> str:
    if curvatures[0] > 0 or curvatures[-1] < 0:
        return f"f curves {'up' if curvatures[0] > 0 else 'down'}{everywhere}"
    if curvatures[0] < 0 < curvatures[-1]:
        return "f curves down in one direction and up in another"
    return "second derivatives alone do not tell the shape of f"


def _draw(main: Canvas, x: Vector, value: float, g: Vector, hessian: Matrix) -> None:
    if len(x) > 1:
        main.level(value, Role.GUIDE, weight=1.5)
        if is_finite(g) and g.any():
            main.arrow(x, g, Role.INK, "∇f", pixels=_ARROW)
            main.arrow(x, -g, Role.ACCEPTED, "−∇f", pixels=_ARROW)
    elif is_finite(g):
        main.line((x[0], value), (1, g[0]), Role.GUIDE, "tangent", dash=True, weight=1.2)
        if is_finite(hessian):
            main.polynomial([value, g[0], hessian[0, 0] / 2], Role.MODEL, "Taylor parabola", about=x[0], weight=1.6)


def _tabulate(tables: Canvas, g: Vector, hessian: Matrix) -> None:
    n = min(len(g), _MOST_SHOWN)
    first, second = ("∇f", "H") if n > 1 else ("f′", "f″")
    shown = without_error(hessian, ROUNDING * largest(hessian.ravel())) if is_finite(hessian) else hessian
    footer = f"the first {n} of {len(g)} variables" * (n < len(g))
    tables.matrix([[number(entry)] for entry in g[:n]], first, share=(0, 0.3))
    tables.matrix([[number(entry) for entry in row[:n]] for row in shown[:n]], second, footer=footer, share=(0.3, 1))
