"""A line search's trials as beats, on φ(α) and along the ray."""

from itertools import groupby

from engine.linesearch import Step, Trial, Verdict
from engine.text import count, digits_to_tell_apart, number

from ...board import Board
from ...canvas import Canvas, Role
from .phi import sketch_phi

_MOST_NUMBERED = 8


def look_ahead(board: Board) -> None:
    """At the start, show the first line, before any trial."""
    snapshots = board.run.snapshots
    first = snapshots[1].detail if len(snapshots) > 1 else None
    first = getattr(first, "step", first)
    if isinstance(first, Step):
        sketch_phi(board, first)


def search(board: Board, step: Step) -> str:
    """Tell each trial. The result is a sentence on why α was chosen, for the step's last caption."""
    phi = sketch_phi(board, step)
    board.main.line(step.origin, step.p, Role.GUIDE, ray=True, dash=True, weight=1.2)
    place = 0
    for (is_probe, line), group in groupby(step.trials, lambda trial: (trial.verdict is Verdict.PROBE, trial.line)):
        if is_probe:
            _probes(board, phi, step, line, list(group))
            continue
        for trial in group:
            place += 1
            _trial(board, phi, step, trial, place)
    board.cell("α", step.alpha)
    if len(step.trials) > 1 or "c1" in board.options:
        board.cell("trials", str(len(step.trials)))
    return _why(board, step)


def arrive(board: Board, step: Step, caption: str, *lines: str, show: str = "") -> None:
    """The last beat: the move itself."""
    board.beat(caption, *lines, f"search:{step.trials[-1].line}", "move", show=show)
    board.main.arrow(step.origin, step.x - step.origin, Role.ACCEPTED, weight=3)
    board.main.point(step.origin, Role.CURRENT, board.name(-1) if board.now.k > 1 else "", radius=4)
    board.main.point(step.x, Role.ACCEPTED, board.name())


def _probes(board: Board, phi: Canvas, step: Step, line: str, probes: list[Trial]) -> None:
    lowest = min(probes, key=lambda trial: trial.value)
    task = "finds a bracket" if line == "bracket" else "narrows the bracket"
    board.beat(
        f"With {count(len(probes), 'value')} of φ the search {task}. "
        f"The lowest is φ({number(lowest.alpha)}) = {number(lowest.value)}.",
        f"search:{line}",
        show="phi",
    )
    phi.dots([trial[:2] for trial in probes], Role.PROBE)
    board.main.dots([step.origin + trial.alpha * step.p for trial in probes], Role.PROBE, brief=True)


def _trial(board: Board, phi: Canvas, step: Step, trial: Trial, place: int) -> None:
    is_accepted = trial.verdict is Verdict.ACCEPTED
    board.beat(_judged(board, step, trial, place), f"search:{trial.line}", "search:test", show="phi")
    role = Role.ACCEPTED if is_accepted else Role.REJECTED
    name = str(place) if len(step.trials) <= _MOST_NUMBERED else ""
    phi.point(trial[:2], role, f"α = {number(trial.alpha, 3)}" if is_accepted else name, pinned=True)
    board.main.point(step.origin + trial.alpha * step.p, role, "" if is_accepted else name)


def _judged(board: Board, step: Step, trial: Trial, place: int) -> str:
    alpha, value = number(trial.alpha), number(trial.value)
    if trial.line == "formula":
        curvature = number(-step.slope0 / trial.alpha)
        return f"φ is a parabola, lowest at α = −gᵀp / pᵀHp = {number(-step.slope0)} / {curvature} = {alpha}."
    if "c1" not in board.options:
        return f"Take α = {alpha}, where φ = {value}."
    bound = step.value0 + board.options["c1"] * trial.alpha * step.slope0
    digits = digits_to_tell_apart(trial.value, bound)
    side = "is not above" if trial.verdict is Verdict.ACCEPTED else "is above"
    return (
        f"Trial {place}: φ({alpha}) = {number(trial.value, digits)} {side} φ(0) + c₁αφ′(0) = "
        f"{number(bound, digits)}, so this step is {trial.verdict}."
    )


def _why(board: Board, step: Step) -> str:
    digits = digits_to_tell_apart(step.value0, step.f)
    change = f"from {number(step.value0, digits)} to {number(step.f, digits)}"
    alpha, rule = number(step.alpha), board.options["line_search"]
    if rule == "exact":
        return f"f stops falling at α = {alpha}, having gone {change}."
    if rule == "fixed":
        return f"The fixed α = {alpha} takes f {'down' if step.f < step.value0 else 'up'}, {change}."
    if len(step.trials) == 1:
        return f"The first trial, α = {alpha}, lowers f enough: {change}."
    return f"After {count(len(step.trials) - 1, 'trial')} too long, α = {alpha} lowers f enough: {change}."
