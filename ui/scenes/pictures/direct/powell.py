"""Powell's method: each line search of a stage, the net move Δ, and the new set of directions."""

import math
from collections.abc import Mapping

import numpy as np

from engine.core.arrays import Matrix, Vector, identity_like, largest, norm
from engine.core.rounding import ACCUMULATED, without_error
from engine.core.text import digits_to_tell_apart, listing, number, short, subscript
from engine.methods.direct.line_minimum import LineMinimum
from engine.methods.direct.powell import Safeguard, Stage, independence

from ...board import Board
from ...canvas import Canvas, Role
from .parallel_lines import tell_parallel_lines

_COLLAPSED = 1e-9
_MOST_SEARCHES = 6
_MOST_DIGITS = 7  # a line search finds no more of α
_MOST_DIRECTIONS = 8
_LONGEST_IN_FRACTIONS = 36  # characters


def start(board: Board) -> None:
    now = board.now
    given = board.options["directions"]
    axes = identity_like(now.x) if given is None else given
    named = "the axes" if given is None else listing(map(short, given)) if len(given) <= 3 else "those given"
    board.begin(f"The first directions are {named}. Only values of f will be used.")
    for i, axis in enumerate(axes[:3], start=1):
        board.main.arrow(now.x, axis, Role.INK, f"d{subscript(i)}", pixels=52)
    _draw_set(_sketch_sets(board), axes, "At the start", -1, {})
    board.cell("|det|", "1" if given is None else _determinant(given))


def step(board: Board[Stage]) -> None:
    stage = board.now.detail
    sets, n = _sketch_sets(board), len(stage.legs)
    board.main.point(board.before.x, Role.CURRENT, "t₀", radius=4)
    for i, leg in enumerate(stage.legs, start=1):
        _leg(board, leg, subscript(i))
    _draw_plane_avoided(board)
    board.focus += [leg.x for leg in stage.legs]
    board.cell("|det|", _determinant(stage.after))
    is_conjugate = False
    if stage.extra:
        is_exact = board.options["step_cap"] is None and _has_gained(board)
        is_conjugate = is_exact and tell_parallel_lines(board, stage) and board.objective.is_quadratic
        _net_move(board, stage.extra, f"t{subscript(n)}")
    if stage.safeguard and _has_gained(board):
        _tell_test(board, stage, stage.safeguard)
    _draw_until_now(sets, stage.before)
    _conclude(board, stage, is_conjugate=is_conjugate)
    _draw_set(sets, stage.before, "Before", -1, {stage.dropped: Role.REJECTED})
    _draw_set(sets, stage.after, "After", 1, {} if stage.dropped is None else {n - 1: Role.ACCEPTED})


def _has_gained(board: Board[Stage]) -> bool:
    """Whether a search along one of the directions changed f by more than rounding error."""
    return any(_decrease(board, leg) for leg in board.now.detail.legs)


def _decrease(board: Board, leg: LineMinimum) -> float:
    return board.rounding.change(leg.decrease, leg.x)


def _leg(board: Board, leg: LineMinimum, i: str) -> None:
    along, sense = f"Along d{i} = {board.vector(leg.direction)}", board.sense
    if leg.alpha:
        amount = number(leg.decrease) if _decrease(board, leg) else "less than its rounding error"
        change = f"{'f' if leg.is_capped else 'it'} {sense.falls} by {amount} to {board.value(leg.f, leg.x)}"
        ends = "the step reaches its cap" if leg.is_capped else f"f is {sense.lowest}"
        caption = f"{along}, {ends} at t{i} = {board.place(leg.x)}: {change}."
    else:
        caption = f"{along}, f is already at its {sense.lowest}, so t{i} stays at {board.place(leg.x)}."
    board.beat(caption, "leg")
    is_crowded = len(leg.x) > 4
    board.main.line(leg.origin, leg.direction, Role.GUIDE, dash=True, weight=1.2, brief=True)
    board.main.level(leg.f, Role.PROBE, weight=1.5, brief=True)
    board.main.arrow(leg.origin, leg.x - leg.origin, Role.INK, "" if is_crowded else f"d{i}")
    board.main.point(leg.x, Role.PROBE, f"t{i}", radius=4.5, brief=is_crowded)


def _net_move(board: Board, extra: LineMinimum, last: str) -> None:
    board.beat(
        f"The net move is Δ = {last} − t₀ = {board.vector(extra.direction)}. Along it, a step of {number(extra.alpha)} "
        f"from {last} reaches {board.place(extra.x)}, "
        f"where f = {board.value(extra.f, extra.x)}.",
        "extra",
    )
    board.main.line(extra.origin, extra.direction, Role.GUIDE, dash=True, weight=1.2)
    board.main.arrow(board.before.x, extra.direction, Role.ACCEPTED, "Δ", weight=3)
    board.main.level(extra.f, Role.ACCEPTED, weight=1.5)
    board.main.point(extra.x, Role.ACCEPTED, board.name())
    if len(extra.x) <= 4:
        board.cell("Δ", board.vector(extra.direction))


def _conclude(board: Board[Stage], stage: Stage, *, is_conjugate: bool) -> None:
    sense = board.sense
    if stage.extra is None:
        board.beat(f"No direction leads {sense.lower}, so the stage stays at {board.place(board.now.x)}.", "loop")
        if len(stage.after) == 3 and independence(stage.after) < _COLLAPSED:
            _draw_plane(board, stage.after)
            board.main.arrow(
                board.now.x, -board.objective.gradient(board.now.x), Role.INK, f"{sense.minus}∇f", pixels=62
            )
        return
    moved = f"The searches add up to Δ = {board.vector(stage.extra.direction)}, and one more along it reaches "
    moved += board.place(stage.extra.x)
    old = "none" if stage.dropped is None else f"d{subscript(stage.dropped + 1)}"
    has_collapsed = independence(stage.after) < _COLLAPSED * independence(stage.before)
    if not _has_gained(board):
        outcome = f"That changes f only by rounding error: no direction leads {sense.lower}."
    elif stage.safeguard and stage.dropped is None:
        outcome = f"{_comparison(stage.safeguard)}."
    elif stage.safeguard:
        outcome = f"{_comparison(stage.safeguard)}, so Δ replaces {old}, which gave the largest {sense.decrease}."
    elif has_collapsed:
        outcome = f"Δ replaces {old} but has no part along it, so {_loss(board, stage)}."
    else:
        why = f" The parallel lines show why it is conjugate to d{subscript(len(stage.legs))}."
        outcome = f"Δ replaces the oldest direction, {old}.{why * is_conjugate}"
    board.beat(f"{moved}. {outcome}", "extra", "keep" if stage.dropped is None else "replace")
    board.cell("dropped", old)
    if len(stage.after) == 3 and independence(stage.after) < _COLLAPSED:
        _draw_plane(board, stage.after)


def _loss(board: Board, stage: Stage) -> str:
    columns = zip(board.objective.variables, stage.after.T, strict=True)
    fixed = [name for name, column in columns if not column.any()]
    return f"no direction can change {listing(fixed, 'or')} again" if fixed else "the directions are dependent"


def _draw_plane_avoided(board: Board[Stage]) -> None:
    """If the safeguard prevented a collapse in the stage before, the plane that this stage can therefore leave."""
    last = board.before.detail
    if isinstance(last, Stage) and last.safeguard and last.extra and len(last.before) == 3:
        unguarded = np.array([*last.before[1:], last.extra.direction])
        if independence(unguarded) < _COLLAPSED:
            _draw_plane(board, unguarded, "trapped here without the safeguard")


def _draw_plane(board: Board[Stage], directions: Matrix, label: str = "trapped in this plane") -> None:
    """With three variables, the plane that dependent directions span."""
    stage, (u, w) = board.now.detail, directions[:2].astype(float)
    u, v = u / norm(u), w - (w @ u) / (u @ u) * u
    plane, start = np.array([u, v / norm(v)]), board.before.x.astype(float)
    visited = (
        np.array([board.run.setup.start, start, *(leg.x for leg in stage.legs), board.now.x], dtype=float) - start
    ) @ plane.T
    margin = 0.2 * np.ptp(visited, axis=0).max()
    (left, low), (right, high) = visited.min(axis=0) - margin, visited.max(axis=0) + margin
    outline = start + np.array([(left, low), (right, low), (right, high), (left, high)]) @ plane
    board.main.path(outline, Role.REJECTED, label, closed=True, fill=0.12, weight=1, dash=True)


def _comparison(test: Safeguard) -> str:
    threshold = math.sqrt(test.fall / test.largest_decrease)
    digits = min(digits_to_tell_apart(abs(test.alpha), threshold), _MOST_DIGITS)
    size, bound = number(abs(test.alpha), digits), number(threshold, digits)
    side = "about equal to" if size == bound else "below" if test.keeps_old_set else "not below"
    return f"|α*| = {size} is {side} {bound}"


def _tell_test(board: Board, stage: Stage, test: Safeguard) -> None:
    sense = board.sense
    board.beat(
        f"The largest {sense.decrease}, d = {number(test.largest_decrease)}, came from d{subscript(test.m + 1)}. "
        f"The stage {sense.lowered} f by {number(test.fall)} and ends at t₀ + α*Δ, where {_comparison(test)} = "
        f"√({number(test.fall)} ÷ d).",
        "test",
        show="test",
    )
    listed = sorted(sorted(range(len(stage.legs)), key=lambda i: -stage.legs[i].decrease)[:_MOST_SEARCHES])
    rows = [[f"along d{subscript(i + 1)}", number(stage.legs[i].decrease), "= d" * (i == test.m)] for i in listed]
    roles = [[Role.PROBE if i == test.m else ""] * 3 for i in listed]
    rows.append(["whole stage", number(test.fall), ""])
    verdict = "keep the set" if test.keeps_old_set else f"drop d{subscript(test.m + 1)}"
    title = f"{sense.decrease.capitalize()} in f"
    board.sketch("test", "Test").matrix(rows, title, roles=roles, footer=f"{_comparison(test)}: {verdict}")
    board.cell("α*", test.alpha)


def _determinant(directions: Matrix) -> str:
    return number(without_error(independence(directions), ACCUMULATED), 3)


def _sketch_sets(board: Board) -> Canvas:
    return board.sketch("set", "Directions", x=(-2.5, 2.5), y=(-1.75, 1.55), equal=True)


def _draw_set(
    canvas: Canvas, directions: Matrix, title: str, side: int, roles: Mapping[int | None, Role], *, brief: bool = False
) -> None:
    """`side` is −1 for the left half and 1 for the right. `roles` picks out directions by their place."""
    footer, n = f"|det| = {_determinant(directions)}", len(directions)
    names = [f"d{subscript(i + 1)}" for i in range(n)]
    if n != 2:
        listed = sorted(sorted(range(n), key=lambda i: i not in roles)[:_MOST_DIRECTIONS])
        rows = [[names[i], _written(directions[i])] for i in listed]
        tints = [[roles.get(i, "")] * 2 for i in listed]
        share = (0, 0.5) if side < 0 else (0.5, 1)
        canvas.matrix(rows, title, roles=tints, footer=footer, share=share, brief=brief)
        return
    centre = (1.27 * side, -0.05)
    canvas.ellipse(centre, [(1, 0), (0, 1)], Role.GUIDE, weight=1, opacity=0.4, brief=brief)
    canvas.text((centre[0], 1.3), Role.INK, title, centred=True, brief=brief)
    canvas.text((centre[0], -1.45), Role.INK, footer, centred=True, brief=brief)
    for i, row in enumerate(directions.astype(float)):
        role = roles.get(i, Role.INK)
        name = names[i] + " = Δ" * (role is Role.ACCEPTED)
        canvas.arrow(centre, row / norm(row), role, name, dash=role is Role.REJECTED, weight=2.5, brief=brief)


def _written(direction: Vector) -> str:
    """Long fractions become decimals. Shortened, most axes would look alike, so they are named by number."""
    entries, (places,) = without_error(direction, ACCUMULATED * largest(direction)), direction.nonzero()
    if len(text := short(entries, 3)) > _LONGEST_IN_FRACTIONS:
        text = short(entries.astype(float), 3)
    return f"axis {places[0] + 1}" if "…" in text and len(places) == 1 else text


def _draw_until_now(canvas: Canvas, directions: Matrix) -> None:
    """The set in use, for all the beats so far. Which direction will go is not yet known."""
    first = len(canvas.marks)
    _draw_set(canvas, directions, "In use", -1, {}, brief=True)
    for mark in canvas.marks[first:]:
        mark.pop("from", None)
