"""The learning methods. A step is a sum of parts, which are drawn as arrows laid tip to tail and listed in a table."""

from collections.abc import Mapping
from itertools import accumulate

import numpy as np

from engine.core.arrays import Vector, norm
from engine.core.rounding import difference
from engine.core.text import digits_to_tell_apart, number, short
from engine.methods.learning.adaptive import Moments, Rescaled
from engine.methods.learning.momentum import Velocity

from ..board import Board, Picture
from ..canvas import Canvas, Role
from .plane import flat, window

_MOST_LISTED = 6


class _Sum:
    """The parts of one step, which are shown one at a time."""

    def __init__(self, board: Board, *parts: Vector) -> None:
        self._board = board
        self._waiting = list(parts)
        self._tip = origin = board.before.x
        corners = list(accumulate(parts, initial=origin))
        board.focus += corners[1:-1]
        self._enlarged = Canvas()
        if len(origin) > 1:
            x, y = window([flat(corner) for corner in corners], 0.22)
            title = "Parts" if len(origin) == 2 else "Parts in {}, {}".format(*board.objective.variables)
            self._enlarged = board.sketch("parts", title, x=x, y=y, equal=True)
            self._enlarged.contours([0.0, 0.0, *origin[2:]], *np.eye(2, len(origin)))
            self._enlarged.point(flat(origin), Role.CURRENT, board.name(-1), radius=4)

    def add(self, role: Role, label: str) -> None:
        part = self._waiting.pop(0)
        self._board.main.arrow(self._tip, part, role, weight=1.8)
        self._enlarged.arrow(flat(self._tip), flat(part), role, label, weight=2.2)
        self._tip = self._tip + part

    def mark_tip(self, label: str) -> None:
        self._board.main.point(self._tip, Role.PROBE, radius=4)
        self._enlarged.point(flat(self._tip), Role.PROBE, label)

    def point_downhill(self) -> None:
        """The direction that plain gradient descent would take."""
        x, g, name = self._board.before.x, self._board.gradient, f"{self._board.sense.minus}g"
        self._board.main.arrow(x, -g, Role.GUIDE, name, pixels=46, dash=True)
        self._enlarged.arrow(flat(x), -flat(g), Role.GUIDE, name, pixels=70, dash=True)

    def close(self) -> None:
        origin, end, name = self._board.before.x, self._board.now.x, self._board.name()
        self._board.main.arrow(origin, end - origin, Role.ACCEPTED, weight=3)
        self._board.main.point(end, Role.ACCEPTED, name)
        self._enlarged.arrow(flat(origin), flat(end - origin), Role.ACCEPTED, "step", weight=3)
        self._enlarged.point(flat(end), Role.ACCEPTED, name, radius=4)


def _tabulate(board: Board, title: str, columns: Mapping[str, Vector]) -> None:
    """A row for each variable. The last column is the step."""
    names = board.objective.variables
    entries = zip(names, *(column[:_MOST_LISTED].tolist() for column in columns.values()), strict=False)
    rows = [["", *columns], *([name, *(number(value, 3) for value in row)] for name, *row in entries)]
    roles = [[""] * len(columns) + [Role.ACCEPTED]] * len(rows)
    footer = f"and {len(names) - _MOST_LISTED} more" if len(names) > _MOST_LISTED else ""
    board.sketch("numbers", "By variable").matrix(rows, title, roles=roles, footer=footer)


def _begin(board: Board, memory: str) -> None:
    board.begin(f"There g = {short(board.sense.typed(board.gradient))}. {memory}")
    board.main.arrow(board.now.x, -board.gradient, Role.INK, f"{board.sense.minus}g", pixels=62)


def _change_in_f(board: Board) -> str:
    old, new = board.sense.typed(board.before.f), board.sense.typed(board.now.f)
    if not np.isfinite(new):
        return "f is undefined there."
    verb = "stays at" if not difference(new, old) else "falls to" if new < old else "rises to"
    return f"f {verb} {number(new, digits_to_tell_apart(old, new))}."


def momentum_start(board: Board) -> None:
    _begin(board, "The ball is at rest: v = 0.")


def momentum_step(board: Board[Velocity]) -> None:
    """Coast, then push."""
    velocity = board.now.detail
    coast, push, total = board.vector(velocity.coast, 3), board.vector(velocity.push, 3), velocity.coast + velocity.push
    looks_ahead, name = velocity.looks_ahead, f"{board.sense.minus}αg"
    parts = _Sum(board, velocity.coast, velocity.push)
    _tabulate(board, "step = coast + push", {"βv": velocity.coast, name: velocity.push, "step": total})
    if board.now.k > 1:
        board.beat(f"Coast: repeat β = {number(board.options['momentum'])} of the last step, βv = {coast}.", "coast")
    else:
        board.beat("There is no last step to repeat, so βv = 0.", "coast")
    parts.add(Role.MODEL, "coast βv")
    if looks_ahead:
        parts.mark_tip("g from here")
    where = (
        f"where the coasting ends, {board.place(board.before.x + velocity.coast)}"
        if looks_ahead
        else f"at {board.name(-1)}"
    )
    board.beat(f"Push: measure the gradient g {where}, and add {name} = {push}.", "push")
    parts.add(Role.INK, f"push {name}")
    pushed = f"the push {'from there ' * looks_ahead}is {name} = {push}"
    board.beat(f"Coast by βv = {coast}; {pushed}. {_effect(velocity)} {_change_in_f(board)}", "coast", "push", "move")
    parts.close()
    for column, part in (("‖βv‖", velocity.coast), ("‖αg‖", velocity.push), ("‖step‖", total)):
        board.cell(column, number(norm(part), 3))


def _effect(velocity: Velocity) -> str:
    if not velocity.coast.any():
        return "From rest, the push is the whole step."
    agreement = velocity.coast @ velocity.push
    return "The push adds to the coasting." if agreement > 0 else "The push brakes it." if agreement < 0 else ""


def adaptive_start(board: Board) -> None:
    _begin(board, "No slopes have been seen yet: s = 0.")


def adaptive_step(board: Board[Rescaled]) -> None:
    """AdaGrad and RMSProp: a part along each axis, each with its own learning rate."""
    rescaled, sense = board.now.detail, board.sense
    g, names, alpha = sense.typed(board.gradient), board.objective.variables, board.options["learning_rate"]
    slopes, root, move = short(g, 3), short(rescaled.root, 3), board.vector(rescaled.move, 3)
    along_axes = np.diag(rescaled.move)[:3]
    parts = _Sum(board, *along_axes)
    _tabulate(board, f"step = {sense.minus}α·g/√s", {"g": g, "√s": rescaled.root, "step": rescaled.move})
    plain = f"Plain gradient {sense.descent} would follow {sense.minus}g."
    board.beat(f"The slopes at {board.name(-1)} are g = {slopes}. {plain}", "gradient")
    parts.point_downhill()
    if "decay" in board.options:
        size = "recent size"
        update = f"Mix {number(1 - board.options['decay'])} of each squared slope into its running mean"
    else:
        size, update = "accumulated size", "Add each squared slope to its sum"
    board.beat(
        f"{update}. The roots are now √s = {root}: a larger one means a shorter step.", "squares", show="numbers"
    )
    board.beat(
        f"Divide each slope in g = {slopes} by its {size}, √s = {root}. With α = {number(alpha)} the step is "
        f"{move}, and {_change_in_f(board)}",
        "squares",
        "move",
    )
    for i in range(len(along_axes)):
        parts.add(Role.MODEL, f"{names[i]}: {number(rescaled.move[i], 3)}")
    parts.close()
    for name, rate in zip(names[:3], alpha / (rescaled.root + board.options["epsilon"]), strict=False):
        board.cell(f"α/√s for {name}", number(rate, 3))


def adam_start(board: Board) -> None:
    _begin(board, "No slopes have been seen yet: m = s = 0.")


def adam_step(board: Board[Moments]) -> None:
    """One part comes from the remembered slopes, and one from the new slope."""
    moments, sense = board.now.detail, board.sense
    g, options, k = board.gradient, board.options, board.now.k
    weight = (1 - options["beta1"]) / (1 - options["beta1"] ** k)
    divisor = moments.root + options["epsilon"]
    fresh = -options["learning_rate"] * weight * g / divisor
    slopes, means = sense.typed(g), sense.typed(moments.mean)
    mean, root = short(means, 3), short(moments.root, 3)
    parts = _Sum(board, moments.move - fresh, fresh)
    _tabulate(board, f"step = {sense.minus}α·m̂/√ŝ", {"g": slopes, "m̂": means, "√ŝ": moments.root, "step": moments.move})
    board.beat(
        f"The new slopes g = {short(slopes, 3)} get a weight of {number(weight, 3)} and the earlier ones the rest. "
        f"Their mean is m̂ = {mean}.",
        "mean",
        "correct",
    )
    parts.point_downhill()
    board.beat(
        f"Their root mean square is √ŝ = {root}. A steady slope has a mean as large as that, and one that "
        "changes sign has a smaller mean.",
        "squares",
        "correct",
        show="numbers",
    )
    board.beat(
        f"Divide the mean slopes m̂ = {mean} by their sizes √ŝ = {root}. With α = {number(options['learning_rate'])} "
        f"the step is {board.vector(moments.move, 3)}, and {_change_in_f(board)}",
        "correct",
        "move",
    )
    parts.add(Role.MODEL, "earlier slopes")
    parts.add(Role.INK, "new slope")
    parts.close()
    for name, ratio in zip(board.objective.variables[:3], means / divisor, strict=False):
        board.cell(f"m̂/√ŝ for {name}", number(ratio, 3))


PICTURES = {
    "momentum": Picture(momentum_start, momentum_step),
    "nesterov": Picture(momentum_start, momentum_step),
    "adagrad": Picture(adaptive_start, adaptive_step),
    "rmsprop": Picture(adaptive_start, adaptive_step),
    "adam": Picture(adam_start, adam_step),
}
