"""Pictures of the learning methods: each step as a sum of its parts."""

from ...board import Picture
from . import adam, adaptive, momentum

PICTURES = {
    "momentum": Picture(momentum.start, momentum.step),
    "nesterov": Picture(momentum.start, momentum.step),
    "adagrad": Picture(adaptive.start, adaptive.step),
    "rmsprop": Picture(adaptive.start, adaptive.step),
    "adam": Picture(adam.start, adam.step),
}
