"""The exact step: φ(α) written out where it is short, and the α at which φ′(α) = 0."""

from collections.abc import Sequence
from functools import lru_cache, reduce

import numpy as np

from engine import Objective
from engine.calculus.structure import degree
from engine.core.arrays import Vector, dot
from engine.core.rounding import ROUNDING, without_error
from engine.core.text import count
from engine.linesearch import Trial
from engine.objectives.typeset import can_be_written_out

from .lines import Light, Working, light

_MOST_OPERATIONS = 60
_MOST_VARIABLES = 4
_HIGHEST_DEGREE = 6
_LONGEST_LATEX = 140


def exact_step(
    w: Working, trials: Sequence[Trial], symbol: str, lights: tuple[Light, ...], gradient: Vector | None
) -> None:
    """`gradient` is the one that the method saw at the step's end."""
    taken = trials[-1]
    if w.function.is_quadratic:
        w.given("H_constant", r"\nabla^2 f", w.function.hessian(w.values["x"]), is_told=False)
        w.derive("curvature", r"\varphi''", "dot(p, H_constant * p)", ask=True)
    write_out_phi(w, w.values["x"], w.values["p"])
    if w.function.is_quadratic and not taken.is_largest:
        w.line("alpha", symbol, "-slope0 / curvature", taken.alpha, ask=True, lights=lights)
        return
    if taken.is_largest:
        remark = f"φ still {w.sense.falls} at the largest α allowed, so that is taken."
        w.line("alpha", symbol, "", taken.alpha, remark, ask=True, lights=lights)
        return
    if ends := next((trial.between for trial in reversed(trials) if trial.between), None):
        w.display(
            r"<0> \le \alpha \le <1>",
            *ends,
            remark=f"Bracketing finds a {w.sense.minimum} of φ here.",
            lights=light("alpha", *ends),
        )
    remark = f"The root there, found by narrowing that bracket, after {count(len(trials) - 1, 'probe')}."
    w.line("alpha", symbol, "", taken.alpha, remark, ask=True, lights=lights)
    if gradient is not None:
        w.given("g_end", r"\nabla f(x + \alpha p)", w.typed(gradient), is_told=False)
        w.derive(
            "slope_end",
            rf"\varphi'({symbol})",
            "dot(g_end, p)",
            "Beside φ′(0), this should be nearly 0.",
            lights=lights,
        )


def write_out_phi(w: Working, x: Vector, p: Vector, line: str = r"x + \alpha p") -> None:
    """φ(α) = f(x + αp), and the equation φ′(α) = 0."""
    x, p, lights = w.rounding.point(x), w.rounding.direction(p), light("direction", x, p)
    if coefficients := _coefficients(w, x, p):
        slopes = [power * coefficient for power, coefficient in enumerate(coefficients)][1:]
        w.display(rf"\varphi(\alpha) = f({line}) = {_polynomial(coefficients)}", *coefficients, lights=lights)
        w.display(rf"\varphi'(\alpha) = {_polynomial(slopes)} = 0", *slopes, lights=lights)
    elif written := _with_slots(w.function, tuple(map(_coordinate, range(len(x)), x, p))):
        w.display(rf"\varphi(\alpha) = {written}", *np.column_stack([x, p]).ravel(), lights=lights)
        w.display(r"\varphi'(\alpha) = 0", lights=lights)
    else:
        w.display(rf"\varphi(\alpha) = f({line}), \quad \varphi'(\alpha) = 0", lights=lights)


def _coefficients(w: Working, x: Vector, p: Vector) -> list[float]:
    """Of φ, from the constant up. Empty unless f is a quadratic or a short polynomial."""
    function = w.function
    if function.is_quadratic:
        value, slope, bend = function.value(x), dot(function.gradient(x), p), dot(p, function.hessian(x) @ p)
        return [w.rounding.value(value, x), w.rounding.slope(slope, x, p), bend / 2]
    lines, (total, sizes) = np.column_stack([x, p]), np.zeros((2, _HIGHEST_DEGREE + 1))
    for powers, coefficient in (terms := _terms(function)):
        term = reduce(np.convolve, lines.repeat(powers, axis=0), np.array([coefficient]))
        total[: len(term)] += term
        sizes[: len(term)] += np.abs(term)
    return without_error(total, ROUNDING * sizes).tolist() if terms else []


def _polynomial(coefficients: list[float], first_slot: int = 0) -> str:
    terms: list[str] = []
    for power, coefficient in enumerate(coefficients):
        letter = ("", r"\alpha", rf"\alpha^{power}")[min(power, 2)]
        if power and abs(coefficient) == 1:
            terms.append(("-" if coefficient < 0 else "+" * bool(terms)) + letter)
        elif coefficient:
            terms.append(f"<{first_slot + power}{':signed' * bool(terms)}>" + rf"\,{letter}" * bool(power))
    return " ".join(terms) or "0"


def _is_short(function: Objective) -> bool:
    if function.column_latex or not function.has_formula:
        return False  # the tape holds only one row's share of f, or none
    size = len(function.tape.needed_for([function.output]))
    is_small = size <= _MOST_OPERATIONS and len(function.variables) <= _MOST_VARIABLES
    return is_small and can_be_written_out(function.tape, [function.output])


@lru_cache(8)
def _terms(function: Objective) -> list[tuple[tuple[int, ...], float]]:
    """The powers and the coefficient of each term, if f is a short polynomial."""
    if not _is_short(function) or not degree(function.tape, function.output) <= _HIGHEST_DEGREE:
        return []
    polynomial = function.expression.as_poly(*function.symbols)
    return [(powers, float(coefficient)) for powers, coefficient in polynomial.terms()] if polynomial else []


def _coordinate(i: int, x: float, p: float) -> str:
    """xᵢ + αpᵢ, without a term that is 0 or a factor that is 1."""
    terms = _polynomial([x, p], first_slot=2 * i)
    return terms if terms == r"\alpha" else rf"\left({terms}\right)"


@lru_cache(32)
def _with_slots(function: Objective, coordinates: tuple[str, ...]) -> str:
    """f as LaTeX with a coordinate in place of each variable, if that is short."""
    if not _is_short(function):
        return ""
    import sympy  # slow to import

    names = dict(zip(function.symbols, coordinates, strict=True))
    try:
        is_short = len(sympy.latex(function.expression)) <= _LONGEST_LATEX
        return str(sympy.latex(function.expression, symbol_names=names, ln_notation=True)) if is_short else ""
    except (TypeError, ValueError):  # SymPy refuses a comparison or a maximum of what it finds not real
        return ""
