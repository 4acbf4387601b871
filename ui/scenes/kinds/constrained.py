"""What constraints add to a scene: their boundaries, which of them are active, and the violation and λ."""

from collections.abc import Sequence

import numpy as np

from engine import Run
from engine.core.text import number, short

from ...links.link import View
from ..board import Board
from ..region import active_at, violation_at
from ..scene import Scene
from .plain import Presentation


class ConstrainedPresentation(Presentation):
    def add_background(self, scene: Scene, runs: Sequence[Run], view: View | None) -> None:
        super().add_background(scene, runs, view)
        if len(runs) == 1:
            with np.errstate(all="ignore"):
                for step, now in zip(scene.steps, runs[0].snapshots, strict=True):
                    step["active"] = active_at(self.setup.typed, now.x, self.setup.options["tolerance"])

    def add_cells(self, board: Board) -> None:
        multipliers = board.now.multipliers
        cells = {
            "violation": number(violation_at(board.objective, board.now.x), 3),
            "λ": "" if multipliers is None else short(multipliers),
        }
        board.cells = cells | board.cells
