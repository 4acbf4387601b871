"""Pick every method on every example's function, as the app does, and count the runs that are worth watching.

python -m benchmarks.first_try
"""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from engine import METHODS, Outcome, Run
from engine.core.arrays import norm
from ui.links.examples import examples
from ui.links.link import Link, only
from ui.links.pages import PAGES
from ui.links.reader import what_applies
from ui.links.runs import applies, run_of
from ui.links.suggested import first_try
from ui.scenes.remedies import remedies_of

# They go wherever their model leads, which is their lesson. No setting is suggested that would hide it.
UNGUARDED = ("newton", "newton-1d", "secant", "cubic-fit")
_FARTHEST = 5
_LEAST_SHARE = 0.9


class Pick(NamedTuple):
    name: str
    link: Link


def picks() -> Iterator[Pick]:
    """Each different function and beginning, with each method of its page."""
    starts = {
        tuple(only(each.link, "f", "subject_to", "start", "interval").items()): (name, each.page)
        for name, each in examples().items()
    }
    for problem, (name, page) in starts.items():
        for method in METHODS.values():
            if method.one_variable == bool(page) and applies(method, dict(problem)):
                yield Pick(f"{method.name} on {name}", what_applies(PAGES[page], dict(problem, method=method.name)))


def fault(run: Run) -> str | None:
    """Why a run is not worth watching; "" if it is; None if SciPy finds no minimum to hold it against.

    It must not fail, must keep within 5 times the farthest that SciPy's path goes from the start, and must end at a
    stationary point or an end of its interval, or else make 90% of SciPy's fall in f.
    """
    f, start = run.setup.objective, run.setup.start.astype(float)
    path = [start]
    with np.errstate(all="ignore"):
        found = minimize(
            lambda x: np.nan_to_num(f.value(x), nan=np.inf, posinf=np.inf), start, jac=f.gradient, hess=f.hessian,
            method="trust-ncg", callback=lambda x: path.append(x.copy()), options={"maxiter": 300, "gtol": 1e-9},
        )  # fmt: skip
    reach, first = max(norm(x - start) for x in path), f.value(start)
    if not (0 < reach < 1e4 * max(norm(start), 1) and found.nit < 300 and found.fun < first):
        return None
    if run.outcome in (Outcome.DIVERGED, Outcome.UNDEFINED, Outcome.BREAKDOWN):
        return str(run.outcome)
    if not run.setup.interval and any(norm(each.x - start) > _FARTHEST * reach for each in run.snapshots):
        return "far away"
    has_ended = run.outcome not in (Outcome.LIMIT, Outcome.STALLED)
    return "" if has_ended or first - run.snapshots[-1].f >= _LEAST_SHARE * (first - found.fun) else "little progress"


def main() -> None:
    counts: Counter[str] = Counter()
    for name, link in picks():
        plain, suggested = run_of(link), {**link, **first_try(link)}
        if (before := fault(plain)) is None:
            counts["no minimum to find"] += 1
            continue
        run = run_of(suggested) if suggested["suggested"] else plain
        after, group = fault(run), "unguarded" if link["method"] in UNGUARDED else "others"
        counts[f"{group}: runs"] += 1
        counts[f"{group}: good with the defaults"] += not before
        counts[f"{group}: good with the suggestions"] += not after
        if after:
            offered = [remedy.title for remedy in remedies_of(suggested, run)]
            counts[f"{group}: not good, with a remedy offered"] += bool(offered)
            print(f"{name}: {after} ({run.outcome})", suggested["suggested"], *offered, sep="; ", flush=True)
    for title, amount in sorted(counts.items()):
        print(f"{amount:5} {title}")


if __name__ == "__main__":
    main()
