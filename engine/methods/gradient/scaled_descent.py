"""Scaled descent: steepest descent in variables that have been stretched to suit f."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Matrix, Vector
from ...core.sense import worded
from ...core.snapshot import Event, Iterate
from ...entries import Method
from ...linesearch import LineSearch, Step
from ...linesearch.safeguards import SAFEGUARDS
from ...parameters import Coordinates
from ...problem import Problem
from ..matrix_parameters import InvertibleMatrix
from ..suggestions import STEP_CAP


@dataclass(frozen=True, slots=True)
class Scaled:
    d: Vector | Matrix  # D, or only its diagonal if the rest is 0
    step: Step


def scaled_descent(
    f: Problem, x: Vector, search: LineSearch, scales: Vector | None, scaling_matrix: Matrix | None = None,
    transformation: Matrix | None = None,
) -> Iterator[Iterate[Scaled]]:  # fmt: skip
    given = given_scaling(scales, scaling_matrix, transformation)
    value, g = f(x), f.gradient(x)
    yield Iterate(x, value, g)
    while True:
        d, events = inverse_diagonal(f.hessian(x).diagonal()) if given is None else (given, ())
        step = search(x, value, g, p=-d @ g if d.ndim == 2 else -d * g)
        x, value, g = step.x, step.f, step.gradient
        yield Iterate(x, value, g, Scaled(d, step), events)


def given_scaling(scales: Vector | None, d: Matrix | None, t: Matrix | None) -> Vector | Matrix | None:
    """With x = Tz, the gradient in z is Tᵀg, and a step along −Tᵀg moves x along −TTᵀg."""
    if t is not None:
        return np.asarray(t @ t.T)
    return d if scales is None else 1 / scales**2


def inverse_diagonal(diagonal: Vector) -> tuple[Vector, tuple[Event, ...]]:
    """Dᵢᵢ = 1/Hᵢᵢ. It must be positive, or −Dg might lead uphill."""
    if (diagonal > 0).all():
        return 1 / diagonal, ()
    sizes = np.abs(diagonal)
    return 1 / np.where(sizes > 0, sizes, sizes.max() or sizes + 1), (NOT_POSITIVE,)


NOT_POSITIVE = Event(
    "repaired scale",
    worded("Some Hᵢᵢ is not {positive}. D uses its size, or for a zero the largest |Hⱼⱼ| (1 if all are zero)."),
)

SCALED_DESCENT = Method(
    name="scaled-descent",
    title=worded("Scaled {descent}"),
    other_names=("preconditioning", "diagonal scaling", "change of variables"),
    family="Gradient",
    steps=scaled_descent,
    suggestions=(STEP_CAP,),
    derivatives=2,
    line_search="exact",
    safeguards=SAFEGUARDS,
    fractions=True,
    is_steepest_descent=True,
    parameters=(
        Coordinates(
            "scales", "Scale factors s", None,
            "One for each variable: 1, 7 measures y in units seven times smaller, ŷ = 7y, and Dᵢᵢ = 1/sᵢ². "
            "If none are given, Dᵢᵢ = 1/Hᵢᵢ at each iterate.",
            positive=True,
        ),
        InvertibleMatrix(
            "scaling_matrix", "Or the matrix D", None,
            "A symmetric positive definite D, with semicolons between its rows: 5, 4; 4, 5. Unlike scale factors, "
            "it can make a diagonal valley round.",
            is_definite=True, excludes=("scales",),
        ),
        InvertibleMatrix(
            "transformation", "Or T in x = Tz", None,
            "A change of variables, with semicolons between its rows: 3, 1; 3, -1. It gives D = TTᵀ.",
            excludes=("scales", "scaling_matrix"),
        ),
    ),
    pseudocode={
        "start": "x ← x₀",
        "loop": "repeat until converged:",
        "scale": worded("  Dᵢᵢ ← 1/Hᵢᵢ, unless s, D or T is given", "  Dᵢᵢ ← −1/Hᵢᵢ, unless s, D or T is given"),
        "direction": worded("  p ← {minus}D∇f(x)"),
        "search": "  choose α along p",
        "move": "  x ← x + αp",
    },
    idea=(
        "Which way is steepest depends on the units of the variables. Stretch each axis until the contours are "
        "nearly round, take the steepest way down there, and map it back: that is −Dg."
    ),
    update=(
        r"x_{k+1} = x_k - \alpha_k D \nabla f(x_k), \quad D_{ii} = 1/H_{ii} \text{ or } 1/s_i^2, \quad "
        r"\text{or } D = TT^T"
    ),
    cost="One gradient and one line search a step, and the Hessian's diagonal unless a scaling is given.",
    order=worded("Linear, as steepest {descent}, but with the condition number of D^½ H D^½ in place of that of H."),
    fails="Stretching the axes cannot round a valley that runs diagonally between them. That needs a full D.",
)  # fmt: skip
