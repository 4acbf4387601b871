"""Bowls and starts from which an exact step along −g has a length fit for work by hand."""

from collections.abc import Iterator
from fractions import Fraction

import engine
from engine.core.arrays import dot

from ....links.link import as_text
from ..exercise import Dice, bowl, is_handy

_STARTS_A_BOWL = 10


def handy_runs(dice: Dice, method: str) -> Iterator[tuple[dict[str, str], engine.Run]]:
    """Links without end, each with its run of two exact steps in fractions."""
    while True:
        f = engine.Objective(bowl(dice))
        hessian = f.hessian((0, 0))
        for _ in range(_STARTS_A_BOWL):
            start = [dice.whole(-3, 3), dice.whole(-3, 3)]
            g = f.gradient(start)
            if 0 < max(abs(g)) <= 6 and is_handy(Fraction(dot(g, g)) / Fraction(dot(g, hessian @ g)), largest=6):
                run = engine.minimize(f, start, method=method, line_search="exact", fractions=True)
                if len(run.snapshots) == 3:
                    link = {"f": f.text, "start": as_text(start), "method": method}
                    yield {**link, "line_search": "exact", "fractions": "true"}, run
