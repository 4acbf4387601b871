"""Powell's test of whether the new direction should replace an old one."""

import math
from collections.abc import Sequence
from fractions import Fraction

import engine
from engine.core.arrays import Matrix

from ....links.link import as_text
from ....scenes.canvas import Canvas, Role
from ..exercise import Exercise, Figure, Question, SeededRandom, Slip, exactly, has_small_denominators, polynomial, tex
from ..worked import blank_working, worked

_KEEP, _FIRST, _SECOND = _DECISIONS = ("Keep both", "Replace d₁", "Replace d₂")


def powell_safeguard(rng: SeededRandom) -> Exercise:
    decision = rng.choice(_DECISIONS)
    f, (t0, t1, t2), alpha = _stage(rng, decision)
    end = t0 + alpha * (t2 - t0)
    f0, f1, f2, f_end = map(f.value, (t0, t1, t2, end))
    decreases, fall = [f0 - f1, f1 - f2], f0 - f_end
    bound = math.sqrt(fall / max(decreases))
    given = Canvas()
    given.path([t0, t1, t2], Role.INK)
    given.line(t0, t2 - t0, Role.GUIDE, "along Δ", dash=True)
    for name, point in (("t₀", t0), ("t₁", t1), ("t₂", t2), ("x₁", end)):
        given.point(point, Role.CURRENT, name)
    link = {"f": f.text, "start": as_text(list(t0)), "method": "powell-safeguarded", "fractions": "true"}
    link["max_iterations"] = "4"
    test = r"Compare $|\alpha^*|$ with the bound. The old set stays only if it is smaller."
    largest = r"$\Delta$ replaces the direction that gave the largest decrease."
    others = [other for other in _DECISIONS if other != decision]
    w = blank_working(f)
    for name, symbol, at in (("t0", "t_0", t0), ("t1", "t_1", t1), ("t2", "t_2", t2), ("x1", "x_1", end)):
        w.given(name, symbol, at)
    w.derive("first", "D_1", "f(t0) - f(t1)")
    w.derive("second", "D_2", "f(t1) - f(t2)")
    w.derive("fall", "D", "f(t0) - f(x1)")
    w.derive("bound", r"\text{bound}", "sqrt(fall / max(first, second))")
    w.given("alpha", r"\alpha^*", alpha)
    replaces = f"so Δ replaces {'d₁' if decision == _FIRST else 'd₂'}, which gave the largest decrease"
    w.test("keeps", "abs(alpha) < bound", yes="so both directions stay", no=replaces)
    return Exercise(
        statement=(
            f"$${f.latex}$$\n\nSearches along the axes $d_1$ and $d_2$ went from $t_0 = {tex(t0)}$ to "
            rf"$t_1 = {tex(t1)}$ and $t_2 = {tex(t2)}$. Along $\Delta = t_2 - t_0$, $f$ is lowest at "
            rf"$x_1 = t_0 + \alpha^* \Delta = {tex(end)}$, with $\alpha^* = {tex(alpha)}$. Apply Powell's safeguard."
        ),
        questions=(
            Question(
                "The decreases in $f$ along $d_1$ and along $d_2$",
                decreases,
                [
                    Slip([f0 - f1, f0 - f2], "The second decrease is measured from $t_1$, not from $t_0$."),
                    Slip([f1, f2], "Those are the values of $f$. Subtract each from the one before."),
                ],
            ),
            Question(
                "The whole fall $f(t_0) - f(x_1)$",
                fall,
                [Slip(f0 - f2, "That is the fall to $t_2$. Go on to $x_1$.")],
            ),
            Question(
                r"The bound that $|\alpha^*|$ is compared with",
                bound,
                [
                    Slip(fall / max(decreases), "Take the square root of that."),
                    Slip(math.sqrt(fall / min(decreases)), "Divide by the largest decrease, not the smallest."),
                    Slip(1 / bound, "That is upside down: the whole fall goes on top."),
                ],
                follow=lambda decreases, fall: math.sqrt(fall / max(decreases)),
            ),
            Question(
                "The directions",
                decision,
                [Slip(other, test if _KEEP in (other, decision) else largest) for other in others],
                _DECISIONS,
                follow=lambda decreases, _, bound: _decision(alpha, bound, decreases),
            ),
        ),
        hint=(
            r"Let $d$ be the largest decrease along one direction. Keep the old set if $|\alpha^*| < "
            r"\sqrt{(f(t_0) - f(x_1))/d}$. Otherwise $\Delta$ replaces the direction that gave $d$."
        ),
        worked=worked(w),
        before=link,
        after={**link, "step": "1"},
        figures=(Figure("The searches are done. Should Δ join the directions?", given.marks), None),
    )


def _stage(rng: SeededRandom, decision: str) -> tuple[engine.Objective, Matrix, Fraction]:
    """A function, the points t₀, t₁ and t₂, and α*, in small fractions and clearly with this decision."""
    while True:
        xx, xy, yy = rng.integer(1, 3), rng.integer(-3, 3, zero=False), rng.integer(1, 3)
        dx, dy = rng.integer(-3, 3, zero=False), rng.integer(-3, 3, zero=False)
        decreases, bend = (xx * dx**2, yy * dy**2), xx * dx**2 + xy * dx * dy + yy * dy**2
        if 4 * xx * yy <= xy**2 or decreases[0] == decreases[1]:
            continue
        # The legs are chosen first. Along Δ, f then changes by bend·(α² − 2α*α), and by −Σ decreases at α = 1.
        alpha = Fraction(sum(decreases) + bend, 2 * bend)
        bound = math.sqrt(alpha**2 * bend / max(decreases))
        if (
            abs(alpha - bound) > 0.03
            and has_small_denominators(alpha, largest=12)
            and _decision(alpha, bound, decreases) == decision
        ):
            break
    x, y = rng.integer(-2, 2), rng.integer(-2, 2)  # t₂
    along_x, along_y = -2 * xx * x - xy * (y - dy), -xy * x - 2 * yy * y  # so that each leg ends at its lowest point
    f = engine.Objective(polynomial((xx, "x^2"), (xy, "x*y"), (yy, "y^2"), (along_x, "x"), (along_y, "y")))
    return f, exactly([[x - dx, y - dy], [x, y - dy], [x, y]]), alpha


def _decision(alpha: Fraction, bound: float, decreases: Sequence[float]) -> str:
    if abs(alpha) < bound:
        return _KEEP
    return _FIRST if decreases[0] > decreases[1] else _SECOND
