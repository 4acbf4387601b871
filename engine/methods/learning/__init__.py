"""The methods of machine learning: no line search, and a memory of past gradients."""

from .adaptive import ADAGRAD, ADAM, RMSPROP
from .momentum import MOMENTUM, NESTEROV

METHODS = (MOMENTUM, NESTEROV, ADAGRAD, RMSPROP, ADAM)
