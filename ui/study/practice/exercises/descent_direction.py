"""Decide from the sign of gᵀp whether a direction leads downhill."""

import numpy as np

import engine

from ....links.link import as_text
from ....scenes.canvas import Canvas, Role
from ..exercise import Drawn, Exercise, Figure, Question, SeededRandom, Slip, convex_quadratic, exactly, tex
from ..worked import blank_working, worked

_YES, _NO = "Yes", "No"
_ANGLES = {-1: "more than a right angle", 0: "a right angle", 1: "less than a right angle"}  # by the sign of gᵀp


def descent_direction(rng: SeededRandom) -> Exercise:
    sign, f = rng.choice((-1, -1, -1, 0, 1, 1)), engine.Objective(convex_quadratic(rng))
    while True:
        x = exactly([rng.integer(-3, 3), rng.integer(-3, 3)])
        p = exactly([rng.integer(-3, 3, zero=False), rng.integer(-3, 3, zero=False)])
        g = f.gradient(x)
        # The two terms of gᵀp differ in sign, so it has to be worked out.
        if np.prod(g * p) < 0 and np.sign(g @ p) == sign:
            break
        if rng.integer(1, 40) == 1:
            f = engine.Objective(convex_quadratic(rng))
    given = Canvas()
    given.point(x, Role.CURRENT, "x")
    given.arrow(x, p, Role.INK, "p", pixels=110)
    found = Canvas()
    found.line(x, (-g[1], g[0]), Role.GUIDE, "gᵀp = 0", dash=True)
    found.arrow(x, g, Role.MODEL, "g", pixels=110)
    link = {"f": f.text, "start": as_text(list(x)), "method": "steepest-descent", "max_iterations": "6"}
    link["view"] = as_text([int(value) + side for value in x for side in (-3, 3)])
    w = blank_working(f)
    w.given("x", "x", x)
    w.given("p", "p", p)
    w.derive("g", "g", "grad(x)")
    w.derive("slope", r"\varphi'(0)", "dot(g, p)")
    w.test("descends", "slope < 0", yes="so p is a descent direction", no="so p is no descent direction")
    return Exercise(
        statement=f"$${f.latex}$$\n\nIs $p = {tex(p)}$ a descent direction at $x = {tex(x)}$?",
        questions=(
            Question(
                "The gradient $g$ at $x$",
                g,
                [
                    Slip(-g, "That is $-g$. The gradient itself points uphill."),
                    Slip(f.gradient(p), "That is the gradient at the point $p$. Put in $x$."),
                ],
                drawn=Drawn("g", x),
            ),
            Question(
                "The slope $g^T p$",
                g @ p,
                [Slip(f.value(x + p) - f.value(x), "That is the change over a whole step. The slope is $g^T p$.")],
                follow=lambda g: g @ p,
            ),
            Question(
                "Is $p$ a descent direction?",
                _YES if sign < 0 else _NO,
                [Slip(_NO if sign < 0 else _YES, "It is one exactly if $g^T p$ is below 0.")],
                (_YES, _NO),
                follow=lambda _, slope: _YES if slope < 0 else _NO,
            ),
        ),
        hint=r"Along $p$, $f$ starts with the slope $g^T p = g_1 p_1 + g_2 p_2$. Descent needs that to be negative.",
        worked=worked(w),
        before=link,
        after=link,
        figures=(
            Figure("Does f fall at first along p?", given.marks, has_run=False),
            Figure(
                f"Descent directions make more than a right angle with g. This p makes {_ANGLES[sign]}.",
                [*found.marks, *given.marks],
                has_run=False,
            ),
        ),
    )
