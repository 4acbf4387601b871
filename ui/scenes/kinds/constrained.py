"""What constraints add to a scene: boundaries to drag, which of them are active, and the violation and λ."""

from collections.abc import Sequence

import numpy as np

from engine import Outcome, Run
from engine.core.arrays import Vector, norm
from engine.core.rounding import ACCUMULATED, without_error
from engine.core.text import number, short

from ...links.link import View
from ..board import Board
from ..framing import widened
from ..region import active_at, nearby_region, violation_at
from ..scene import Handle, Scene, boundary_handles
from ..sensitivity import RATE
from .plain import Presentation


class ConstrainedPresentation(Presentation):
    def add_background(self, scene: Scene, runs: Sequence[Run], view: View | None) -> None:
        super().add_background(scene, runs, view)
        f, staying = self.setup.typed, [run for run in runs if run.outcome is not Outcome.DIVERGED]
        with np.errstate(all="ignore"):
            if staying and scene.view != view:
                path = [now.x for run in staying for now in run.snapshots]
                scene.nearby = nearby_region(f, path, staying[0].x, scene.scales)
                scene.view = widened(scene.view, scene.nearby)
            for step, now in zip(scene.steps, runs[0].snapshots if len(runs) == 1 else (), strict=False):
                step["active"] = active_at(f, now.x, self.setup.options["tolerance"])
        if scene.ending and len(runs) == 1 and not staying:  # the verdict has checked that f falls at feasible points
            scene.ending["title"] = "Unbounded."
        for handle in scene.handles:
            if handle.constraint is not None:  # the solution is to be seen as it follows
                handle.also = {"step": "99999999", **({RATE: str(handle.constraint + 1)} if len(runs) == 1 else {})}

    def handles(self) -> list[Handle]:
        return [*boundary_handles(self.setup.typed), *super().handles()]

    def slope_at(self, board: Board) -> tuple[str, float]:
        """∇f is not 0 at a solution, but ∇L is."""
        now = board.now
        if now.gradient is None or now.multipliers is None:
            return "‖∇L‖", np.nan
        with np.errstate(all="ignore"):
            normals, multipliers = board.objective.constraints.jacobian(now.x), now.multipliers
            error: Vector = ACCUMULATED * np.abs(multipliers) @ np.abs(normals)
            return "‖∇L‖", norm(without_error(now.gradient + multipliers @ normals, error))

    def add_cells(self, board: Board) -> None:
        multipliers = board.now.multipliers
        cells = {
            "violation": number(violation_at(board.objective, board.now.x, board.rounding), 3),
            "λ": "" if multipliers is None else short(multipliers),
        }
        board.cells = cells | board.cells
