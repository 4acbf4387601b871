"""Hock and Schittkowski's problems, by our methods and SciPy's: python -m benchmarks.constrained"""

import json
import warnings
from pathlib import Path
from typing import Any

import numpy as np
from scipy import optimize

import engine
from benchmarks.against_scipy import MAX_ITERATIONS, Race, Result, mean_ratio, timed

PROBLEMS = json.loads(Path(__file__).with_name("hock_schittkowski.json").read_text(encoding="utf-8"))
OURS, SCIPY = ("sqp", "augmented-lagrangian"), ("SLSQP", "trust-constr")
_REPEATS = 3


def result_of(method: str, problem: dict[str, Any]) -> Result:
    """All methods get the same exact derivatives, as far as they use them."""
    f, start = engine.Objective(problem["function"], problem["subject_to"]), np.array(problem["start"], dtype=float)
    if method in OURS:
        run, seconds = timed(lambda: engine.minimize(f, start, method=method), _REPEATS)
        x, outcome, evaluations = run.x, str(run.outcome), run.evaluations.value
    else:
        found, seconds = timed(lambda: _by_scipy(method, f, start), _REPEATS)
        x, outcome, evaluations = found.x, "success" if found.success else "failure", found.nfev
    is_least = any(abs(f.value(x) - least) <= 1e-5 * max(1, abs(least)) for least in [problem["f"], *problem["also_f"]])
    return Result(is_least and f.constraints.violation(x) <= 1e-6, outcome, evaluations, seconds)


def _by_scipy(method: str, f: engine.Objective, start: Any) -> Any:
    c, uses_hessians = f.constraints, method == "trust-constr"
    constraint = optimize.NonlinearConstraint(
        c.values, np.where(c.is_equality, 0, -np.inf), 0, jac=c.jacobian, hess=c.hessian if uses_hessians else None
    )
    with warnings.catch_warnings(action="ignore"):
        return optimize.minimize(
            f.value, start, method=method, jac=f.gradient, hess=f.hessian if uses_hessians else None,
            constraints=constraint, tol=1e-9, options={"maxiter": MAX_ITERATIONS // 5},
        )  # fmt: skip


def main() -> None:
    results = {method: [result_of(method, problem) for problem in PROBLEMS] for method in (*OURS, *SCIPY)}
    print(f"{'f evals, ms':12}" + "".join(f"{method:>22}" for method in results))
    for problem, *row in zip(PROBLEMS, *results.values(), strict=True):
        cells = (f"{'' if one.solved else 'NO':>6}{one.evaluations:7}{1000 * one.seconds:9.1f}" for one in row)
        print(f"{problem['name']:12}" + "".join(cells))
    print(f"{'solved':12}" + "".join(f"{sum(one.solved for one in column):22}" for column in results.values()))
    for ours in OURS:
        for theirs in SCIPY:
            races = list(map(Race, results[ours], results[theirs]))
            evaluations, seconds = mean_ratio(races, "evaluations"), mean_ratio(races, "seconds")
            print(f"{ours} / {theirs}, geometric mean: evaluations of f {evaluations:.2f}, time {seconds:.2f}")


if __name__ == "__main__":
    main()
