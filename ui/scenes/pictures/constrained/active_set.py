"""The active-set method: the working set, the ratio test along a step, and the signs of the multipliers."""

from collections.abc import Sequence

from engine.core.arrays import Vector, largest
from engine.core.text import listing, number
from engine.methods.constrained.linear import region_of
from engine.methods.constrained.quadratic_program import Pivot, first_working_set

from ...board import Board
from ...canvas import OTHER_LOOK, Role
from ...constraint_names import as_set, indexed, multipliers_of, named
from .linear import find_feasible_start, keep_in_view
from .one_variable import in_any_dimension
from .trials import change_in_f, draw_move

RATIOS, MULTIPLIERS = "ratios", "multipliers"
_MOST_BARS = 6
_MOST_TOLD = 3


def start(board: Board) -> None:
    if not find_feasible_start(board):
        return
    constraints = board.objective.constraints
    working = first_working_set(region_of(board.objective), board.run.snapshots[0].x)
    active = f"The working set begins with what is active there: W = {as_set(constraints, working)}."
    board.begin(active if working else "No constraint is active there, so the working set W is empty.")
    _light(board, working)
    board.cell("W", as_set(constraints, working))
    board.cell("λ", "")


def step(board: Board[Pivot]) -> None:
    pivot, constraints = board.now.detail, board.objective.constraints
    board.cell("λ", "")  # the method finds them only where p = 0
    if pivot.dropped is None:
        _move(board, pivot)
    else:
        _drop(board, pivot, pivot.dropped)
    board.cell("W", as_set(constraints, pivot.next_working))


def _light(board: Board, working: Sequence[int], *, brief: bool = False) -> None:
    for i in working:
        board.main.boundary(i, Role.MODEL, brief=brief)


def _drop(board: Board, pivot: Pivot, dropped: int) -> None:
    constraints, sense, multipliers = board.objective.constraints, board.sense, pivot.multipliers
    assert multipliers is not None
    held, here = named(constraints, pivot.working), f"{board.name(-1)} = {board.place(pivot.x)}"
    is_corner = len(pivot.working) == len(pivot.x)
    why = f"{here} is the only point on {held}" if is_corner else f"On {held}, f is already {sense.lowest} at {here}"
    board.beat(f"{why}, so p = 0.", "solve", show=OTHER_LOOK)
    board.main.level(board.now.f, Role.GUIDE, weight=1.5)
    _light(board, pivot.working, brief=True)

    board.beat(
        f"So {sense.minus}∇f = {board.vector(-board.gradient)} is a combination Σλᵢ∇cᵢ of the outward normals in W, "
        f"with {multipliers_of(multipliers, pivot.working)}.",
        "multipliers", show=MULTIPLIERS,
    )  # fmt: skip
    _light(board, pivot.working, brief=True)
    _show_multipliers(board, pivot.working, multipliers)

    others = [i for i in _with_wrong_sign(board, pivot.working, multipliers) if i != dropped]
    which = "the most negative multiplier" if others else "a negative multiplier"
    if any(multipliers[i] < multipliers[dropped] for i in others):
        which = "the first negative multiplier, which is chosen to avoid a cycle"
    board.beat(
        f"At {here}, {multipliers_of(multipliers, [dropped])} is {which}: f {sense.falls} if x leaves "
        f"{named(constraints, [dropped])} for the inside. So it is dropped, and W = "
        f"{as_set(constraints, pivot.next_working)}.",
        "drop", show=MULTIPLIERS,
    )  # fmt: skip
    _light(board, pivot.next_working)
    board.main.boundary(dropped, Role.REJECTED, dash=True)
    board.main.point(pivot.x, Role.CURRENT, f"{board.name()} = {board.name(-1)}")
    board.cell("change", f"drop {constraints.name(dropped)}")


def _with_wrong_sign(board: Board, working: Sequence[int], multipliers: Vector) -> list[int]:
    return [i for i in working if multipliers[i] < 0 and not board.objective.constraints.is_equality[i]]


def _show_multipliers(board: Board, working: Sequence[int], multipliers: Vector) -> None:
    """The normals and the way down at the iterate, and a bar for each multiplier."""
    x, wrong = board.now.x, _with_wrong_sign(board, working, multipliers)
    shown = sorted(sorted(working, key=multipliers.__getitem__)[:_MOST_BARS])
    normals, heights = board.objective.constraints.jacobian(x), multipliers / (largest(multipliers[shown]) or 1)
    low, high = min(heights[shown].min(), 0), max(heights[shown].max(), 0)
    line, middle = 0.14 * (high - low or 1), (len(shown) - 1) / 2
    half = max(len(shown), 3) / 2
    bars = board.sketch(
        MULTIPLIERS, "Multipliers", x=(middle - half, middle + half), y=(low - 1.5 * line, high + 3 * line)
    )
    bars.text((middle, high + 2.1 * line), Role.INK, "An inequality needs λ ≥ 0", centred=True)
    bars.line((0, 0), (1, 0), Role.GUIDE, weight=1)
    for place, i in enumerate(shown):
        is_equality = board.objective.constraints.is_equality[i]
        role, top = Role.REJECTED if i in wrong else Role.GUIDE if is_equality else Role.ACCEPTED, heights[i]
        bars.path([(place - 0.2, 0), (place - 0.2, top), (place + 0.2, top), (place + 0.2, 0)], role, fill=0.3)
        label = f"{indexed('λ', i)} = {number(multipliers[i], 3)}"
        bars.text((place, top + (0.6 if top >= 0 else -0.6) * line), role, label, centred=True)
        board.main.arrow(x, normals[i], role, indexed("∇c", i), pixels=46)
    board.cell("λ", multipliers_of(multipliers, working))
    assert board.now.gradient is not None
    board.main.arrow(x, -board.now.gradient, Role.INK, f"{board.sense.minus}∇f", pixels=70)


def _move(board: Board, pivot: Pivot) -> None:
    constraints, sense, x, p = board.objective.constraints, board.sense, board.before.x, pivot.p
    where = f"On {named(constraints, pivot.working)}" if pivot.working else "With W empty"
    if pivot.is_ray:
        aim = f"f {sense.falls} along p = {board.vector(p)} and does not curve, so only a constraint can end the step"
    else:
        aim = f"f is {sense.lowest} at {board.place(x + p)}, so p = {board.vector(p)}"
    board.beat(f"{where}, {aim}.", "solve", show=OTHER_LOOK)
    _light(board, pivot.working)
    board.main.arrow(x, p, Role.INK, "p", pixels=62 * pivot.is_ray, brief=True)
    if not pivot.is_ray:
        board.main.point(x + p, Role.MODEL, "x + p" * (pivot.blocking is not None))
        keep_in_view(board, x + p)
    _ratio_test(board, pivot)

    reached = f"{board.name()} = {board.place(pivot.x)}"
    if pivot.blocking is None:
        told = f"{where}, f is {sense.lowest} at {reached}. No constraint blocks the way, and {change_in_f(board)}."
    else:
        block = f"{named(constraints, [pivot.blocking])} blocks the way at α = {number(pivot.alpha)}, in {reached}"
        way = f"f does not curve along p = {board.vector(p)}, so x goes on until" if pivot.is_ray else ""
        way = way or f"Along p = {board.vector(p)},"
        told = f"{way} {block}. It is added, so W = {as_set(constraints, pivot.next_working)}."
        board.cell("change", f"add {constraints.name(pivot.blocking)}")
    lines, multipliers = ["move", *["add"] * (pivot.blocking is not None)], board.now.multipliers
    assert multipliers is not None
    is_last = board.now.k == len(board.run.snapshots) - 1 and board.run.stopped_by and pivot.next_working
    if stops := is_last and not _with_wrong_sign(board, pivot.next_working, multipliers):
        told += f" There {multipliers_of(multipliers, pivot.next_working)}, so none is dropped and the method stops."
    board.beat(told, *lines, *["stop"] * bool(stops), show=MULTIPLIERS if stops else RATIOS * bool(pivot.ratios))
    _light(board, [i for i in pivot.next_working if i not in pivot.working])
    draw_move(board)
    if stops:
        _show_multipliers(board, pivot.next_working, multipliers)
    board.cell("p", board.vector(p))
    board.cell("α", pivot.alpha)


def _ratio_test(board: Board, pivot: Pivot) -> None:
    constraints, x, p = board.objective.constraints, board.before.x, pivot.p
    if not pivot.ratios:
        board.beat(f"p = {board.vector(p)} leads towards no other constraint, so α = 1.", "ratio", show=OTHER_LOOK)
        board.main.arrow(x, p, Role.INK, "p", brief=True)
        return
    ratios = sorted(pivot.ratios, key=lambda ratio: ratio[1])[:_MOST_BARS]
    met = listing(f"{named(constraints, [i])} at α = {number(alpha)}" for i, alpha in ratios[:_MOST_TOLD])
    blocks = f"{'The first' if ratios[1:] else 'That'} blocks the step"
    ends = "The full step is feasible" if pivot.blocking is None else blocks
    board.beat(f"The line x + αp meets {met}. {ends}, so α = {number(pivot.alpha)}.", "ratio", show=RATIOS)
    board.main.line(x, p, Role.GUIDE, ray=True, dash=True, weight=1.2)

    longest = max(ratios[-1][1], 1 - pivot.is_ray) or 1.0
    width = 1.15 * min(longest, 5 * max(pivot.alpha, 1 - pivot.is_ray) or longest)
    bars = board.sketch(RATIOS, "Ratio test", x=(0, width), y=(0.5 - len(ratios), 1.1), axes=("α in x + αp", ""))
    if not pivot.is_ray:
        bars.line((1, 0), (0, 1), Role.MODEL, dash=True, weight=1.4)
        bars.text((1, 0.8), Role.MODEL, "full step")
    for row, (i, alpha) in enumerate(ratios):
        role, end = Role.ACCEPTED if i == pivot.blocking else Role.PROBE, min(alpha, width)
        bars.path([(0, -row), (end, -row)], role, weight=3)
        bars.point((alpha, -row), role)
        bars.text((width / 2, 0.3 - row), role, f"{named(constraints, [i])}: α = {number(alpha, 3)}", centred=True)
        board.main.point(x + alpha * p, Role.PROBE, f"α = {number(alpha, 3)}", brief=True)


PICTURES = {"active-set": in_any_dimension(start, step)}
