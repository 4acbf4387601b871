"""One Gauss–Newton step in fitting a model with two parameters to three points."""

from typing import Any

import numpy as np

from ....links.link import as_text
from ..exercise import Drawn, Exercise, Question, SeededRandom, Slip, distance, exactly, has_small_denominators, tex
from ..worked import step_of, worked


def gauss_newton(rng: SeededRandom) -> Exercise:
    while True:
        first = rng.integer(-1, 1)
        x = exactly([first, first + 1, first + rng.integer(2, 3)])
        a, b = start = exactly([rng.integer(1, 2), rng.integer(-1, 2)])
        r = exactly([rng.integer(-2, 2) for _ in x])
        y, jacobian = a * (x + b) ** 2 - r, np.array([(x + b) ** 2, 2 * a * (x + b)]).T
        p = _step(r, jacobian) if (x + b != 0).sum() > 1 else 0 * start
        if (
            p.all()
            and abs(p).max() <= 2
            and abs(jacobian).max() <= 12
            and has_small_denominators(p, largest=20)
            and a + p[0] > 0
        ):
            break
    data = "x, y; " + "; ".join(as_text(row) for row in zip(x, y, strict=True))
    link = {"model": "y ~ a*(x + b)^2", "data": data, "start": as_text(start), "method": "gauss-newton"}
    link["max_iterations"] = "6"
    points = ", ".join(f"${tex(row)}$" for row in zip(x, y, strict=True))
    w = step_of(link, 1)
    w.symbols["b"] = "c"  # here b is a parameter
    return Exercise(
        statement=(
            f"Fit $y = a(x + b)^2$ to the points {points} by least squares.\n\n"
            f"Take one Gauss–Newton step from $(a, b) = {tex(start)}$."
        ),
        questions=(
            Question(
                "The residuals $r$: the model less the data",
                r,
                [Slip(-r, "That is the data less the model."), Slip(r + y, "That is the model. Subtract $y$.")],
            ),
            Question(
                "The Jacobian $J$, row by row, with a row for each point",
                jacobian,
                [
                    Slip(jacobian[:, ::-1], "The derivative by $a$ comes first."),
                    Slip(jacobian / [1, 2], "The derivative of $(x + b)^2$ by $b$ has a factor 2."),
                ],
            ),
            Question(
                "The step $p$",
                p,
                [Slip(-p, "Mind the sign: $J^T J p = -J^T r$."), Slip(-jacobian.T @ r, "That is $-J^T r$. Now solve.")],
                follow=_step,
            ),
            Question(
                "The new $(a, b)$",
                start + p,
                [Slip(start - p, "Add $p$: its sign is already right."), Slip(p, "That is the step. Add the start.")],
                follow=lambda r, jacobian, p: start + p,
                drawn=Drawn("x₁"),
                scale=distance(start, start + p),
            ),
        ),
        hint=(
            r"A row of $J$ holds the model's derivatives by $a$ and by $b$ at one point. The step minimizes "
            r"$\|Jp + r\|$, so by hand solve $J^T J p = -J^T r$."
        ),
        worked=worked(w, last="x_new"),
        before=link,
        after={**link, "step": "1"},
    )


def _step(r: Any, jacobian: Any) -> Any:
    """The normal equations by Cramer's rule, which keeps fractions exact."""
    (aa, ab), (_, bb) = jacobian.T @ jacobian
    u, v = -jacobian.T @ r
    return np.array([bb * u - ab * v, aa * v - ab * u]) / (aa * bb - ab * ab)
