"""From text to f, ∇f and ∇²f ready to run, beside SymPy's diff and lambdify: python -m benchmarks.derivatives"""

from functools import partial

import numpy as np
import sympy
from numpy.typing import ArrayLike

from benchmarks.against_scipy import timed
from engine import Objective
from engine.core.arrays import Vector
from ui.links.problems import problems

FORMULAS = {
    "sin((…)·x + y), 20 deep": "sin(" * 20 + "x" + "*x + y)" * 20,
    "Osborne 1": problems()["osborne-1"].f,
}


def ours(text: str, x: Vector) -> list[ArrayLike]:
    f = Objective(text)
    return [f.value(x), f.gradient(x), f.hessian(x)]


def plain(f: sympy.Expr, symbols: tuple[sympy.Symbol, ...], x: Vector) -> list[ArrayLike]:
    gradient = [f.diff(symbol) for symbol in symbols]
    hessian = [[slope.diff(symbol) for symbol in symbols] for slope in gradient]
    return [sympy.lambdify(symbols, part)(*x) for part in (f, gradient, hessian)]


def main() -> None:
    ours("x^2", np.ones(1))  # the grammar loads once for a process, as SymPy does
    print("| formula | ours, ms | diff and lambdify, ms | times faster |\n|---|--:|--:|--:|")
    for name, text in FORMULAS.items():
        f = Objective(text)
        x = np.full(len(f.variables), 0.01)
        found, our_time = timed(partial(ours, text, x), 1)
        expected, plain_time = timed(partial(plain, f.expression, f.symbols, x), 1)
        for mine, theirs in zip(found, expected, strict=True):
            np.testing.assert_allclose(np.array(mine), np.array(theirs, dtype=float), rtol=1e-8)
        print(f"| {name} | {1000 * our_time:.0f} | {1000 * plain_time:.0f} | {plain_time / our_time:.0f} |")


if __name__ == "__main__":
    main()
