"""Each modification of the Hessian in words."""

import numpy as np

from engine.arrays import Vector, largest
from engine.methods.newton.modified import ModifiedStep
from engine.text import count, listing, number, short

_MOST_LISTED = 3


def explain(modification: str, step: ModifiedStep, values: Vector) -> str:
    """What was done to an H with these eigenvalues, and why that much."""
    repair, delta = step.repair, f"δ = {number(step.margin, 3)}"
    match modification:
        case "eigen-floor":
            return f"Raise {_named(values[values < step.margin])} to {delta}, and keep the eigenvectors."
        case "eigen-flip" | "eigen-drop":
            negative, small = values[values < 0], values[(values >= 0) & (values < step.margin)]
            verb = "Change the sign of" if modification == "eigen-flip" else "Allow no step along the curvature of"
            flips = [f"{verb} {_named(negative)}."] if len(negative) else []
            is_floored = len(small) or not flips or (repair.pivots == step.margin).any()
            return " ".join(flips + [f"What is nearer to 0 than {delta} is raised to δ."] * bool(is_floored))
        case "shift":
            return f"Add τ = δ − λmin = {number(repair.shifts[-1])} to every eigenvalue, so that the least is {delta}."
        case "cholesky-shift":
            tau = number(repair.shifts[-1], 6)
            return f"With τ = {tau} the Cholesky factorization of H + τI works, so B = H + τI is positive definite."
        case "modified-cholesky":
            return (
                "While H is factored as LDLᵀ, each pivot is raised until it is positive and no entry of L√D "
                f"below it exceeds β = {number(repair.bound or 0, 3)}. "
                f"That adds {short(repair.correction.diagonal(), 3)} to the diagonal."
            )
    raised = count(int((repair.pivots == step.margin).sum()), "eigenvalue")
    return f"Raise {raised} of D's blocks to {delta}, and keep L."


def summarize(modification: str, step: ModifiedStep) -> str:
    """The same as a clause that follows "so"."""
    repair, delta = step.repair, f"δ = {number(step.margin, 3)}"
    match modification:
        case "eigen-floor":
            return f"B floors the eigenvalues at {delta}"
        case "eigen-flip" if (repair.pivots > step.margin).all():
            return "B takes the eigenvalues without their signs"
        case "eigen-flip":
            return f"B takes the eigenvalues without their signs, and no less than {delta}"
        case "eigen-drop":
            return "negative curvature is left out" if np.isinf(repair.pivots).any() else f"B floors it at {delta}"
        case "shift" | "cholesky-shift":
            return f"B = H + {number(repair.shifts[-1], 6)}·I"
        case "modified-cholesky":
            return f"B adds up to {number(largest(repair.correction.diagonal()), 3)} to the diagonal"
    return f"B floors the blocks of H's factorization at {delta}"


def explain_shifts(step: ModifiedStep, growth: float) -> str:
    """Where the search for a shift began, and which shifts failed."""
    shifts, least = step.repair.shifts, step.hessian.diagonal().min()
    failed, beta = [number(shift, 6) for shift in shifts[:-1]], f"β = {number(step.margin, 3)}"
    if step.carried > step.margin - min(least, 0):
        opening = "H itself is tried first. After that, the" if least > 0 else "The"
        first = f"{opening} shifts begin at {number(step.carried, 6)}, a share of the last iteration's shift."
    elif shifts[0]:
        first = f"H has {number(least)} on its diagonal, so with {beta} the first shift is {number(shifts[0], 6)}."
    else:
        first = f"H's diagonal is positive, so the shifts begin with 0 and {beta}."
    if not failed:
        return first
    if len(failed) <= _MOST_LISTED:
        return f"{first} Cholesky fails on H + τI with τ = {listing(failed)}, so τ goes up."
    grows = "doubles" if growth == 2 else f"grows by a factor of {number(growth)}"
    return f"{first} On H + τI, Cholesky fails {len(failed)} times, as τ {grows} up to {failed[-1]}."


def explain_blocks(step: ModifiedStep) -> str:
    assert step.repair.blocks is not None
    positive, negative, zero = step.repair.blocks.inertia
    return (
        "Factor PHPᵀ = LDLᵀ, with 1 × 1 and 2 × 2 blocks in D. The blocks have H's inertia: "
        f"{positive} positive, {negative} negative and {zero} zero eigenvalues."
    )


def _named(values: Vector) -> str:
    if not 0 < len(values) <= _MOST_LISTED:
        return "the least eigenvalues"
    return f"the eigenvalue{'s' * (len(values) > 1)} {listing(number(value, 3) for value in values)}"
