"""Judge a trust-region step by its ratio R, and choose the next radius."""

from fractions import Fraction

import engine

from ....links.link import as_text
from ....scenes.canvas import Canvas, Role
from ..exercise import Dice, Exercise, Figure, Question, Slip, Topic, exactly, is_handy, polynomial, tex

_ETA, _POOR, _GOOD = Fraction(1, 10), Fraction(1, 4), Fraction(3, 4)
_TAKEN, _REJECTED = "taken", "rejected"
_WAYS = ((1, 0, 1), (-1, 0, 1), (3, 4, 5), (-3, 4, 5), (4, -3, 5), (-4, -3, 5))  # a direction, and its length
_CASES: dict[str, tuple[Fraction | int, str]] = {  # what becomes of Δ, and why
    "poor": (Fraction(1, 4), r"$R < \tfrac14$, so $\Delta$ is quartered"),
    "fair": (1, r"$R$ lies between $\tfrac14$ and $\tfrac34$, so $\Delta$ stays"),
    "good": (2, r"$R > \tfrac34$ and the step reached the edge, so $\Delta$ is doubled"),
    "inside": (1, r"$R > \tfrac34$, but the step ended inside the region, so $\Delta$ stays"),
}


def trust_region(dice: Dice) -> Exercise:
    case = dice.pick(list(_CASES))
    while True:
        # From the origin, g and H can be read from the coefficients. p is the Cauchy point.
        cube, xx, xy, yy = dice.whole(-3, 3, zero=False), dice.whole(-1, 3), dice.whole(-2, 2), dice.whole(1, 3)
        *way, size = dice.pick(_WAYS)
        g, h = -exactly(way) * dice.whole(1, 2 if size > 1 else 8), exactly([[2 * xx, xy], [xy, 2 * yy]])
        unit, radius = exactly(way) / size, size * Fraction(dice.pick([1, 2, 4, 8]), 4)
        length = min(radius, -(g @ unit) / (unit @ h @ unit)) if unit @ h @ unit > 0 else radius
        p = length * unit
        predicted = -(g @ p + p @ h @ p / 2)
        actual = predicted - cube * p[0] ** 3
        ratio, is_on_edge = actual / predicted, length == radius
        is_clear = min(abs(ratio - limit) for limit in (_ETA, _POOR, _GOOD)) > Fraction(1, 50) and abs(ratio) < 3
        # A second quartering, or a lowest point just on the edge, would need a rule that the statement does not give.
        is_unambiguous = radius / 4 < length and not (is_on_edge and (g + h @ p) @ unit == 0)
        if is_clear and is_unambiguous and is_handy(p, largest=2) and _case(ratio, is_on_edge) == case:
            break
    terms = (cube, "x^3"), (xx, "x^2"), (xy, "x*y"), (yy, "y^2"), (g[0], "x"), (g[1], "y")
    f, (factor, reason) = engine.Objective(polynomial(*terms)), _CASES[case]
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
                follow=lambda _, __, ratio: radius * _CASES[_case(ratio, is_on_edge)][0],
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
        worked="\n\n".join([
            rf"$g = {tex(g)}$ and $H = {tex(h)}$, so the model predicts $-g^T p - \tfrac12 p^T H p = {tex(-g @ p)} - "
            rf"\tfrac12 \left({tex(p @ h @ p)}\right) = {tex(predicted)}$.",
            rf"$f(x_0) - f(x_0 + p) = {tex(actual)}$, so $R = {tex(ratio)}$.",
            rf"$\|p\| = {tex(length)}$. {reason}: ${tex(radius * factor)}$. The step is {fate}.",
        ]),
        before=link,
        after={**link, "step": "1"},
        figures=(Figure("The model proposes this step. Does f agree with it?", given.marks), None),
    )  # fmt: skip


def _case(ratio: Fraction, is_on_edge: bool) -> str:
    if ratio > _GOOD:
        return "good" if is_on_edge else "inside"
    return "poor" if ratio < _POOR else "fair"


TOPICS = {"trust-region": Topic("A trust-region ratio", trust_region, "trust-regions")}
