"""Count the runs that find a minimum beside a pole, or tell of a dip: python -m benchmarks.poles [--problems N]

Each problem's answer is known by construction. It is also shifted, scaled, rotated and multiplied out.
"""

import argparse
import math
import random
import re
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
import sympy

import engine

FORMS = ("plain", "shifted", "scaled", "rotated", "multiplied out")
_RULES = [name for name in engine.LINE_SEARCHES if name not in ("fixed", "decrease")]
_SEARCHING = (
    "steepest-descent", "coordinate-descent", "conjugate-gradient", "modified-newton", "bfgs", "dfp", "sr1", "l-bfgs",
    "trust-region", "levenberg-marquardt", "powell", "powell-safeguarded", "nelder-mead",
)  # fmt: skip
_ONE_VARIABLE = [name for name, method in engine.METHODS.items() if method.takes_interval]

Family = Callable[[Any, Any, Any, Any], tuple[Any, list[Any]]]
# From two variables, the answer a and a factor c: the function, and where its minimum is.
POLES: dict[str, Family] = {
    "box": lambda u, v, a, c: (c * (u**2 + 2 * a**3 / u), [a]),
    "can": lambda u, v, a, c: (2 * sympy.pi * u**2 + 4 * sympy.pi * a**3 / u, [a]),
    "stock": lambda u, v, a, c: (c * u + c * a**2 / u, [a]),
    "even pole": lambda u, v, a, c: (c * (2 * u + a**3 / u**2), [a]),
    "logarithm": lambda u, v, a, c: (c * (u - a * sympy.log(u**2) / 2), [a]),
    "open box": lambda u, v, a, c: (u * v + a**2 * c / u + a * c**2 / v, [a, c]),
    "two stocks": lambda u, v, a, c: (u + a**2 / u + 2 * v + 2 * c**2 / v, [a, c]),
}
DIPS: dict[str, Family] = {
    "cubic": lambda u, v, a, c: (c * (u**3 - 3 * a**2 * u), [a]),
    "quintic": lambda u, v, a, c: (c * (u**5 - 5 * a**4 * u), [a]),
}


class Case(NamedTuple):
    objective: engine.Objective
    start: list[float]
    answer: list[float]
    unit: float  # the answer's distance from the pole


def cases(families: dict[str, Family], amount: int, seed: int = 0) -> Iterator[Case]:
    rng, names = random.Random(seed), list(families)
    x, y = sympy.symbols("x y")
    for i in range(amount):
        family, form = families[names[i % len(names)]], FORMS[i % len(FORMS)]
        a, c = (sympy.Rational(rng.randint(5, 60), 10) for _ in range(2))
        n = len(family(x, y, a, c)[1])
        shift = sympy.Matrix([rng.randint(-20, 20) * (form in ("shifted", "multiplied out")) for _ in range(n)])
        scale = sympy.Integer(10) ** (rng.choice((-2, -1, 1, 2)) * (form == "scaled"))
        turn = sympy.eye(n) if form != "rotated" else -sympy.eye(1) if n == 1 else sympy.Matrix([[3, -4], [4, 3]]) / 5
        own = turn * (sympy.Matrix([x, y][:n]) - shift) / scale
        formula, answer = family(own[0], own[-1], a, c)
        if form == "multiplied out":
            top, bottom = sympy.fraction(sympy.together(formula))
            formula = sympy.expand(top, log=False) / sympy.expand(bottom)
        is_below = families is POLES and rng.random() < 0.25
        start = [entry * (rng.uniform(0.1, 0.7) if is_below else rng.uniform(1.5, 10)) for entry in answer]
        points = [[float(t) for t in scale * turn.T * sympy.Matrix(at) + shift] for at in (start, answer)]
        yield Case(engine.Objective(str(formula)), points[0], points[1], float(scale * min(answer)))


def searches(variables: int) -> dict[str, dict[str, Any]]:
    """Every method that can step back, and BFGS with every step rule that is sure to converge."""
    methods = {name: {"method": name} for name in (*_SEARCHING, *(_ONE_VARIABLE if variables == 1 else ()))}
    return methods | {f"bfgs, {rule}": {"method": "bfgs", "line_search": rule} for rule in _RULES}


def finds(case: Case, run: engine.Run) -> bool:
    return run.outcome == "minimum" and bool(np.abs(run.x - case.answer).max() <= 1e-3 * case.unit)


def finds_or_names(case: Case, run: engine.Run) -> bool:
    said = (float(text) for text in re.findall(r"-?\d+\.?\d*(?:e-?\d+)?", run.message.replace("−", "-")))
    is_named = any(math.isclose(value, case.answer[0], rel_tol=1e-3, abs_tol=1e-3 * case.unit) for value in said)
    return finds(case, run) or (run.outcome == "diverged" and is_named)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--problems", type=int, default=140, help="with a pole; a quarter as many have a dip")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--misses", action="store_true", help="print each run that missed")
    given = parser.parse_args()
    kinds = (("poles", POLES, given.problems, finds), ("dips", DIPS, given.problems // 4, finds_or_names))
    for title, families, amount, is_right in kinds:
        runs, right = Counter[str](), Counter[str]()
        for case in cases(families, amount, given.seed):
            for name, options in searches(len(case.start)).items():
                run = engine.minimize(case.objective, case.start, **options)
                runs[name] += 1
                right[name] += is_right(case, run)
                if given.misses and not is_right(case, run):
                    print(f"  {name} on {case.objective.text} from {case.start}: {run.message}")
        print(f"\n{title}: {right.total()} of {runs.total()} runs are right")
        print("\n".join(f"  {name:28}{right[name]:4} of {runs[name]}" for name in runs if right[name] < runs[name]))


if __name__ == "__main__":
    main()
