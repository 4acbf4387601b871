"""A stationary point with a singular Hessian, settled by higher derivatives of the formula."""

import math
from contextlib import suppress
from decimal import Decimal, localcontext

import numpy as np

from ..calculus import structure
from ..calculus.precise import DIGITS, PreciseFunction, decimals
from ..calculus.program import Program
from ..calculus.series import TooMuchWork
from ..core.arrays import EPSILON, Vector
from ..core.check import Check, CheckName
from ..core.outcome import Outcome
from .finding import Finding
from .forms import Signs, signs_of
from .neighbourhood import Neighbourhood
from .precise_newton import precise_centre
from .reduction import NotSmooth, Reading, Reduction
from .regular import eigenvalue_check
from .tolerances import MARGIN, SHARP
from .values import bound_check, level

_DEGREES = (4, 6, 10, 16, 26)  # of the series, tried in turn
_LEVELLING_OFF = frozenset({"exp", "expm1", "tanh", "erf", "erfc"})
_LEVEL_FROM = math.sqrt(DIGITS)  # beyond this argument, their slope may be lost even in all those digits


def singular_point(place: Neighbourhood, reach: Vector) -> Finding | None:
    """None if the formula shows no smooth stationary point within reach."""
    f = place.objective.precise
    if f is None or (x := precise_centre(f, decimals(place.x), place, reach)) is None:
        return None
    centre = place.moved_to(x.astype(float))
    if centre.has_kink_within(SHARP * centre.scale) or not (second := _second_reading(centre, Reading(f, x), reach)):
        return None
    try:
        reduction = Reduction(Reading(f, x), second)
        return _classify(centre, reduction, Reading(f, x)) if reduction.is_stationary else None
    except NotSmooth:
        return None


def _second_reading(centre: Neighbourhood, first: Reading, reach: Vector) -> Reading | None:
    objective = centre.objective
    f = PreciseFunction(objective.tape, objective.output, objective.inputs, DIGITS * 7 // 8, MARGIN**2 * EPSILON)
    x = precise_centre(f, first.x, centre, reach) if f.has_rounded_constants else first.x
    nudge = EPSILON / MARGIN * centre.scale * np.random.default_rng(0).uniform(0.5, 1, len(first.x))
    with localcontext(f.context):
        return None if x is None else Reading(f, x + decimals(nudge))


def _classify(centre: Neighbourhood, reduction: Reduction, reading: Reading) -> Finding:
    sense, n, zeros = centre.sense, len(centre.x), len(reduction.open)
    signs, first = Signs(frozenset(reduction.signs)), 0
    if zeros and len(signs.found) < 2:
        signs, first = _by_series(centre, reduction)
    checks = [_eigenvalues(centre, reduction)] if centre.curvature else []
    obstacle = "f″ = 0" if n == 1 else "The Hessian is singular"
    if not zeros or len(reduction.signs) == 2:
        so = "both signs" if len(signs.found) == 2 else f"only {_sign_word(centre, signs)} ones"
        evidence = f"Worked out in {DIGITS} digits, f's curvatures here include {so}."
        return _finding(centre, signs, evidence, checks)
    if not signs.are_all and len(signs.found) == 1 and (bound := _bound_reached(centre, reading, min(signs.found))):
        evidence = f"{obstacle}, but {bound.showed}."
        return _finding(centre, signs, evidence, [*checks, bound])
    if len(signs.found) == 2:
        showed = f"f {sense.rises} on one side and {sense.falls} on another"
    elif not signs.found and not centre.nearest_rises.any():
        return level(centre)
    elif not signs.are_all or not signs.found:
        return _unsettled(centre, signs, obstacle, checks)
    elif first:
        showed = f"f is nowhere {sense.higher if -1 in signs.found else sense.lower} close by"
    else:
        many = f"{sense.valley} of {sense.minima}" if 1 in signs.found else f"{sense.ridge} of {sense.maxima}"
        check = Check(CheckName.HIGHER_DERIVATIVES, "all orders", (0.0,), None, f"a whole {many}")
        return _finding(centre, signs, f"{obstacle}, but this is one of a whole {many}.", [*checks, check])
    check = Check(CheckName.HIGHER_DERIVATIVES, "order", (first,), None, showed)
    evidence = f"{obstacle}, but the derivatives from order {first} on show that {showed}."
    return _finding(centre, signs, evidence, [*checks, check])


def _by_series(centre: Neighbourhood, reduction: Reduction) -> tuple[Signs, int]:
    """The signs that f − f(x) takes close by, and the degree of the series' first term, or 0."""
    whole = structure.degree(centre.objective.tape, centre.objective.output)
    decided = len(centre.x) - len(reduction.open)
    # By Bézout's theorem, a polynomial that is level along a valley up to this degree is level all along it.
    level_beyond = (whole - 1) ** (decided + 1) + 1
    signs, first = Signs(frozenset(reduction.signs), are_all=whole <= 2), 0
    with suppress(TooMuchWork, np.linalg.LinAlgError):
        for degree in _DEGREES:
            if signs.are_all or len(signs.found) == 2:
                break
            terms = reduction.series(degree)
            is_whole = degree >= level_beyond and not (terms and decided)
            signs = signs_of(terms, math.inf if is_whole else degree) | Signs(frozenset(reduction.signs))
            first = min(map(sum, terms), default=0)
            if is_whole:
                break
    return signs, first


def _bound_reached(centre: Neighbourhood, reading: Reading, sign: int) -> Check | None:
    """Whether f is at a bound that its formula proves. One that levels off, as e⁻ˣ does, may only be very near it."""
    objective = centre.objective
    entries = (objective.tape.entries[i] for i in objective.tape.needed_for([objective.output]))
    arguments = [entry.operands[0] for entry in entries if entry.operation in _LEVELLING_OFF]
    if any(
        abs(value) > _LEVEL_FROM for value in Program(objective.tape, objective.inputs, arguments)(centre.x.tolist())
    ):
        return None
    bound = objective.lower_bound if sign > 0 else -objective.negated.lower_bound
    with localcontext(reading.f.context):
        gap = abs(reading.f.value(reading.x) - Decimal(bound))
    is_reached = math.isfinite(bound) and gap <= EPSILON * (abs(bound) + EPSILON * np.abs(centre.nearest_rises).max())
    return bound_check(centre, bound, sign) if is_reached else None


def _eigenvalues(centre: Neighbourhood, reduction: Reduction) -> Check:
    is_indefinite, zeros = len(reduction.signs) == 2, len(reduction.open)
    showed = "both signs" if is_indefinite else "singular: the test decides nothing" if zeros else "all of one sign"
    check = eigenvalue_check(centre, showed)
    values = np.array(check.numbers)
    values[np.argsort(np.abs(values))[: 0 if is_indefinite else zeros]] = 0.0
    return check._replace(numbers=tuple(values.tolist()))


def _sign_word(centre: Neighbourhood, signs: Signs) -> str:
    return centre.sense.positive if 1 in signs.found else centre.sense.negative


def _finding(centre: Neighbourhood, signs: Signs, evidence: str, checks: list[Check]) -> Finding:
    outcome = Outcome.SADDLE if len(signs.found) == 2 else Outcome.MINIMUM if 1 in signs.found else Outcome.MAXIMUM
    finding = Finding(outcome, evidence, centre.x, tuple(checks))
    return finding if outcome is Outcome.MINIMUM else finding.start_aside()


def _unsettled(centre: Neighbourhood, signs: Signs, obstacle: str, checks: list[Check]) -> Finding:
    check = Check(CheckName.HIGHER_DERIVATIVES, "", (), None, "those that were tried do not settle it")
    evidence = f"{obstacle}, and the higher derivatives that were tried do not settle it."
    finding = Finding(Outcome.INCONCLUSIVE, evidence, centre.x, (*checks, check))
    if -1 in signs.found:
        evidence += f" It is no {centre.sense.minimum}, because f {centre.sense.falls} along one direction."
        return finding._replace(evidence=evidence).start_aside()
    return finding._replace(evidence=f"{evidence} Try starts around it.")
