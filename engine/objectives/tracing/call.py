"""Whatever a program gives as its function, as an Objective."""

from typing import Any

import numpy as np

from ...calculus.tape import to_float
from ...core.errors import InputError
from ...formula.points import read_numbers
from ..objective import Objective
from .objective import TracedObjective


def objective_from(function: Any, start: Any = None, interval: Any = None) -> Objective:
    """Text, a SymPy expression or a NumPy function. Only the start or the interval tells the last one's size."""
    if isinstance(function, Objective):
        return function
    if not callable(function) or any(kind.__module__.startswith("sympy.") for kind in type(function).__mro__):
        return Objective(function)
    if start is None and interval is None:
        raise InputError("A Python function needs a start or an interval.", field="start")
    numbers = np.array([to_float(value) for value in read_numbers(interval if start is None else start)])
    return TracedObjective(function, numbers.mean(keepdims=True) if start is None else numbers)
