"""One step of projected gradient, or of the active-set method."""

from fractions import Fraction

import engine

from ....links.link import as_text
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


def constrained_step(rng: SeededRandom) -> Exercise:
    return rng.choice((_projected, _active_set))(rng)


def _projected(rng: SeededRandom) -> Exercise:
    """The step leaves a half-plane."""
    while True:
        x, centre = (exactly([rng.integer(-2, 4), rng.integer(-2, 4)]) for _ in range(2))
        normal, alpha = exactly([rng.integer(1, 2), rng.integer(-2, 2, zero=False)]), Fraction(rng.choice((1, 3)), 4)
        bound, g = normal @ x + rng.integer(1, 3), 2 * (x - centre)
        u = x - alpha * g
        excess = normal @ u - bound
        projected = u - excess / (normal @ normal) * normal
        crossing = x + (bound - normal @ x) / (normal @ (u - x) or 1) * (u - x)
        if excess >= 1 and has_small_denominators(projected, largest=5) and any(crossing != projected):
            break
    f = engine.Objective(squared_distance(centre), f"{polynomial((normal[0], 'x'), (normal[1], 'y'))} <= {bound}")
    link = {"f": f.text, "subject_to": f.subject_to, "start": as_text(x), "method": "projected-gradient"}
    link |= {"line_search": "fixed", "alpha": as_text(float(alpha)), "view": view_around(x, u, centre, projected)}
    return Exercise(
        statement=f"$${f.latex}$$\n\nTake one projected gradient step from ${tex(x)}$, with $\\alpha = {tex(alpha)}$.",
        questions=(
            Question(r"The gradient $\nabla f$", g, [Slip(-g, r"That is $-\nabla f$.")]),
            Question(
                "The point before the projection",
                u,
                [Slip(x + alpha * g, r"That goes uphill. The step is $-\alpha \nabla f$.")],
                follow=lambda g: x - alpha * g,
                drawn=Drawn("u"),
            ),
            Question(
                "The new point",
                projected,
                [
                    Slip(crossing, "That is where the step crosses the boundary. Go back to it at a right angle."),
                    Slip(u - excess * normal, r"Divide the violation by $\|\nabla c\|^2$."),
                ],
                follow=lambda _, u: u - max(normal @ u - bound, 0) / (normal @ normal) * normal,
                drawn=Drawn("new point"),
            ),
        ),
        hint=r"If $c(u) > 0$, the nearest feasible point is $u - c(u)\,\nabla c / \|\nabla c\|^2$.",
        worked=worked(step_of(link, 1), last="x_new"),
        before=link,
        after={**link, "step": "1"},
    )


def _active_set(rng: SeededRandom) -> Exercise:
    """From the edge y = 0, along which two other constraints lie ahead."""
    while True:
        x, centre = exactly([rng.integer(-2, 1), 0]), exactly([rng.integer(3, 6), rng.integer(-3, -1)])
        normals = exactly([[rng.integer(1, 3), rng.integer(1, 3)], [rng.integer(1, 2), rng.integer(-3, -1)]])
        bounds, p = exactly([rng.integer(2, 9), rng.integer(2, 9)]), exactly([centre[0] - x[0], 0])
        ratios = (bounds - normals @ x) / (normals @ p)
        if 0 < min(ratios) < min(1, max(ratios)) and has_small_denominators(ratios, largest=10):
            break
    alpha, blocking = min(ratios), 2 + int(ratios.argmin())
    ahead = [f"{polynomial((a, 'x'), (b, 'y'))} <= {bound}" for (a, b), bound in zip(normals, bounds, strict=True)]
    f = engine.Objective(squared_distance(centre), "; ".join(["y >= 0", *ahead]))
    link = {"f": f.text, "subject_to": f.subject_to, "start": as_text(x), "method": "active-set"}
    link["view"] = view_around(x, centre, (x[0], 2))
    return Exercise(
        statement=(
            f"$${f.latex}$$\n\nTake one step of the active-set method from ${tex(x)}$. The working set holds "
            "constraint 1."
        ),
        questions=(
            Question(
                "The step $p$ to the minimum on the working set",
                p,
                [Slip(centre - x, "That leaves constraint 1. On the working set, it holds as an equality.")],
                drawn=Drawn("p", x),
            ),
            Question(
                r"The step length $\alpha$",
                alpha,
                [
                    Slip(1, "The full step is not feasible. Find where it first meets a boundary."),
                    Slip(max(ratios), "Another constraint is met sooner. Take the smallest ratio."),
                ],
            ),
            Question("The new point", x + alpha * p, follow=lambda p, alpha: x + alpha * p, drawn=Drawn("new point")),
            Question(
                "The constraint that joins the working set",
                str(blocking),
                [Slip(str(5 - blocking), "The constraint with the smallest ratio blocks the step.")],
                ("2", "3"),
            ),
        ),
        hint=r"For each constraint outside the working set with $\nabla c^T p > 0$, the ratio is $-c / \nabla c^T p$.",
        worked=worked(step_of(link, 1)),
        before=link,
        after={**link, "step": "1"},
    )
