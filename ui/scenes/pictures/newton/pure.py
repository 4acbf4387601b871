"""Pure Newton: fit the model, and jump to where it is level."""

from engine.core.text import number
from engine.methods.newton.pure import NewtonStep

from ...board import Board
from ...canvas import Role
from ..line_search import arrive, search
from .contours import draw_axes, draw_contours, draw_parabola_on_phi, towards
from .eigenvalues import KEY, Bars
from .model import Model, Shape

_CENTRES = {Shape.BOWL: "lowest point", Shape.DOME: "highest point", Shape.SADDLE: "saddle point"}


def step(board: Board[NewtonStep]) -> None:
    taken, sense = board.now.detail.step, board.sense
    model, p = Model.of_step(board, board.now.detail.hessian), taken.p.astype(float)
    board.beat(
        f"The model has f's slope and curvature at {board.name(-1)}. There {model.describe()}.", "model", show=KEY
    )
    draw_contours(board.main, model, towards(p), Role.MODEL, "model", weight=1.6)
    draw_axes(board.main, model)
    Bars(board, model.values)

    leads, centre = f"p = {board.vector(taken.p)} leads to", _CENTRES.get(model.typed_shape, "stationary point")
    slope = f"gᵀp = {sense.number(taken.slope0)}"
    way = sense.downhill if taken.slope0 < 0 else sense.uphill if taken.slope0 > 0 else "along the contour"
    board.beat(f"Solve Hp = −g: {leads} the model's {centre}. It starts {way}, since {slope}.", "direction", show=KEY)
    board.main.arrow(model.at, p, Role.INK, "p", brief=True)
    board.main.point(model.at + p, Role.MODEL)

    why = search(board, taken)
    draw_parabola_on_phi(board, taken)
    arrive(board, taken, f"{model.describe()}, and {leads} its {centre}. {why}", "direction", show="phi")
    board.cell("λmin", number(sense.typed(model.values).min(), 3))
    board.cell("λmax", number(sense.typed(model.values).max(), 3))
    board.cell("gᵀp", sense.number(taken.slope0))
