"""A Python function becomes an Objective: it is traced if it can be, and is a black box if not."""

from typing import Any

from ...core.errors import InputError
from ..objective import Objective
from .black_box import BlackBox
from .function import PythonFunction
from .objective import TracedObjective
from .terms import Untraceable


def objective_from(
    function: Any, start: Any = None, interval: Any = None, args: Any = (), jac: Any = None
) -> Objective:
    """Text, a SymPy expression or a Python function. Only the start or the interval tells the last one's size."""
    if not callable(function) or any(kind.__module__.startswith("sympy.") for kind in type(function).__mro__):
        if jac is not None or not isinstance(args, tuple) or args:
            raise InputError("args= and jac= go with a Python function. A formula needs neither.", field="f")
        return function if isinstance(function, Objective) else Objective(function)
    return traced_if_possible(PythonFunction(function, start, interval, args, jac))


def traced_if_possible(own: PythonFunction) -> Objective:
    try:
        return TracedObjective(own)
    except Untraceable as reason:
        return BlackBox(own, str(reason))
