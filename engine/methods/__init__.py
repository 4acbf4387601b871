"""The registry of methods, in course order. Each family lists its own."""

from ..entries import Method
from . import conjugate, direct, gradient, interval, learning, least_squares, newton, quasi_newton, slopes, trust

_FAMILIES = (interval, slopes, gradient, conjugate, newton, trust, least_squares, quasi_newton, direct, learning)

METHODS: dict[str, Method] = {method.name: method for family in _FAMILIES for method in family.METHODS}
