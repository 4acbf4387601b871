"""Quadratics and starts from which an exact step along −g has a length fit for work by hand."""

from collections.abc import Iterator
from fractions import Fraction

import engine
from engine.core.arrays import dot

from ....links.link import as_text
from ..exercise import SeededRandom, convex_quadratic, has_small_denominators

_STARTS_A_FUNCTION = 10


def simple_runs(rng: SeededRandom, method: str) -> Iterator[tuple[dict[str, str], engine.Run]]:
    """Links without end, each with its run of two exact steps in fractions."""
    while True:
        f = engine.Objective(convex_quadratic(rng))
        hessian = f.hessian((0, 0))
        for _ in range(_STARTS_A_FUNCTION):
            start = [rng.integer(-3, 3), rng.integer(-3, 3)]
            g = f.gradient(start)
            if 0 < max(abs(g)) <= 6 and has_small_denominators(
                Fraction(dot(g, g)) / Fraction(dot(g, hessian @ g)), largest=6
            ):
                run = engine.minimize(f, start, method=method, line_search="exact", fractions=True)
                if len(run.snapshots) == 3:
                    link = {"f": f.text, "start": as_text(start), "method": method}
                    yield {**link, "line_search": "exact", "fractions": "true"}, run
