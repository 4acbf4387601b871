"""Run our methods and SciPy's on the built-in test problems: python -m benchmarks.against_scipy [method …]"""

import argparse
import time
import warnings
from collections import Counter
from collections.abc import Callable, Sequence
from statistics import geometric_mean
from typing import Any, NamedTuple, TypeVar

import numpy as np
from scipy import optimize

import engine
from engine.formula.points import read_point
from ui.links.problems import Benchmark, problems

TOLERANCE = 1e-8
MAX_ITERATIONS = 5000
# Our method: its options, and SciPy's name for it.
COUNTERPARTS: dict[str, tuple[dict[str, Any], str]] = {
    "bfgs": ({}, "BFGS"),
    "conjugate-gradient": ({"beta": "polak-ribiere"}, "CG"),
    "trust-region": ({"subproblem": "exact"}, "trust-exact"),
    "powell-safeguarded": ({}, "Powell"),
}

T = TypeVar("T")


class Result(NamedTuple):
    solved: bool
    outcome: str
    evaluations: int  # of f
    seconds: float


class Race(NamedTuple):
    ours: Result
    scipy: Result

    def ratio(self, field: str) -> float:
        return float(getattr(self.ours, field) / getattr(self.scipy, field))


def race(method: str, problem: Benchmark, repeats: int = 1) -> Race:
    options, counterpart = COUNTERPARTS[method]
    f = engine.Objective(problem.f)
    start = np.array(read_point(problem.start, f.variables), dtype=float)
    f.value(start), f.gradient(start), f.hessian(start)  # compile them before either clock starts
    derivatives = dict([("jac", f.gradient), ("hess", f.hessian)][: engine.METHODS[method].derivatives])

    def ours() -> engine.Run:
        return engine.minimize(f, start, method=method, tolerance=TOLERANCE, max_iterations=MAX_ITERATIONS, **options)

    def theirs() -> Any:
        with warnings.catch_warnings(action="ignore"):
            limit = {"maxiter": MAX_ITERATIONS}
            return optimize.minimize(f.value, start, method=counterpart, tol=TOLERANCE, options=limit, **derivatives)

    (run, our_time), (found, their_time) = timed(ours, repeats), timed(theirs, repeats)
    return Race(
        Result(problem.is_solved_by(run.f), run.outcome, run.evaluations.value, our_time),
        Result(problem.is_solved_by(found.fun), "success" if found.success else "failure", found.nfev, their_time),
    )


def timed(work: Callable[[], T], repeats: int) -> tuple[T, float]:
    """The result, and the least processor time that it took."""
    times = []
    for _ in range(repeats):
        began = time.process_time()
        result = work()
        times.append(time.process_time() - began)
    return result, min(times)


def mean_ratio(races: Sequence[Race], field: str) -> float:
    return geometric_mean(one.ratio(field) for one in races)


def report(method: str, repeats: int) -> float:
    """Print one method's table. The result is its ratio of times."""
    print(f"\n{method} against SciPy's {COUNTERPARTS[method][1]}")
    heading = f"{'solved':8}{'outcome':13}{'f evals':>8}{'ms':>9}"
    print(f"{'':26}{'ours':42}SciPy\n{'':26}{heading}    {heading}")
    races = []
    for name, problem in problems().items():
        races.append(race(method, problem, repeats))
        print(f"{name:26}" + "    ".join(map(_row, races[-1])), flush=True)
    for side, results in zip(("ours", "SciPy"), zip(*races, strict=True), strict=True):
        outcomes = Counter(result.outcome for result in results).most_common()
        tally = ", ".join(f"{amount} {outcome}" for outcome, amount in outcomes)
        print(f"{side}: solved {sum(result.solved for result in results)} of {len(races)}; reported {tally}")
    both = [one for one in races if one.ours.solved and one.scipy.solved]
    for title, chosen in ((f"the {len(both)} that both solve", both), (f"all {len(races)}", races)):
        evaluations, seconds = mean_ratio(chosen, "evaluations"), mean_ratio(chosen, "seconds")
        print(f"ours / SciPy, geometric mean over {title}: evaluations of f {evaluations:.2f}, time {seconds:.2f}")
    return mean_ratio(races, "seconds")


def _row(result: Result) -> str:
    return f"{'yes' if result.solved else 'NO':8}{result.outcome:13}{result.evaluations:8}{1000 * result.seconds:9.1f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("methods", nargs="*", metavar="method", help=f"any of {', '.join(COUNTERPARTS)}; default: all")
    parser.add_argument("--repeats", type=int, default=3, choices=range(1, 10), help="runs to take the least time of")
    arguments = parser.parse_args()
    if unknown := set(arguments.methods) - set(COUNTERPARTS):
        parser.error(f"no counterpart in SciPy is listed for {', '.join(sorted(unknown))}")
    times = [report(method, arguments.repeats) for method in arguments.methods or COUNTERPARTS]
    if len(times) > 1:
        print(f"\nours / SciPy, geometric mean over the methods: time {geometric_mean(times):.2f}")


if __name__ == "__main__":
    main()
