"""A quasi-Newton step: go towards the model's lowest point, then update the model to fit what the step has shown."""

import math

import numpy as np

from engine.core.arrays import Matrix, dot, is_finite, largest, norm
from engine.core.rounding import ACCUMULATED, ROUNDING, matrix_without_error, product, without_error
from engine.core.text import digits_to_tell_apart, number, subscript
from engine.linesearch import Step, line_search_of
from engine.linesearch.safeguards import TurnedStep
from engine.methods.quasi_newton.full_matrix import REVERSED, SKIPPED, STEEPEST, Update
from engine.methods.quasi_newton.limited_memory import LimitedUpdate, Pair, two_loop

from ...board import Board
from ...canvas import Role
from ..line_search import arrive, look_ahead, search
from .ellipses import KEY, curvature_of, draw_ellipse, semi_axes, sketch_ellipses

_MOST_VARIABLES = 3  # with more, projections of ellipsoids show little, and only the sketch's slice is drawn
_MOST_PAIRS = 7
_MOST_LOST = 0.01  # an estimate further from H than this is wrong, whatever the cause


def start(board: Board) -> None:
    first, steepest = board.sense.choose("the identity", "−I"), f"{board.sense.minus}g"
    board.begin(f"The estimate M of H⁻¹ begins as {first}, as if contours were circles, so the first p is {steepest}.")
    board.main.arrow(board.now.x, -board.gradient, Role.INK, steepest, pixels=62)
    board.main.level(board.now.f, Role.GUIDE, weight=1.5)
    look_ahead(board)


def step(board: Board[Update | LimitedUpdate]) -> None:
    update = board.now.detail
    _aim(board, update.step, curvature_of(_matrix(board, update.before)))
    why = search(board, update.step)
    arrive(board, update.step, f"{why} {_measured(board, update)}")
    show_update(board, update)


def show_update(board: Board, update: Update | LimitedUpdate) -> None:
    taken, s, y = update.step, update.s.astype(float), update.y.astype(float)
    old, new = _matrix(board, update.before), _matrix(board, update.after)
    before, after = curvature_of(old), curvature_of(new)
    hessian = board.objective.hessian(taken.x).astype(float)
    board.beat(_learnt(board, update, before), "test", *["update"] * (SKIPPED not in board.now.events), show=KEY)
    if len(s) <= _MOST_VARIABLES:
        level = abs(dot(s @ after, s))
        draw_ellipse(board.main, taken.x, hessian, level, Role.INK, "true H", dash=True, weight=1.8)
        draw_ellipse(board.main, taken.x, after, level, Role.MODEL, "estimate")
    sketch_ellipses(board, s, y, before, after, hessian)
    board.cell("sᵀy", board.sense.number(dot(update.s, update.y)))
    if is_finite(after) and 0 < (size := norm(hessian.ravel())) < math.inf:
        error = norm((after - hessian).ravel()) / size
        lost = ROUNDING * largest(old.ravel()) * largest(after.ravel())  # where an update makes M far smaller
        board.cell("‖M⁻¹−H‖/‖H‖", number(without_error(error, board.rounding.share + min(lost, _MOST_LOST)), 3))
    _sketch_memory(board, update)


def _aim(board: Board, taken: Step, curvature: Matrix) -> None:
    p, sense = taken.p.astype(float), board.sense
    value = f" = {board.vector(taken.p)}" if len(p) <= _MOST_VARIABLES else ""
    is_bowl = semi_axes(curvature) is not None
    aims_at_model = not {REVERSED, STEEPEST} & set(board.now.events)
    if REVERSED in board.now.events:
        fault = f"M is not {sense.positive} definite, and −Mg points {sense.uphill}."
        caption = f"{fault} So the direction is turned round: p = Mg{value}."
    elif STEEPEST in board.now.events:
        caption = f"f has no slope along −Mg, so this step falls back on p = {sense.minus}g{value}."
    else:
        kind = f"{sense.lowest} point" if is_bowl else f"stationary point, which is no {sense.minimum}"
        caption = (
            f"The model has f's slope at {board.name(-1)} and the curvature M⁻¹. p = −Mg{value} leads to its {kind}."
        )
    board.beat(caption, "direction")
    if aims_at_model:
        centre = taken.origin + taken.p
        if len(p) <= _MOST_VARIABLES:
            draw_ellipse(board.main, centre, curvature, abs(dot(p @ curvature, p)), Role.MODEL, "model", brief=True)
        board.main.point(centre, Role.MODEL, brief=True)
    board.main.arrow(taken.origin, taken.p, Role.INK, "p", brief=True)


def _measured(board: Board, update: Update | LimitedUpdate) -> str:
    y = board.sense.typed(update.y)
    if len(update.s) > 2:
        return f"The step s changes the gradient by y, with sᵀy = {number(dot(update.s, y))}."
    return f"The step s = {board.vector(update.s)} changes the gradient by y = {board.vector(y)}."


def _learnt(board: Board, update: Update | LimitedUpdate, before: Matrix) -> str:
    taken, length, sense = update.step, norm(update.s), board.sense
    unit = update.s.astype(float) / length
    curvatures = (float(product(unit, update.y.astype(float))) / length, float(product(unit, before @ unit)))
    found, expected = (sense.number(value, min(digits_to_tell_apart(*curvatures) - 1, 7)) for value in curvatures)
    said = f"the model said {expected}" if is_finite(before) else "M was too near singular to predict it"
    went = f"α = {number(taken.alpha)} along {_way(board)} reaches f = {sense.number(board.now.f)}."
    measured = f"{went} Along that step the curvature sᵀy/sᵀs is {found}"
    if SKIPPED not in board.now.events:
        change = "The new pair makes" if isinstance(update, LimitedUpdate) else "The update makes"
        forgets = isinstance(update, LimitedUpdate) and len(update.before) == len(update.after)
        return f"{measured}; {said}. {change} them agree: My = s.{' The oldest pair goes.' * forgets}"
    if isinstance(update, Update) and norm(update.s - update.before @ update.y) <= ACCUMULATED * length:
        return f"{measured}, just as the model said: My = s holds already."
    if "skip" in board.options:
        return f"{measured}; {said}. The update's divisor (s − My)ᵀy is too near 0."
    if dot(update.s, update.y) > 0:
        return f"{measured}, but rounding has left M with no {sense.positive} yᵀMy to divide by."
    return f"{measured}. No {sense.positive} definite M can agree with that."


def _way(board: Board) -> str:
    if isinstance(line_search_of(board.now), TurnedStep):
        return "the safeguard's direction"
    events = board.now.events
    return "+Mg" if REVERSED in events else f"{board.sense.minus}g" if STEEPEST in events else "−Mg"


def _matrix(board: Board, memory: Matrix | tuple[Pair, ...]) -> Matrix:
    """M. L-BFGS never forms it, so it is formed here from its pairs."""
    if isinstance(memory, np.ndarray):
        return memory
    return two_loop(memory, np.eye(len(board.now.x)), board.options["rescale"])


def _sketch_memory(board: Board, update: Update | LimitedUpdate) -> None:
    if isinstance(update, LimitedUpdate):
        _pairs(board, update)
    elif len(update.s) <= _MOST_VARIABLES:
        canvas = board.sketch("memory", "Matrix M")
        for title, m, share in (("M before", update.before, (0, 0.5)), ("M after", update.after, (0.5, 1))):
            canvas.matrix(
                [
                    [board.sense.number(value, 3) for value in row]
                    for row in matrix_without_error(m, board.rounding.share).tolist()
                ],
                title,
                share=share,
            )


def _pairs(board: Board, update: LimitedUpdate) -> None:
    kept = {pair.k for pair in update.after}
    pairs = [*(pair for pair in update.before if pair.k not in kept), *update.after]
    rows, roles = [["pair", "sᵀy/sᵀs", ""]], [[""] * 3]
    for place, (k, s, _, sy) in enumerate(pairs):
        if len(pairs) > _MOST_PAIRS and 0 < place <= len(pairs) - _MOST_PAIRS + 1:
            if place == 1:
                rows, roles = [*rows, ["⋮", "", ""]], [*roles, [""] * 3]
            continue
        note, role = ("new", Role.ACCEPTED) if k == board.now.k else ("", "") if k in kept else ("gone", Role.REJECTED)
        rows.append([f"s{subscript(k)}, y{subscript(k)}", board.sense.number(sy / (s @ s), 3), note])
        roles.append([role] * 3)
    footer = f"{len(kept)} of {board.options['memory']} places in use"
    board.sketch("memory", "Pairs").matrix(rows, "The curvatures that it remembers", roles=roles, footer=footer)
    board.cell("pairs", str(len(kept)))
