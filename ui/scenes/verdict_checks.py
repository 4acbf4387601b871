"""The checks that decided a run's outcome, as a sketch of its last step."""

from engine import Check, CheckName, Outcome
from engine.core.text import number

from .board import Board
from .canvas import OTHER_LOOK, Canvas, Role

CHECKS = "checks"
_MOST_NUMBERS = 4
# Their numbers say enough, and the panel is small.
_PLAIN = (CheckName.GRADIENT, CheckName.DISTANCE, CheckName.VIOLATION, CheckName.STATIONARITY)
_RANGES = (CheckName.KINK, CheckName.VALUES)
_OF_THE_LAGRANGIAN = ("dᵀWd", "λ(W)")
_AT_MOST = (CheckName.DISTANCE, CheckName.ROUNDING, CheckName.CYCLE, CheckName.RUNAWAY)


def show_checks(board: Board) -> None:
    run = board.run
    if not run.checks:
        return
    deciding = {board.sense.success: Role.ACCEPTED, Outcome.INCONCLUSIVE: Role.GUIDE}.get(run.outcome, Role.PROBE)
    lines: list[tuple[str, str]] = []
    for check in run.checks:
        lines.append((_measured(check), ""))
        if check is run.checks[-1]:
            lines.append((check.showed, deciding))
        elif check.name not in _PLAIN:
            lines.append((check.showed, Role.GUIDE))
    for beat in board.beats:  # a step with no sketch of its own would otherwise show the checks from its first beat
        beat["show"] = beat["show"] or next(iter(board.sketches), OTHER_LOOK)
    table = Canvas()  # with no beats, so that it is there whenever its tab is
    table.matrix([[text] for text, _ in lines], "What decided the outcome", roles=[[role] for _, role in lines])
    board.sketch(CHECKS, "Checks").marks.extend(table.marks)


def _measured(check: Check) -> str:
    name = "Curvature of L" if check.quantity in _OF_THE_LAGRANGIAN else check.name.capitalize()
    shown = [number(value, 3) for value in check.numbers]
    if not shown:
        return name
    if len(shown) > _MOST_NUMBERS:
        shown = [*shown[:2], "…", shown[-1]]
    numbers = " to ".join(dict.fromkeys(shown)) if check.name in _RANGES else ", ".join(shown)
    if check.name in (CheckName.GRADIENT, CheckName.POLE) and len(shown) > 1:
        numbers = f"({numbers})"
    bound = f" ≤ {number(check.bound, 3)}" if check.name in _AT_MOST and check.bound is not None else ""
    return f"{name}: {check.quantity} = {numbers}{bound}"
