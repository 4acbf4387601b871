"""One move of Nelder and Mead's simplex."""

from typing import Any

import numpy as np

import engine
from engine.core.arrays import Matrix, Vector
from engine.methods.direct.nelder_mead import COEFFICIENTS, Move, Simplex, SimplexStep, new_vertex
from engine.problem import Problem

from ....links.link import as_text
from ....scenes.canvas import Canvas, Role
from ..exercise import Drawn, Exercise, Figure, Question, SeededRandom, Slip, convex_quadratic, tex
from ..worked import step_of, worked

_NEEDS = {  # on a convex function, the simplex never shrinks
    Move.REFLECT: "$r$ is kept if it beats the second worst vertex, unless it is the best and $e$ is lower still.",
    Move.EXPAND: "An expansion is kept only if $r$ beats the best vertex, and $e$ then beats $r$.",
    Move.OUTSIDE: "An outside contraction is for an $r$ that beats only the worst vertex.",
    Move.INSIDE: "An inside contraction is for an $r$ that does not even beat the worst vertex.",
}
_SIMPLEXES_A_FUNCTION = 20


def nelder_mead(rng: SeededRandom) -> Exercise:
    move = rng.choice(list(_NEEDS))
    f, corners, step = _simple_step(rng, move)
    assert step.kept
    values = [f.value(corner) for corner in corners]
    c, w, r, new = step.centroid, step.before.vertices[-1], step.tried[0].x, step.kept.x

    def kept_after(values: Any, r: Any) -> str | None:
        simplex = Simplex.ordered(corners, list(values))
        kept = _step(f, simplex, (r.astype(float) + simplex.vertices[-1]) / 2).kept
        return kept.move if kept else None

    def worst(values: Any) -> Any:
        return corners[np.argmax(values)]

    given = Canvas()
    given.path(corners, Role.CURRENT, closed=True, fill=0.1)
    for name, corner in zip("ABC", corners, strict=True):
        given.point(corner, Role.CURRENT, name)
    link = {"f": f.text, "start": as_text(corners[0]), "method": "nelder-mead", "max_iterations": "8"}
    link["vertices"] = "; ".join(map(as_text, corners[1:]))
    link["view"] = as_text([end for x in c for end in (x - 5, x + 5)])
    return Exercise(
        statement=(
            f"$${f.latex}$$\n\nMake one Nelder–Mead move from the simplex $A = {tex(corners[0])}$, "
            rf"$B = {tex(corners[1])}$, $C = {tex(corners[2])}$, with the usual coefficients $1$, $2$ and $\tfrac12$."
        ),
        questions=(
            Question("The values $f(A), f(B), f(C)$", values, names=("f(A)", "f(B)", "f(C)")),
            Question(
                "The centroid $c$ of all but the worst vertex",
                c,
                [Slip(corners.mean(axis=0), "That is the centroid of all three. Leave out the worst.")],
                follow=lambda values: (corners.sum(axis=0) - worst(values)) / 2,
                drawn=Drawn("c"),
            ),
            Question(
                "The reflected point $r$",
                r,
                [Slip(c - w, "That is the way from $w$ to $c$. Add it to $c$.")],
                follow=lambda values, c: 2 * c - worst(values),
                drawn=Drawn("r"),
            ),
            Question(
                "The move that is kept",
                str(move),
                [Slip(str(other), why) for other, why in _NEEDS.items() if other != move],
                [*map(str, _NEEDS)],
                follow=lambda values, _, r: kept_after(values, r),
            ),
            Question(
                "The new vertex",
                new,
                [Slip(r + 2 * (c - w), "The expansion is measured from $c$: $e = c + 2(c - w)$.")],
                follow=lambda _, c, r, move: c + COEFFICIENTS[Move(move)] * (r - c),
                drawn=Drawn("vertex"),
            ),
        ),
        hint=(
            r"Reflect the worst vertex $w$: $r = c + (c - w)$. If $r$ is the best so far, try $e = c + 2(c - w)$ too. "
            r"If it beats only $w$, try $c + \tfrac12(c - w)$; if not even $w$, try $c - \tfrac12(c - w)$."
        ),
        worked=worked(step_of(link, 1)),
        before=link,
        after={**link, "step": "1"},
        figures=(Figure("This is the simplex. Make its next move yourself.", given.marks, has_run=False), None),
    )


def _simple_step(rng: SeededRandom, move: Move) -> tuple[engine.Objective, Matrix, SimplexStep]:
    """With a whole centroid, and no two values alike."""
    while True:
        f = engine.Objective(convex_quadratic(rng))
        for _ in range(_SIMPLEXES_A_FUNCTION):
            a = np.array([rng.integer(-3, 3), rng.integer(-3, 3)], dtype=float)
            corners = np.array([a, *(a + np.array([rng.integer(-2, 2), rng.integer(-2, 2)]) for _ in "BC")])
            simplex = Simplex.ordered(corners, [f.value(corner) for corner in corners])
            step = _step(f, simplex, simplex.vertices[:-1].mean(axis=0))
            values = [*simplex.values, *(tried.f for tried in step.tried)]
            is_clear = abs(np.linalg.det(corners[1:] - a)) > 1.5 and len(set(values)) == len(values)
            if is_clear and not (step.centroid % 1).any() and step.kept and step.kept.move is move:
                return f, corners, step


def _step(f: engine.Objective, simplex: Simplex, centroid: Vector) -> SimplexStep:
    step = SimplexStep(simplex, centroid, after=simplex)
    step.kept = new_vertex(Problem(f), step)
    return step
