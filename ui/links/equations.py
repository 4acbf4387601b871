"""An equation g(x) = 0 typed in place of a function, and the f whose stationary points are its roots."""

import re

from engine import InputError, Objective
from engine.core import limits

_EQUATION = re.compile(
    r"(?P<definitions>.*[;\n])?(?:\s*solve\s)?(?:\s*[a-z]['′]?\(\w+\)\s*=)?"
    r"(?P<left>[^=<>;\n]+)==?(?P<right>[^=<>;\n]+)",
    re.DOTALL | re.IGNORECASE,
)


def function_for_equation(text: str) -> str | None:
    """An f with f′ = left − right. None unless the text is an equation in one variable that can be integrated."""
    if len(text) > limits.CHARACTERS or not (equation := _EQUATION.fullmatch(text.strip())):
        return None
    from engine.formula.sympy_bridge import as_text  # slow to import

    definitions, g = equation["definitions"] or "", f"({equation['left']}) - ({equation['right']})"
    try:
        variable, *others = Objective(definitions + g).variables
        if others:
            return None
        integral = Objective(f"{definitions}integrate({g}, {variable})")
        return Objective(as_text(integral.expression).replace("**", "^")).text
    except InputError:
        return None
