"""Put a function's variables in order, and point out any that does not fit the others."""

import re

from ...core import limits
from ...core.errors import InputError
from ...core.text import listing
from ..syntax.formula import Formula


def ordered(used: tuple[str, ...], formula: Formula) -> tuple[str, ...]:
    """Declared variables first, then the others in natural order: x2 before x10."""
    if not used:
        hint = (
            "Leave one letter without a value."
            if formula.definitions
            else "Use a letter, such as x, for what may change."
        )
        raise InputError(f"The function has no variable. {hint}")
    declared = formula.declared
    for name in used:
        if name not in declared and (base := _flattened_power(name, declared)):
            place = min((node.position for node in formula.nodes if node.value == name), default=None)
            message = f"{name} is not in the heading. If a power was lost in copying, type {base}."
            raise InputError(message, position=place)
    stems = {re.sub(r"[\d_]+$", "", name) for name in used if name[-1].isdigit()}
    # A lone name that is not used stands for all the variables together, as in f(X) = x1 + x2.
    scalars = tuple(name for name in declared if name in used or (name not in stems and len(declared) > 1))
    variables = scalars + tuple(sorted(set(used) - set(scalars), key=natural_order))
    if len(variables) > limits.VARIABLES:
        raise InputError(f"The function has more than {limits.VARIABLES} variables, which is the limit.")
    return variables


def natural_order(name: str) -> list[tuple[str, int, str]]:
    return [(text.lower(), len(digits), digits + text) for text, digits in re.findall(r"(\D+)(\d*)", name)]


def coefficient_like(variables: tuple[str, ...]) -> tuple[str, ...]:
    has_usual = any(name[0] in "xyz" for name in variables)
    return tuple(name for name in variables if has_usual and name[0] not in "xyzw")


def notes_on(variables: tuple[str, ...], used: tuple[str, ...], declared: tuple[str, ...]) -> tuple[str, ...]:
    notes = []
    if len({name.lower() for name in variables}) < len(variables):
        notes.append("Capital and small letters are read as different variables.")
    notes += filter(None, (_on_index(name, variables) for name in variables if name not in declared))
    if coefficients := coefficient_like(variables):
        reading = _are(coefficients, "read as a variable", "read as variables")
        notes.append(f"{reading}. If you meant a coefficient, type its value.")
    if absent := [name for name in variables if name not in used]:
        notes.append(f"{_are(absent, 'in the heading')}, but not in the formula.")
    extra = [
        name
        for name in variables
        if name not in (*declared, *coefficients) and name.rstrip("0123456789_") not in declared
    ]
    if extra and set(declared) & set(variables):
        notes.append(f"{_are(extra, 'in the formula')}, but not in the heading.")
    return tuple(dict.fromkeys(notes))


def _on_index(name: str, variables: tuple[str, ...]) -> str | None:
    """A formula copied from a PDF often loses its raised digits: x² becomes x2, and x₁² becomes x21 or x12."""
    match = re.fullmatch(r"([A-Za-z]+)(\d+)", name)
    if re.fullmatch("[xyz]_[i-n]", name):
        return f"{name} is read as one variable. For several, use numbers as indices, or a sum with limits."
    if not match:
        return None
    stem, index = match[1], match[2]
    indices = {int(other[len(stem) :]) for other in variables if re.fullmatch(rf"{stem}\d+", other)}
    if len(stem) == len(index) == 1 and min(indices) > 1:
        return f"{name} is read as a variable of its own. For a power, type {stem}^{index}."
    if int(index) > len(indices) and (power := _flattened_power(name, (f"{stem}{index[-1]}", f"{stem}{index[0]}"))):
        return f"{name} is read as a variable of its own. If a power was lost in copying, type {power}."
    if stem in variables:
        return f"{stem} and {stem}{min(indices)} are read as different variables."
    if missing := next((i for i in range(min(indices), min(max(indices), 100)) if i not in indices), None):
        return None if max(indices) > 11 else f"{stem}{missing} does not occur, so it is not one of the variables."
    return None


def _flattened_power(name: str, variables: tuple[str, ...]) -> str | None:
    match = re.fullmatch(r"([A-Za-z]+)([1-9])([1-9])", name)
    readings = [(match[1] + match[3], match[2]), (match[1] + match[2], match[3])] if match else []
    powers = [f"{base}^{power}" for base, power in readings if base in variables and power != "1"]
    return listing(dict.fromkeys(powers), "or") if powers else None


def _are(names: tuple[str, ...] | list[str], one: str, several: str | None = None) -> str:
    return f"{listing(names)} is {one}" if len(names) == 1 else f"{listing(names)} are {several or one}"
