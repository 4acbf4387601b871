"""The methods of machine learning: no line search, and a memory of past gradients."""

from .adam import ADAM
from .adaptive import ADAGRAD, RMSPROP
from .momentum import MOMENTUM, NESTEROV

METHODS = (MOMENTUM, NESTEROV, ADAGRAD, RMSPROP, ADAM)
