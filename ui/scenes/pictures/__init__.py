"""Each method's picture, by the method's name. Each family lists its own."""

from . import direct, gradient, interval

PICTURES = {name: picture for family in (interval, gradient, direct) for name, picture in family.PICTURES.items()}
