"""Conjugate gradients: −g and βp, head to tail, add up to the step."""

from engine.core.text import number, subscript
from engine.linesearch import Step
from engine.methods.conjugate.conjugate_gradient import ConjugateStep

from ...board import Board
from ...canvas import Role
from ..line_search import arrive, look_ahead, search
from .products import MOST_LISTED, equals, sketch_products

_FORMULAS = {
    "fletcher-reeves": "‖{g}‖²/‖{old}‖²",
    "polak-ribiere": "{g}ᵀ({g} − {old})/‖{old}‖²",
    "hestenes-stiefel": "{g}ᵀ({g} − {old})/{p}ᵀ({change})",
    "hessian": "{g}ᵀH{p}/{curvature}",
}


def start(board: Board) -> None:
    steepest = f"{board.sense.minus}g"
    board.begin(f"There is no earlier direction to build on, so the first is {steepest}.")
    board.main.level(board.now.f, Role.GUIDE, weight=1.5)
    board.main.arrow(board.now.x, -board.gradient, Role.INK, steepest, pixels=62)
    look_ahead(board)


def step(board: Board[ConjugateStep]) -> None:
    turn = board.now.detail
    taken, k = turn.step, board.now.k - 1
    if turn.beta is None:
        way, line = _start_afresh(board, taken)
    else:
        way, line = _build(board, taken, turn.beta), "direction"
    why = search(board, taken)
    arrive(board, taken, f"{way} {why}", line, show="products" * (turn.age > 1))
    if len(taken.p) > 1:
        recent = range(k + 1 - min(turn.age, MOST_LISTED), k + 1)
        directions = {f"p{subscript(i)}": board.run.snapshots[i + 1].detail.step.p for i in recent}
        sketch_products(board, directions, board.objective.hessian(taken.origin))


def _start_afresh(board: Board, taken: Step) -> tuple[str, str]:
    is_restart, k, sense = bool(board.now.events), subscript(board.now.k - 1), board.sense
    line = "restart" if is_restart else "start"
    way = f"{'Start afresh' if is_restart else 'Go'} along p{k} = {sense.minus}g{k}{equals(board, taken.p)}."
    board.beat(f"{way} That is the steepest way {sense.down} from {board.name(-1)}.", line)
    board.main.level(taken.value0, Role.GUIDE, weight=1.5)
    board.main.arrow(taken.origin, taken.p, Role.INK, f"{sense.minus}g", pixels=62, brief=True)
    board.cell("β", "restart" * is_restart)
    return way, line


def _build(board: Board[ConjugateStep], taken: Step, beta: float) -> str:
    k, j, minus = subscript(board.now.k - 1), subscript(board.now.k - 2), board.sense.minus
    assert board.now.detail.quotient is not None
    g, (above, below) = board.gradient, board.now.detail.quotient
    change = board.sense.choose(f"g{k} − g{j}", f"g{j} − g{k}")
    curvature = board.sense.choose(f"p{j}ᵀHp{j}", f"(−p{j}ᵀHp{j})")
    formula = _FORMULAS[board.options["beta"]].format(
        g=f"g{k}", old=f"g{j}", p=f"p{j}", change=change, curvature=curvature
    )
    board.beat(
        f"β = {formula} = {number(above)} ÷ {number(below)} = {number(beta)}, so p{k} = {minus}g{k} + βp{j}"
        f"{equals(board, taken.p)}. The arrows are drawn to the scale of the step.",
        "direction",
    )
    corner = taken.origin - taken.alpha * g
    board.main.level(taken.value0, Role.GUIDE, weight=1.5)
    board.main.arrow(taken.origin, corner - taken.origin, Role.INK, f"{minus}g")
    board.main.arrow(corner, taken.x - corner, Role.MODEL, f"βp{j}")
    board.main.arrow(taken.origin, taken.x - taken.origin, Role.ACCEPTED, f"p{k}", brief=True)
    board.focus.append(corner)
    board.cell("β", beta)
    return f"With β = {number(beta)}, go along p{k} = {minus}g{k} + βp{j}{equals(board, taken.p)}."
