"""Verdicts on seeded random problems with constraints, held against SciPy's SLSQP and the KKT conditions.

python -m benchmarks.constrained_verdicts [PROBLEMS]
"""

import sys
from collections import Counter
from typing import Any

import numpy as np
from scipy.optimize import minimize

import engine
from engine import Objective, Run
from engine.core.arrays import Vector

METHODS = [method for method in engine.METHODS.values() if method.needs_constraints]
_NAMES = ("x", "y", "z")


def random_problem(seed: int) -> tuple[Objective, Vector]:
    """Convex or not, with up to four constraints of very different scales. About one in three is infeasible."""
    generator = np.random.default_rng(seed)
    names = _NAMES[: generator.integers(1, 4)]

    def whole(low: int = -3, high: int = 3) -> int:
        return int(generator.integers(low, high + 1))

    def linear() -> str:
        return " + ".join(f"({whole() or 1})*{name}" for name in names)

    def quadratic(least: int) -> str:
        return " + ".join(f"({whole(least) or 1})*({name} - ({whole(-2, 2)}))^2" for name in names)

    forms = [
        quadratic(1),
        quadratic(-2),
        linear(),
        f"{quadratic(1)} + 3sin({linear()})",
        f"{'*'.join(names)} + {linear()}",
    ]
    constraints = []
    for _ in range(whole(1, 4)):
        left = [linear(), linear(), quadratic(1), quadratic(-1)][whole(0, 3)]
        scale, sign = [1, 1, 1, 1e-3, 1e4][whole(0, 4)], ["<=", "<=", "<=", ">=", "="][whole(0, 4)]
        constraints.append(f"{scale}*({left}) {sign} {scale * whole(-1, 6)}")
    return Objective(forms[whole(0, 4)], "; ".join(constraints)), generator.integers(-4, 5, len(names)).astype(float)


def fault_of(run: Run) -> str:
    """Why a verdict of minimum or infeasible is false, or nothing."""
    f, generator = run.setup.objective, np.random.default_rng(0)
    n = len(f.variables)
    if run.outcome == "infeasible":
        found = (_slsqp(f, lambda x: 0.0, 4 * generator.normal(size=n)) for _ in range(10))
        return "SLSQP found a feasible point" * any(_is_feasible(f, x) for x in found)
    if run.outcome != "minimum":
        return ""
    normals = np.array([constraint.c.gradient(run.x) for constraint in f.constraints])
    values = np.array([constraint.c.value(run.x) for constraint in f.constraints])
    size = 1 + np.abs(f.gradient(run.x)).max() + np.abs(run.x).max()
    if not _is_feasible(f, run.x):
        return "not feasible"
    if np.abs(f.gradient(run.x) + run.multipliers @ normals).max() > 1e-6 * size:
        return "not stationary"
    if (run.multipliers[~f.constraints.is_equality] < 0).any() or np.abs(run.multipliers * values).max() > 1e-6 * size:
        return "the multipliers are wrong"
    box = [(value - 0.01, value + 0.01) for value in run.x]
    nearby = (_slsqp(f, f.value, run.x + 0.003 * generator.normal(size=n), box) for _ in range(4))
    return "SLSQP found a lower point close by" * any(
        _is_feasible(f, x) and f.value(x) < run.f - 1e-6 * size for x in nearby
    )


def _slsqp(f: Objective, function: Any, start: Vector, bounds: Any = None) -> Vector:
    constraints = [
        {"type": "eq" if is_equality else "ineq", "fun": lambda x, c=c, s=scale: -c.value(x) / s}
        for c, is_equality, *_ in f.constraints
        for scale in [np.abs(c.gradient(start)).max() or 1]
    ]
    return np.asarray(minimize(function, start, method="SLSQP", constraints=constraints, bounds=bounds, tol=1e-12).x)


def _is_feasible(f: Objective, x: Vector) -> bool:
    excess = (
        (abs if is_equality else float)(c.value(x)) / (1e-30 + np.abs(c.gradient(x)).max())
        for c, is_equality, *_ in f.constraints
    )
    return bool(max(excess) <= 1e-9 * (1 + np.abs(x).max()))


def main(problems: int) -> None:
    outcomes: dict[str, Counter[str]] = {method.name: Counter() for method in METHODS}
    for seed in range(problems):
        f, start = random_problem(seed)
        for method in (method for method in METHODS if method.applies_to(f)):
            run = engine.minimize(f, start, method=method.name, max_iterations=100)
            outcomes[method.name][run.outcome.value] += 1
            if fault := fault_of(run):
                outcomes[method.name]["false"] += 1
                print(f"seed {seed}, {method.name}: {run.outcome}, but {fault}")
    for name, counts in outcomes.items():
        print(name, dict(counts.most_common()))


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 500)
