"""SQP: the linearized constraints over the true ones, the model's contours, and the merit function along d."""

import numpy as np

from engine.core.arrays import Vector
from engine.core.text import digits_to_tell_apart, listing, number, short
from engine.methods.constrained.newton_step import NewtonStep
from engine.methods.constrained.sqp import SqpStep

from ...board import Board
from ...canvas import Role
from ...constraint_names import as_set, indexed, multipliers_of, named, nonzero
from ...region import only_multipliers_change, values_at, violation_at
from ..newton.contours import draw_contours
from ..newton.model import Model
from .linear import keep_in_view
from .one_variable import in_any_dimension
from .trials import TrialSketch, Tried, change_in_f, draw_move, judged, lengths_to_draw, shown_singly

MERIT, LINEARIZED = "merit", "linearized"
_MOST_LINES = 4
_MOST_LISTED = 3
_LEVELS = 100  # of the merit that floating point must tell apart in its sketch


def start(board: Board) -> None:
    board.begin(f"The multipliers begin at 0. Each step {board.sense.minimize}s a model under linearized constraints.")
    board.main.level(board.now.f, Role.GUIDE, weight=1.5)


def step(board: Board[SqpStep]) -> None:
    detail, x = board.now.detail, board.before.x
    if only_multipliers_change(board.run, board.now.k):
        _stay(board, detail)
        return
    tried = [Tried(trial.alpha, trial.x, trial.merit, trial.bound) for trial in detail.search.trials]
    is_drawn = "c1" in board.options and not _is_merit_level(board, detail)
    sketch = _sketch_merit(board, detail, lengths_to_draw(tried)) if is_drawn else None
    _linearize(board, detail.model)
    _model(board, detail)
    _solve(board, detail.model)
    if "c1" in board.options:
        _backtrack(board, detail, tried, sketch)
        board.cell("trials", str(len(detail.search.trials)))
    _arrive(board, detail)
    board.cell("d", board.vector(detail.model.d))
    board.cell("active", as_set(board.objective.constraints, detail.model.working))
    board.cell("α", detail.search.trials[-1].alpha)
    keep_in_view(board, x + detail.model.d)


def _stay(board: Board, step: SqpStep) -> None:
    active, multipliers = step.model.working, board.now.multipliers
    assert multipliers is not None
    found = f" Only the multipliers change, to {multipliers_of(multipliers, active)}." if active else ""
    board.beat(
        f"The subproblem has its {board.sense.minimum} at d = 0, so x stays at {short(board.now.x)}.{found}",
        "solve", "move",
    )  # fmt: skip
    board.main.point(board.now.x, Role.ACCEPTED, f"{board.name()} = {board.name(-1)}")
    board.cell("d", short(0 * step.model.d))
    board.cell("active", as_set(board.objective.constraints, active))


def _linearize(board: Board, model: NewtonStep) -> None:
    constraints, x = board.objective.constraints, board.before.x
    curved = nonzero(~constraints.is_linear)
    if not curved and not model.kept:
        return
    told = f"At {board.name(-1)} = {board.place(x)}, the linearization c + ∇cᵀd replaces {named(constraints, curved)}"
    if len(curved) == 1:
        value, normal = values_at(board.objective, x)[curved[0]], constraints.jacobian(x)[curved[0]]
        told += f", with c = {number(value)} and ∇c = {board.vector(normal)}"
    told += "."
    if model.kept:
        kept = f"No d satisfies all constraints then, so each may keep {number(100 * model.kept, 3)}% of its violation."
        told = f"{told} {kept}" if curved else kept.replace(" then,", ",")
    board.beat(told, "linearize", show=LINEARIZED * (len(x) != 2 and bool(curved)))
    shown = sorted(curved, key=lambda i: i not in model.working)[:_MOST_LINES]
    if len(x) == 2:
        _draw_lines(board, model, shown)
    elif shown:
        _sketch_along_d(board, model.d, shown[0])


def _draw_lines(board: Board, model: NewtonStep, shown: list[int]) -> None:
    x, values = board.before.x, board.objective.constraints.values(board.before.x)
    for i in shown:
        if (a := model.qp.normals[i]).any():
            along, name = (-a[1], a[0]), indexed("c", i)
            if is_relaxed := model.qp.offsets[i] != values[i]:
                foot = x - values[i] * a / (a @ a)
                board.main.line(foot, along, Role.REJECTED, f"{name} linearized", dash=True, brief=True)
            label = f"{name} {'relaxed' if is_relaxed else 'linearized'}"
            board.main.line(x - model.qp.offsets[i] * a / (a @ a), along, Role.PROBE, label, weight=1.8)


def _sketch_along_d(board: Board, d: Vector, i: int) -> None:
    """Outside the plane a linearized boundary is no line, so c and its linearization are shown along the step."""
    c, x, name = board.objective.constraints[i].c, board.before.x, indexed("c", i)
    alphas = np.linspace(0, 1.25, 26)
    true, linear = c.values(x + np.outer(alphas, d)), c.value(x) + alphas * (c.gradient(x) @ d)
    heights = np.array([0, *linear, *true[np.isfinite(true)]])
    room = 0.15 * np.ptp(heights) or 1.0
    sketch = board.sketch(
        LINEARIZED, f"{name} along d", x=(0, 1.25), y=(heights.min() - room, heights.max() + room),
        axes=("α", f"{name}(x + αd)"),
    )  # fmt: skip
    sketch.line((0, 0), (1, 0), Role.GUIDE, dash=True, weight=1)
    sketch.path(np.column_stack([alphas, true]), Role.INK, name)
    sketch.path(np.column_stack([alphas, linear])[[0, -1]], Role.PROBE, "linearized", weight=1.8)


def _model(board: Board, step: SqpStep) -> None:
    sense, multipliers, d = board.sense, board.before.multipliers, step.model.d
    assert multipliers is not None
    if board.options["hessian"] == "bfgs":
        source = "W estimates ∇²L from the earlier steps" if board.now.k > 1 else "W begins as I"
    elif bending := nonzero(multipliers * ~board.objective.constraints.is_linear):
        source = f"W is ∇²L with {multipliers_of(multipliers, bending)}"
    else:
        source = f"W is ∇²L, which here is {sense.choose('', '−')}∇²f"
    model = Model.of_step(board, step.model.qp.hessian)
    told = f"f is replaced by the model ∇fᵀd {sense.plus} ½dᵀWd. {source}, and has "
    if step.model.is_repaired:
        told += f"{_spectrum(Model.of_step(board, step.w))}. It is repaired to have "
    board.beat(f"{told}{_spectrum(model)}.", "model")
    if len(d) == 1:
        coefficients = [board.before.f, model.g.item(), model.hessian.item() / 2]
        board.main.polynomial(coefficients, Role.MODEL, "model", about=model.at.item(), weight=1.3)
    else:
        draw_contours(board.main, model, [d, 0 * d], Role.MODEL, "model", weight=1.3)


def _spectrum(model: Model) -> str:
    values = [number(value, 3) for value in model.values]
    if len(values) > _MOST_LISTED:
        return f"eigenvalues from {values[0]} to {values[-1]}"
    return f"the eigenvalues {listing(values)}" if len({*values}) > 1 else f"only the eigenvalue {values[0]}"


def _solve(board: Board, model: NewtonStep) -> None:
    x, active = board.before.x, model.working
    found = f", and the subproblem gives {multipliers_of(model.multipliers, active)}" if active else ""
    board.beat(
        f"Under the linearized constraints the model is {board.sense.lowest} at d = {board.vector(model.d)}. "
        f"There {named(board.objective.constraints, active)} {'are' if active[1:] else 'is'} active{found}.",
        "solve",
    )
    board.main.arrow(x, model.d, Role.INK, "d", brief=True)
    board.main.point(x + model.d, Role.MODEL, "x + d", brief=True)


def _backtrack(board: Board, step: SqpStep, tried: list[Tried], sketch: TrialSketch | None) -> None:
    x, d, trials = board.before.x, step.model.d, step.search.trials
    meaning = f"The merit φ is f {board.sense.choose('plus', 'minus')} the weighted violations. "
    for j in shown_singly(board, tried):
        trial, is_accepted = trials[j], j == len(trials) - 1
        if trial.is_corrected:
            place = f"x + d misses the curved boundary, and a correction moves it back to {board.place(trial.x)}. There"
        else:
            place = f"{'' if j else meaning}At α = {number(trial.alpha)},"
        if is_accepted:
            then, line = "it is accepted", "test"
        elif trials[j + 1].is_corrected:
            then, line = "a correction is tried", "correct"
        else:
            then, line = f"α shrinks to {number(trials[j + 1].alpha)}", "shrink"
        verdict = judged(board, "φ", tried[j], is_accepted=is_accepted)
        lines = ["test", line, *["correct"] * trial.is_corrected]
        board.beat(f"{place} {verdict}, so {then}.", *lines, show=MERIT if sketch else "")
        role = Role.ACCEPTED if is_accepted else Role.REJECTED
        label = "corrected" if trial.is_corrected else "" if is_accepted else str(j + 1)
        if sketch:
            sketch.add(tried[j], role, label)
        if not j:
            board.main.path([x, trial.x], Role.GUIDE, dash=True, weight=1.2)
        if trial.is_corrected:
            board.main.arrow(x + d, trial.x - x - d, Role.INK, weight=1.6, brief=not is_accepted)
        board.main.point(trial.x, role, label, brief=trial.is_corrected)


def _is_merit_level(board: Board, step: SqpStep) -> bool:
    """Whether a sketch of it would show its rounding error."""
    f, x, search = board.objective, board.before.x, step.search
    error = f.rounding(x) + search.weights @ f.constraints.rounding(x)
    return bool(abs(search.trials[-1].merit - search.merit) <= _LEVELS * error)


def _sketch_merit(board: Board, step: SqpStep, alphas: Vector) -> TrialSketch:
    constraints, search = board.objective.constraints, step.search
    points = board.before.x + np.outer(alphas, step.model.d)
    merits = board.objective.values(points)
    for i in nonzero(search.weights):
        c = constraints[i].c.values(points)
        merits += search.weights[i] * (np.abs(c) if constraints.is_equality[i] else np.maximum(c, 0))
    merits[0] = search.merit
    bounds = search.merit + board.options["c1"] * search.slope * alphas
    return TrialSketch(board, MERIT, "Merit along d", "φ(x + αd)", alphas, merits, bounds, search.trials[-1].merit)


def _arrive(board: Board, step: SqpStep) -> None:
    taken, sense = step.search.trials[-1], board.sense
    if taken.is_corrected:
        how = "The full step, corrected for the boundary's curve,"
    else:
        how = "The full step" if taken.alpha == 1 else f"A step of α = {number(taken.alpha)}"
    old, new = (
        number(violation_at(board.objective, end.shown.x, end), 3) for end in (board.rounding_before, board.rounding)
    )
    violation = f", and the violation goes from {old} to {new}" * (old != new)
    why = ""
    if "c1" in board.options and board.now.f > board.before.f and not _is_merit_level(board, step):
        merits = step.search.merit, taken.merit
        first, last = (sense.number(merit, digits_to_tell_apart(*merits)) for merit in merits)
        why = f" The step is taken because the merit φ, which weighs both, {sense.falls} from {first} to {last}."
    board.beat(
        f"The subproblem has its {sense.minimum} at d = {board.vector(step.model.d)}. "
        f"{how} leads to {board.name()} = {board.place(taken.x)}. There {change_in_f(board)}{violation}.{why}",
        "solve", "move",
    )  # fmt: skip
    draw_move(board)


PICTURES = {"sqp": in_any_dimension(start, step)}
