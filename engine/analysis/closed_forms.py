"""Recognize a number as a fraction, a root, or a simple expression in π, e or a logarithm.

A form is accepted only if it is so simple that a number would agree with one like it by chance about once in a million.
"""

import math
from fractions import Fraction
from functools import lru_cache
from itertools import product
from typing import Any

_ERROR = 2e-14  # relative, after the few operations that lead to a multiplier or a curvature
_MOST_FOR_A_FRACTION, _MOST_UNDER_A_ROOT = 10**8, 10**6  # numerator times denominator
_LARGEST_COEFFICIENT = 2000


@lru_cache(1024)
def closed_form(value: float) -> Any:
    """A SymPy expression, or None."""
    import sympy  # slow to import

    if not value:
        return sympy.Integer(0)
    if not 1e-12 < abs(value) < 1e12:
        return None
    if (fraction := as_fraction(value)) is not None:
        return sympy.Rational(fraction)
    constants = (1, sympy.pi, 1 / sympy.pi, sympy.E, 1 / sympy.E, sympy.pi**2, sympy.pi**-2, sympy.E**2, sympy.E**-2)
    for root, constant in [*product((1, 2, 3), constants), (4, 1)]:
        if rest := as_fraction(abs(value) ** root / float(constant), _MOST_UNDER_A_ROOT):
            return (1 if value > 0 else -1) * sympy.root(sympy.Rational(rest) * constant, root)
    if abs(value) < 10 and (power := as_fraction(math.exp(value), 1000)) and power != 1:
        return sympy.log(sympy.Rational(power)) if power > 1 else -sympy.log(sympy.Rational(1 / power))
    return _root_of_a_quadratic(value)


def as_fraction(value: float, most: int = _MOST_FOR_A_FRACTION) -> Fraction | None:
    fraction = Fraction(value).limit_denominator(max(1, int(math.sqrt(most / (abs(value) or 1)))))
    is_simple = abs(fraction.numerator) * fraction.denominator <= most or value == fraction.numerator
    return fraction if is_simple and abs(fraction - value) <= _ERROR * abs(value) else None


def _root_of_a_quadratic(value: float) -> Any:
    import mpmath
    import sympy

    if not 1e-3 < abs(value) < 1e3:
        return None
    found = mpmath.findpoly(value, 2, maxcoeff=_LARGEST_COEFFICIENT, tol=1e-11)
    if not found or len(found) < 3:
        return None
    a, b, c = found
    if b * b <= 4 * a * c or abs(a * b * c) > _MOST_FOR_A_FRACTION:
        return None
    roots = [(-b + side * sympy.sqrt(b * b - 4 * a * c)) / sympy.Integer(2 * a) for side in (1, -1)]
    return next((root for root in roots if abs(float(root) - value) <= _ERROR * abs(value)), None)
