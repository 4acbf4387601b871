"""Write single numbers and their operations onto a tape, and refuse what is not real."""

import math
import operator
from fractions import Fraction

from ...calculus.tape import Tape, to_float
from ...core import limits
from ...core.errors import InputError
from .functions import FUNCTIONS

CONSTANTS = {"pi": math.pi, "e": math.e, "eulergamma": 0.5772156649015329, "goldenratio": (1 + math.sqrt(5)) / 2}
_OF_FIXED_ORDER = {"polygamma", "besselj", "bessely", "besseli", "besselk"}
_WITH_POLES = {"log", "log2", "log10", "atanh", "cot", "csc"}
_TOO_LARGE = f"This number is too large: the limit is {limits.LARGEST_NUMBER:g}. Rescale the function."


def exact(text: str) -> Fraction:
    """Decimals are read exactly: 0.1 is 1/10."""
    digits, _, exponent = text.lower().partition("e")
    if abs(float(text)) > limits.LARGEST_NUMBER:
        raise InputError(_TOO_LARGE)
    if len(digits) > 400:
        raise InputError("This number has more than 400 digits. Round it.")
    if len(exponent) > 5 or (abs(float(text)) < 1 / limits.LARGEST_NUMBER and float(digits)):
        raise InputError(f"This number is too small: the limit is {1 / limits.LARGEST_NUMBER:.0e}.")
    return Fraction(text)


def check_real(t: Tape, entry: int, operation: object) -> None:
    size = abs(to_float(t.constants.get(entry, 0)))
    if math.isnan(size):
        raise InputError("This has a complex value or none, and f must be real.")
    if size > limits.LARGEST_NUMBER:
        raise InputError(f"{operation} is infinite here." if operation in _WITH_POLES else _TOO_LARGE)


def whole_number(t: Tape, entry: int, role: str) -> int:
    value = t.constants.get(entry)
    if value is None or value != int(value):
        hint = " A sum's counter ends at its first + or −: put all its terms in brackets." * (value is None)
        raise InputError(f"{role} must be a whole number.{hint}")
    return int(value)


def quotient(t: Tape, a: int, b: int) -> int:
    if t.constants.get(b) == 0:
        raise InputError("This is a division by zero.")
    return t("div", a, b)


def power(t: Tape, a: int, b: int) -> int:
    base, exponent = t.constants.get(a), t.constants.get(b)
    if base == 0 and exponent is not None and exponent < 0:
        raise InputError("This is a division by zero.")
    if base == math.e:
        return t("exp", b)
    if exponent is None and base is not None and base < 0:
        raise InputError("A negative number to a varying power has a complex value, and f must be real.")
    return t("pow", a, b)


def function(t: Tape, name: str, *operands: int) -> int:
    if name in _OF_FIXED_ORDER and not 0 <= whole_number(t, operands[0], f"The order of {name}") <= 20:
        raise InputError(f"The order of {name} must be from 0 to 20.")
    entry = FUNCTIONS[name](t, *operands) if name in FUNCTIONS else t(name, *operands)
    # Rounding keeps tan(pi/2) finite, but it has no value.
    if name in ("tan", "sec", "cot", "csc") and not -1e14 < t.constants.get(entry, 0) < 1e14:
        raise InputError(f"{name} is infinite here.")
    return entry


def choice(t: Tape, condition: int, yes: int, no: int) -> int:
    """A comparison of constants, as of a sum's counter, is decided at once."""
    operation, operands, _ = t.entries[condition]
    if operation in ("lt", "le", "eq") and all(index in t.constants for index in operands):
        return yes if getattr(operator, operation)(*(t.constants[index] for index in operands)) else no
    return t("where", condition, yes, no)
