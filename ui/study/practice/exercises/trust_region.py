"""Judge a trust-region step by its ratio R, and choose the next radius."""

from fractions import Fraction

import engine

from ....links.link import as_text
from ....scenes.canvas import Canvas, Role
from ..exercise import Exercise, Figure, Question, SeededRandom, Slip, exactly, has_small_denominators, polynomial, tex
from ..worked import step_of, worked

_ETA, _POOR, _GOOD = Fraction(1, 10), Fraction(1, 4), Fraction(3, 4)
_TAKEN, _REJECTED = "taken", "rejected"
_WAYS = ((1, 0, 1), (-1, 0, 1), (3, 4, 5), (-3, 4, 5), (4, -3, 5), (-4, -3, 5))  # a direction, and its length
_FACTORS = {"poor": Fraction(1, 4), "fair": Fraction(1), "good": Fraction(2), "inside": Fraction(1)}  # of Δ, by case


def trust_region(rng: SeededRandom) -> Exercise:
    case = rng.choice(list(_FACTORS))
    while True:
        # From the origin, g and H can be read from the coefficients. p is the Cauchy point.
        cube, xx, xy, yy = rng.integer(-3, 3, zero=False), rng.integer(-1, 3), rng.integer(-2, 2), rng.integer(1, 3)
        *way, size = rng.choice(_WAYS)
        g, h = -exactly(way) * rng.integer(1, 2 if size > 1 else 8), exactly([[2 * xx, xy], [xy, 2 * yy]])
        unit, radius = exactly(way) / size, size * Fraction(rng.choice([1, 2, 4, 8]), 4)
        length = min(radius, -(g @ unit) / (unit @ h @ unit)) if unit @ h @ unit > 0 else radius
        p = length * unit
        predicted = -(g @ p + p @ h @ p / 2)
        actual = predicted - cube * p[0] ** 3
        ratio, is_on_edge = actual / predicted, length == radius
        is_clear = min(abs(ratio - limit) for limit in (_ETA, _POOR, _GOOD)) > Fraction(1, 50) and abs(ratio) < 3
        # A second quartering, or a lowest point just on the edge, would need a rule that the statement does not give.
        is_unambiguous = radius / 4 < length and not (is_on_edge and (g + h @ p) @ unit == 0)
        if is_clear and is_unambiguous and has_small_denominators(p, largest=2) and _case(ratio, is_on_edge) == case:
            break
    terms = (cube, "x^3"), (xx, "x^2"), (xy, "x*y"), (yy, "y^2"), (g[0], "x"), (g[1], "y")
    f, factor = engine.Objective(polynomial(*terms)), _FACTORS[case]
    fate = _TAKEN if ratio > _ETA else _REJECTED
    given = Canvas()
    given.ellipse((0, 0), [(float(radius), 0), (0, float(radius))], Role.MODEL, "the region", dash=True)
    given.arrow((0, 0), p, Role.INK, "p")
    link = {"f": f.text, "start": "0, 0", "method": "trust-region", "subproblem": "cauchy"}
    link |= {"radius": as_text(float(radius)), "eta": as_text(float(_ETA)), "max_iterations": "3"}
    link["view"] = as_text([1.5 * side * float(radius) for side in (-1, 1, -1, 1)])
    return Exercise(
        statement=(
            f"$${f.latex}$$\n\nAt $x_0 = (0, 0)$, with the radius $\\Delta = {tex(radius)}$, the quadratic model "
            rf"proposes $p = {tex(p)}$. Quarter $\Delta$ if $R < \tfrac14$; double it if $R > \tfrac34$ and "
            rf"$\|p\| = \Delta$. Take the step if $R > {tex(float(_ETA))}$."
        ),
        questions=(
            Question(
                "The decrease that the model predicts",
                predicted,
                [
                    Slip(-predicted, "That is the change. A decrease is $m(0) - m(p)$, which is positive."),
                    Slip(-g @ p, r"That is the linear part alone. The model also has $\tfrac12 p^T H p$."),
                    Slip(-g @ p - p @ h @ p, r"You lost the half in $\tfrac12 p^T H p$."),
                ],
            ),
            Question(
                "The actual decrease",
                actual,
                [Slip(-actual, "That is the change. The decrease is $f(x_0) - f(x_0 + p)$.")],
            ),
            Question(
                "The ratio $R$",
                ratio,
                [Slip(1 / ratio, "That is upside down: the actual decrease goes on top.")] if ratio else [],
                follow=lambda predicted, actual: actual / predicted,
            ),
            Question(
                "The new radius",
                radius * factor,
                [
                    Slip(2 * radius, r"$\Delta$ doubles only if both $R > \tfrac34$ and $\|p\| = \Delta$."),
                    Slip(radius / 4, r"$\Delta$ shrinks only if $R < \tfrac14$."),
                    Slip(radius, r"$\Delta$ changes here. Compare $R$ with $\tfrac14$ and $\tfrac34$."),
                ],
                follow=lambda _, __, ratio: radius * _FACTORS[_case(ratio, is_on_edge)],
            ),
            Question(
                "The step is",
                fate,
                [Slip(_REJECTED if fate == _TAKEN else _TAKEN, f"Compare $R$ with ${tex(float(_ETA))}$.")],
                (_TAKEN, _REJECTED),
                follow=lambda _, __, ratio, ___: _TAKEN if ratio > _ETA else _REJECTED,
            ),
        ),
        hint=(
            r"The model predicts the decrease $-g^T p - \tfrac12 p^T H p$, with $g$ and $H$ at $x_0$. $R$ is the "
            r"actual decrease $f(x_0) - f(x_0 + p)$ divided by that."
        ),
        worked=worked(step_of(link, 1), last="taken"),
        before=link,
        after={**link, "step": "1"},
        figures=(Figure("The model proposes this step. Does f agree with it?", given.marks), None),
    )


def _case(ratio: Fraction, is_on_edge: bool) -> str:
    if ratio > _GOOD:
        return "good" if is_on_edge else "inside"
    return "poor" if ratio < _POOR else "fair"
