"""Predict by pointing: where a step ends, or which way it goes."""

import math

import numpy as np

from engine import InputError, Run
from engine.core.arrays import Vector, norm
from engine.core.rounding import ACCUMULATED, without_error
from engine.core.text import number, point
from engine.univariate.sectioning import Comparison

from ...links.lessons import NO_GUESS, numbers_in
from ...links.link import Link, page_of, without
from ...links.runs import run_of
from ..canvas import Role
from ..scene import Handle, Scene, Task

_CLOSE_SHARE = 0.2  # of the step's length
_CLOSE_DEGREES = 10
_ARROW = 110  # pixels


def ask_to_point(scene: Scene, setup: Link, kind: str) -> None:
    """`setup` is at the step before the one that is asked for, or at a sub-step of that one."""
    run, k = _run(setup, kind), int(setup.get("step", 0))
    here = run.snapshots[k - bool(setup.get("substep") and k)].x.astype(float)
    is_direction, along = kind == "direction", "x" * (len(here) == 1)
    scene.handles = [Handle("guess", "guess", here, along=along, origin=here if is_direction else None, by_click=True)]
    how = "Drag from the ring, or click, to show the direction." if is_direction else "Click the place in the picture."
    scene.task = Task("Predict", how, buttons=[("Show me", {"guess": NO_GUESS})])


def show_the_guess(scene: Scene, setup: Link, kind: str, text: str) -> None:
    """`setup` is at the step that was asked for."""
    run = _run(setup, kind)
    before, real = _step_ends(run, 1 if page_of(setup) == "function" else int(setup.get("step", 0)))
    if kind == "direction":
        scene.fixed.arrow(before, real - before, Role.ACCEPTED, "real direction", pixels=_ARROW, weight=3)
    if text == NO_GUESS:
        scene.task = scene.task or Task("Predict", "This is the real step.")
    else:
        guess = np.array(numbers_in(text))
        if len(guess) != len(real) or (kind == "direction" and not guess.any()):
            raise InputError(f"A guess here is a {kind}, with one number for each variable.")
        if kind == "direction":
            result, is_close = _compare_directions(scene, before, guess, real - before)
        else:
            result, is_close = _compare_points(scene, run, guess, real, norm(real - before))
        scene.task = Task("Close" if is_close else "Not quite", result, scene.task.text if scene.task else "", is_close)
    scene.task.buttons.append(("Guess again", {"guess": ""}))


def _run(setup: Link, kind: str) -> Run:
    if page_of(setup) in ("line-search", "compare"):
        raise InputError("@predict needs the run of one method, as on the two explorers.")
    if page_of(setup) == "function":  # with no method, the step to predict is the steepest one
        setup = {**setup, "method": "steepest-descent", "max_iterations": "1"}
    run = run_of(without(setup, "hide"))
    if len(run.x) > 2 or (kind == "direction" and len(run.x) == 1):
        raise InputError("A point can be predicted in one or two variables, and a direction in two.")
    return run


def _step_ends(run: Run, k: int) -> tuple[Vector, Vector]:
    """An interval method's step ends at its new probe, whether or not that is the best point."""
    if not 0 < k < len(run.snapshots):
        raise InputError(f"@predict needs step = N in its block, for a step from 1 to {len(run.snapshots) - 1}.")
    before, now = run.snapshots[k - 1 : k + 1]
    probe = getattr(now.detail, "new", None) if now.bracket else None
    if isinstance(now.detail, Comparison):
        probe = now.detail.left if now.detail.reused == now.detail.right else now.detail.right
    return before.x.astype(float), run.roundings[k].point(np.array([probe.x] if probe else now.x, dtype=float))


def _compare_points(scene: Scene, run: Run, guess: Vector, real: Vector, length: float) -> tuple[str, bool]:
    distance = without_error(norm(guess - real), ACCUMULATED * (norm(real) + length))
    mine, theirs = (x if len(x) > 1 else (x[0], float(run.setup.objective.value(x))) for x in (guess, real))
    if len(guess) == 1:
        scene.fixed.line((guess[0], 0), (0, 1), Role.PROBE, dash=True, weight=1.2)
    else:
        scene.fixed.path([mine, theirs], Role.PROBE, dash=True, weight=1.5)
    scene.fixed.point(mine, Role.PROBE, f"your guess, {number(distance, 2)} away", pinned=len(guess) == 1)
    scene.fixed.point(theirs, Role.ACCEPTED, shape="ring", radius=9)
    text = f"You chose {point(guess, 3)}. The real point is {point(real, 3)}, {number(distance, 2)} away."
    return text, bool(distance <= _CLOSE_SHARE * length)


def _compare_directions(scene: Scene, origin: Vector, guess: Vector, real: Vector) -> tuple[str, bool]:
    if not real.any():
        raise InputError("This step does not move, so it has no direction to predict.")
    turn = math.degrees(math.atan2(guess[1], guess[0]) - math.atan2(real[1], real[0]))
    angle = abs((turn + 180) % 360 - 180)
    miss = without_error(norm(guess / norm(guess) * norm(real) - real), ACCUMULATED * (norm(origin) + norm(real)))
    scene.fixed.arrow(origin, guess, Role.PROBE, f"your guess, {angle:.0f}° off", pixels=_ARROW, dash=True)
    text = f"Your direction is {angle:.0f}° from the real one. A step as long would end {number(miss, 2)} away."
    return text, angle <= _CLOSE_DEGREES
