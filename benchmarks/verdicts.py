"""Count right, inconclusive and false verdicts on points whose kind is known: python -m benchmarks.verdicts [rounds]

Each shape has its point at the origin. It is then shifted, scaled and rotated, has a constant added, and is written
both as it stands and multiplied out.
"""

import argparse
import random
import re
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

import numpy as np

import engine

# Family: its shapes in u, v and w, each with the true kind of the origin.
FAMILIES = {
    "even powers": {
        "u^4": "minimum", "u^6": "minimum", "u^2 + v^4": "minimum", "u^4 + v^4": "minimum", "u^2 + v^6": "minimum",
        "u^4 + v^6": "minimum", "u^2 + v^4 + w^4": "minimum", "u^4 + v^4 + w^4": "minimum",
        "-u^2 - v^4": "maximum", "-u^4 - v^4": "maximum", "u^4 - u^2*v^2 + v^4": "minimum",
    },
    "odd and mixed powers": {
        "u^3": "saddle", "u^5": "saddle", "u^2 + v^3": "saddle", "u^2 - v^4": "saddle", "u^4 - v^6": "saddle",
        "u^4 + v^5": "saddle", "u^2 + v^4 - w^6": "saddle", "-u^2 + v^6": "saddle",
    },
    "monkey saddles": {
        "u^3 - 3*u*v^2": "saddle", "u^4 - 6*u^2*v^2 + v^4": "saddle", "u^3 - 3*u*v^2 + w^2": "saddle",
        "u*v*w": "saddle",
    },
    "Peano saddles": {
        "(v - u^2)*(v - 2*u^2)": "saddle", "-(v - u^2)*(v - 3*u^2)": "saddle", "(v - u^3)*(v - 2*u^3)": "saddle",
        "(v - u^2)^2 - u^6": "saddle", "-(v - u^2)^2*(v - 2*u^2)^2 + u^10": "saddle", "(v - u^2)^2 + u^5": "saddle",
    },
    "valleys of minima": {
        "u^2 + 0*v": "minimum", "u^4 + 0*v": "minimum", "(v - u^2)^2": "minimum", "(u^2 + 2*u + v^2)^2": "minimum",
        "-(v - u^2)^2": "maximum", "u^2*(1 + v^2)": "minimum", "u^2 + 0*v + 0*w": "minimum",
    },
    "curved valleys": {
        "(v - u^2)^2 + u^4": "minimum", "(v - u^2)^2 + u^6": "minimum", "(v - u^3)^2 + u^8": "minimum",
        "(v - u^2)^2 + (w - u*v)^2 + u^4": "minimum",
    },
    "not polynomials": {
        "cosh(u) - u^2/2 + v^2": "minimum", "u - sin(u) + v^2": "saddle", "1 - cos(u) - u^2/2 - v^2": "maximum",
        "exp(u^4 + v^2)": "minimum", "log(1 + u^2) - u^2 + v^2": "saddle",
    },
    "kinks": {
        "sqrt(u^2 + v^2)": "minimum", "sqrt(u^2 + v^2) + u/2": "minimum", "abs(u) + 2*abs(v)": "minimum",
        "abs(u) + v^2": "minimum", "abs(u) + u/3": "minimum", "max(u^2 + v, u^2 - v)": "minimum",
        "sqrt(u^2 + v^2 + w^2)": "minimum", "abs(u) - v^2": "saddle", "abs(u) - abs(v)": "saddle",
        "-sqrt(u^2 + v^2)": "maximum", "abs(v - u^2) + v/2 - u^2": "saddle",
    },
}  # fmt: skip
METHODS = ("newton", "bfgs", "trust-region", "modified-newton", "powell-safeguarded", "nelder-mead")
_ROTATIONS = (
    (Fraction(3, 5), Fraction(4, 5)),
    (Fraction(5, 13), Fraction(-12, 13)),
    (Fraction(-7, 25), Fraction(24, 25)),
)
_AT_THE_POINT = 0.02  # a run that ends further away has gone to some other point


class Case(NamedTuple):
    family: str
    shape: str
    truth: str
    text: str
    point: list[float]
    start: list[float]
    method: str


def cases(seed: int, every: int = 1) -> Iterator[Case]:
    """For each shape and spelling, one run that starts on the point, and one from close by. `every` 3 takes a third."""
    rng = random.Random(seed)
    for family, shapes in FAMILIES.items():
        for shape, truth in list(shapes.items())[::every]:
            text, point = _disguised(shape, rng)
            for spelling in (text, _multiplied_out(text, len(point))):
                for spread in (0, 0.3):
                    start = [value + spread * rng.uniform(-1, 1) for value in point]
                    yield Case(family, shape, truth, spelling, point, start, rng.choice(METHODS))


def _disguised(shape: str, rng: random.Random) -> tuple[str, list[float]]:
    n = len(set(re.findall(r"\b[uvw]\b", shape)))
    matrix = np.diag([Fraction(rng.choice((1, 1, 2, 3)), rng.choice((1, 2))) for _ in range(n)])
    for i in range(n - 1):
        if rng.random() < 3 / 4:
            cosine, sine = rng.choice(_ROTATIONS)
            matrix[:, i : i + 2] = matrix[:, i : i + 2] @ np.array([[cosine, -sine], [sine, cosine]])
    point = [Fraction(rng.randint(-30, 30), 10) for _ in range(n)]
    moved = [f"({name} - ({value}))" for name, value in zip("xyz", point, strict=False)]
    rows = [" + ".join(f"({c})*{x}" for c, x in zip(row, moved, strict=True)) for row in matrix]
    text = re.sub(r"\b[uvw]\b", lambda name: f"({rows['uvw'.index(name[0])]})", shape)
    factor, constant = rng.choice(("1", "1", "1000", "1/1000")), rng.choice((0, 0, 5, -100))
    return f"({factor})*({text}) + ({constant})", [float(value) for value in point]


def _multiplied_out(text: str, n: int) -> str:
    expanded = engine.Objective(text).expression.expand(power_exp=False, trig=False, log=False)
    return " + ".join([str(expanded), *(f"0*{name}" for name in "xyz"[:n])])


def judge(case: Case) -> str:
    """right, inconclusive, false, stopped (at the point, but with a failure), or elsewhere."""
    run = engine.minimize(case.text, case.start, method=case.method, max_iterations=300)
    is_level = case.family == "valleys of minima"
    if not is_level and np.abs(run.snapshots[-1].x - case.point).max() > _AT_THE_POINT:
        return "elsewhere"
    if run.outcome in ("minimum", "saddle", "maximum"):
        return "right" if run.outcome == case.truth else "false"
    return "inconclusive" if run.outcome == "inconclusive" else "stopped"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rounds", type=int, nargs="?", default=5, help="how often each shape is disguised")
    tallies: dict[str, Counter[str]] = defaultdict(Counter)
    began = time.process_time()
    for seed in range(parser.parse_args().rounds):
        for case in cases(seed):
            result = judge(case)
            tallies[case.family][result] += 1
            if result == "false":
                print(f"false: {case.method} from {case.start} on {case.text}")
    columns = ("right", "inconclusive", "false", "stopped", "elsewhere")
    print(f"{'':22}" + "".join(f"{column:>14}" for column in columns))
    for family, tally in {**tallies, "all": sum(tallies.values(), Counter[str]())}.items():
        print(f"{family:22}" + "".join(f"{tally[column]:14}" for column in columns))
    print(f"{time.process_time() - began:.0f} s")


if __name__ == "__main__":
    main()
