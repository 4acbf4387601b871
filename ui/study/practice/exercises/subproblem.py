"""Minimize one penalty or barrier function by hand, and estimate the multiplier from its minimizer."""

from fractions import Fraction

import engine
from engine.core.arrays import Vector

from ....links.link import Link, as_text
from ..exercise import (
    Drawn,
    Exercise,
    Question,
    SeededRandom,
    Slip,
    exactly,
    has_small_denominators,
    polynomial,
    squared_distance,
    tex,
    view_around,
)
from ..worked import step_of, worked


def subproblem(rng: SeededRandom) -> Exercise:
    """f is the squared distance to a centre beyond a line. So every minimizer is the centre less a multiple of ∇c."""
    return rng.choice((_penalty, _barrier))(rng)


def _penalty(rng: SeededRandom) -> Exercise:
    while True:
        centre, normal, excess = _centre_and_line(rng)
        rho = Fraction(rng.choice((1, 2, 4)))
        estimate, without_half = (2 * weight * excess / (2 + weight * normal @ normal) for weight in (rho, 2 * rho))
        if has_small_denominators(estimate / 2, largest=6):
            break
    slip = Slip(centre - without_half / 2 * normal, r"You lost the half in $\tfrac{\rho}{2} v^2$.")
    function = rf"$P = f + \tfrac{{\rho}}{{2}} \max(0, c)^2$ for $\rho = {tex(rho)}$"
    rule = r"The estimate is $\rho c$, at the minimizer."
    return _exercise(
        centre, normal, excess, estimate, {"method": "penalty", "rho": as_text(rho)}, function, rule, [slip]
    )


def _barrier(rng: SeededRandom) -> Exercise:
    while True:
        centre, normal, excess = _centre_and_line(rng)
        estimate = Fraction(rng.integer(1, 6))
        mu = estimate * (estimate / 2 * normal @ normal - excess)
        if 0 < mu <= 6:
            break
    other_root = -2 * mu / (estimate * normal @ normal)
    slip = Slip(centre - other_root / 2 * normal, "That root is outside the region, where the logarithm is undefined.")
    function = rf"$B = f - \mu \ln(-c)$ for $\mu = {tex(mu)}$"
    rule = r"The estimate is $\mu/(-c)$, at the minimizer."
    return _exercise(centre, normal, excess, estimate, {"method": "barrier", "mu": as_text(mu)}, function, rule, [slip])


def _centre_and_line(rng: SeededRandom) -> tuple[Vector, Vector, int]:
    """The centre, ∇c, and c at the centre."""
    centre = exactly([rng.integer(-2, 4), rng.integer(-2, 4)])
    return centre, exactly([rng.integer(1, 2), rng.integer(-1, 1)]), rng.integer(1, 4)


def _exercise(
    centre: Vector, normal: Vector, excess: int, estimate: Fraction, method: Link, function: str, rule: str,
    slips: list[Slip],
) -> Exercise:  # fmt: skip
    left, multiplier = polynomial((normal[0], "x"), (normal[1], "y")), 2 * excess / (normal @ normal)
    f = engine.Objective(squared_distance(centre), f"{left} <= {normal @ centre - excess}")
    x, solution = centre - estimate / 2 * normal, centre - multiplier / 2 * normal
    start = centre - (int(multiplier / 2) + 2) * normal + exactly([normal[1], -normal[0]])
    link = {"f": f.text, "subject_to": f.subject_to, "start": as_text(start), **method, "max_iterations": "4"}
    link["view"] = view_around(centre, start, x)
    exact = "That is the constrained minimum, which the minimizer reaches only in the limit."
    return Exercise(
        statement=f"$${f.latex}$$\n\nLet $c$ be the left side minus the right. Minimize {function}.",
        questions=(
            Question("The minimizer", x, [*slips, Slip(solution, exact)], drawn=Drawn("minimizer")),
            Question(
                r"The estimate of $\lambda$ that it gives",
                estimate,
                [Slip(-estimate, rule), Slip(multiplier, f"That is the true multiplier. {rule}")],
            ),
            Question("The constrained minimum itself", solution, [Slip(centre, "That point is not feasible.")]),
        ),
        hint=r"Set both derivatives to 0. Then $\nabla f$ is a multiple of $\nabla c$, so one unknown is left.",
        worked=[
            *worked(step_of(link, 1)),
            rf"In the limit $c = 0$, which gives ${tex(solution)}$ with $\lambda = {tex(multiplier)}$.",
        ],
        before=link,
        after={**link, "step": "1"},
    )
