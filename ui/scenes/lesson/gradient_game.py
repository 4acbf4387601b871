"""Be the method, in two variables: see only the gradient, and choose each step or its direction."""

import math
from random import Random

import numpy as np

from engine import InputError, Objective
from engine.core.arrays import Vector, is_finite, norm
from engine.core.rounding import ACCUMULATED, without_error
from engine.core.text import count, number, point

from ...links.activity import Activity
from ...links.lessons import numbers_in
from ...links.link import Link, View, as_text, only, read_view
from ...links.runs import objective_of, run_of, setup_of
from ..canvas import Canvas, Role, one_beat_step, series
from ..scene import Handle, Scene, Task, Track
from .hidden import ask_for_a_move, bare_axes, check_own_function, end_the_game

RIVALS = {"steepest-descent": "Steepest descent", "conjugate-gradient": "Conjugate gradients"}
_MOVES = 4
_LEVEL = 1e-9  # as a share of the first gradient
_ARROW = 80  # pixels, for the first gradient


def hidden_setup(seed: int) -> Link:
    """A tilted bowl, from a start that zigzags. A seed in a lecturer's link must give the same one for good."""
    generator = Random(seed)
    while True:
        angle, kappa = 2 * math.pi * generator.random(), 4 + 6 * generator.random()
        centre = np.array([10 * generator.random() - 5, 6 * generator.random() - 3]).round(1)
        c, s, side = math.cos(angle), math.sin(angle), math.copysign(1.3 / kappa, generator.random() - 0.5)
        start = (centre + (5 + 3 * generator.random()) * np.array([c - side * s, s + side * c])).round(1)
        if abs(start[0]) <= 5.5 and abs(start[1]) <= 3.5:
            break
    x, y = (f"({name} {'-' if at > 0 else '+'} {abs(at):g})" for name, at in zip("xy", centre, strict=True))
    xx, xy, yy = (c * c + kappa * s * s) / 2, (1 - kappa) * c * s, (s * s + kappa * c * c) / 2
    f = f"{xx:.2f}*{x}^2 {'-' if xy < 0 else '+'} {abs(xy):.2f}*{x}*{y} + {yy:.2f}*{y}^2"
    return {"f": f, "start": as_text(start.tolist()), "view": "-7, 7, -5, 5"}


def scene_of(activity: Activity, setup: Link, seed: int, moves: str) -> Scene:
    if "f" in setup:
        check_own_function(setup, 2, "start")
    setup = only(setup, "f", "start", "view") if "f" in setup else hidden_setup(seed)
    f, numbers, budget = objective_of(setup["f"]), numbers_in(moves), activity.moves or _MOVES
    if len(numbers) % 2 or len(numbers) > 2 * budget:
        raise InputError(f"There are at most {budget} moves, of two numbers each.")
    path, has_search = [setup_of(setup).start.astype(float)], activity.game == "directions"
    for move in np.reshape(numbers, (-1, 2)):
        path.append(_lowest_along(setup["f"], path[-1], move) if has_search else move)
    view = read_view(setup["view"]) if "view" in setup else View(*((float(at - 6), float(at + 6)) for at in path[0]))
    if view.y is None:
        raise InputError("This game needs a view with left, right, bottom and top.")
    view = View(*(_holding(span, [x[axis] for x in path]) for axis, span in enumerate((view.x, view.y))))
    scene = Scene(objective=f, story=f"game {len(path)}", view=view, tracks=[], steps=[], layout="alone")
    has_arrived = len(path) > 1 and norm(f.gradient(path[-1])) <= _LEVEL * norm(f.gradient(path[0]))
    if len(path) <= budget and not has_arrived:
        _play(scene, path, numbers, budget, has_search=has_search)
    else:
        _reveal(scene, setup, path)
    return scene


def _holding(span: tuple[float, float], places: list[float]) -> tuple[float, float]:
    """A search can end outside the first view, and the next move is made from there."""
    margin = 0.12 * (span[1] - span[0])
    return min(span[0], float(min(places)) - margin), max(span[1], float(max(places)) + margin)


def _lowest_along(f: str, x: Vector, direction: Vector) -> Vector:
    """The first step of conjugate directions is an exact search along the first direction given."""
    if not direction.any():
        return x
    a, b = (direction / np.abs(direction).max()).tolist()
    search = {"method": "conjugate-directions", "line_search": "exact", "max_iterations": "1"}
    run = run_of({"f": f, "start": as_text(x.tolist()), "directions": f"{a}, {b}; {-b}, {a}", **search})
    return run.snapshots[-1].x.astype(float)


def _play(scene: Scene, path: list[Vector], numbers: list[float], budget: int, *, has_search: bool) -> None:
    f, canvas, here = scene.objective, Canvas(), path[-1]
    canvas.path(path, Role.CURRENT, weight=2.5)
    canvas.dots(path, Role.CURRENT)
    _draw_gradients(canvas, f, path)
    canvas.point(here, Role.CURRENT, "you")
    sketch = bare_axes("A hidden function. The arrows show −∇f", f.variables, scene.view, canvas.marks)
    move = Handle("move", "moves", here, origin=here if has_search else None)
    ask_for_a_move(scene, _caption(f, path), sketch, move, numbers)
    how = "Click to aim. An exact search finds the lowest point on that line." if has_search else "Click where to go."
    scene.task = Task("Your turn", f"{how} You have {count(budget + 1 - len(path), 'step')} left.")


def _reveal(scene: Scene, setup: Link, path: list[Vector]) -> None:
    f, n = scene.objective, len(path) - 1
    runs = {title: run_of({**setup, "method": method, "line_search": "exact"}) for method, title in RIVALS.items()}
    paths = {"You": path} | {title: [s.x for s in run.snapshots[: n + 1]] for title, run in runs.items()}
    scene.tracks = [Track(name, series(i), list(own)) for i, (name, own) in enumerate(paths.items())]
    for k in range(n + 1):
        canvas = Canvas()
        _draw_gradients(canvas, f, path[: k + 1])
        scene.steps.append(one_beat_step(_caption(f, path[: k + 1]), marks=canvas.marks, focus=path))
    best = min(runs.values(), key=lambda run: run.f)
    if best.outcome == "minimum":
        scene.fixed.point(best.x, Role.INK, "minimum", shape="ring", radius=4)
    first, *last = (float(f.value(x)) for x in (path[0], *(own[-1] for own in paths.values())))
    tie = ACCUMULATED * abs(first)
    yours, steepest, conjugate = (without_error(value, tie) if math.isfinite(value) else math.inf for value in last)
    if yours <= min(steepest, conjugate) + tie:
        verdict = "Neither method did better."
    elif yours < max(steepest, conjugate) - tie:
        verdict = f"You beat {'steepest descent' if yours < steepest else 'conjugate gradients'}."
    else:
        verdict = "Both methods did better. Each uses an exact line search."
    values = f"you {number(yours, 3)}, steepest descent {number(steepest, 3)}, CG {number(conjugate, 3)}"
    text = f"f began at {number(first, 3)}. After {count(n, 'step')}: {values}."
    score = Task("Score", text, verdict, is_done=yours <= max(steepest, conjugate) + tie)
    end_the_game(scene, score, {**setup, "method": "conjugate-gradient", "line_search": "exact"})


def _draw_gradients(canvas: Canvas, f: Objective, path: list[Vector]) -> None:
    """A steeper slope has a longer arrow, though not in proportion: it would soon be too short to see."""
    first = norm(f.gradient(path[0]))
    for x in path:
        if is_finite(g := f.gradient(x)) and norm(g) > _LEVEL * first > 0:
            pixels = float(np.clip(_ARROW * math.sqrt(norm(g) / first), 22, 1.6 * _ARROW))
            is_last = x is path[-1]
            canvas.arrow(x, -g, Role.INK if is_last else Role.GUIDE, "−∇f" * is_last, pixels=pixels)


def _caption(f: Objective, path: list[Vector]) -> str:
    here = point(without_error(path[-1], ACCUMULATED * norm(path[0])), 3)
    g = without_error(f.gradient(path[-1]).astype(float), _LEVEL * norm(f.gradient(path[0])))
    if not is_finite(g):
        return f"At {here}, f has no gradient."
    slope = f"At {here}, −∇f = {point(-g, 3)}, of length {number(norm(g), 3)}."
    if len(path) == 1 or not (step := path[-1] - path[-2]).any():
        return slope
    rise = float(g @ step) / norm(step)
    if abs(rise) <= 0.02 * norm(g):
        return f"{slope} f is level along your last step: you stopped at the lowest point of that line."
    return f"{slope} Along your last step f {'rises here: you went too far' if rise > 0 else 'still falls here'}."
