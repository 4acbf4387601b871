"""Shift an indefinite Hessian until it is positive definite, and find the direction that it then gives."""

import math

import numpy as np

import engine
from engine.core.arrays import largest
from engine.methods.newton.linear import solve

from ..exercise import Drawn, Exercise, Question, SeededRandom, Slip, exactly, has_small_denominators, polynomial
from ..worked import step_of, worked

_IDENTITY = exactly([[1, 0], [0, 1]])


def hessian_shift(rng: SeededRandom) -> Exercise:
    while True:
        xx, xy, yy = rng.integer(-3, 3), rng.integer(-4, 4, zero=False), rng.integer(-3, 3)
        g, delta = exactly([rng.integer(-4, 4, zero=False), rng.integer(-4, 4)]), rng.integer(1, 2)
        radius = math.isqrt((xx - yy) ** 2 + xy**2)
        low, high = xx + yy - radius, xx + yy + radius
        if radius**2 != (xx - yy) ** 2 + xy**2 or not low < 0 < high:
            continue
        h, tau = exactly([[2 * xx, xy], [xy, 2 * yy]]), delta - low
        p = solve(h + tau * _IDENTITY, -g)
        if p is not None and has_small_denominators(p, largest=12) and largest(p) <= 3:
            break
    terms = (1, "x^4"), (1, "y^4"), (xx, "x^2"), (xy, "x*y"), (yy, "y^2"), (g[0], "x"), (g[1], "y")
    f = engine.Objective(polynomial(*terms))
    link = {"f": f.text, "start": "0, 0", "method": "modified-newton", "modification": "shift", "delta": str(delta)}
    link["view"] = "-3, 3, -3, 3"
    w = step_of(link, 1)
    w.derive("solved", "p", "solve(B, -g)")  # by hand this is shorter than the method's way, by eigenvectors
    return Exercise(
        statement=(
            f"$${f.latex}$$\n\nAt $x_0 = (0, 0)$ the Hessian $H$ is indefinite. Add the least multiple $\\tau I$ that "
            rf"makes every eigenvalue at least $\delta = {delta}$, and find the modified Newton direction."
        ),
        questions=(
            Question(
                "The eigenvalues of $H$, the smaller first",
                [low, high],
                [
                    Slip(sorted([2 * xx, 2 * yy]), r"That is the diagonal. Solve $\det(H - \lambda I) = 0$."),
                    Slip([low / 2, high / 2], "Your $H$ is half what it should be: $ax^2$ gives $2a$."),
                ],
            ),
            Question(
                r"The shift $\tau$",
                tau,
                [
                    Slip(-low, r"That lifts the least eigenvalue only to 0. Lift it to $\delta$."),
                    Slip(delta + low, r"Mind the sign: $\tau = \delta - \lambda_{\min}$, and $\lambda_{\min} < 0$."),
                ],
                follow=lambda values: max(0, delta - min(values)),
            ),
            Question(
                "The direction $p$",
                p,
                [
                    Slip(-p, r"That points uphill. Solve $(H + \tau I)p = -g$."),
                    Slip(solve(h, -g), r"That is Newton's own step. Solve with $H + \tau I$."),
                    Slip(-(h + tau * _IDENTITY) @ g, r"That multiplies by $H + \tau I$. Solve with it."),
                ],
                follow=lambda _, tau: solve(h + tau * _IDENTITY, -g),
                drawn=Drawn("p", np.zeros(2)),
            ),
        ),
        hint=(
            r"Adding $\tau I$ adds $\tau$ to each eigenvalue, so $\tau = \delta - \lambda_{\min}$. Then solve "
            r"$(H + \tau I)p = -g$."
        ),
        worked=[*worked(w, last="B"), *worked(w, first="solved")],
        before=link,
        after={**link, "step": "1"},
    )
