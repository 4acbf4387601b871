"""The four sets of conditions that the page compares, at one α and all along the line."""

import math

from engine.core.text import listing, number
from engine.linesearch import Line, Trial, Verdict

from ..pictures.line_search.phi import Condition

NAMES = ("Armijo", "Goldstein", "Wolfe", "strong Wolfe")


def conditions(slope0: float, c1: float, c2: float) -> list[Condition]:
    upper, lower, least = c1 * slope0, (1 - c1) * slope0, c2 * slope0
    return [
        Condition("Armijo", (None, upper)),
        Condition("Goldstein", (lower, upper)),
        Condition("Wolfe", (None, upper), (least, None)),
        Condition("strong Wolfe", (None, upper), (least, -least)),
    ]


def faults(phi: Line, trial: Trial, c1: float, c2: float) -> dict[str, Verdict | None]:
    """What each set of conditions holds against a trial, if anything."""
    alpha, value, slope = trial.alpha, trial.value, math.nan if trial.slope is None else trial.slope
    if not value <= phi.value0 + c1 * alpha * phi.slope0:
        return dict.fromkeys(NAMES, Verdict.TOO_LONG)
    is_under = value < phi.value0 + (1 - c1) * alpha * phi.slope0
    wolfe = Verdict.TOO_LONG if math.isnan(slope) else Verdict.TOO_SHORT if slope < c2 * phi.slope0 else None
    strong = Verdict.TOO_LONG if slope > -c2 * phi.slope0 else wolfe
    return dict(zip(NAMES, (None, Verdict.TOO_SHORT if is_under else None, wolfe, strong), strict=True))


def describe(phi: Line, trial: Trial, c1: float, c2: float) -> str:
    if trial.value == math.inf:
        return f"f has no finite value at α = {number(trial.alpha)}, which counts as too long for every rule."
    found, sense = faults(phi, trial, c1, c2), phi.f.sense
    at = f"At α = {number(trial.alpha)}, φ = {sense.number(trial.value)}"
    if found["Armijo"]:
        bound = sense.number(phi.value0 + c1 * trial.alpha * phi.slope0)
        fault = f"{at} is {sense.above} φ(0) + c₁αφ′(0) = {bound}."
        return f"{fault} With no sufficient {sense.decrease}, it is too long for all four."
    slope = sense.number(math.nan if trial.slope is None else trial.slope)
    met = f"{at} and φ′ = {slope}. It meets {listing(name for name in NAMES if not found[name])}."
    failed = [
        f"{verdict} for {listing(names)}"
        for verdict in (Verdict.TOO_SHORT, Verdict.TOO_LONG)
        if (names := [name for name in NAMES if found[name] is verdict])
    ]
    return f"{met} It is {', and '.join(failed)}." if failed else met
