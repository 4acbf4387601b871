"""Which signs a Taylor series takes close to 0, judged from its first terms."""

import math
from collections import defaultdict
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.polynomial import polynomial

from ..calculus.series import Powers
from ..core.arrays import EPSILON, Vector
from .neighbourhood import directions
from .tolerances import MARGIN, SHARP

_MOST_BENDS = 12  # terms of a curve along which the series vanishes
_SEARCHES = 6  # for the least value of a form


class Inexact(NamedTuple):
    value: float
    error: float

    @property
    def sign(self) -> int:
        return 0 if abs(self.value) <= self.error else 1 if self.value > 0 else -1


Polynomial = dict[Powers, Inexact]
_InSector = dict[tuple[Fraction, int], Inexact]  # the terms tⁱzʲ, for small t > 0
_ZERO = Inexact(0.0, 0.0)


class Signs(NamedTuple):
    """Those that were found. If `are_all`, later terms can add no other."""

    found: frozenset[int] = frozenset()
    are_all: bool = True

    def __or__(self, other: "Signs") -> "Signs":
        return Signs(self.found | other.found, self.are_all and other.are_all)


_UNKNOWN = Signs(are_all=False)
_BOTH = Signs(frozenset({1, -1}))


def signs_of(terms: Polynomial, degree: float) -> Signs:
    """The terms are all those up to `degree`, which is infinite if there are no others."""
    if not terms:
        return Signs(are_all=degree == math.inf)
    lowest = min(terms, key=sum)
    if sum(lowest) % 2:
        return _BOTH
    if len(lowest) == 1:
        return Signs(frozenset({terms[lowest].sign}))
    return _in_a_plane(terms, degree) if len(lowest) == 2 else _in_space(terms)


def _in_a_plane(terms: Polynomial, degree: float) -> Signs:
    """Newton's polygon method. The lines (u, v) = (±t, tz) and (tz, ±t) cover the plane."""
    signs = Signs()
    for axis in (0, 1):
        for side in (1, -1):
            sector = {
                (Fraction(sum(powers)), powers[1 - axis]): Inexact(c.value * side ** powers[axis], c.error)
                for powers, c in terms.items()
            }
            signs |= _for_small_z(sector, degree + 1, 0) if axis else _for_all_z(sector, degree + 1, 0)
    return signs


def _for_all_z(terms: _InSector, unknown: float, bends: int) -> Signs:
    """The lowest power of t decides, but not where its coefficient, a polynomial in z, touches 0.

    Terms from the power `unknown` of t on are missing.
    """
    lowest = min(i for i, _ in terms)
    if lowest >= unknown or bends > _MOST_BENDS:
        return _UNKNOWN
    leading = {key: c for key, c in terms.items() if key[0] == lowest}
    top = max(j for _, j in leading)
    if top % 2:
        return _BOTH
    coefficients = np.array([leading.get((lowest, j), _ZERO).value for j in range(top + 1)])
    signs, roots = Signs(frozenset({leading[lowest, top].sign})), set()
    for z in polynomial.polyroots(polynomial.polyder(coefficients)).real if top else ():
        if sign := _shifted(leading, Inexact(z, 0.0)).get((lowest, 0), _ZERO).sign:
            signs |= Signs(frozenset({sign}))
        elif (root := _multiple_root(leading, coefficients, z)) is None:
            signs |= _UNKNOWN
        else:
            roots.add(root)
    for root in roots if len(signs.found) < 2 else ():
        signs |= _for_small_z(_shifted(terms, root), unknown, bends + 1)
    return signs


def _for_small_z(terms: _InSector, unknown: float, bends: int) -> Signs:
    """Put z = tᵞz′, with the least γ at which a term with a lower power of z matters as much as the first."""
    lowest, order = min(terms)
    slopes = [(i - lowest) / (order - j) for i, j in terms if j < order]
    if not slopes:
        sign = terms[lowest, order].sign
        return _BOTH if order % 2 else Signs(frozenset({sign}), are_all=order == 0 or unknown == math.inf)
    gamma = min(slopes)
    return _for_all_z({(i + gamma * j, j): c for (i, j), c in terms.items()}, unknown, bends)


def _multiple_root(leading: _InSector, coefficients: Vector, near: float) -> Inexact | None:
    """A root of order k is a simple root of the (k − 1)th derivative, where it can be found accurately."""
    t = min(leading)[0]
    for order in range(len(coefficients) - 1, 1, -1):
        z = min(polynomial.polyroots(polynomial.polyder(coefficients, order - 1)).real, key=lambda z: abs(z - near))
        about = _shifted(leading, Inexact(z, 0.0), keep_zeros=True)
        between = _shifted(leading, Inexact((z + near) / 2, 0.0))
        if about[t, order].sign and not any(about[t, j].sign for j in range(order)) and (t, 0) not in between:
            last = about[t, order - 1]
            return Inexact(z, (abs(last.value) + last.error) / abs(order * about[t, order].value))
    return None


def _shifted(terms: _InSector, by: Inexact, *, keep_zeros: bool = False) -> _InSector:
    """With z + `by` in place of z."""
    sums: dict[tuple[Fraction, int], Vector] = defaultdict(lambda: np.zeros(2))
    size = abs(by.value)
    for (i, j), c in terms.items():
        for k in range(j + 1):
            most = (size + by.error) ** k
            error = (c.error + MARGIN * EPSILON * abs(c.value)) * most + abs(c.value) * (most - size**k)
            sums[i, j - k] += math.comb(j, k) * np.array([c.value * by.value**k, error])
    return {key: Inexact(*pair) for key, pair in sums.items() if keep_zeros or Inexact(*pair).sign}


def _in_space(terms: Polynomial) -> Signs:
    """In three or more variables: by the terms of lowest degree, or those that weigh as much as the pure powers."""
    lowest, n = min(map(sum, terms)), len(next(iter(terms)))
    signs = _of_form(terms, [lowest] * n)
    pure = [min((powers[i] for powers in terms if powers[i] == sum(powers)), default=0) for i in range(n)]
    if not signs.are_all and all(pure):
        weighted = _of_form(terms, pure)
        return Signs(signs.found | weighted.found, weighted.are_all)
    return signs


def _of_form(terms: Polynomial, orders: list[int]) -> Signs:
    """If each uᵢ shrinks like t^(1/orders[i]), the terms with the lowest power of t outweigh the others."""
    weights = {powers: sum(map(Fraction, powers, orders)) for powers in terms}
    least = min(weights.values())
    form = [powers for powers in terms if weights[powers] == least]
    exponents, (values, errors) = np.array(form), np.array([terms[powers] for powers in form]).T
    # Each variable is scaled so that its pure power has the coefficient ±1.
    sizes = np.ones(len(orders))
    for powers, value in zip(form, values, strict=True):
        if max(powers) == sum(powers):
            sizes[np.argmax(powers)] = abs(value) ** (-1 / sum(powers))
    factors = np.prod(sizes**exponents, axis=1)
    factors /= np.abs(values * factors).max()

    def on_sphere(u: Vector, sign: int = 1) -> float:
        return float(sign * (values * factors) @ np.prod((u / np.linalg.norm(u)) ** exponents, axis=1))

    doubt, samples = max(SHARP, float(errors @ factors)), sorted(directions(len(orders)), key=on_sphere)
    low, high = on_sphere(samples[0]), on_sphere(samples[-1])
    if low >= -doubt or high <= doubt:
        sign = 1 if high > -low else -1
        starts = samples[::sign][: 2 * _SEARCHES : 2]
        nearest = sign * _least(partial(on_sphere, sign=sign), starts)
        low, high = min(low, nearest), max(high, nearest)
    found = frozenset({sign for sign, extreme in ((1, high), (-1, low)) if sign * extreme > doubt})
    return Signs(found, are_all=len(found) == 2 or low > doubt or high < -doubt)


def _least(form: Callable[[Vector], float], starts: list[Vector]) -> float:
    """The least value that searches find. Without SciPy it is 0, which leaves the sign open."""
    try:
        from scipy.optimize import minimize  # slow to import, and seldom needed
    except ImportError:
        return 0.0
    return float(min(minimize(form, u, method="BFGS", tol=EPSILON).fun for u in starts))
