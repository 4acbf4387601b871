"""A search's trials in words: where each came from, and why it was judged as it was."""

import math

from engine.linesearch import Trial, Verdict
from engine.linesearch.first_trial import FIRST_TRIAL_RULES
from engine.text import count, digits_to_tell_apart, number

from .record import Search

_PASSES = {
    "decrease": "is lower, which is all that is asked",
    "armijo": "lowers f enough and the next larger trial does not",
    "goldstein": "lands between Goldstein's lines",
    "wolfe": "meets the Wolfe conditions",
    "strong-wolfe": "meets the strong Wolfe conditions",
}


def tell(search: Search, episode: range) -> tuple[str, list[str]]:
    """An episode's caption, and the keys of its lines in the rule's pseudo-code."""
    trial = search.trials[episode[-1]]
    if trial.is_largest and trial.verdict is Verdict.ACCEPTED:
        return summary(search), [trial.line]
    if search.is_exact:
        return _exact(search, episode), [trial.line]
    if search.rule == "fixed":
        return f"Take α = {number(trial.alpha)}, where φ is {number(trial.value)}, with no test.", [trial.line]
    if trial.line == "back":
        return f"α = {number(trial.alpha)} passes and the next larger trial fails, so go back to it.", [trial.line]
    if trial.line == "vertex":
        return (_vertex(search, episode.start) if len(episode) == 1 else _together(search, episode)), [trial.line]
    judgement, test = _judgement(search, episode[-1])
    lead = _origin(search, episode.start) if len(episode) == 1 else f"{_together(search, episode)} At the last,"
    tests = _phase_lines(trial, test) if search.rule == "strong-wolfe" else [test]
    return f"{lead} {judgement}", [trial.line, *tests]


def _phase_lines(trial: Trial, test: str) -> list[str]:
    """Strong Wolfe makes the same tests in its bracketing phase and in its zoom, on different lines."""
    is_past_low = not trial.between or trial.alpha > trial.between[0]
    has_turned = test == "short" and ((trial.slope or 0) > 0) == is_past_low
    if trial.between:
        return ["zoom-rises"] * has_turned + [f"zoom-{test}"]
    return ["rises" if has_turned else test]


def summary(search: Search) -> str:
    """Why the accepted α was taken, in one sentence."""
    alpha, value = number(search.trials[-1].alpha), search.trials[-1].value
    change = "from {} to {}".format(*_apart(search.value0, value))
    if search.trials[-1].is_largest:
        return f"The step stops at {_limit(search)}: f goes {change}."
    if search.is_exact:
        return f"f stops falling at α = {alpha}, having gone {change}."
    if search.rule == "fixed":
        if value == math.inf:
            return f"The fixed α = {alpha} leads to where f is undefined."
        return f"The fixed α = {alpha} takes f {'down' if value < search.value0 else 'up'}, {change}."
    passes = _PASSES.get(search.rule, "lowers f enough")
    if search.rule == "armijo":
        return f"α = {alpha} {passes}: f goes {change}."
    which = "The first trial" if len(search.trials) == 1 else f"Trial {len(search.trials)}"
    return f"{which}, α = {alpha}, {passes}: f goes {change}."


def _limit(search: Search) -> str:
    """The largest step, by the option that set it."""
    alpha = next(trial.alpha for trial in search.trials if trial.is_largest)
    if alpha == search.options["alpha_max"]:
        return f"the largest α allowed, {number(alpha)}"
    return f"α = {number(alpha)}, where its length is the cap of {number(search.options['step_cap'])}"


def shape_of(search: Search, trial: Trial) -> str:
    is_cubic = search.options.get("zoom") == "cubic" or (trial.fit is not None and trial.fit.cube != 0)
    return "cubic" if is_cubic else "parabola"


def _together(search: Search, episode: range) -> str:
    first, *_, last = trials = search.trials[: episode.stop]
    result = "are all too long" if all(trial.verdict is Verdict.TOO_LONG for trial in trials) else "are not accepted"
    return f"Trials 1 to {episode.stop}, from α = {number(first.alpha)} to {number(last.alpha)}, {result}."


def _origin(search: Search, index: int) -> str:
    trial, name = search.trials[index], f"Trial {index + 1}"
    alpha, shape = number(trial.alpha), shape_of(search, trial)
    if trial.is_largest:
        return f"{name} stops at {_limit(search)}."
    if trial.line == "first":
        return f"{name} is {_first(search, 'α')}."
    if trial.line in ("shrink", "grow"):
        return f"{name} {'shortens' if trial.line == 'shrink' else 'lengthens'} α to {alpha}."
    if trial.line == "bisect" and trial.between:
        return "{} bisects [{}, {}] at α = {}.".format(name, *_apart(*sorted(trial.between), trial.alpha))
    if trial.fit is None:
        return f"{name} is a tenth of the last failed α, {alpha}."
    lowest = trial.fit.lowest
    if trial.line == "halve":
        if math.isnan(lowest):
            return f"No {shape} gives a minimum, so trial {index + 1} halves α to {alpha}."
        fault = "too small" if lowest < 2 * search.options["least_share"] * trial.alpha else "too near the last trial"
        return f"The {shape}'s minimum, {number(lowest)}, is {fault}, so trial {index + 1} halves α to {alpha}."
    if math.isclose(lowest, trial.alpha, rel_tol=1e-9):
        return f"{name} is the {shape}'s minimum, α = {alpha}."
    return f"{name}, α = {alpha}, is as near to the {shape}'s minimum as is allowed."


def _first(search: Search, symbol: str) -> str:
    name, alpha = search.options.get("initial_step", "constant"), number(search.trials[0].alpha)
    if search.has_stand_in:
        return f"the stand-in {symbol} = {alpha}"
    return " = ".join(filter(None, (symbol, FIRST_TRIAL_RULES[name].formula, alpha)))


def _judgement(search: Search, index: int) -> tuple[str, str]:
    """The deciding comparison, and the line of pseudo-code that makes it."""
    trial, options = search.trials[index], search.options
    is_strong = search.rule == "strong-wolfe"
    long = "long" if is_strong or search.rule in ("wolfe", "goldstein") else "test"
    too_long = "too long, the new high end" if is_strong else "too long"
    if trial.value == math.inf:
        return f"f has no finite value there: {too_long}.", long
    if search.rule == "decrease":
        value, bound = _apart(trial.value, search.value0)
        if trial.verdict is Verdict.ACCEPTED:
            return f"φ = {value} is below φ(0) = {bound}, and this rule asks no more.", long
        return f"φ = {value} is not below φ(0) = {bound}: {too_long}.", long
    symbol, share = ("c", options["c"]) if search.rule == "goldstein" else ("c₁", options["c1"])
    upper = search.line(share, trial.alpha)
    value, bound = _apart(trial.value, upper)
    if not trial.value <= upper:
        return f"φ = {value} is above φ(0) + {symbol}αφ′(0) = {bound}: {too_long}.", long
    if search.rule == "goldstein":
        return _between_the_lines(search, trial), "short"
    if "c2" in options:
        return _by_slope(search, index)
    result = "it passes, so try a longer one" if trial.verdict is Verdict.TOO_SHORT else "accepted"
    return f"φ = {value} is not above φ(0) + c₁αφ′(0) = {bound}: {result}.", long


def _between_the_lines(search: Search, trial: Trial) -> str:
    c = search.options["c"]
    value, lower, upper = _apart(trial.value, search.line(1 - c, trial.alpha), search.line(c, trial.alpha))
    if lower == upper:
        return f"Rounding puts both lines at {upper}: too short to judge."
    if trial.verdict is Verdict.TOO_SHORT:
        return f"φ = {value} is below φ(0) + (1 − c)αφ′(0) = {lower}: too short."
    return f"φ = {value} lies between the two lines, at {lower} and {upper}: accepted."


def _by_slope(search: Search, index: int) -> tuple[str, str]:
    trial, least = search.trials[index], search.options["c2"] * search.slope0
    if search.rule == "strong-wolfe":
        low = trial.between[0] if trial.between else search.trials[index - 1].alpha if index else 0
        lowest = next((other.value for other in search.trials[:index] if other.alpha == low), search.value0)
        if trial.value > lowest:
            return "φ = {} is above the low end's {}, so it is the new high end.".format(
                *_apart(trial.value, lowest)
            ), "long"
    if trial.slope is None or math.isnan(trial.slope):
        return "φ′ is undefined there: too long.", "long"
    is_accepted = trial.verdict is Verdict.ACCEPTED
    if search.rule == "wolfe":
        slope, bound = _apart(trial.slope, least)
        if is_accepted:
            return f"f falls enough, and φ′ = {slope} is not below c₂φ′(0) = {bound}: accepted.", "short"
        return f"f falls enough, but φ′ = {slope} is still below c₂φ′(0) = {bound}: too short.", "short"
    size, bound = _apart(abs(trial.slope), -least)
    if is_accepted:
        return f"f falls enough, and |φ′| = {size} is within c₂|φ′(0)| = {bound}: accepted.", "accept"
    way = "still falls" if trial.slope < 0 else "rises"
    return f"f falls enough, but φ {way} with |φ′| = {size}, over c₂|φ′(0)| = {bound}: the new low end.", "short"


def _vertex(search: Search, index: int) -> str:
    failed, trial = search.trials[index - 1 : index + 1]
    value, before = _apart(trial.value, failed.value)
    seen = f"Trial {index + 1} is the parabola's vertex, γ = {number(trial.alpha)}."
    if trial.value < failed.value:
        return (
            f"{seen} φ = {value} is lower there, but γ is below α/10 = {number(failed.alpha / 10)}, the least allowed."
        )
    return f"{seen} There φ is {value}, no lower than φ(α) = {before}, so the parabola is not trusted."


def _exact(search: Search, episode: range) -> str:
    trials = search.trials[episode.start : episode.stop]
    best = min(trials, key=lambda trial: trial.value)
    lowest = f"φ({number(best.alpha)}) = {number(best.value)}"
    if best.line == "formula":
        ratio = f"{number(-search.slope0)} / {number(-search.slope0 / best.alpha)}"
        return f"φ is a parabola, lowest at α = −gᵀp / pᵀHp = {ratio} = {number(best.alpha)}."
    if best.verdict is Verdict.ACCEPTED:
        return f"Take the lowest point found, {lowest}, where φ is level."
    values = f"{count(len(trials), 'value')} of φ"
    if best.between:
        low, high = _apart(*best.between)
        return f"With {values} the search narrows the bracket [{low}, {high}]. The lowest is {lowest}."
    way = "grows until φ rises" if trials[-1].alpha > trials[0].alpha else "shrinks until φ is below φ(0)"
    if any(trial.is_largest for trial in trials):
        return f"The probes may go no further than {_limit(search)}. Of {values}, the best is {lowest}."
    return f"From {_first(search, 'Δ')}, the probe {way}. That takes {values}, and the lowest is {lowest}."


def _apart(*values: float) -> list[str]:
    digits = digits_to_tell_apart(*values)
    return [number(value, digits) for value in values]
