"""How many evaluations each interval search needs to reach a given length."""

from fractions import Fraction

from engine import METHODS
from engine.univariate.brackets import TAU
from engine.univariate.sectioning import LENGTHS, fibonacci_numbers

from ....links.link import as_text
from ....links.runs import objective_of
from ....scenes.working.lines import Working
from ..exercise import Exercise, Figure, Question, SeededRandom, Slip, tex
from ..worked import blank_working, worked
from .interval import parabola

_SEARCHES = ("golden-section", "fibonacci", "dichotomous")


def evaluations(rng: SeededRandom) -> Exercise:
    while True:
        a, first = rng.integer(0, 4), rng.choice([2, 3, 4, 5, 6, 8, 10])
        last = Fraction(rng.choice([1, 2, 4, 5, 10, 20, 25]), 100)
        factor, delta = first / last, last / 10

        def needed(search: str, factor: Fraction, share: Fraction = delta / first) -> int | None:
            return LENGTHS[search].evaluations_for(float(1 / factor), delta=float(share), most=80)

        # Near a tie, rounding or Fibonacci's last offset would decide the count.
        if all(needed(search, factor * 99 / 100) == needed(search, factor * 101 / 100) for search in _SEARCHES):
            break
    golden, fibonacci, dichotomous = (needed(search, factor) or 0 for search in _SEARCHES)
    F, L, gap = fibonacci_numbers(fibonacci), tex(float(last)), tex(float(delta))
    link = {"f": parabola(rng, a, a + first)[0], "interval": as_text([a, a + first]), "method": "golden-section"}
    link["evaluations"] = str(golden)
    w = blank_working(objective_of(link["f"]))
    for name, symbol, value in (("first", "L_0", first), ("last", "L", last), ("delta", r"\delta", delta)):
        w.given(name, symbol, float(value))
    w.given("tau", r"\tau", TAU)
    w.derive("factor", r"\text{factor}", "first / last")
    for search, n, fewer in zip(_SEARCHES, (golden, fibonacci, dichotomous), (1, 1, 2), strict=True):
        w.heading(METHODS[search].title)
        _length_after(w, search, n - fewer)
        _length_after(w, search, n)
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
        worked=worked(w, in_fractions=False),
        before=link,
        after={**link, "step": str(golden - 1)},
        figures=(Figure("This f is only an example: the counts are the same for any f.", has_run=False), None),
    )


def _length_after(w: Working, search: str, n: int) -> None:
    name = f"{search[0]}{n}"
    w.given(f"F{n}", f"F_{{{n}}}", fibonacci_numbers(n)[n])
    formula = {
        "golden-section": f"first / tau ** {n - 1}",
        "fibonacci": f"first / F{n}",
        "dichotomous": f"delta + (first - delta) / 2 ** {n // 2}",
    }[search]
    w.derive(name, f"L_{{{n}}}", formula)
    w.test(f"enough_{name}", f"{name} <= last", yes=f"so {n} evaluations are enough")
