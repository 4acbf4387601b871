"""Golden section, the hand-over, and then quadratic fit."""

from typing import cast

from engine.core.text import number
from engine.univariate.parabolas import Halving, HandOver, ParabolaStep
from engine.univariate.sectioning import Comparison

from ...board import Board
from ...canvas import Role
from .brackets import ends
from .comparison import golden_step
from .quadratic_fit import fit_step, name_pattern


def step(board: Board[Comparison | HandOver | ParabolaStep | Halving]) -> None:
    detail = board.now.detail
    if isinstance(detail, Comparison):
        golden_step(cast(Board[Comparison], board), "golden")
        board.cell("case", "golden")
    elif isinstance(detail, HandOver):
        board.beat(
            f"The bracket is now {number(detail.shrunk, 3)} times shorter, which reaches the factor "
            f"{number(board.options['hand_over'])}. Its ends and its best probe become a, c and b for quadratic fit.",
            "hand-over",
        )
        board.main.band(*ends(board)[0], Role.GUIDE, "bracket", brief=True)
        name_pattern(board, detail.pattern, brief=True)
        fit_step(board, detail.step, has_cases=False)
    else:
        fit_step(board, detail, has_cases=False)
    first, now = board.run.snapshots[0].size, board.now.size
    if first and now:
        board.cell("L₀/L", number(first / now, 3))
