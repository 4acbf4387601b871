"""One exact step of steepest descent on a quadratic."""

import engine

from ....links.link import as_text
from ..exercise import (
    Drawn,
    Exercise,
    Question,
    SeededRandom,
    Slip,
    convex_quadratic,
    distance,
    has_small_denominators,
    tex,
)
from ..worked import step_of, worked


def steepest_descent(rng: SeededRandom) -> Exercise:
    while True:
        start = as_text([rng.integer(-3, 3), rng.integer(-3, 3)])
        link = {"f": convex_quadratic(rng), "start": start, "method": "steepest-descent", "fractions": "true"}
        f = engine.Objective(link["f"])
        path = engine.minimize(f, start, method="steepest-descent", fractions=True, max_iterations=2).snapshots
        if (
            len(path) > 2
            and path[1].detail.p.all()
            and max(abs(path[1].detail.p)) <= 8
            and has_small_denominators(path[1].detail.alpha, largest=30)
        ):
            break
    step = path[1].detail
    x, p, alpha = step.origin, step.p, step.alpha
    g, hessian = -p, f.hessian(x)
    return Exercise(
        statement=(
            f"$${f.latex}$$\n\nTake one step of steepest descent from $x_0 = {tex(x)}$, with an exact line search."
        ),
        questions=(
            Question(
                "The direction $p$, not normalized",
                p,
                [Slip(g, "That is the gradient, which points uphill. Change its sign.")],
                drawn=Drawn("p", x),
            ),
            Question(
                r"The step length $\alpha$",
                alpha,
                [
                    Slip(-alpha, r"Mind the sign: $g^T p$ is negative, so $\alpha = -g^T p / p^T H p$ is positive."),
                    Slip(1 / alpha, "The fraction is upside down: the curvature $p^T H p$ goes underneath."),
                    Slip(2 * alpha, "Your $H$ is half what it should be: the second derivative of $ax^2$ is $2a$."),
                ],
                follow=lambda p: -(g @ p) / (p @ hessian @ p),
            ),
            Question(
                "The new point $x_1$",
                step.x,
                [
                    Slip(x + alpha * g, "You went along the gradient, which is uphill. Go along $p = -g$."),
                    Slip(x + p, r"That is a step of length 1. Multiply $p$ by $\alpha$ first."),
                    Slip(alpha * p, "That is the step. Add it to $x_0$."),
                ],
                follow=lambda p, alpha: x + alpha * p,
                drawn=Drawn("x₁"),
                scale=distance(x, step.x),
            ),
        ),
        hint=(
            r"$p = -\nabla f(x_0)$. On a quadratic the exact step is $\alpha = -g^T p / p^T H p$, and $x_1 = x_0 + "
            r"\alpha p$."
        ),
        worked=worked(step_of(link, 1), last="x_new"),
        before={**link, "max_iterations": "6"},
        after={**link, "max_iterations": "6", "step": "1"},
    )
