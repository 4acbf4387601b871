"""Judge step lengths by hand: backtracking with Armijo's condition, and the Wolfe conditions."""

from fractions import Fraction

import engine

from ....links.link import as_text
from ..exercise import Exercise, Question, SeededRandom, Slip, convex_quadratic, polynomial, tex
from ..worked import blank_working, step_of, worked

_TOO_LONG, _TOO_SHORT, _WOLFE_ONLY, _STRONG = _VERDICTS = ("Too long", "Too short", "Wolfe only", "Strong Wolfe")
_HALVINGS = [Fraction(1, 2**k) for k in range(12)]
_SIGN = r"$\varphi'(0)$ is negative already, so the bound is below $\varphi(0)$."


def armijo(rng: SeededRandom) -> Exercise:
    while True:
        formula, start = convex_quadratic(rng), as_text([rng.integer(-2, 2), rng.integer(-2, 2)])
        c1 = rng.choice([Fraction(1, 10), Fraction(1, 4), Fraction(2, 5)])
        f = engine.Objective(formula)
        options = {"line_search": "backtracking", "c1": c1, "fractions": True, "max_iterations": 1}
        step = engine.minimize(f, start, method="steepest-descent", **options).snapshots[-1].detail
        if step is None or not step.p.all() or max(abs(step.p)) > 4 or len(step.trials) not in (2, 3):
            continue
        bounds = [step.value0 + c1 * trial.alpha * step.slope0 for trial in step.trials]
        if step.f < bounds[-1]:
            break
    x, p, value0, slope0 = step.origin, step.p, step.value0, step.slope0
    merely_lower = next(trial.alpha for trial in step.trials if trial.value < value0)
    alpha_slips = [
        Slip(merely_lower, r"That lowers $f$, but not enough: compare with the bound, not with $\varphi(0)$."),
        Slip(2 * step.alpha, r"There $\varphi$ is still above its bound. Halve once more."),
        Slip(step.alpha / 2, r"A longer trial passes already. The bound moves with $\alpha$: work it out each time."),
    ]
    link = {"page": "line-search", "f": formula, "start": start, "line_search": "backtracking", "alpha": "1"}
    link["c1"] = as_text(float(c1))
    descent = {**link, "method": "steepest-descent", "fractions": "true"}
    return Exercise(
        statement=(
            f"$${f.latex}$$\n\nFrom $x = {tex(x)}$ along $p = {tex(p)}$, backtrack with $c_1 = {tex(c1)}$: "
            r"try $\alpha = 1$, and halve it until the decrease is sufficient."
        ),
        questions=(
            Question(
                r"The slope $\varphi'(0)$",
                slope0,
                [Slip(-slope0, r"$p$ leads downhill, so $\varphi'(0) = g^T p$ is negative.")],
            ),
            Question(
                r"The most that $\varphi(1)$ may be",
                bounds[0],
                [
                    Slip(value0 - c1 * slope0, _SIGN),
                    Slip(value0 + slope0, "That is the tangent. Only a share $c_1$ of its fall is asked for."),
                    *[Slip(c1 * slope0, r"That is the change. Add it to $\varphi(0)$.")] * (value0 != 0),
                ],
                follow=lambda slope: value0 + c1 * slope,
            ),
            Question(
                r"The accepted $\alpha$",
                step.alpha,
                [slip for slip in alpha_slips if slip.answer != step.alpha],
                follow=lambda _, bound: next(
                    (a for a in _HALVINGS if f.value(x + a * p) <= value0 + a * (bound - value0)), None
                ),
            ),
        ),
        hint=r"$\varphi'(0) = \nabla f(x)^T p$. A trial passes if $f(x + \alpha p) \le f(x) + c_1 \alpha \varphi'(0)$.",
        worked=worked(step_of(descent, 1), first="g", last="alpha"),
        before=link,
        after={**link, "step": str(len(step.trials))},
    )


def wolfe(rng: SeededRandom) -> Exercise:
    verdict = rng.choice(_VERDICTS)
    while True:
        cube, square, slope0, value0 = rng.integer(1, 2), rng.integer(-2, 3), rng.integer(-12, -3), rng.integer(1, 6)
        alpha = rng.choice([Fraction(1, 2), Fraction(1), Fraction(2), Fraction(3)])
        c1, c2 = rng.choice([Fraction(1, 10), Fraction(1, 4)]), rng.choice([Fraction(1, 2), Fraction(3, 4)])
        value = cube * alpha**3 + square * alpha**2 + slope0 * alpha + value0
        slope = 3 * cube * alpha**2 + 2 * square * alpha + slope0
        bound, least = value0 + c1 * alpha * slope0, c2 * slope0
        is_clear = value != bound and abs(slope) != -least and value <= value0
        if is_clear and verdict == _verdict(value > bound, slope, least):
            break
    formula = polynomial((cube, "alpha^3"), (square, "alpha^2"), (slope0, "alpha"), (value0, ""))
    link = {"page": "line-search", "f": formula, "alpha": as_text(float(alpha))}
    link |= {"c1": as_text(float(c1)), "c2": as_text(float(c2))}
    w = blank_working(engine.Objective(formula))
    for name, symbol, given in (("alpha", r"\alpha", alpha), ("c1", "c_1", c1), ("c2", "c_2", c2)):
        w.given(name, symbol, given)
    for name, at, number in (("0", "0", (value0, slope0)), ("", r"\alpha", (value, slope))):
        w.line(f"phi{name}", rf"\varphi({at})", "", number[0])
        w.line(f"slope{name}", rf"\varphi'({at})", "", number[1])
    if w.test("decreases", "phi <= phi0 + c1 * alpha * slope0", no="so it is too long") and w.test(
        "wolfe", "slope >= c2 * slope0", yes="so Wolfe holds", no="so it is too short"
    ):
        w.test("strong", "abs(slope) <= c2 * abs(slope0)", yes="so strong Wolfe holds", no="so only Wolfe holds")
    return Exercise(
        statement=(
            rf"$$\varphi(\alpha) = {engine.Objective(formula).latex.partition('=')[2]}$$" + "\n\n"
            rf"Judge $\alpha = {tex(alpha)}$ by the Wolfe conditions, with $c_1 = {tex(c1)}$ and $c_2 = {tex(c2)}$."
        ),
        questions=(
            Question(
                rf"The most that $\varphi({tex(alpha)})$ may be",
                bound,
                [
                    Slip(2 * value0 - bound, _SIGN),
                    Slip(value0 + c2 * alpha * slope0, "Sufficient decrease uses $c_1$, not $c_2$."),
                    *[Slip(value0 + c1 * slope0, r"The bound falls as you go: multiply by $\alpha$.")] * (alpha != 1),
                ],
            ),
            Question(rf"The slope $\varphi'({tex(alpha)})$", slope),
            Question(
                "The verdict",
                verdict,
                _verdict_slips(verdict),
                _VERDICTS,
                follow=lambda bound, slope: _verdict(value > bound, slope, least),
            ),
        ),
        hint=(
            r"First test $\varphi(\alpha) \le \varphi(0) + c_1 \alpha \varphi'(0)$. Then Wolfe needs $\varphi'(\alpha) "
            r"\ge c_2 \varphi'(0)$, and strong Wolfe $|\varphi'(\alpha)| \le c_2 |\varphi'(0)|$."
        ),
        worked=worked(w),
        before=link,
        after=link,
    )


def _verdict(is_too_high: bool, slope: Fraction, least: Fraction) -> str:
    if is_too_high:
        return _TOO_LONG
    return _TOO_SHORT if slope < least else _WOLFE_ONLY if slope > -least else _STRONG


def _verdict_slips(verdict: str) -> list[Slip]:
    """For each wrong verdict, the test that it overlooks."""
    if verdict == _TOO_LONG:
        return [
            Slip(other, r"Test sufficient decrease first: is $\varphi$ below its bound?") for other in _VERDICTS[1:]
        ]
    floor = r"Compare the slope with $c_2 \varphi'(0)$. That is negative, and only a slope below it is too short."
    size = r"Strong Wolfe limits a rising slope too: compare $|\varphi'(\alpha)|$ with $c_2 |\varphi'(0)|$."
    return [
        Slip(_TOO_LONG, r"Only a $\varphi$ above its bound is too long for Wolfe."),
        *(
            Slip(other, floor if _TOO_SHORT in (other, verdict) else size)
            for other in _VERDICTS[1:]
            if other != verdict
        ),
    ]
