"""Pictures of the learning methods: each step as a sum of its parts."""

from .adam import ADAM
from .adaptive import ADAPTIVE
from .momentum import MOMENTUM

PICTURES = {"momentum": MOMENTUM, "nesterov": MOMENTUM, "adagrad": ADAPTIVE, "rmsprop": ADAPTIVE, "adam": ADAM}
