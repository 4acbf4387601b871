"""Is this corner a KKT point? Find its active constraints and their multipliers."""

import numpy as np

import engine
from engine.core.arrays import Vector

from ....links.link import as_text
from ....scenes.canvas import Canvas, Role
from ....scenes.working.lagrangian import the_constraints
from ....scenes.working.lines import Working
from ..exercise import Exercise, Figure, Question, SeededRandom, Slip, exactly, polynomial, tex, view_around
from ..worked import blank_working, worked

_IS_KKT, _IS_NOT = _VERDICTS = ("a KKT point", "no KKT point")
_SIGN_RULE = "An inequality's multiplier must not be negative. It may be 0."


def kkt_point(rng: SeededRandom) -> Exercise:
    """A disc and a half-plane meet at the point. A lower bound is inactive there."""
    while True:
        x = exactly([rng.integer(-2, 2), rng.integer(-2, 2)])
        normal = exactly([rng.integer(-2, 2, zero=False), rng.integer(-2, 2, zero=False)])
        multipliers = exactly([rng.choice((1, 1, 2, 2, -1)), rng.choice((1, 2, 3, 4, -1, -2, 0)), 0])
        g = -2 * multipliers[0] * x - multipliers[1] * normal
        # The second test leaves more than half of the disc feasible, so that the region is easy to see.
        if x[0] * normal[1] != x[1] * normal[0] and normal @ x > 0:
            break
    room, is_reversed = rng.integer(1, 2) + max(x[1], 0), rng.choice((True, False))
    sign = -1 if is_reversed else 1
    line = f"{polynomial((sign * normal[0], 'x'), (sign * normal[1], 'y'))} {'>=' if is_reversed else '<='} "
    f = engine.Objective(
        polynomial((1, "x^2"), (1, "y^2"), (g[0] - 2 * x[0], "x"), (g[1] - 2 * x[1], "y")),
        f"x^2 + y^2 <= {x @ x}; {line}{sign * normal @ x}; y >= {x[1] - room}",
    )
    values, verdict, given = exactly([0, 0, -room]), _verdict(multipliers), Canvas()
    given.point(x, Role.CURRENT, "the point")
    reach = float(np.sqrt(float(x @ x)))
    link = {
        "f": f.text,
        "subject_to": f.subject_to,
        "start": as_text(x),
        "view": view_around([-reach] * 2, [reach] * 2),
    }
    as_typed = r"Write $\ge$ as $c \le 0$ first: $c$ is then the right side minus the left."
    return Exercise(
        statement=(
            f"$${f.latex}$$\n\nIs ${tex(x)}$ a KKT point? Write each constraint as $c_i \\le 0$, and use "
            r"$L = f + \sum \lambda_i c_i$."
        ),
        questions=(
            Question("The values $c_1, c_2, c_3$", values, [Slip(-values, as_typed)]),
            Question(r"The gradient $\nabla f$", g, [Slip(-g, r"That is $-\nabla f$.")]),
            Question(
                r"The multipliers $\lambda_1, \lambda_2, \lambda_3$",
                multipliers,
                [
                    Slip(-multipliers, r"The signs are reversed. Solve $\nabla f + \sum \lambda_i \nabla c_i = 0$."),
                    *[Slip(multipliers * [1, -1, 1], as_typed)] * bool(is_reversed and multipliers[1]),
                ],
                follow=lambda _, g: np.append(np.linalg.solve(np.array([2 * x, normal], float).T, -g.astype(float)), 0),
            ),
            Question(
                "So the point is",
                verdict,
                [Slip(other, _SIGN_RULE) for other in _VERDICTS if other != verdict],
                _VERDICTS,
                follow=lambda _, __, multipliers: _verdict(multipliers),
            ),
        ),
        hint=r"An inactive constraint has $\lambda = 0$. For the other two, $\nabla L = 0$ is a linear system.",
        worked=worked(_working(f, x, multipliers)),
        before={**link, "method": "sqp", "max_iterations": "2"},
        after={**link, "page": "function"},
        figures=(Figure("Does −∇f lie between the active gradients here?", given.marks, has_run=False), None),
    )


def _verdict(multipliers: Vector) -> str:
    return _IS_KKT if min(multipliers) > -1e-9 else _IS_NOT


def _working(f: engine.Objective, x: Vector, multipliers: Vector) -> Working:
    w, at = blank_working(f), x.astype(float)
    the_constraints(w)
    w.heading("At the point")
    w.line("x", "x", "", at)
    w.line("values", "c", "c(x)", f.constraints.values(at), "It is feasible. Constraint 3 is inactive, so λ₃ = 0.")
    w.line("g", r"\nabla f", "grad(x)", f.gradient(at))
    w.line("A", r"\left(\nabla c_1\ \ \nabla c_2\right)", "", f.constraints.jacobian(at)[:2].T)
    w.line("multipliers", r"(\lambda_1, \lambda_2)", "solve(A, -g)", multipliers[:2].astype(float), "From ∇L = 0.")
    if _verdict(multipliers) == _IS_KKT:
        w.note("No multiplier is negative, so it is a KKT point. The problem is convex, so it is the global minimum.")
    else:
        w.note("A multiplier is negative, so it is no KKT point: f falls on leaving that boundary for the inside.")
    return w
