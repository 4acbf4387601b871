"""NIST's 27 nonlinear regression problems, beside SciPy's least_squares(method="lm"): digits reached, and CPU time.

OPENBLAS_NUM_THREADS=1 python -m benchmarks.fits

Both sides use the same compiled model and exact Jacobian. Our time includes every snapshot and the verdict.
"""

import json
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median
from time import process_time
from typing import Any

import numpy as np
from scipy.optimize import least_squares

import engine
from engine.core.arrays import Vector

PROBLEMS = json.loads(Path(__file__).with_name("nist.json").read_text(encoding="utf-8"))["problems"]
_PEAKS = "y ~ b1*exp(-b2*x) + b3*exp(-(x - b4)^2/b5^2) + b6*exp(-(x - b7)^2/b8^2)"
_LARGE = {
    "rise": ("y ~ b1*(1 - exp(-b2*x))", (240, 0.01), (500, 0.002)),
    "two peaks": (_PEAKS, (99, 0.0105, 100, 67, 23, 72, 179, 18), (97, 0.009, 100, 65, 20, 70, 178, 16.5)),
}


def digits(found: Vector, certified: Any) -> float:
    """Those of the worst parameter. NIST certifies 11."""
    return float(-np.log10(max(np.abs(found / certified - 1).max(), 1e-11)))


def ours(f: engine.FitObjective, start: Any) -> engine.Run:
    return engine.minimize(f, start, tolerance=1e-10, max_iterations=5000)


def scipys(f: engine.FitObjective, start: Any) -> Any:
    tolerances = {"ftol": 1e-15, "xtol": 1e-15, "gtol": 1e-15}
    return least_squares(f.residuals, start, jac=f.jacobian, method="lm", x_scale="jac", max_nfev=5000, **tolerances)


def milliseconds(*calls: Callable[[], Any], repeats: int = 7) -> list[float]:
    """The least of several, taken in turns so that a busy machine slows all alike."""
    times: list[list[float]] = [[] for _ in calls]
    for _ in range(repeats):
        for call, own in zip(calls, times, strict=True):
            began = process_time()
            call()
            own.append(process_time() - began)
    return [1000 * min(own) for own in times]


def on_nist() -> None:
    rows = []
    for problem in PROBLEMS:
        f = engine.FitObjective(problem["model"], problem["data"])
        for start in problem["starts"]:
            run, theirs = ours(f, start), scipys(f, start)
            from_text = partial(engine.fit, f.text, problem["data"], start, tolerance=1e-10, max_iterations=5000)
            times = milliseconds(partial(ours, f, start), partial(scipys, f, start), from_text)
            rows.append((digits(run.x, problem["certified"]), digits(theirs.x, problem["certified"]), *times))
            print(
                f"{problem['name']:9} {run.outcome:8} digits {rows[-1][0]:4.1f} and {rows[-1][1]:4.1f}, "
                f"values {run.evaluations.value:4} and {theirs.nfev:4}, ms {times[0]:6.2f} and {times[1]:6.2f}"
            )
    own_digits, their_digits, own, their, whole = np.array(rows).T
    print(f"Six digits: {(own_digits >= 6).sum()} of {len(rows)}; SciPy {(their_digits >= 6).sum()}.")
    print(f"In all {own.sum():.0f} ms, and {whole.sum():.0f} ms from the model's text; SciPy {their.sum():.0f} ms.")
    ratios = own / their
    print(f"Time over SciPy's: median {median(ratios):.2f}, worst {ratios.max():.2f}, {(ratios > 2).sum()} above 2.")


def with_no_start() -> None:
    reached, times = 0, []
    for problem in PROBLEMS:
        began = process_time()
        run = engine.fit(problem["model"], problem["data"])
        times.append(process_time() - began)
        reached += run.f <= 1.001 * run.objective.value(problem["certified"])
    print(f"With no start: {reached} of {len(times)}, in {median(times):.2f} s (median), at most {max(times):.2f} s.")


def on_large_tables() -> None:
    for name, (model, truth, start) in _LARGE.items():
        for rows in (1_000, 10_000, 100_000):
            x = np.linspace(1, 250, rows)
            exact = engine.FitObjective(model, {"x": x, "y": x}).predictions(truth)
            f = engine.FitObjective(model, {"x": x, "y": exact + np.random.default_rng(0).normal(0, 2.5, rows)})
            own, their = milliseconds(partial(ours, f, start), partial(scipys, f, start), repeats=4)
            tracemalloc.start()
            outcome, peak = ours(f, start).outcome, tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            print(f"{name:9} {rows:7,} rows: {outcome}, {own:6.1f} ms and {peak / 1e6:5.1f} MB; SciPy {their:6.1f} ms")


if __name__ == "__main__":
    with np.errstate(all="ignore"):
        on_nist()
        with_no_start()
        on_large_tables()
