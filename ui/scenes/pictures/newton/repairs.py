"""Each modification of the Hessian in words. To maximize, B = H − E is made negative definite."""

import numpy as np

from engine.core.arrays import Vector, largest
from engine.core.sense import Sense
from engine.core.text import count, listing, number, short
from engine.methods.newton.blocks import Blocks
from engine.methods.newton.modified import ModifiedStep

_MOST_LISTED = 3


def explain(modification: str, step: ModifiedStep, values: Vector, sense: Sense) -> str:
    """What was done to an H with these eigenvalues, and why that much."""
    repair, bound, move = step.repair, _bound(step, sense), sense.choose("Raise", "Lower")
    match modification:
        case "eigen-floor":
            return f"{move} {_named(values[values < step.margin], sense)} to {bound}, and keep the eigenvectors."
        case "eigen-flip" | "eigen-drop":
            negative, small = values[values < 0], values[(values >= 0) & (values < step.margin)]
            verb = "Change the sign of" if modification == "eigen-flip" else "Allow no step along the curvature of"
            flips = [f"{verb} {_named(negative, sense)}."] if len(negative) else []
            is_floored = len(small) or not flips or (repair.pivots == step.margin).any()
            floor = f"What is nearer to 0 than δ = {number(step.margin, 3)} is {sense.raised} to {_delta(sense)}."
            return " ".join(flips + [floor] * bool(is_floored))
        case "shift":
            tau = number(repair.shifts[-1])
            change = sense.choose(f"Add τ = δ − λmin = {tau} to", f"Subtract τ = δ + λmax = {tau} from")
            return f"{change} every eigenvalue, so that the {sense.least} is {bound}."
        case "cholesky-shift":
            tau = number(repair.shifts[-1], 6)
            result = f"B = H {sense.plus} τI is {sense.positive} definite"
            return f"With τ = {tau} the Cholesky factorization of {factored(sense)} works, so {result}."
        case "modified-cholesky":
            matrix, diagonal = sense.choose("H", "−H"), sense.choose("the diagonal", "the diagonal of H")
            return (
                f"While {matrix} is factored as LDLᵀ, each pivot is raised until it is positive "
                f"and no entry of L√D below it exceeds β = {number(repair.bound or 0, 3)}. "
                f"That adds {short(sense.typed(repair.correction.diagonal()), 3)} to {diagonal}."
            )
    raised = count(int((repair.pivots == step.margin).sum()), "eigenvalue")
    return f"{move} {raised} of D's blocks to {bound}, and keep L."


def summarize(modification: str, step: ModifiedStep, sense: Sense) -> str:
    """The same as a clause that follows "so"."""
    repair, bound, floors = step.repair, _bound(step, sense), sense.choose("floors", "caps")
    flipped = sense.choose("B takes the eigenvalues without their signs", "B makes every eigenvalue negative")
    match modification:
        case "eigen-floor":
            return f"B {floors} the eigenvalues at {bound}"
        case "eigen-flip" if (repair.pivots > step.margin).all():
            return flipped
        case "eigen-flip":
            return f"{flipped}, and no {sense.choose('less', 'more')} than {bound}"
        case "eigen-drop":
            is_dropped = np.isinf(repair.pivots).any()
            return f"{sense.negative} curvature is left out" if is_dropped else f"B {floors} it at {bound}"
        case "shift" | "cholesky-shift":
            return f"B = H {sense.plus} {number(repair.shifts[-1], 6)}·I"
        case "modified-cholesky":
            most = number(largest(repair.correction.diagonal()), 3)
            return sense.choose(f"B adds up to {most} to the diagonal", f"B takes up to {most} from the diagonal")
    return f"B {floors} the blocks of H's factorization at {bound}"


def explain_shifts(step: ModifiedStep, growth: float, sense: Sense) -> str:
    """Where the search for a shift began, and which shifts failed."""
    shifts, least = step.repair.shifts, step.hessian.diagonal().min()
    failed, beta = [number(shift, 6) for shift in shifts[:-1]], f"β = {number(step.margin, 3)}"
    if step.carried > step.margin - min(least, 0):
        opening = "H itself is tried first. After that, the" if least > 0 else "The"
        first = f"{opening} shifts begin at {number(step.carried, 6)}, a share of the last iteration's shift."
    elif shifts[0]:
        entry = f"H has {sense.number(least)} on its diagonal"
        first = f"{entry}, so with {beta} the first shift is {number(shifts[0], 6)}."
    else:
        first = f"H's diagonal is {sense.positive}, so the shifts begin with 0 and {beta}."
    if not failed:
        return first
    if len(failed) <= _MOST_LISTED:
        return f"{first} Cholesky fails on {factored(sense)} with τ = {listing(failed)}, so τ goes up."
    grows = "doubles" if growth == 2 else f"grows by a factor of {number(growth)}"
    return f"{first} On {factored(sense)}, Cholesky fails {len(failed)} times, as τ {grows} up to {failed[-1]}."


def explain_blocks(step: ModifiedStep, sense: Sense) -> str:
    assert step.repair.blocks is not None
    positive, negative, zero = inertia(step.repair.blocks, sense)
    return (
        "Factor PHPᵀ = LDLᵀ, with 1 × 1 and 2 × 2 blocks in D. The blocks have H's inertia: "
        f"{positive} positive, {negative} negative and {zero} zero eigenvalues."
    )


def factored(sense: Sense) -> str:
    """Cholesky needs a positive definite matrix, whichever way the run goes."""
    return sense.choose("H + τI", "τI − H")


def inertia(blocks: Blocks, sense: Sense) -> tuple[int, int, int]:
    positive, negative, zero = blocks.inertia
    return (negative, positive, zero) if sense.maximizes else (positive, negative, zero)


def _delta(sense: Sense) -> str:
    return sense.choose("δ", "−δ")


def _bound(step: ModifiedStep, sense: Sense) -> str:
    return f"{_delta(sense)} = {sense.number(step.margin, 3)}"


def _named(values: Vector, sense: Sense) -> str:
    if not 0 < len(values) <= _MOST_LISTED:
        return f"the {sense.least} eigenvalues"
    return f"the eigenvalue{'s' * (len(values) > 1)} {listing(sense.number(value, 3) for value in values)}"
