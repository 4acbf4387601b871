"""Scaled descent: the step among the true contours, and again among the stretched ones."""

import numpy as np

from engine.analysis.theory.conditioning import Spectrum, root_of, spectrum_of
from engine.core.arrays import Matrix, Vector
from engine.core.rounding import ACCUMULATED
from engine.core.text import listing, number, short, subscript
from engine.methods.gradient.scaled_descent import Scaled

from ...board import Board
from ...canvas import Canvas, Role
from ..line_search import arrive, look_ahead, search
from ..plane import flat, window

_MOST_ROWS = 3


def start(board: Board) -> None:
    now, snapshots = board.now, board.run.snapshots
    if len(snapshots) == 1:
        board.begin()
        return
    first: Scaled = snapshots[1].detail
    before, after = _spectra(board, first)
    board.begin(f"{_stretching(board, first)} {_change(board, before, after)}")
    _sketch_scaled(board, first, after)
    _sketch_spectra(board, before, after)
    look_ahead(board)
    board.main.level(now.f, Role.GUIDE, weight=1.5)


def step(board: Board[Scaled]) -> None:
    scaled, down, minus = board.now.detail, board.sense.down, board.sense.minus
    taken, g = scaled.step, board.gradient
    before, after = _spectra(board, scaled)
    board.beat(f"{_source(board, scaled)} {_stretching(board, scaled)} {_change(board, before, after)}", "scale")
    stretched = _sketch_scaled(board, scaled, after)
    _sketch_spectra(board, before, after)
    board.main.level(taken.value0, Role.GUIDE, weight=1.5)
    board.beat(
        f"The steepest way {down} among the stretched contours maps back to p = {minus}Dg = {board.vector(taken.p)}. "
        f"Unscaled, it would be {minus}g = {short(-g)}.",
        "direction",
    )
    board.main.arrow(taken.origin, -g, Role.GUIDE, f"{minus}g", pixels=52)
    board.main.arrow(taken.origin, taken.p, Role.INK, "p", pixels=62, brief=True)
    origin, end = (flat(_stretch(board, x, scaled)) for x in (taken.origin, taken.x))
    stretched.arrow(origin, end - origin, Role.INK, "steepest", pixels=62, brief=True)
    why = search(board, taken)
    caption = f"Go along {minus}Dg = {board.vector(taken.p)}. {why} {_change(board, before, after)}"
    arrive(board, taken, caption, "direction", show="scaled")
    stretched.arrow(origin, end - origin, Role.ACCEPTED, weight=3)
    stretched.point(end, Role.ACCEPTED, board.name())
    if before and after:
        board.cell("κ", number(before.kappa, 3))
        board.cell("κ scaled", number(after.kappa, 3))


def _spectra(board: Board, scaled: Scaled) -> tuple[Spectrum | None, Spectrum | None]:
    hessian = board.objective.hessian(scaled.step.origin.astype(float))
    return spectrum_of(hessian), spectrum_of(hessian, scaled.d)


def _factors(scaled: Scaled) -> Vector:
    """Only for a diagonal D."""
    return np.asarray(scaled.d.astype(float) ** -0.5)


def _transformation(board: Board, scaled: Scaled) -> Matrix:
    """The T in x = Tz."""
    given = board.options["transformation"]
    return root_of(scaled.d) if given is None else np.asarray(given, dtype=float)


def _stretch(board: Board, x: Vector, scaled: Scaled) -> Vector:
    if scaled.d.ndim == 1:
        return np.asarray(_factors(scaled) * x.astype(float))
    return np.asarray(np.linalg.lstsq(_transformation(board, scaled), x.astype(float), rcond=0)[0])


def _source(board: Board, scaled: Scaled) -> str:
    if scaled.d.ndim == 1:
        source = board.sense.choose("1/Hᵢᵢ", "−1/Hᵢᵢ") if board.options["scales"] is None else "1/sᵢ²"
        return f"Dᵢᵢ = {source} = {short(scaled.d, 3)}."
    name = "D" if board.options["transformation"] is None else "D = TTᵀ"
    if len(scaled.d) > _MOST_ROWS:
        return f"{name} is a full matrix."
    return f"{name} has the rows {listing(short(row, 3) for row in scaled.d)}."


def _stretching(board: Board, scaled: Scaled) -> str:
    if scaled.d.ndim == 1:
        return f"Stretch the axes by {short(_factors(scaled), 3)}."
    return f"Change to the variables z with x = {'D^½ z' if board.options['transformation'] is None else 'Tz'}."


def _change(board: Board, before: Spectrum | None, after: Spectrum | None) -> str:
    if after is None:
        return f"H is not {board.sense.positive} definite here, so there is no κ."
    was = number(before.kappa, 3) if before else "over 1e14"
    now = number(after.kappa, 3)
    return f"Scaling leaves κ at {now}." if now == was else f"Scaling takes κ from {was} to {now}."


def _sketch_scaled(board: Board, scaled: Scaled, spectrum: Spectrum | None) -> Canvas:
    taken, t = scaled.step, _transformation(board, scaled)
    if len(t) == 1:
        return Canvas()
    z = _stretch(board, taken.origin, scaled)
    origin, end = flat(z), flat(_stretch(board, taken.x, scaled))
    across, up = window([origin, 1.6 * end - 0.6 * origin], 0.3)
    one, other = (_axis_name(board, scaled, i) for i in (0, 1))
    title = "Stretched" if len(t) == 2 else "Stretched slice"
    canvas = board.sketch("scaled", title, x=across, y=up, axes=(one, other), equal=True)
    canvas.contours(t[:, 2:] @ z[2:], t[:, 0], t[:, 1])
    if spectrum:
        canvas.text((sum(across) / 2, 0.05 * up[0] + 0.95 * up[1]), Role.INK, f"κ = {number(spectrum.kappa, 3)}")
    canvas.point(origin, Role.CURRENT, board.name(-1 if board.now.k else 0), radius=4)
    return canvas


def _axis_name(board: Board, scaled: Scaled, i: int) -> str:
    if scaled.d.ndim == 2:
        return f"z{subscript(i + 1)}"
    return f"{number(_factors(scaled)[i], 3)}·{board.objective.variables[i]}".removeprefix("1·")


def _sketch_spectra(board: Board, before: Spectrum | None, after: Spectrum | None) -> None:
    def column(title: str, spectrum: Spectrum | None) -> list[str]:
        if spectrum is None:
            return [title, "–", "–", "–", "–"]
        ends = (number(value, 6) for value in sorted(board.sense.typed(spectrum.values[[0, -1]])))
        return [title, *ends, number(spectrum.kappa, 3), number(spectrum.bound * (spectrum.kappa > 1 + ACCUMULATED), 3)]

    columns = ["", "λmin", "λmax", "κ", "bound"], column("H", before), column("scaled", after)
    footer = "bound = ((κ − 1)/(κ + 1))²" if after else f"H is not {board.sense.positive} definite here"
    board.sketch("kappa", "κ").matrix(list(zip(*columns, strict=True)), "Before and after scaling", footer=footer)
