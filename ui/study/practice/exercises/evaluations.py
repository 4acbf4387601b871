"""How many evaluations each interval search needs to reach a given length."""

from fractions import Fraction

from engine.univariate.lengths import LENGTHS, fibonacci_numbers

from ....links.link import as_text
from ..exercise import Dice, Exercise, Figure, Question, Slip, Topic, tex
from .interval import parabola

_SEARCHES = ("golden-section", "fibonacci", "dichotomous")


def evaluations(dice: Dice) -> Exercise:
    while True:
        a, first = dice.whole(0, 4), dice.pick([2, 3, 4, 5, 6, 8, 10])
        last = Fraction(dice.pick([1, 2, 4, 5, 10, 20, 25]), 100)
        factor, delta = first / last, last / 10

        def needed(search: str, factor: Fraction, share: Fraction = delta / first) -> int | None:
            return LENGTHS[search].evaluations_for(float(1 / factor), delta=float(share), most=80)

        # Near a tie, rounding or Fibonacci's last offset would decide the count.
        if all(needed(search, factor * 99 / 100) == needed(search, factor * 101 / 100) for search in _SEARCHES):
            break
    golden, fibonacci, dichotomous = (needed(search, factor) or 0 for search in _SEARCHES)
    F, L0, L, gap = fibonacci_numbers(fibonacci), tex(first), tex(float(last)), tex(float(delta))

    def length(search: str, n: int) -> str:
        return f"L_{{{n}}} = {tex(LENGTHS[search].after(n, first, float(delta)))}"

    link = {"f": parabola(dice, a, a + first)[0], "interval": as_text([a, a + first]), "method": "golden-section"}
    link["evaluations"] = str(golden)
    return Exercise(
        statement=(
            f"A minimum lies in $[{a}, {a + first}]$. How many evaluations of $f$ does each search need, until the "
            f"whole bracket is at most ${L}$ long?"
        ),
        questions=(
            Question(
                "The factor $L_0/L_n$ by which the bracket must shrink",
                factor,
                [
                    Slip(1 / factor, "That is upside down: the first length goes on top."),
                    Slip(factor / 2, f"That is for half the bracket. The whole of it must be at most ${L}$."),
                ],
            ),
            Question(
                "Golden section",
                golden,
                [Slip(golden - 1, r"That counts cuts. The first takes two evaluations: $L_n = L_0/\tau^{n-1}$.")],
                follow=lambda factor: needed("golden-section", factor),
            ),
            Question(
                "Fibonacci search, with $F_0 = F_1 = 1$",
                fibonacci,
                [
                    Slip(fibonacci + 1, "One fewer is enough. Count from $F_0 = F_1 = 1$, so that $F_5 = 8$."),
                    Slip(fibonacci - 1, "That $F_n$ is still below the factor."),
                    Slip(F[fibonacci], "That is $F_n$. Give $n$."),
                ],
                follow=lambda factor, _: needed("fibonacci", factor),
            ),
            Question(
                rf"Dichotomous search, with probes $\delta = {gap}$ apart",
                dichotomous,
                [
                    Slip(dichotomous // 2, "That counts the cuts. Each takes two evaluations."),
                    Slip(dichotomous - 1, "The evaluations come in pairs, so their number is even."),
                    Slip(dichotomous - 2, r"That leaves too much. Each cut keeps $\delta/2$ more than half."),
                ],
                follow=lambda factor, *_: needed("dichotomous", factor),
            ),
        ),
        hint=(
            r"After $n$ evaluations, golden section leaves $L_0/1.618^{n-1}$, Fibonacci search $L_0/F_n$, and "
            r"dichotomous search $\delta + (L_0 - \delta)/2^{n/2}$. Find the least $n$ for each."
        ),
        worked="\n\n".join([
            f"$L_0/L_n = {L0}/{L} = {tex(float(factor))}$",
            rf"Golden section: $L_n = L_0/\tau^{{n-1}}$ gives ${length('golden-section', golden - 1)}$ and "
            f"${length('golden-section', golden)}$, so $n = {golden}$.",
            f"Fibonacci: $F_{{{fibonacci - 1}}} = {F[-2]}$ is below the factor and $F_{{{fibonacci}}} = {F[-1]}$ is "
            f"above, so $n = {fibonacci}$.",
            rf"Dichotomous: $L_n = \delta + (L_0 - \delta)/2^{{n/2}}$ gives ${length('dichotomous', dichotomous - 2)}$ "
            f"and ${length('dichotomous', dichotomous)}$, so $n = {dichotomous}$.",
        ]),
        before=link,
        after={**link, "step": str(golden - 1)},
        figures=(Figure("This f is only an example: the counts are the same for any f.", has_run=False), None),
    )  # fmt: skip


TOPICS = {"evaluations": Topic("Evaluations needed", evaluations, "shrinking")}
