"""A search's trials in words: where each came from, and why it was judged as it was."""

import math

from engine.core.rounding import difference
from engine.core.sense import worded
from engine.core.text import apart, count, number
from engine.linesearch import Trial, Verdict
from engine.linesearch.first_trial import FIRST_TRIAL_RULES

from .pole import why_too_long
from .record import Search

_PASSES = {
    "decrease": worded("is {lower}, which is all that is asked"),
    "armijo": worded("{lowers} f enough and the next larger trial does not"),
    "goldstein": "lands between Goldstein's lines",
    "wolfe": "meets the Wolfe conditions",
    "strong-wolfe": "meets the strong Wolfe conditions",
}


def tell(search: Search, episode: range) -> tuple[str, list[str]]:
    """An episode's caption, and the keys of its lines in the rule's pseudo-code."""
    trial = search.trials[episode[-1]]
    if trial.is_kink or (trial.is_largest and trial.verdict is Verdict.ACCEPTED):
        return summary(search), [trial.line]
    if search.is_exact:
        return _exact(search, episode), ["bracket" if trial.line == "dip" else trial.line]
    if search.rule == "fixed":
        value = search.sense.number(trial.value)
        return f"Take α = {number(trial.alpha)}, where φ is {value}, with no test.", [trial.line]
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
    alpha, value, sense = number(search.trials[-1].alpha), search.trials[-1].value, search.sense
    change = "from {} to {}".format(*search.written(search.value0, value))
    if not difference(search.value0, value):
        return f"With α = {alpha}, f stays at {sense.number(value)}, to within rounding error."
    if search.trials[-1].is_kink:
        return f"φ has a kink, so no trial passes the rule. The step goes on to α = {alpha}: f goes {change}."
    if search.trials[-1].is_largest:
        return f"The step stops at {_limit(search)}: f goes {change}."
    if search.is_exact:
        return f"f stops {sense.falling} at α = {alpha}, having gone {change}."
    if search.rule == "fixed":
        length = f"The {search.trials[-1].line} α = {alpha}"  # "fixed", or "given" by the user's own points
        if value == math.inf:
            return f"{length} leads to where f is undefined."
        return f"{length} takes f {sense.down if value < search.value0 else sense.up}, {change}."
    passes = sense.say(_PASSES.get(search.rule, f"{sense.lowers} f enough"))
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
        return "{} bisects [{}, {}] at α = {}.".format(name, *apart(*sorted(trial.between), trial.alpha))
    if trial.fit is None:
        return f"{name} is a tenth of the last failed α, {alpha}."
    lowest, minimum = trial.fit.lowest, search.sense.minimum
    if trial.line == "halve":
        if math.isnan(lowest):
            return f"No {shape} gives a {minimum}, so trial {index + 1} halves α to {alpha}."
        fault = "too small" if lowest < 2 * search.options["least_share"] * trial.alpha else "too near the last trial"
        return f"The {shape}'s {minimum}, {number(lowest)}, is {fault}, so trial {index + 1} halves α to {alpha}."
    if math.isclose(lowest, trial.alpha, rel_tol=1e-9):
        return f"{name} is the {shape}'s {minimum}, α = {alpha}."
    return f"{name}, α = {alpha}, is as near to the {shape}'s {minimum} as is allowed."


def _first(search: Search, symbol: str) -> str:
    name, alpha = search.options.get("initial_step", "constant"), number(search.trials[0].alpha)
    if search.has_stand_in:
        return f"the stand-in {symbol} = {alpha}"
    return " = ".join(filter(None, (symbol, search.sense.say(FIRST_TRIAL_RULES[name].formula), alpha)))


def _judgement(search: Search, index: int) -> tuple[str, str]:
    """The deciding comparison, and the line of pseudo-code that makes it."""
    trial, options, sense = search.trials[index], search.options, search.sense
    is_strong = search.rule == "strong-wolfe"
    long = "long" if is_strong or search.rule in ("wolfe", "goldstein") else "test"
    too_long = f"too long, the new {sense.high} end" if is_strong else "too long"
    if trial.beyond:
        return f"{why_too_long(search, trial)}: {too_long}.", long
    if trial.value == math.inf:
        return f"f has no finite value there: {too_long}.", long
    if search.rule == "decrease":
        value, bound = search.written(trial.value, search.value0)
        if trial.verdict is Verdict.ACCEPTED:
            return f"φ = {value} is {_by(value, bound)}{sense.below} φ(0) = {bound}, and this rule asks no more.", long
        return f"φ = {value} is not {sense.below} φ(0) = {bound}: {too_long}.", long
    symbol, share = ("c", options["c"]) if search.rule == "goldstein" else ("c₁", options["c1"])
    upper = search.line(share, trial.alpha)
    value, bound = search.written(trial.value, upper)
    if not trial.value <= upper:
        return f"φ = {value} is {_by(value, bound)}{sense.above} φ(0) + {symbol}αφ′(0) = {bound}: {too_long}.", long
    if search.rule == "goldstein":
        return _between_the_lines(search, trial), "short"
    if "c2" in options:
        return _by_slope(search, index)
    result = "it passes, so try a longer one" if trial.verdict is Verdict.TOO_SHORT else "accepted"
    return f"φ = {value} is not {sense.above} φ(0) + c₁αφ′(0) = {bound}: {result}.", long


def _by(value: str, bound: str) -> str:
    """Two values print alike only if they differ by no more than this."""
    return "by rounding error " * (value == bound)


def _between_the_lines(search: Search, trial: Trial) -> str:
    c = search.options["c"]
    value, lower, upper = search.written(trial.value, search.line(1 - c, trial.alpha), search.line(c, trial.alpha))
    if lower == upper:
        return f"Rounding puts both lines at {upper}: too short to judge."
    if trial.verdict is Verdict.TOO_SHORT:
        return f"φ = {value} is {_by(value, lower)}{search.sense.below} φ(0) + (1 − c)αφ′(0) = {lower}: too short."
    return f"φ = {value} lies between the two lines, at {lower} and {upper}: accepted."


def _by_slope(search: Search, index: int) -> tuple[str, str]:
    trial, least, sense = search.trials[index], search.options["c2"] * search.slope0, search.sense
    if search.rule == "strong-wolfe":
        low = trial.between[0] if trial.between else search.trials[index - 1].alpha if index else 0
        lowest = next((other.value for other in search.trials[:index] if other.alpha == low), search.value0)
        if trial.value > lowest:
            value, bound = search.written(trial.value, lowest)
            comparison = f"φ = {value} is {_by(value, bound)}{sense.above} the {sense.low} end's {bound}"
            return f"{comparison}, so it is the new {sense.high} end.", "long"
    if trial.slope is None or math.isnan(trial.slope):
        return "φ′ is undefined there: too long.", "long"
    is_accepted, enough = trial.verdict is Verdict.ACCEPTED, f"f {sense.falls} enough"
    if search.rule == "wolfe":
        slope, bound = search.written(trial.slope, least)
        if is_accepted:
            return f"{enough}, and φ′ = {slope} is not {sense.below} c₂φ′(0) = {bound}: accepted.", "short"
        return f"{enough}, but φ′ = {slope} is still {sense.below} c₂φ′(0) = {bound}: too short.", "short"
    size, bound = apart(abs(trial.slope), -least)
    if is_accepted:
        return f"{enough}, and |φ′| = {size} is within c₂|φ′(0)| = {bound}: accepted.", "accept"
    way = f"still {sense.falls}" if trial.slope < 0 else sense.rises
    return f"{enough}, but φ {way} with |φ′| = {size}, over c₂|φ′(0)| = {bound}: the new {sense.low} end.", "short"


def _vertex(search: Search, index: int) -> str:
    failed, trial = search.trials[index - 1 : index + 1]
    (value, before), lower = search.written(trial.value, failed.value), search.sense.lower
    seen = f"Trial {index + 1} is the parabola's vertex, γ = {number(trial.alpha)}."
    if trial.beyond:
        return f"{seen} {why_too_long(search, trial)}, so the parabola is not trusted."
    if trial.value < failed.value:
        least = number(failed.alpha / 10)
        return f"{seen} φ = {value} is {lower} there, but γ is below α/10 = {least}, the least allowed."
    return f"{seen} There φ is {value}, no {lower} than φ(α) = {before}, so the parabola is not trusted."


def _exact(search: Search, episode: range) -> str:
    trials, sense = search.trials[episode.start : episode.stop], search.sense
    best = min(trials, key=lambda trial: trial.value)
    lowest = f"φ({number(best.alpha)}) = {sense.number(best.value)}"
    if best.line == "formula":
        ratio = f"{sense.number(-search.slope0)} / {sense.number(-search.slope0 / best.alpha)}"
        return f"φ is a parabola, {sense.lowest} at α = −gᵀp / pᵀHp = {ratio} = {number(best.alpha)}."
    if best.verdict is Verdict.ACCEPTED:
        return f"Take the {sense.lowest} point found, {lowest}, where φ is level."
    values = f"{count(len(trials), 'value')} of φ"
    if best.between:
        low, high = apart(*best.between)
        return f"With {values} the search narrows the bracket [{low}, {high}]. The {sense.lowest} is {lowest}."
    if best.line == "dip":
        low, high = apart(trials[0].alpha, trials[-1].alpha)
        first = f"The exact step is the first local {sense.minimum}"
        return f"{first}, and the probes passed over one. Go back and bracket it in [{low}, {high}], with {lowest}."
    if beyond := next((trial for trial in reversed(trials) if trial.beyond), None):
        probe = f"The probe at α = {number(beyond.alpha)} counts as too long."
        return f"{probe} {why_too_long(search, beyond)}. On this side the {sense.lowest} so far is {lowest}."
    if best is trials[-1] and search.trials[episode.stop :][:1] and search.trials[episode.stop].line == "dip":
        return f"From {_first(search, 'Δ')}, the probe grows, but after {values} it is still {sense.falling}."
    grows = trials[-1].alpha > trials[0].alpha
    way = f"grows until φ {sense.rises}" if grows else f"shrinks until φ is {sense.below} φ(0)"
    if any(trial.is_largest for trial in trials):
        return f"The probes may go no further than {_limit(search)}. Of {values}, the best is {lowest}."
    return f"From {_first(search, 'Δ')}, the probe {way}. That takes {values}, and the {sense.lowest} is {lowest}."
