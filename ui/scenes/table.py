"""The iteration table: the columns that every method has, those that the books print, and the picture's own."""

from collections.abc import Sequence
from typing import NamedTuple

from engine import Run
from engine.core.text import digits_for_points, digits_to_tell_apart, number, short
from engine.linesearch import line_search_of
from engine.methods.conjugate.conjugate_directions import DirectionSearch
from engine.methods.constrained.sqp import SqpStep
from engine.methods.direct.nelder_mead import SimplexStep
from engine.methods.quasi_newton.full_matrix import Update
from engine.methods.trust.levenberg_marquardt import DampedStep
from engine.methods.trust.region import RegionStep
from engine.univariate.brackets import Probe
from engine.univariate.parabolas import BrentStep, Halving, HandOver, ParabolaStep
from engine.univariate.sectioning import Comparison

from .board import Board
from .iterate_names import with_iterate_names
from .kinds import presentation_of

_DIRECTION = "pₖ₋₁"  # like α, that of the step which led to this row
_IN_WORDS = {"k": "step", "f": "value of f", "g": "gradient", "c": "centroid", "r": "reflected point", "u": "new probe"}


class Table(NamedTuple):
    headings: list[str]
    rows: list[list[str]]
    of_the_books: list[str]  # the headings of the gradient, the direction and the probes


def table_of(boards: Sequence[Board]) -> Table:
    run = boards[0].run
    sense, is_curve = run.setup.sense, len(run.x) == 1
    slope_at = presentation_of(run.setup).slope_at
    slope = [slope_at(boards[0])[0]] * (run.snapshots[-1].gradient is not None)
    cells = []
    digits = 2 + digits_for_points(boards[0].now.x, boards[-1].now.x)
    value_digits = 2 + digits_to_tell_apart(boards[0].now.f, boards[-1].now.f)
    for board in boards:
        now, books = board.now, _of_the_books(board)
        row = [str(now.k), *[number(value, digits) for value in now.x.tolist()]]
        row.append(sense.number(now.f, value_digits))
        if now.gradient is None:
            row += [""] * len(slope)
        elif slope:
            row.append(number(slope_at(board)[1], 3))
            books = books if is_curve else {"g": short(sense.typed(now.gradient)), **books}
        cells.append((row, books))
    added = list(dict.fromkeys(column for _, books in cells for column in books))
    own = list(dict.fromkeys(column for board in boards for column in board.cells))
    columns = [[board.cells.get(column, "") for board in boards] for column in own]
    rows = [
        [*row, *[books.get(column, "") for column in added], *others, str(board.now.evaluations.value)]
        for (row, books), board, *others in zip(cells, boards, *columns, strict=True)
    ]
    variables = boards[0].objective.variables
    headings = headings_with(variables, ["f", *slope, *added, *own, "f evals"])
    return Table(headings, rows, [_unlike(variables, heading) for heading in added])


def headings_with(variables: Sequence[str], others: Sequence[str]) -> list[str]:
    """The step's number, the variables, and the other columns."""
    return [_unlike(variables, "k"), *variables, *(_unlike(variables, heading) for heading in others)]


def _unlike(variables: Sequence[str], heading: str) -> str:
    """A variable keeps its name, and a column that has the same letter is headed by a word."""
    return _IN_WORDS.get(heading, f"the method's {heading}") if heading in variables else heading


def matrix_heading(run: Run) -> str:
    """Of the column that is added on request: H or its estimate, if the method has one. The working has its cells."""
    detail = run.snapshots[-1].detail
    if isinstance(detail, Update):
        return "Mₖ ≈ H⁻¹"
    if isinstance(detail, SqpStep):
        return "Wₖ₋₁"
    return "H" if isinstance(detail, DirectionSearch) else "Hₖ₋₁" * hasattr(detail, "hessian")


def _of_the_books(board: Board) -> dict[str, str]:
    if step := line_search_of(board.now):
        return {_DIRECTION: board.vector(step.p)}
    match board.now.detail:
        case Comparison(left, right):
            return _probes(board, {"x₁": left, "x₂": right})
        case ParabolaStep(new=new) | Halving(new=new) | BrentStep(new=new):
            return _probes(board, {"u": new})
        case HandOver(step=fit):
            return _probes(board, {"u": fit.new})
        case RegionStep(proposal=proposal):
            return {_DIRECTION: board.vector(proposal.p)}
        case DampedStep(p=p):
            return {_DIRECTION: board.vector(p)}
        case SimplexStep(centroid=centroid, tried=tried):
            return {
                "c": board.place(centroid),
                "r": board.place(tried[0].x),
                "f(r)": board.value(tried[0].f, tried[0].x),
            }
    return {}


def _probes(board: Board, probes: dict[str, Probe]) -> dict[str, str]:
    across = digits_to_tell_apart(*(probe.x for probe in probes.values()), *board.now.bracket or ())
    up = board.digits_for_values(*(probe.f for probe in probes.values()), board.before.f)
    cells = {}
    for usual, probe in probes.items():
        name = with_iterate_names(usual, board.objective.variables)
        cells[name] = number(board.rounding.point(probe.x), across)
        cells[f"f({name})"] = board.sense.number(board.rounding.value(probe.f, probe.x), up)
    return cells
