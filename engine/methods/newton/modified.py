"""Modified Newton: make the Hessian positive definite first, so that its step always leads downhill."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.arrays import Matrix, Vector
from ...core.outcome import Halt, Outcome
from ...core.sense import worded
from ...core.snapshot import Event, Iterate, Snapshot
from ...entries import Method
from ...linesearch import LineSearch, Step
from ...linesearch.safeguards import SAFEGUARDS
from ...parameters import Choice, Flag, Number
from ...problem import Problem
from ..suggestions import STEP_CAP
from .modifications import MODIFICATIONS, Repair, cholesky_shift, modified_cholesky

_MODIFIED = Event("modified Hessian", "H was modified.")
_SMALL_HESSIAN = 0.01


@dataclass(frozen=True, slots=True)
class ModifiedStep:
    hessian: Matrix  # where the step began
    margin: float  # the δ or β that was used
    repair: Repair
    step: Step
    carried: float = 0.0  # the share of the last iteration's shift, below which no shift but 0 was tried


def modified_newton(
    f: Problem, x: Vector, search: LineSearch, options: Mapping[str, Any]
) -> Iterator[Iterate[ModifiedStep]]:
    value, g, carried = f(x), f.gradient(x), 0.0
    yield Iterate(x, value, g)
    while True:
        hessian = f.hessian(x)
        margin = margin_for(hessian, options)
        repair = modify(hessian, margin, carried, options)  # B = H + E
        p = repair.direction(g)  # Bp = −g
        if repair.drops_directions and not p.any():
            raise Halt(Outcome.STALLED, _NO_STEP, _FLIP)
        step = search(x, value, g, p)
        x, value, g = step.x, step.f, step.gradient
        events = (_MODIFIED,) if repair.is_needed else ()
        yield Iterate(x, value, g, ModifiedStep(hessian, margin, repair, step, carried), events)
        carried = options.get("shift_share", 0) * max(repair.shifts, default=0)


def modify(hessian: Matrix, margin: float, carried: float, options: Mapping[str, Any]) -> Repair:
    match options["modification"]:
        case "cholesky-shift":
            return cholesky_shift(hessian, margin, options["shift_growth"], carried)
        case "modified-cholesky":
            return modified_cholesky(hessian, margin, options["factor_bound"], pivoting=options["pivoting"])
        case name:
            return MODIFICATIONS[name](hessian, margin)


def margin_for(hessian: Matrix, options: Mapping[str, Any]) -> float:
    """δ or β. By default it is the textbook's, which shrinks with a very small Hessian to stay small beside H."""
    if chosen := options.get("delta") or options.get("least_shift"):
        return float(chosen)
    textbook = 1e-3 if options["modification"] == "cholesky-shift" else 1e-8
    return textbook * min(1.0, float(np.abs(hessian).max()) / _SMALL_HESSIAN) or textbook


_NO_STEP = worded("All of the slope lies along {negative} curvature, so no step is left.")
_FLIP = worded("eigen-drop never moves along {negative} curvature. Try eigen-flip, which does.")


def explain_drop(snapshots: Sequence[Snapshot[ModifiedStep | None]]) -> str:
    last = snapshots[-1].detail
    return _FLIP if last and last.repair.drops_directions else ""


_SHRINKS = "scaled down in proportion where H's largest entry is below 0.01."
_DELTA = Number(
    "delta", "Least curvature δ", None,
    worded(
        f"An eigenvalue or pivot below this is raised. By default it is 1e-8, {_SHRINKS}",
        f"An eigenvalue or pivot of −H below this is raised. By default it is 1e-8, {_SHRINKS}",
    ),
)  # fmt: skip
_LEAST_SHIFT = Number(
    "least_shift", "Least shift β", None,
    f"The smallest multiple of I by which H is shifted, if it is. By default it is 0.001, {_SHRINKS}",
    advanced=True,
)  # fmt: skip
_SHIFT_GROWTH = Number(
    "shift_growth", "Growth of the shift", 2,
    "Each time Cholesky fails, the shift is multiplied by this. 10 needs fewer tries, but may shift by more.",
    low=1.5, high=1000, closed=(1.5, 1000), advanced=True,
)  # fmt: skip
_SHIFT_SHARE = Number(
    "shift_share", "Share of the last shift", 0,
    "The first shift other than 0 is at least this share of the last iteration's shift, which saves tries.",
    high=1, closed=(0, 1), advanced=True,
)  # fmt: skip
_FACTOR_BOUND = Number(
    "factor_bound", "Bound β on the factor", None,
    worded(
        "No entry of L√D below the diagonal may exceed this in size. By default β² is the greatest of the largest "
        "|Hᵢᵢ|, the largest other |Hᵢⱼ| over √(n² − 1), and δ. A smaller β can modify even a {positive} definite H."
    ),
    advanced=True,
)  # fmt: skip
_PIVOTING = Flag(
    "pivoting", "Pivoting", True,
    "Take next the row whose diagonal entry is largest in size, as Gill, Murray and Wright do. Without it the rows "
    "are taken in order, as in most textbook exercises.",
    advanced=True,
)  # fmt: skip
MODIFICATION = Choice(
    "modification", "Modification", "cholesky-shift",
    worded("How a Hessian that is not {positive} definite is turned into one that is."),
    titles={
        "eigen-floor": worded("Floor the eigenvalues", "Cap the eigenvalues"),
        "eigen-flip": worded("Flip {negative} eigenvalues"),
        "eigen-drop": worded("Drop {negative} curvature"),
        "shift": worded("Shift by the {least} eigenvalue"),
        "cholesky-shift": "Shift until Cholesky works",
        "modified-cholesky": "Modified Cholesky",
        "symmetric-indefinite": "Block factorization",
    },
    brings=dict.fromkeys(MODIFICATIONS, (_DELTA,)) | {
        "cholesky-shift": (_LEAST_SHIFT, _SHIFT_GROWTH, _SHIFT_SHARE),
        "modified-cholesky": (_DELTA, _FACTOR_BOUND, _PIVOTING),
    },
)  # fmt: skip

MODIFIED_NEWTON = Method(
    name="modified-newton",
    title="Modified Newton",
    other_names=("damped Newton", "Hessian modification", "modified Cholesky", "Gill–Murray", "Bunch–Kaufman"),
    family="Newton",
    steps=modified_newton,
    suggestions=(STEP_CAP,),
    parameters=(MODIFICATION,),
    derivatives=2,
    line_search="backtracking",
    safeguards=SAFEGUARDS,
    explain_stall=explain_drop,
    pseudocode={
        "start": "x ← x₀",
        "loop": "repeat until converged:",
        "model": "  g ← ∇f(x);  H ← ∇²f(x)",
        "modify": worded("  B ← H {plus} E, {positive} definite"),
        "direction": "  solve Bp = −g",
        "search": "  choose α along p",
        "move": "  x ← x + αp",
    },
    idea=(
        "Where the Hessian is not positive definite, Newton's model has no lowest point and its step may lead "
        "uphill. Add a correction E that makes the model a bowl, and search towards the bottom of that. Near a "
        "minimum E = 0, and the steps are Newton's own."
    ),
    update=r"x_{k+1} = x_k - \alpha_k \left(\nabla^2 f(x_k) + E_k\right)^{-1} \nabla f(x_k)",
    cost="One gradient, one Hessian, one or more factorizations and a line search a step.",
    order="Quadratic, once E = 0 and α = 1 is accepted.",
    fails=(
        "The smallest correction leaves B nearly singular, so the step is huge and the search must cut it back. "
        "With no slope along the negative curvature, it still ends at a saddle."
    ),
)
