"""AdaGrad and RMSProp: a part along each axis, each with its own learning rate."""

import numpy as np

from engine.core.text import number, short
from engine.methods.learning.adaptive import Rescaled

from ...board import Board
from ...canvas import Role
from .parts import Sum, begin, change_in_f, tabulate


def start(board: Board) -> None:
    begin(board, "No slopes have been seen yet: s = 0.")


def step(board: Board[Rescaled]) -> None:
    rescaled, sense = board.now.detail, board.sense
    g, names, alpha = sense.typed(board.gradient), board.objective.variables, board.options["learning_rate"]
    slopes, root, move = short(g, 3), short(rescaled.root, 3), board.vector(rescaled.move, 3)
    along_axes = np.diag(rescaled.move)[:3]
    parts = Sum(board, *along_axes)
    tabulate(board, f"step = {sense.minus}α·g/√s", {"g": g, "√s": rescaled.root, "step": rescaled.move})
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
        f"{move}, and {change_in_f(board)}",
        "squares",
        "move",
    )
    for i in range(len(along_axes)):
        parts.add(Role.MODEL, f"{names[i]}: {number(rescaled.move[i], 3)}")
    parts.close()
    for name, rate in zip(names[:3], alpha / (rescaled.root + board.options["epsilon"]), strict=False):
        board.cell(f"α/√s for {name}", number(rate, 3))
