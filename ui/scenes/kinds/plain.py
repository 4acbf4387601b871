"""A function and a start. The other kinds of problem change only what differs from this one."""

import math
from collections.abc import Sequence

from engine import FitObjective, Run
from engine.core.arrays import norm
from engine.kinds.kind import Setup

from ...links.link import View
from ..board import Board
from ..scene import Handle, Scene


class Presentation:
    begins_at_a_point = True  # so a method can tell its step 0 before it has any detail of its own
    unused_options: tuple[str, ...] = ()  # these get no slider
    residual_name = "residual"
    fitted_curve: FitObjective | None = None  # if the residuals can be drawn as data about a curve

    def __init__(self, setup: Setup) -> None:
        self.setup = setup

    def add_background(self, scene: Scene, runs: Sequence[Run], view: View | None) -> None:
        """What belongs to the problem and not to a method. A race has several runs, and `view` is the link's."""
        scene.handles = self.handles()

    def slope_at(self, board: Board) -> tuple[str, float]:
        """What is 0 at a solution: its name, and its value after a step. NaN if the method does not know it."""
        g = board.now.gradient
        if len(board.now.x) == 1:
            return "f′", math.nan if g is None else board.sense.typed(g[0])
        return "‖∇f‖", math.nan if g is None else norm(g)

    def add_cells(self, board: Board) -> None:
        """The problem's own columns of the table."""

    def handles(self) -> list[Handle]:
        start = self.setup.start
        return [Handle("start", "start", start, "start", "x" if len(start) == 1 else "")] if len(start) <= 2 else []

    def python_call(self) -> list[str]:
        """The lines of a program that states the problem to the engine, up to the call's options."""
        return [f"run = engine.{self.setup.sense.minimize}(", f"    {self.setup.typed.text!r},"]
