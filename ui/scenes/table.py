"""The iteration table: the columns that every method has, those that the books print, and the picture's own."""

from collections.abc import Sequence
from typing import NamedTuple

from engine import Run
from engine.core.arrays import Vector, norm
from engine.core.text import digits_to_tell_apart, number, short
from engine.linesearch import line_search_of
from engine.methods.conjugate.conjugate_directions import DirectionSearch
from engine.methods.direct.nelder_mead import SimplexStep
from engine.methods.quasi_newton.full_matrix import Update
from engine.methods.trust.levenberg_marquardt import DampedStep
from engine.methods.trust.region import RegionStep
from engine.univariate.brackets import Probe
from engine.univariate.brent import BrentStep
from engine.univariate.comparison import Comparison
from engine.univariate.golden_quadratic import HandOver
from engine.univariate.quadratic_fit import Halving, ParabolaStep

from .board import Board
from .iterates import with_iterate_names
from .rounding import Scales, scales_of, without_noise

_DIRECTION = "pₖ₋₁"  # like α, that of the step which led to this row


class Table(NamedTuple):
    headings: list[str]
    rows: list[list[str]]
    of_the_books: list[str]  # the headings of the gradient, the direction and the probes


def table_of(boards: Sequence[Board]) -> Table:
    run = boards[0].run
    sense, is_curve = run.setup.sense, len(run.x) == 1
    slope = ["f′" if is_curve else "‖∇f‖"] * (run.snapshots[-1].gradient is not None)
    cells = []
    for board, scales in zip(boards, scales_of(run), strict=True):
        now, books = board.now, _of_the_books(board, scales)
        row = [str(now.k), *[number(value, 6) for value in without_noise(now.x, scales.x).tolist()]]
        row.append(sense.number(without_noise(now.f, scales.f), 6))
        if now.gradient is None:
            row += [""] * len(slope)
        elif slope:
            g = sense.typed(without_noise(now.gradient, scales.gradient))
            row.append(number(g[0] if is_curve else norm(g), 3))
            books = books if is_curve else {"g": short(g), **books}
        cells.append((row, books))
    added = list(dict.fromkeys(column for _, books in cells for column in books))
    own = list(dict.fromkeys(column for board in boards for column in board.cells))
    columns = [_without_noise([board.cells.get(column, "") for board in boards]) for column in own]
    rows = [
        [*row, *[books.get(column, "") for column in added], *others, str(board.now.evaluations.value)]
        for (row, books), board, *others in zip(cells, boards, *columns, strict=True)
    ]
    return Table(["k", *boards[0].objective.variables, "f", *slope, *added, *own, "f evals"], rows, added)


def matrix_heading(run: Run) -> str:
    """Of the column that is added on request: H or its estimate, if the method has one. The working has its cells."""
    detail = run.snapshots[-1].detail
    if isinstance(detail, Update):
        return "Mₖ ≈ H⁻¹"
    return "H" if isinstance(detail, DirectionSearch) else "Hₖ₋₁" * hasattr(detail, "hessian")


def _of_the_books(board: Board, scales: Scales) -> dict[str, str]:
    if step := line_search_of(board.now):
        return {_DIRECTION: _vector(step.p)}
    match board.now.detail:
        case Comparison(left, right):
            return _probes(board, scales, {"x₁": left, "x₂": right})
        case ParabolaStep(new=new) | Halving(new=new) | BrentStep(new=new):
            return _probes(board, scales, {"u": new})
        case HandOver(step=fit):
            return _probes(board, scales, {"u": fit.new})
        case RegionStep(proposal=proposal):
            return {_DIRECTION: _vector(proposal.p)}
        case DampedStep(p=p):
            return {_DIRECTION: _vector(p)}
        case SimplexStep(centroid=centroid, tried=tried):
            return {"c": _vector(centroid), "r": _vector(tried[0].x), "f(r)": board.sense.number(tried[0].f)}
    return {}


def _vector(v: Vector) -> str:
    return short(without_noise(v))


def _probes(board: Board, scales: Scales, probes: dict[str, Probe]) -> dict[str, str]:
    across = digits_to_tell_apart(*(probe.x for probe in probes.values()), *board.now.bracket or ())
    up = digits_to_tell_apart(*(probe.f for probe in probes.values()), board.before.f)
    cells = {}
    for usual, probe in probes.items():
        name = with_iterate_names(usual, board.objective.variables)
        cells[name] = number(without_noise(probe.x, scales.x), across)
        cells[f"f({name})"] = board.sense.number(without_noise(probe.f, scales.f), up)
    return cells


def _without_noise(column: list[str]) -> list[str]:
    """A picture's cells are text. A tiny number among them is measured against the cell above it."""
    for i in [i for i, cell in enumerate(column) if "e−" in cell and i]:
        try:
            above, value = (float(cell.replace("−", "-")) for cell in column[i - 1 : i + 1])
        except ValueError:
            continue
        column[i] = column[i] if without_noise(value, abs(above)) else "0"
    return column
