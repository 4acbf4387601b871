"""The first two steps of gradient descent with momentum."""

from fractions import Fraction

import numpy as np

import engine

from ....links.link import as_text
from ..exercise import Dice, Drawn, Exercise, Question, Slip, Topic, bowl, distance, exactly, tex

_UPHILL = r"The push is $-\alpha\nabla f$. Mind its sign."


def momentum(dice: Dice) -> Exercise:
    while True:
        f, x0 = engine.Objective(bowl(dice)), exactly([dice.whole(-3, 3), dice.whole(-3, 3)])
        alpha, beta = Fraction(1, dice.pick([4, 5, 10])), Fraction(dice.pick([5, 8, 9]), 10)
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
            rf"where $\alpha = {_decimal(alpha)}$ and $\beta = {_decimal(beta)}$."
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
        worked="\n\n".join([
            rf"$\nabla f(x_0) = {tex(g0)}$, so $v_1 = {_decimal(v1)}$ and $x_1 = {_decimal(x1)}$.",
            rf"$\nabla f(x_1) = {_decimal(g1)}$, so the push is ${_decimal(-alpha * g1)}$.",
            rf"With $\beta v_1 = {_decimal(beta * v1)}$, that makes $v_2 = {_decimal(v2)}$.",
            rf"$x_2 = x_1 + v_2 = {_decimal(x2)}$",
        ]),
        before=link,
        after={**link, "step": "2"},
    )  # fmt: skip


def _decimal(value: object) -> str:
    return tex(np.array(value, dtype=float))


TOPICS = {"momentum": Topic("Two steps with momentum", momentum, "momentum-and-adam")}
