"""Adam: the part of the step that comes from remembered slopes, and the part from the new one."""

from engine.core.text import number, short
from engine.methods.learning.adaptive import Moments

from ...board import Board
from ...canvas import Role
from .parts import Sum, begin, change_in_f, tabulate


def start(board: Board) -> None:
    begin(board, "No slopes have been seen yet: m = s = 0.")


def step(board: Board[Moments]) -> None:
    moments, sense = board.now.detail, board.sense
    g, options, k = board.gradient, board.options, board.now.k
    weight = (1 - options["beta1"]) / (1 - options["beta1"] ** k)
    divisor = moments.root + options["epsilon"]
    fresh = -options["learning_rate"] * weight * g / divisor
    slopes, means = sense.typed(g), sense.typed(moments.mean)
    mean, root = short(means, 3), short(moments.root, 3)
    parts = Sum(board, moments.move - fresh, fresh)
    tabulate(board, f"step = {sense.minus}α·m̂/√ŝ", {"g": slopes, "m̂": means, "√ŝ": moments.root, "step": moments.move})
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
        f"the step is {board.vector(moments.move, 3)}, and {change_in_f(board)}",
        "correct",
        "move",
    )
    parts.add(Role.MODEL, "earlier slopes")
    parts.add(Role.INK, "new slope")
    parts.close()
    for name, ratio in zip(board.objective.variables[:3], means / divisor, strict=False):
        board.cell(f"m̂/√ŝ for {name}", number(ratio, 3))
