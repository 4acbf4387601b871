"""Tell one run as a scene."""

import math

import numpy as np

from engine import LINE_SEARCHES, Outcome, Run
from engine.analysis.theory.limit import limit_of
from engine.core.arrays import is_finite
from engine.core.snapshot import Snapshot
from engine.core.text import point
from engine.linesearch import line_search_of
from engine.linesearch.safeguards import TurnedStep, safeguard_lines

from ..links.constants import without_values
from ..links.link import View
from .board import Board
from .canvas import Point, Role
from .convergence import convergence
from .framing import best_plane, frame
from .iterate_names import with_iterate_names
from .kinds import presentation_of
from .pictures import PICTURES
from .pictures.poles import draw_crossings
from .pictures.safeguards import tell_turn
from .scene import Scene, Track, step_of
from .table import matrix_heading, table_of
from .theory import theory_charts
from .verdict_checks import show_checks

OUTCOME_TITLES = {outcome: outcome.replace("-", " ").capitalize() for outcome in Outcome}


def run_scene(run: Run, view: View | None = None, chart: str = "") -> Scene:
    setup, limit = run.setup, limit_of(run)
    picture = PICTURES[setup.method.name]
    boards = [tell(run, k) for k in range(len(run.snapshots))]
    columns, rows, _ = table_of(boards)
    show_checks(boards[-1])
    scene = Scene(
        objective=setup.typed,
        sense=setup.sense,
        story=f"{setup.method.name} on {without_values(setup.typed)}",
        view=view_of([run], [at for board in boards for at in board.focus], view),
        tracks=[track_of(run, setup.sense.say(setup.method.title), Role.CURRENT)],
        steps=[step_of(board, row) for board, row in zip(boards, rows, strict=True)],
        columns=columns,
        matrix=matrix_heading(run),
        code=pseudocode(run),
        charts=[convergence(boards, limit), *theory_charts(run, limit, chart)],
        chart=chart,
        ending={"outcome": run.outcome, "title": f"{OUTCOME_TITLES[run.outcome]}.", "message": run.message},
        follows=picture.frames_each_step and len(run.x) == 2,
        plane=best_plane([snapshot.x for snapshot in run.snapshots]),
    )
    if limit and limit.is_minimum and len(run.x) > 1:
        scene.fixed.point(limit.x, Role.INK, shape="ring", radius=4)
    if picture.throughout:
        picture.throughout(run, scene.fixed)
    presentation_of(setup).add_background(scene, [run], view)
    return scene


def tell(run: Run, k: int) -> Board:
    board = Board(run, k)
    now, picture, presentation = board.now, PICTURES[run.setup.method.name], presentation_of(run.setup)
    with np.errstate(all="ignore"):
        if board.is_only_rounding:
            _stay(board)
        elif isinstance(step := line_search_of(now), TurnedStep):
            tell_turn(board, step)
        elif k:
            picture.step(board)
        elif now.detail is not None or (_is_defined(now) and presentation.begins_at_a_point):
            picture.start(board)
        else:
            board.beat(f"The run starts at {point(now.x)}, where f is {board.sense.number(now.f)}.")
        presentation.add_cells(board)
    if len(now.x) == 1 and not (run.setup.method.one_variable or picture.draws_on_the_curve):
        _redraw_on_the_curve(board)
    if now.crossings:
        draw_crossings(board)
    return board


def _is_defined(now: Snapshot) -> bool:
    return math.isfinite(now.f) and (now.gradient is None or is_finite(now.gradient))


def _stay(board: Board) -> None:
    board.beat(
        f"Along this step's direction f has no slope but rounding error, so x stays at {board.place(board.now.x)}.",
        "loop",
    )
    board.main.level(board.now.f, Role.GUIDE, weight=1.5)


def _redraw_on_the_curve(board: Board) -> None:
    """A picture made for contours has no place on a curve, so only the step itself is shown."""
    (start, high), (end, low) = ((snapshot.x[0], snapshot.f) for snapshot in (board.before, board.now))
    board.main.marks[:] = [mark for mark in board.main.marks if mark["kind"] == "boundary"]
    board.main.arrow((start, high), (end - start, low - high), Role.ACCEPTED)
    board.main.point((end, low), Role.CURRENT, board.name())


def view_of(runs: list[Run], points: list[Point], wanted: View | None) -> View:
    ran_away = any(run.outcome is Outcome.DIVERGED for run in runs) or bool(np.abs(np.array(points)).max() > 1e30)
    return frame([runs[0].setup.start, *points], ran_away=ran_away, around=wanted)


def track_of(run: Run, name: str, role: str) -> Track:
    snapshots = run.snapshots
    if len(run.x) > 1:
        return Track(name, role, [snapshot.x for snapshot in snapshots])
    brackets = [snapshot.bracket for snapshot in snapshots] if all(s.bracket for s in snapshots) else None
    return Track(name, role, [(snapshot.x[0], snapshot.f) for snapshot in snapshots], brackets)


def pseudocode(run: Run) -> list[tuple[str, str]]:
    """The method's lines, with those of its step rule under the line called "search"."""
    rule = LINE_SEARCHES.get(run.setup.options.get("line_search", ""))
    lines, say = [], run.setup.sense.say
    for key, text in run.setup.method.pseudocode.items():
        if key == "search":
            lines += [(own, say(line)) for own, line in safeguard_lines(run.setup.options)]
        lines.append((key, with_iterate_names(say(text), run.setup.objective.variables)))
        if rule and key == "search":
            indent = " " * (len(text) - len(text.lstrip()) + 2)
            lines += [(f"search:{own}", indent + say(line)) for own, line in rule.pseudocode.items()]
    return lines
