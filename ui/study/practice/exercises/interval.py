"""One step of golden section, of Fibonacci search and of quadratic fit."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

import engine
from engine.univariate.brackets import TAU
from engine.univariate.sectioning import fibonacci_numbers

from ....links.link import as_text
from ..exercise import Drawn, Exercise, Question, SeededRandom, Slip, has_small_denominators, polynomial, tex
from ..worked import step_of, worked

Function = Callable[[Any], Any]


def golden_section(rng: SeededRandom) -> Exercise:
    while True:
        a = rng.integer(1, 4)
        b = a + rng.choice([2, 3, 4, 5, 10])
        text, f = parabola(rng, a, b)
        inset = (b - a) / TAU**2
        left, right = a + inset, b - inset
        if abs(f(left) - f(right)) > 0.3:
            break
    low, high = (left, b) if f(left) > f(right) else (a, right)
    kept = right if f(left) > f(right) else left
    new = low + high - kept
    link = {"f": text, "interval": as_text([a, b]), "method": "golden-section", "evaluations": "6"}
    return Exercise(
        statement=(
            f"$${engine.Objective(text).latex}$$\n\nTake one step of golden-section search on $[{a}, {b}]$, "
            "and place the next probe. Give three decimals."
        ),
        questions=(
            Question(
                "The probes $x_1 < x_2$",
                [left, right],
                [
                    Slip([inset, b - a - inset], "Those are the distances from $a$. Add $a$ to each."),
                    Slip([right, left], "Those are the right points. Give the smaller one first."),
                    Slip([a + (b - a) / 3, b - (b - a) / 3], "Those are thirds. The shares are 0.382 and 0.618."),
                ],
                drawn=Drawn("probe"),
            ),
            _which_bracket(f, a, left, right, b),
            Question(
                "The next new probe",
                new,
                [
                    Slip(kept, "That golden point is the probe you already have. The new one is its mirror image."),
                    Slip((low + high) / 2, "That is the middle. The new probe goes to the free golden point."),
                ],
                follow=lambda probes, ends: next((sum(ends) - x for x in probes if _is_well_inside(x, *ends)), None),
                drawn=Drawn("next probe"),
            ),
        ),
        hint=(
            "The probes lie $0.382\\,(b - a)$ from each end. Drop the part beyond the higher one. The lower one is "
            "then at a golden point of the new bracket, and the next probe takes the other."
        ),
        worked=[*worked(step_of(link, 1)), "**The next probe**", *worked(step_of(link, 2), last="x2")],
        before=link,
        after={**link, "step": "1"},
    )


def fibonacci(rng: SeededRandom) -> Exercise:
    while True:
        n, unit, a = rng.integer(4, 6), rng.choice([Fraction(1, 2), Fraction(1), Fraction(2)]), rng.integer(1, 4)
        F = fibonacci_numbers(n + 1)
        length = F[n] * unit
        b = a + length
        text, f = parabola(rng, a, int(b))
        left, right = a + F[n - 2] * unit, b - F[n - 2] * unit
        if f(left) != f(right):
            break
    link = {"f": text, "interval": as_text([a, float(b)]), "method": "fibonacci", "evaluations": str(n)}
    counting = f"Count from $F_0 = F_1 = 1$, so that $F_{n} = {F[n]}$."

    def probes(share: Any) -> list[Any]:
        return [a + share * length, b - share * length]

    w = step_of(link, 1)
    w.heading(f"After all {n} evaluations")
    w.derive("last_length", f"L_{n}", "(b - a) / F_large")
    return Exercise(
        statement=(
            f"$${engine.Objective(text).latex}$$\n\nTake the first step of a Fibonacci search on "
            f"$[{a}, {tex(float(b))}]$ with $n = {n}$ evaluations. Here $F_0 = F_1 = 1$."
        ),
        questions=(
            Question(
                "The probes $x_1 < x_2$",
                [left, right],
                [
                    Slip([left - a, right - a], "Those are the distances from $a$. Add $a$ to each."),
                    Slip([right, left], "Those are the right points. Give the smaller one first."),
                    Slip(probes(Fraction(F[n - 3], F[n - 1])), f"Your numbers are one place early. {counting}"),
                    Slip(probes(Fraction(F[n - 1], F[n + 1])), f"Your numbers are one place late. {counting}"),
                    Slip(probes(TAU**-2), "Those are the golden points. Use the ratio $F_{n-2}/F_n$."),
                ],
                drawn=Drawn("probe"),
            ),
            _which_bracket(f, a, left, right, b),
            Question(
                f"The length after all {n} evaluations, without the last probe's offset",
                unit,
                [
                    Slip(length / F[n - 1], f"Your Fibonacci number is one place early. {counting}"),
                    Slip(length / F[n + 1], f"Your Fibonacci number is one place late. {counting}"),
                    Slip(Fraction(1, F[n]), "That is the share that is left. Multiply it by $L_0$."),
                    Slip(F[n - 1] * unit, "That is the length after this first step only."),
                ],
            ),
        ),
        hint=(
            "Cut the interval into $F_n$ units. The probes lie $F_{n-2}$ units from each end, and the part beyond the "
            "higher one goes. In the end one unit is left."
        ),
        worked=worked(w),
        before=link,
        after={**link, "step": "1"},
    )


def quadratic_fit(rng: SeededRandom) -> Exercise:
    while True:
        p, q, a, h = rng.integer(-4, 1), rng.integer(-15, -1), rng.integer(0, 2), rng.integer(1, 2)
        b, c = a + h, a + 2 * h
        fa, fb, fc = (_cubic(p, q, x) for x in (a, b, c))
        if fb < min(fa, fc) and fa != fc:
            move = Fraction(h * (fa - fc), 2 * (fa - 2 * fb + fc))
            u, fu = b + move, _cubic(p, q, b + move)
            if has_small_denominators(u, largest=10) and abs(fu - fb) > 0.1:
                break
    text = polynomial((1, "x^3"), (p, "x^2"), (q, "x"))
    kept, other = _patterns(a, b, c, u, is_lower=fu < fb)
    link = {"f": text, "interval": as_text([a, c]), "method": "quadratic-fit", "max_iterations": "6"}
    return Exercise(
        statement=(
            f"$${engine.Objective(text).latex}$$\n\nTake one step of quadratic fit from the pattern "
            f"$(a, b, c) = {tex([a, b, c])}$."
        ),
        questions=(
            Question("The values $f(a), f(b), f(c)$", [fa, fb, fc]),
            Question(
                "The parabola's vertex $u$",
                u,
                [
                    Slip(b - move, "Mind the sign: the vertex lies from $b$ towards the lower of the two ends."),
                    Slip(b + 2 * move, "You lost the factor 2 in the denominator."),
                    Slip(move, "That is the move from $b$. Add it to $b$."),
                    Slip(b + move / h, "You left out the spacing $h$."),
                ],
                follow=lambda f: b + h * (f[0] - f[2]) / (2 * (f[0] - 2 * f[1] + f[2])),
                drawn=Drawn("u"),
            ),
            Question(
                "The new pattern, from left to right",
                kept,
                [
                    Slip(other, "You dropped the wrong end: the lowest of the four points must be in the middle."),
                    Slip([a, u, c], "$b$ and $u$ both stay. One of the two ends goes."),
                ],
                follow=lambda f, u: _patterns(a, b, c, u, is_lower=_cubic(p, q, u) < f[1])[0],
                drawn=Drawn("pattern"),
            ),
        ),
        hint=(
            r"With equal spacing $h$, $u = b + \dfrac{h\,(f_a - f_c)}{2\,(f_a - 2f_b + f_c)}$. Then keep the lower of "
            "$b$ and $u$, with its neighbour on each side."
        ),
        worked=[*worked(step_of(link, 1)), f"With its lowest point in the middle, the new pattern is ${tex(kept)}$."],
        before=link,
        after={**link, "step": "1"},
    )


def _patterns(a: int, b: int, c: int, u: Fraction, *, is_lower: bool) -> tuple[list[Any], list[Any]]:
    """The three points to keep, and the three that are left if the other end goes."""
    four = [a, b, u, c] if u > b else [a, u, b, c]
    return (four[1:], four[:3]) if (u > b) == is_lower else (four[:3], four[1:])


def _is_well_inside(x: float, low: float, high: float) -> bool:
    """So that it is not one of the ends, rounded differently."""
    return min(x - low, high - x) > (high - low) / 20


def _cubic(p: int, q: int, x: Any) -> Any:
    return x**3 + p * x**2 + q * x


def parabola(rng: SeededRandom, a: int, b: int) -> tuple[str, Function]:
    """One whose minimum lies inside [a, b], and whose values there are small."""
    slope = rng.integer(2 * a + 1, 2 * b - 1)
    height = slope**2 // 4 + rng.integer(1, 3)
    return polynomial((1, "x^2"), (-slope, "x"), (height, "")), lambda x: x * x - slope * x + height


def _which_bracket(f: Function, a: Any, left: Any, right: Any, b: Any) -> Question:
    kept, other = ([left, b], [a, right]) if f(left) > f(right) else ([a, right], [left, b])
    cut_short = "Cut at the higher probe, and keep the lower one inside: the minimum may be on either side of it."
    return Question(
        "The two ends of the new bracket",
        kept,
        [
            Slip(other, "You dropped the wrong end. The part beyond the higher probe goes."),
            Slip([left, right], "Both outer parts may go only if the two values tie."),
            Slip([right, b], cut_short),
            Slip([a, left], cut_short),
        ],
        follow=lambda probes: [min(probes), b] if f(min(probes)) > f(max(probes)) else [a, max(probes)],
        drawn=Drawn("end"),
        names=("a", "b"),
    )
