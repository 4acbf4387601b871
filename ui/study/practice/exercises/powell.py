"""The first stage of Powell's method on a quadratic."""

from fractions import Fraction

import numpy as np

import engine
from engine.core.arrays import Vector, identity_like
from engine.methods.direct.line_minimum import LineMinimum
from engine.methods.direct.powell import sweep
from engine.problem import Problem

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

_STARTS_FOR_EACH = 8


def powell(rng: SeededRandom) -> Exercise:
    f, first, second, extra = _simple_stage(rng)
    link = {"f": f.text, "start": as_text(list(first.origin)), "method": "powell", "fractions": "true"}
    t0, t1, t2, delta = first.origin, first.x, second.x, extra.direction
    y_from_start = t0 - [0, f.gradient(t0)[1] / f.hessian(t0)[1, 1]]

    def lowest(t: Vector, d: Vector) -> Vector:
        return np.asarray(t - (f.gradient(t) @ d) / (d @ f.hessian(t0) @ d) * d)

    return Exercise(
        statement=(
            f"$${f.latex}$$\n\nDo one stage of Powell's method from $t_0 = {tex(t0)}$. "
            "The directions are $d_1 = (1, 0)$ and $d_2 = (0, 1)$."
        ),
        questions=(
            Question("The point $t_1$", t1, [
                *_slips_along(first, "$t_0$"),
                Slip(y_from_start, "That is the search along $d_2$. Begin with $d_1$, which changes $x$."),
            ], drawn=Drawn("t₁")),
            Question("The point $t_2$", t2, [
                Slip(y_from_start, "You searched from $t_0$. Each search starts where the last one ended."),
                Slip([t1[0], y_from_start[1]], "You minimized over $y$ with the old $x$. Use the $x$ of $t_1$."),
                *_slips_along(second, "$t_1$"),
            ], follow=lambda t1: lowest(t1, second.direction), drawn=Drawn("t₂")),
            Question(r"The new direction $\Delta$, not normalized", delta, [
                Slip(-delta, r"That points backwards: $\Delta = t_2 - t_0$."),
                Slip(t2 - t1, r"That is only the last move. $\Delta$ is the net move, all the way from $t_0$."),
            ], follow=lambda _, t2: t2 - t0, drawn=Drawn("Δ", t0)),
            Question("The point $x_1$ that ends the stage", extra.x, [
                Slip(t2, r"The stage is not over at $t_2$: search once more, along $\Delta$."),
                Slip(t0 + extra.alpha * delta, r"Your $\alpha$ is measured from $t_2$, so add the step to $t_2$."),
                Slip(t2 + delta, r"That is a step of length 1. Find the $\alpha$ at which $f$ is lowest."),
                *_slips_along(extra, "$t_2$"),
            ], follow=lambda _, t2, delta: lowest(t2, delta), drawn=Drawn("x₁"), scale=distance(t0, extra.x)),
        ),
        hint=(
            r"Along a line, $f(t + \alpha d)$ is a parabola $A\alpha^2 + B\alpha + C$, lowest at $\alpha = -B/2A$. "
            r"Search along $d_1$, then $d_2$, then $\Delta = t_2 - t_0$."
        ),
        worked=worked(step_of(link, 1)),
        before=link,
        after={**link, "step": "1"},
    )  # fmt: skip


def _simple_stage(rng: SeededRandom) -> tuple[engine.Objective, LineMinimum, LineMinimum, LineMinimum]:
    """A function, and three searches that all move and keep to small fractions."""
    while True:
        f = engine.Objective(convex_quadratic(rng))
        for _ in range(_STARTS_FOR_EACH):
            x = np.array([Fraction(rng.integer(-3, 3)) for _ in f.variables])
            if f.gradient(x)[0] % f.hessian(x)[0, 0]:  # t₁ would not be whole
                continue
            stage = sweep(Problem(f), x, f.value(x), identity_like(x), tolerance=0)
            legs, extra = stage.legs, stage.extra
            if extra and all(
                leg.alpha and has_small_denominators(leg.alpha, leg.x, largest=20) for leg in (*legs, extra)
            ):
                return f, legs[0], legs[1], extra


def _slips_along(leg: LineMinimum, origin: str) -> list[Slip]:
    move = leg.x - leg.origin
    return [
        Slip(leg.origin - move, r"You went uphill. Mind the sign in $\alpha = -B/2A$."),
        Slip(leg.origin + 2 * move, r"That is twice too far: $A\alpha^2 + B\alpha$ is lowest at $-B/2A$, not $-B/A$."),
        Slip(move, f"That is the step. Add it to {origin}."),
    ]
