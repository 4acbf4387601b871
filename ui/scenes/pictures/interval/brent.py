"""Brent's method: the parabola that it tried, whether it trusted it, and why."""

from engine.core.text import number
from engine.methods.interval.adapter import FirstBracket
from engine.univariate.brackets import Probe
from engine.univariate.parabolas import BrentStep

from ...board import Board
from ...canvas import Role
from .brackets import Wording, canvases, draw_parabola, ends, show_bracket


def first_probe(board: Board[FirstBracket], first: Probe) -> str:
    board.main.point(first, Role.CURRENT, "x", pinned=True)
    if board.now.detail.bracketing:
        return f"The {board.sense.lowest} is x, and the other two are w and v."
    return "The first probe, x, goes 0.382 of the way across it."


def step(board: Board[BrentStep]) -> None:
    step = board.now.detail
    (x, w, v), u = step.through, step.new
    (a, b), (low, high) = ends(board)
    words = Wording(board, x, u, ends=(a, b))
    choice = _choice(step, words)
    board.beat(choice, *(("test", "golden") if step.objection else ("fit",)), *["nudge"] * step.nudged)
    board.main.band(a, b, Role.GUIDE, "bracket", brief=True)
    places = canvases(board, x, u)
    for canvas in places:
        draw_parabola(canvas, w, x, v, "refused" if step.objection else "parabola")
        if step.vertex is not None:
            canvas.line((step.vertex, 0), (0, 1), Role.MODEL, dash=True, weight=1)
        for probe, name in {v: "v", w: "w", x: "x"}.items():
            canvas.point(probe, Role.CURRENT, name, pinned=True, radius=6 if name == "x" else 4)
        canvas.point(u, Role.PROBE, "u", pinned=True, brief=True)
    if step.objection == "too slow" and step.limit > (b - a) / 50:
        board.main.path([(x.x - step.limit, x.f), (x.x + step.limit, x.f)], Role.MODEL, "limit", weight=3)
    is_lower = u.f < x.f
    board.beat(
        f"{choice} f(u) is {words.height(u, x)} f(x), so keep {words.interval(low, high)}.",
        "golden" if step.objection else "fit",
        "keep",
    )
    show_bracket(board)
    for canvas in places:
        canvas.point(u, Role.ACCEPTED if is_lower else Role.REJECTED, "u", pinned=True)
    board.focus += [(point.x,) for point in (w, v) if abs(point.x - x.x) < 3 * (b - a)]
    board.cell("step", ("golden" if step.objection else "parabolic") + ", nudged" * step.nudged)


def _choice(step: BrentStep, words: Wording) -> str:
    u = f"u = {words.x(step.new.x)}"
    golden = f"so probe just beside x, at {u}." if step.nudged else f"so take a golden step to {u}."
    if step.vertex is None:
        if len(set(step.through)) < 3:
            return f"A parabola needs three points, {golden}"
        return f"No parabola that opens {words.sense.upwards} fits x, w and v, {golden}"
    vertex, move = f"The parabola's vertex, {words.x(step.vertex)},", number(abs(step.vertex - step.through[0].x), 3)
    if step.objection == "outside":
        return f"{vertex} is outside the bracket, {golden}"
    if step.objection == "too slow":
        return f"{vertex} is {move} from x, past the limit {number(step.limit, 3)} that earlier moves set, {golden}"
    if step.nudged:
        return f"{vertex} is too near to a known point to be of use, {golden}"
    return f"The parabola's vertex is in the bracket and {move} from x, within the limit {number(step.limit, 3)}: {u}."
