"""One Newton step on a quartic, and what kind of point of the model it reaches."""

import numpy as np

import engine
from engine.core.arrays import Matrix, Vector, largest
from engine.methods.newton.linear import solve

from ....links.link import as_text
from ..exercise import (
    Drawn,
    Exercise,
    Question,
    SeededRandom,
    Slip,
    distance,
    exactly,
    has_small_denominators,
    polynomial,
    tex,
)
from ..worked import step_of, worked

_LOWEST, _SADDLE, _HIGHEST = "its lowest point", "a saddle point", "its highest point"


def newton(rng: SeededRandom) -> Exercise:
    f, x, g, h = _problem(rng)
    (a, b), (_, c) = h
    determinant, adjugate = a * c - b * b, np.array([[c, -b], [-b, a]])
    p = -adjugate @ g / determinant
    kind = _LOWEST if determinant > 0 else _SADDLE  # c is positive, so the model is never concave
    link = {"f": f.text, "start": as_text([int(value) for value in x]), "method": "newton"}
    link["view"] = as_text([int(value) + side for value in x for side in (-4, 4)])
    w = step_of(link, 1)
    w.derive("eigenvalues", r"\lambda", "eigenvalues(H)", f"So for the model, x₁ is {kind}.")
    return Exercise(
        statement=f"$${f.latex}$$\n\nTake one step of Newton's method from $x_0 = {tex(x)}$.",
        questions=(
            Question(
                "The Hessian $H$ at $x_0$",
                h,
                [
                    Slip(np.diag([a, c]), "The term in $xy$ gives mixed derivatives, off the diagonal."),
                    Slip(np.array([[a, b / 2], [b / 2, c]]), "Each mixed derivative is the whole coefficient of $xy$."),
                    Slip(np.array([[a - 8, b], [b, c]]), "Differentiate $x^4$ twice: $4x^3$, and then $12x^2$."),
                    Slip(h / 2, "That is half of $H$. The ½ belongs to the model, and not to the Hessian."),
                ],
            ),
            Question(
                "The next point $x_1$",
                x + p,
                [
                    Slip(x - p, "That solves $Hp = g$. Newton's step solves $Hp = -g$."),
                    Slip(p, "That is the step $p$. Add it to $x_0$."),
                    Slip(x - h @ g, "That multiplies by $H$. Solve with it: $p = -H^{-1}g$."),
                    Slip(x - adjugate @ g, "The inverse of $H$ still has to be divided by the determinant."),
                    Slip(x - np.array([[c, b], [b, a]]) @ g / determinant, "Off the diagonal, $H^{-1}$ changes sign."),
                    Slip(x - g / h.diagonal(), "That uses only the diagonal of $H$. The two equations are coupled."),
                    Slip(x - g, "That is a unit step of steepest descent. Newton's step also uses $H$."),
                ],
                follow=lambda h: None if (p := solve(h, -g)) is None else x + p,
                drawn=Drawn("x₁"),
                scale=distance(x, x + p),
            ),
            Question(
                "For the quadratic model, $x_1$ is",
                kind,
                [
                    Slip(_LOWEST, "That needs both eigenvalues positive. What does the determinant say?"),
                    Slip(_SADDLE, "That needs eigenvalues of both signs. What does the determinant say?"),
                    Slip(_HIGHEST, "That needs both eigenvalues negative, but the model curves upwards along $y$."),
                ],
                choices=(_LOWEST, _SADDLE, _HIGHEST),
                follow=lambda h, _: by_curvature(h, _LOWEST, _SADDLE, _HIGHEST),
            ),
        ),
        hint=(
            "Put $x_0$ into $g$ and $H$, solve $Hp = -g$, and take $x_1 = x_0 + p$. The determinant of $H$ is the "
            "product of its eigenvalues."
        ),
        worked=worked(w),
        before={**link, "step": "0"},
        after={**link, "step": "1"},
    )


def _problem(rng: SeededRandom) -> tuple[engine.Objective, Vector, Vector, Matrix]:
    """f, and x, g and H in Fractions, for a step that is short and has small denominators."""
    wants_convex = rng.choice((True, True, False))
    while True:
        xx, xy, yy = rng.integer(-7, -2), rng.integer(-3, 3, zero=False), rng.integer(1, 2)
        along_x, along_y = rng.integer(-4, 4), rng.integer(-4, 4)
        x, y = rng.choice((-1, 1)), rng.integer(-2, 2)
        g = exactly([4 * x**3 + 2 * xx * x + xy * y + along_x, xy * x + 2 * yy * y + along_y])
        h = exactly([[12 * x**2 + 2 * xx, xy], [xy, 2 * yy]])
        p = solve(h, -g)
        if p is None or (h[0, 0] * h[1, 1] > xy * xy) != wants_convex:
            continue
        if h[0, 0] and g.all() and largest(g) <= 9 and largest(p) <= 3 and has_small_denominators(p, largest=5):
            terms = (1, "x^4"), (xx, "x^2"), (xy, "x*y"), (yy, "y^2"), (along_x, "x"), (along_y, "y")
            return engine.Objective(polynomial(*terms)), exactly([x, y]), g, h


def by_curvature(h: Matrix, if_positive: str, if_indefinite: str, if_negative: str) -> str | None:
    """One of three words for a 2 x 2 Hessian, or None if it is singular."""
    determinant = h[0, 0] * h[1, 1] - h[0, 1] * h[1, 0]
    if determinant > 0:
        return if_positive if h[0, 0] > 0 else if_negative
    return if_indefinite if determinant else None
