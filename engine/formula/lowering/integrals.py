"""Integrals in closed form. A polynomial is integrated here; all else by SymPy, in a process that can be stopped."""

import math
import pickle
import subprocess
import sys
from importlib import import_module
from itertools import zip_longest
from threading import Lock

from cachetools import TLRUCache, cached

from ...calculus.tape import Instruction, Tape
from ...core import limits
from ...core.errors import InputError
from .algebra import Algebra, TooMuchWork

_HIGHEST_DEGREE = 40
_SECONDS_TO_RETRY = 20
_SECONDS_TO_START = 20  # on a busy machine
_NO_CLOSED_FORM = "This integral has no closed form in the functions that are available."
# Both ends of the pipe are our own code, and what passes is a tape, never typed text.
_WORKER = (
    "import importlib, pickle, sys; sys.path, module, *task = pickle.load(sys.stdin.buffer);"
    "importlib.import_module(module).serve_integral(*pickle.loads(*task))"
)

Task = tuple[tuple[Instruction, ...], int, int, tuple[int, ...]]  # a tape, the integrand, its variable, the bounds


def integral(algebra: Algebra, integrand: int, variable: int, bounds: list[int]) -> int:
    """Between two bounds; or, for one, an antiderivative at that point."""
    t = algebra.tape
    coefficients = _polynomial(algebra, integrand, variable)
    if coefficients is not None:
        values = [_antiderivative(t, coefficients, bound) for bound in bounds]
        return t("sub", values[1], values[0]) if values[1:] else values[0]
    needed = t.needed_for([integrand, variable, *bounds])
    place = {index: position for position, index in enumerate(needed)}
    steps = tuple(_renumbered(t.entries[index], place, index) for index in needed)
    task = (steps, place[integrand], place[variable], tuple(place[bound] for bound in bounds))
    algebra.budget.integrals.add(task)
    if len(algebra.budget.integrals) > limits.INTEGRALS:
        raise InputError(
            f"There are more than {limits.INTEGRALS} integrals that are not of polynomials, which is the limit."
        )
    answer = _ask_sympy(task)
    if answer is None:
        message = f"No closed form of this integral was found within {limits.INTEGRAL_SECONDS} seconds."
        raise TooMuchWork(f"{message} Try again in a minute, or type the function without the integral.")
    if isinstance(answer, str):
        raise InputError(f"{answer} Type the function without the integral.")
    entries: list[int] = []
    for operation, operands, value in answer:
        known = needed[value] if operation == "input" else t.constant(value) if operation == "constant" else None
        entries.append(t(operation, *(entries[i] for i in operands)) if known is None else known)
    return entries[-1]


def _renumbered(step: Instruction, place: dict[int, int], index: int) -> Instruction:
    value = place[index] if step.operation == "input" else step.value
    return Instruction(step.operation, tuple(place[operand] for operand in step.operands), value)


def _expiry(_task: object, answer: object, now: float) -> float:
    """A time-out may come from a busy machine. It is kept only briefly, since a page reads its formula many times."""
    return now + _SECONDS_TO_RETRY if answer is None else math.inf


@cached(TLRUCache(64, _expiry), lock=Lock())
def _ask_sympy(task: Task) -> list[Instruction] | str | None:
    """The steps that compute the integral, or why there are none. None if the time ran out."""
    module = f"{__name__.rsplit('.', 2)[0]}.sympy_bridge"
    if sys.platform == "emscripten":  # a browser has no processes, and stops its whole worker instead
        return import_module(module).closed_form(*task) or _NO_CLOSED_FORM
    question = pickle.dumps((sys.path, module, pickle.dumps((*task, limits.INTEGRAL_SECONDS))))
    command, seconds = [sys.executable, "-c", _WORKER], limits.INTEGRAL_SECONDS + _SECONDS_TO_START
    try:
        done = subprocess.run(command, input=question, capture_output=True, timeout=seconds, check=True)
    except (subprocess.SubprocessError, OSError):
        return None
    steps: list[Instruction] | None = pickle.loads(done.stdout)
    return steps or _NO_CLOSED_FORM


def _polynomial(algebra: Algebra, output: int, variable: int) -> list[int] | None:
    """The coefficients of 1, t, t², …, if the output is a polynomial in t."""
    t = algebra.tape
    found = {variable: [t.zero, t.one]}
    for index in t.needed_for([output]):
        operation, operands, _ = t.entries[index]
        if not any(operand in found for operand in operands):
            continue
        a, b = (found.get(operand, [operand]) for operand in (operands[0], operands[-1]))
        exponent = t.constants.get(operands[-1], 0)
        if operation in ("add", "sub"):
            found[index] = [t(operation, p, q) for p, q in zip_longest(a, b, fillvalue=t.zero)]
        elif operation == "neg" or (operation == "div" and len(b) == 1):
            found[index] = [t(operation, p, *operands[1:]) for p in a]
        elif operation == "mul":
            found[index] = _times(algebra, a, b)
        elif operation == "pow" and 0 < exponent * len(a) <= 2 * _HIGHEST_DEGREE and exponent % 1 == 0:
            found[index] = a
            for _ in range(int(exponent) - 1):
                found[index] = _times(algebra, found[index], a)
        else:
            return None
    return found.get(output, [output])


def _times(algebra: Algebra, a: list[int], b: list[int]) -> list[int]:
    t = algebra.tape
    algebra.spend(len(a) * len(b))
    result = [t.zero] * (len(a) + len(b) - 1)
    for i, p in enumerate(a):
        for j, q in enumerate(b):
            result[i + j] = t("add", result[i + j], t("mul", p, q))
    return result


def _antiderivative(t: Tape, coefficients: list[int], point: int) -> int:
    total = t.zero
    for degree, coefficient in enumerate(coefficients, 1):
        term = t("mul", t("div", coefficient, t.constant(degree)), t("pow", point, t.constant(degree)))
        total = t("add", total, term)
    return total
