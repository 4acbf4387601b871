"""Each method's picture, by the method's name. Each family lists its own."""

from ..board import Picture
from . import conjugate, direct, gradient, interval, learning, least_squares, newton, quasi_newton, slopes, trust

_FAMILIES = (interval, slopes, gradient, conjugate, newton, trust, least_squares, quasi_newton, direct, learning)

PICTURES: dict[str, Picture] = {name: picture for family in _FAMILIES for name, picture in family.PICTURES.items()}
