"""Newton and secant: a straight line on the graph of f′, which is a parabola on that of f."""

from engine.core.text import number
from engine.methods.slopes.readings import Given, Reading
from engine.methods.slopes.zero_of_slope import Chord, Tangent

from ...board import Board
from ...canvas import Role
from .readings import reading_of, second_point, shortened, slope_sketch


def newton_step(board: Board[Tangent]) -> None:
    tangent = board.now.detail
    at, curvature, sense = tangent.at, tangent.curvature, board.sense
    board.beat(
        f"At {board.name(-1)}, f′ = {sense.number(at.slope)} and f″ = {sense.number(curvature)}. They fix a parabola "
        "that matches f, and its slope is the tangent to f′.",
        "model",
    )
    _follow(board, {board.name(-1): at}, curvature, "tangent", "The tangent to f′")
    board.cell("f″", sense.number(curvature))


def secant_step(board: Board[Given | Chord]) -> None:
    if isinstance(board.now.detail, Given):
        second_point(board)
        return
    chord, sense = board.now.detail, board.sense
    points = {board.name(-2): chord.older, board.name(-1): chord.newer}
    slopes = " and ".join(f"f′({name}) = {sense.number(point.slope)}" for name, point in points.items())
    s = sense.number(chord.curvature)
    board.beat(f"The chord through {slopes} has slope s = {s}, used in place of f″.", "model")
    _follow(board, points, chord.curvature, "chord", f"The chord of f′ through {' and '.join(points)}")
    board.cell("s", s)


def _follow(board: Board, points: dict[str, Reading], curvature: float, label: str, line: str) -> None:
    """Draw the model at the last of the points, and then go to where its slope is zero."""
    *_, at = points.values()
    new, sense = reading_of(board.now), board.sense
    sketch = slope_sketch(board, *points.values(), new)
    sketch.polynomial((at.slope, curvature), Role.MODEL, label, about=at.x, dash=True)
    board.main.polynomial((at.f, at.slope, curvature / 2), Role.MODEL, "parabola", about=at.x, dash=True)
    for name, point in points.items():
        board.main.point(point[:2], Role.CURRENT, name, pinned=True)
        sketch.point((point.x, point.slope), Role.CURRENT, name)
    origin = board.place(board.before.x)
    wrong_way = f"{sense.highest} point: it opens {sense.downwards}, so the step heads {sense.uphill}."
    turn = f"{sense.lowest} point." if curvature > 0 else wrong_way
    quotient = f"{_factor(sense.typed(at.slope))}/{_factor(sense.typed(curvature))}"
    aim = board.rounding.point(at.x - at.slope / curvature)
    if aim == new.x:
        zero = f"{board.name()} = {origin} − {quotient} = {board.place(board.now.x)}"
        board.beat(f"{line} crosses zero at {zero}. That is the parabola's {turn}", "move")
    else:
        board.beat(f"{line} crosses zero at {origin} − {quotient} = {number(aim)}. {shortened(board)}", "move")
    vertex = (aim, at.f + at.slope * (aim - at.x) / 2)
    if aim == new.x:
        board.main.path([vertex, new[:2]], Role.MODEL, weight=1, dash=True)
        sketch.path([(aim, 0), (new.x, new.slope)], Role.MODEL, weight=1, dash=True)
    board.main.point(vertex, Role.MODEL, pinned=True)
    board.main.point(new[:2], Role.ACCEPTED, board.name(), pinned=True)
    sketch.point((aim, 0), Role.MODEL)
    sketch.point((new.x, new.slope), Role.ACCEPTED, board.name(), pinned=True)
    board.focus += [*((point.x,) for point in points.values()), (new.x + (new.x - at.x) / 2,)]
    board.cell("step", new.x - at.x)


def _factor(value: float) -> str:
    return f"({number(value)})" if value < 0 else number(value)
