"""Solve a problem with one equality by Lagrange's rule, and read its multiplier as a rate."""

from fractions import Fraction

import engine
from engine.core.arrays import Vector

from ....links.link import as_text
from ....scenes.working.by_cases import by_cases
from ..exercise import Drawn, Exercise, Figure, Question, SeededRandom, Slip, exactly, polynomial, tex, view_around
from ..worked import worked

_CHANGE = Fraction(1, 10)  # of the right-hand side


def lagrange(rng: SeededRandom) -> Exercise:
    x = exactly([rng.integer(-3, 3, zero=False), rng.integer(-3, 3, zero=False)])
    is_ellipse = rng.choice((True, False))
    text, left, multiplier = (_on_an_ellipse if is_ellipse else _on_a_line)(rng, x)
    right = engine.Objective(left).value(x)
    f = engine.Objective(text, f"{left} = {right}")
    least = f.value(x)
    link = {"f": f.text, "subject_to": f.subject_to, "view": view_around((0, 0), x, -x * is_ellipse)}
    other = [Slip(-x, "That point solves the equations too, but there $f$ is greatest.")] * is_ellipse
    return Exercise(
        statement=f"$${f.latex}$$\n\nFind the minimum. Use $L = f + \\lambda c$, with $c$ = left side − right side.",
        questions=(
            Question("The point", x, other, drawn=Drawn("point")),
            Question(
                r"Its multiplier $\lambda$",
                multiplier,
                [Slip(-multiplier, r"The sign is reversed. Here $\nabla f + \lambda \nabla c = 0$.")],
            ),
            Question("The least value of $f$", least, follow=lambda x, _: f.value(x)),
            Question(
                f"Its change, to first order, if the right side grows by ${tex(float(_CHANGE))}$",
                -multiplier * _CHANGE,
                [Slip(multiplier * _CHANGE, r"In $L$ the right side has the factor $-\lambda$. That is the rate.")],
                follow=lambda _, multiplier, __: -multiplier * _CHANGE,
            ),
        ),
        hint=r"Solve $\nabla L = 0$ for $x$ and $y$ in terms of $\lambda$, and put them into $c = 0$.",
        worked=[
            *(paragraph for working in by_cases(f).steps for paragraph in worked(working)),
            rf"The least value changes at the rate $-\lambda$, so by about ${tex(float(-multiplier * _CHANGE))}$.",
        ],
        before={**link, "start": "1, 0", "method": "sqp", "max_iterations": "2"},
        after={**link, "page": "function", "start": as_text(x)},
        figures=(Figure("These are the contours of f. Find the lowest point of the dark curve.", has_run=False), None),
    )


def _on_a_line(rng: SeededRandom, x: Vector) -> tuple[str, str, Fraction]:
    """A bowl and a line that touch at x: f, the constraint's left side, and the multiplier."""
    a, b, p, q = rng.integer(1, 3), rng.integer(1, 3), rng.integer(1, 3), rng.integer(-3, 3, zero=False)
    multiplier = Fraction(rng.integer(-3, 3, zero=False))
    slopes = -2 * a * x[0] - multiplier * p, -2 * b * x[1] - multiplier * q
    f = polynomial((a, "x^2"), (b, "y^2"), (slopes[0], "x"), (slopes[1], "y"))
    return f, polynomial((p, "x"), (q, "y")), multiplier


def _on_an_ellipse(rng: SeededRandom, x: Vector) -> tuple[str, str, Fraction]:
    """The same for a plane and an ellipse. The positive multiplier makes x the minimum, and −x the maximum."""
    a, b, multiplier = rng.choice((1, 1, 2)), rng.choice((1, 1, 3)), Fraction(rng.integer(1, 2), 2)
    f = polynomial((-2 * multiplier * a * x[0], "x"), (-2 * multiplier * b * x[1], "y"))
    return f, polynomial((a, "x^2"), (b, "y^2")), multiplier
