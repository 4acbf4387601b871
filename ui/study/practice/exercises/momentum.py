"""The first two steps of gradient descent with momentum."""

from fractions import Fraction

import engine

from ....links.link import as_text
from ..exercise import Drawn, Exercise, Question, SeededRandom, Slip, convex_quadratic, distance, exactly, tex
from ..worked import step_of, worked

_UPHILL = r"The push is $-\alpha\nabla f$. Mind its sign."


def momentum(rng: SeededRandom) -> Exercise:
    while True:
        f, x0 = engine.Objective(convex_quadratic(rng)), exactly([rng.integer(-3, 3), rng.integer(-3, 3)])
        alpha, beta = Fraction(1, rng.choice([4, 5, 10])), Fraction(rng.choice([5, 8, 9]), 10)
        g0 = f.gradient(x0)
        v1 = -alpha * g0
        x1 = x0 + v1
        g1 = f.gradient(x1)
        if g0.all() and g1.all() and max(abs(g0)) <= 10 and alpha * f.hessian(x0).trace() < 2:
            break
    v2 = beta * v1 - alpha * g1
    x2 = x1 + v2
    link = {"f": f.text, "start": as_text(x0.astype(int).tolist()), "method": "momentum", "max_iterations": "12"}
    link |= {"learning_rate": as_text(float(alpha)), "momentum": as_text(float(beta))}
    return Exercise(
        statement=(
            f"$${f.latex}$$\n\nFrom rest at $x_0 = {tex(x0)}$, take two steps with momentum: "
            r"$v \leftarrow \beta v - \alpha\nabla f$ and $x \leftarrow x + v$, "
            rf"where $\alpha = {tex(float(alpha))}$ and $\beta = {tex(float(beta))}$."
        ),
        questions=(
            Question(
                "The first point $x_1$",
                x1,
                [Slip(x0 - v1, _UPHILL), Slip(v1, "That is the step. Add it to $x_0$.")],
                drawn=Drawn("x₁"),
                scale=distance(x0, x1),
            ),
            Question(
                "The second step $v_2$",
                v2,
                [
                    Slip(-alpha * g1, r"That is the push alone. Add $\beta v_1$."),
                    Slip(beta * v1 - alpha * g0, "Take the gradient at $x_1$, not at $x_0$."),
                    Slip(beta * v1 + alpha * g1, _UPHILL),
                ],
                follow=lambda x1: beta * (x1 - x0) - alpha * f.gradient(x1),
                drawn=Drawn("v₂", x1),
            ),
            Question(
                "The second point $x_2$",
                x2,
                [Slip(x0 + v2, "The second step begins at $x_1$.")],
                follow=lambda x1, v2: x1 + v2,
                drawn=Drawn("x₂"),
                scale=distance(x1, x2),
            ),
        ),
        hint=r"From rest, $v_1 = -\alpha\nabla f(x_0)$. Then $v_2 = \beta v_1 - \alpha\nabla f(x_1)$.",
        worked=[
            *worked(step_of(link, 1), last="x_new"),
            "**Second step**",
            *worked(step_of(link, 2), first="g", last="x_new"),
        ],
        before=link,
        after={**link, "step": "2"},
    )
