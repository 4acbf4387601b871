"""A line search's trials as beats, on φ(α) and along the ray."""

from itertools import takewhile

import numpy as np

from engine.core.arrays import dot, norm, outer
from engine.linesearch import Step, Trial, Verdict, line_search_of
from engine.objectives.rounding import Rounding

from ...board import Board
from ...canvas import Canvas, Role
from .captions import summary, tell
from .phi import Window, draw_conditions, draw_phi, window_of
from .record import Search
from .trials import draw_reasons, draw_trials, role_of

_MOST_SHOWN_SINGLY = 4
_RIGHT_ANGLE = 0.01  # a cosine


def look_ahead(board: Board) -> None:
    """At the start, show the first line, before any trial."""
    snapshots = board.run.snapshots
    if len(snapshots) > 1 and (first := line_search_of(snapshots[1])):
        _sketch(board, _as_shown(Board(board.run, 1), first))


def search(board: Board, step: Step) -> str:
    """Tell each trial. The result is a sentence on why α was chosen, for the step's last caption."""
    record = _as_shown(board, step)
    phi, window = _sketch(board, record)
    board.main.line(step.origin, step.p, Role.GUIDE, ray=True, dash=True, weight=1.2)
    far = len(list(takewhile(lambda trial: trial.alpha > window.width, step.trials)))
    for episode in record.episodes(folded=max(far if far > 2 else 0, len(step.trials) - _MOST_SHOWN_SINGLY)):
        caption, lines = tell(record, episode)
        board.beat(caption, *(f"search:{line}" for line in lines), show="phi")
        draw_reasons(phi, record, episode, window)
        draw_trials(phi, record, episode, window)
        _draw_on_the_ray(board.main, record, episode)
    board.cell("α", step.alpha)
    if board.run.setup.step_rule.needs_descent and step.trials[-1].line != "formula":
        board.cell("trials", str(len(step.trials) - record.is_repeat(-1)))
    return summary(record)


def arrive(board: Board, step: Step, caption: str, *lines: str, show: str = "") -> None:
    """The last beat: the move itself."""
    board.beat(caption, *lines, f"search:{step.trials[-1].line}", "move", show=show)
    board.main.arrow(step.origin, step.x - step.origin, Role.ACCEPTED, weight=3)
    board.main.point(step.origin, Role.CURRENT, board.name(-1) if board.now.k > 1 else "", radius=4)
    board.main.point(step.x, Role.ACCEPTED, board.name())


def ends_at_a_right_angle(board: Board, step: Step) -> bool:
    """Whether an exact step ends where its line touches a contour, and not at a kink or a largest step."""
    is_level = abs(dot(step.gradient, step.p)) <= _RIGHT_ANGLE * norm(step.gradient) * norm(step.p)
    return board.run.setup.step_rule.is_exact and is_level


def _as_shown(board: Board, step: Step) -> Search:
    """The search, with its values and slopes free of rounding error."""
    trials = tuple([_without_error(trial, step, board.rounding) for trial in step.trials])
    value0 = board.rounding_before.value(step.value0, step.origin)
    return Search(step.origin, step.p, value0, step.slope0, trials, board.options, board.sense, step.has_stand_in)


def _without_error(trial: Trial, step: Step, rounding: Rounding) -> Trial:
    if not trial.slope and rounding.is_clear(trial.value):
        return trial
    at = step.origin + trial.alpha * step.p
    slope = trial.slope and rounding.slope(trial.slope, at, step.p)
    return trial._replace(value=rounding.value(trial.value, at), slope=slope)


def _sketch(board: Board, record: Search) -> tuple[Canvas, Window]:
    window = window_of(record)
    axes = ("α", "φ(α) = f(x + αp)")
    phi = board.sketch("phi", "φ(α) along the line", x=(0, window.width), y=window.heights, axes=axes)
    draw_phi(phi, record, window)
    draw_conditions(phi, record, window)
    return phi, window


def _draw_on_the_ray(main: Canvas, record: Search, episode: range) -> None:
    trials = record.trials[episode.start : episode.stop][-12:]
    last, role = trials[-1], role_of(record, trials[-1])
    if len(episode) > 1:
        main.dots(record.origin + outer(np.array([trial.alpha for trial in trials]), record.p), role, brief=True)
    else:
        label = "" if last.verdict is Verdict.ACCEPTED else str(episode.stop)
        main.point(record.origin + last.alpha * record.p, role, label)
