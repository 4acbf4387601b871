"""Powell's method: each line search of a stage, the net move Δ, and the new set of directions."""

import math

from engine.arrays import identity_like
from engine.methods.direct.line_minimum import Leg
from engine.methods.direct.powell import Safeguard, Stage, independence
from engine.text import number, point, subscript

from ...board import Board, Picture
from ...canvas import Role
from .direction_set import determinant, draw_set, sketch_sets


def opening(board: Board) -> None:
    now = board.now
    board.beat(
        f"Start at {point(now.x)}, where f = {number(now.f)}. The first directions are the axes. "
        "Only values of f will be used.",
        "start",
    )
    axes = identity_like(now.x)
    for i, axis in enumerate(axes[:3], start=1):
        board.main.arrow(now.x, axis, Role.INK, f"d{subscript(i)}", pixels=52)
    draw_set(sketch_sets(board), axes, "At the start", -1)
    board.cell("|det|", "1")


def step(board: Board) -> None:
    stage: Stage = board.now.detail
    sets, n = sketch_sets(board), len(stage.legs)
    draw_set(sets, stage.before, "Before", -1, marked=stage.dropped)
    board.main.point(board.before.x, Role.CURRENT, "t₀" if board.now.k > 1 else "", radius=4)
    for i, leg in enumerate(stage.legs, start=1):
        _leg(board, leg, subscript(i))
    board.focus += [leg.x for leg in stage.legs]
    board.cell("|det|", determinant(stage.after))
    if stage.extra is None:
        board.beat(f"No direction leads lower, so the stage stays at {point(board.now.x)}.", "loop")
        return
    extra, last = stage.extra, f"t{subscript(n)}"
    board.beat(
        f"The net move is Δ = {last} − t₀ = {point(extra.direction)}. Along it, a step of {number(extra.alpha)} "
        f"from {last} reaches {point(extra.x)}, where f = {number(extra.f)}.",
        "extra",
    )
    board.main.line(extra.origin, extra.direction, Role.GUIDE, dash=True, weight=1.2)
    board.main.arrow(board.before.x, extra.direction, Role.ACCEPTED, "Δ", weight=3)
    board.main.level(extra.f, Role.ACCEPTED, weight=1.5)
    board.main.point(extra.x, Role.ACCEPTED, board.name())
    if stage.safeguard:
        board.beat(_test(stage.safeguard), "test")
        board.cell("α*", stage.safeguard.alpha)
    board.beat(_summary(board, stage, extra), "extra", "keep" if stage.dropped is None else "replace")
    draw_set(sets, stage.after, "After", 1, marked=None if stage.dropped is None else n - 1)
    board.cell("Δ", point(extra.direction) if n <= 4 else "")
    board.cell("dropped", "none" if stage.dropped is None else f"d{subscript(stage.dropped + 1)}")


def _leg(board: Board, leg: Leg, i: str) -> None:
    along = f"Along d{i} = {point(leg.direction)}"
    if leg.alpha:
        caption = (
            f"{along}, f is lowest at t{i} = {point(leg.x)}: it falls by {number(leg.decrease)} to {number(leg.f)}."
        )
    else:
        caption = f"{along}, f is already at its lowest, so t{i} stays at {point(leg.x)}."
    board.beat(caption, "leg")
    board.main.line(leg.origin, leg.direction, Role.GUIDE, dash=True, weight=1.2, brief=True)
    board.main.level(leg.f, Role.PROBE, weight=1.5, brief=True)
    board.main.arrow(leg.origin, leg.x - leg.origin, Role.INK, f"d{i}")
    board.main.point(leg.x, Role.PROBE, f"t{i}", radius=4.5)


def _threshold(test: Safeguard) -> float:
    return math.sqrt(test.fall / test.largest_decrease) if test.largest_decrease else math.inf


def _comparison(test: Safeguard) -> str:
    return (
        f"|α*| = {number(abs(test.alpha))} is {'below' if test.keeps_old_set else 'not below'} "
        f"{number(_threshold(test))}"
    )


def _test(test: Safeguard) -> str:
    return (
        f"The largest decrease, d = {number(test.largest_decrease)}, came from d{subscript(test.m + 1)}. The stage "
        f"lowered f by {number(test.fall)}, and {_comparison(test)} = √({number(test.fall)} ÷ d)."
    )


def _summary(board: Board, stage: Stage, extra: Leg) -> str:
    moved = f"The searches add up to Δ = {point(extra.direction)}, and one more along it reaches {point(extra.x)}."
    if stage.safeguard and stage.dropped is None:
        return f"{moved} {_comparison(stage.safeguard)}."
    old = f"d{subscript((stage.dropped or 0) + 1)}"
    if stage.safeguard:
        return f"{moved} {_comparison(stage.safeguard)}, so Δ replaces {old}, which gave the largest decrease."
    if independence(stage.after) < 1e-9:
        return f"{moved} Δ replaces {old} but has no part along it, so the directions are dependent."
    return f"{moved} Δ replaces the oldest direction, {old}."


POWELL = Picture(opening, step)
