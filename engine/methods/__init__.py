"""The registry of methods, in course order. Each family lists its own."""

from . import direct, gradient, interval

METHODS = {method.name: method for family in (interval, gradient, direct) for method in family.METHODS}
