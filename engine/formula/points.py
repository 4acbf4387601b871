"""Read numbers, start points, matrices and intervals as people type them."""

import math
import numbers
import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from ..calculus.tape import Constant, to_float
from ..core import limits
from ..core.errors import InputError
from ..core.text import count, listing
from .lowering.matrices import Array
from .lowering.sizes import constant_value
from .statements.heads import variable_name
from .statements.reading import parse
from .text.spelling import respell

_LABEL = re.compile(
    r"^\s*(?:\\?[A-Za-z]\w*(?:\{\w*\})?(?:\^[{(]*[\w*][)}]*)?|[(\[](?P<names>[\\A-Za-z][\w\s,\\{}]*)[)\]])"
    r"\s*(?::?=|<-|\\in|in\b)\s*(?=[(\[{<]|array|angles|(?:c|list|dict)\()"
)
_DECORATION = re.compile(r"^\s*(?:array|angles|Matrix|Vector|c|list|dict)(?=\()|(?:\^\(?\{?[Tt]\}?\)?|')\s*$")
_NAMED = re.compile(r"\s*(\\?[A-Za-z]\w*(?:\{\w+\}|\[\d+\]|\(\d+\))?)\s*(?::?=|:|->|<-)(.*)", re.DOTALL)
_AND = re.compile(r",?\s+(?:and|&&?)\s+", re.IGNORECASE)
_BETWEEN = re.compile(r"(.+?)<=?\s*\\?[A-Za-z]\w*\s*<=?(.+)")
_GAP_BETWEEN_NUMBERS = re.compile(r"(?<=[\w.)])\s+(?=[\w.(\\]|[-+]\S)")


def read_number(given: Any) -> Constant:
    """A finite number, exact where it can be: the float 0.1 is read as 1/10."""
    if isinstance(given, str):
        return _read_constant(given)
    if isinstance(given, bool) or not isinstance(given, numbers.Real):
        raise InputError(f"{str(given)[:40]} is not a number.")
    size = abs(to_float(given))  # type: ignore[arg-type]
    if math.isnan(size):
        raise InputError("“nan” is not a number.")
    if size > limits.LARGEST_NUMBER:
        raise InputError(f"A number is too large: the limit is {limits.LARGEST_NUMBER:g}.")
    if isinstance(given, numbers.Rational):
        return Fraction(int(given.numerator), int(given.denominator))
    return Fraction(Decimal(repr(float(given))))


def read_numbers(given: Any, expected: int | None = None) -> list[Constant]:
    if isinstance(given, str):
        items = [_read_rows(item) for item in split_numbers(given, expected)]
        if all(len(rows) == len(rows[0]) == 1 for rows in items):
            return [rows[0][0] for rows in items]
        rows = items[0] if len(items) == 1 else _rows_of_whole(given)
        if len(rows) > 1 and len(rows[0]) > 1:
            raise InputError(f"This is a {len(rows)} × {len(rows[0])} matrix, where one list of numbers is needed.")
        return [entry for row in rows for entry in row]
    if getattr(given, "shape", ())[1:] == (1,):  # a column
        given = np.ravel(given)
    is_sequence = isinstance(given, Iterable) and getattr(given, "ndim", 1) > 0
    return [read_number(item) for item in (given if is_sequence else [given])]


def read_point(given: Any, variables: tuple[str, ...]) -> list[Constant]:
    """One number for each variable, in their order or by name: "1, 2" or "y = 2, x = 1"."""
    if isinstance(given, str):
        given = re.sub(r"\{\s*([A-Za-z]\w*)\s*,(?=[^{}]*\}\s*[,}])([^{}]*)\}", r"\1 = \2", given)  # {{x, 1}, {y, 2}}
        given = re.sub(r"""(["'])(\w+)\1(?=\s*[:=])""", r"\2", given)  # {"x": 1, "y": 2}
        named = [_NAMED.fullmatch(item) for item in split_numbers(given, len(variables))]
        label = _LABEL.match(respell(given).text)
        order = [variable_name(name) for name in label["names"].split(",")] if label and label["names"] else []
        if len(named) == 1 and named[0] and (len(variables) == 1 or "(" in given or "[" in given):
            given = named[0][2]
        elif any(named):
            if not all(named):
                raise InputError("Name every coordinate, as in x = 1, y = 2, or none of them.")
            given = _in_order([(variable_name(m[1]), m[2]) for m in named if m], variables)
        elif len(order) == len(named) and sorted(_unmarked(order, variables)) == sorted(variables):
            given = _in_order(list(zip(order, split_numbers(given, len(variables)), strict=True)), variables)
    elif isinstance(given, dict):
        given = _in_order(list(given.items()), variables)
    values = read_numbers(given, len(variables))
    if len(values) != len(variables):
        raise InputError(
            f"The point has {count(len(values), 'number')}, but the function has "
            f"{count(len(variables), 'variable')}: {listing(variables)}. Give one number for each."
        )
    return values


def refuse_matrix(given: Any, size: int) -> None:
    """Where a matrix might be meant, 1,1;0,1 is not taken for two numbers with decimal commas, as 1,1; 0,1 is."""
    rows = given.split(";") if isinstance(given, str) else []
    is_square = len(rows) == size > 1 and all(
        len(re.split(r",|(?<=\d)\s+(?=[-\d])", row.strip())) == size for row in rows
    )
    if is_square and not re.fullmatch(r"\(?[-−]?\d+,\d*[1-9]; [-−]?\d+,\d*[1-9]\)?", given.strip()):
        raise InputError("This is a matrix, where one number for each variable is needed. Write decimals with a point.")


def read_matrix(given: Any, size: int) -> list[list[Constant]]:
    """The rows of a square matrix, from text in any dialect or from nested sequences."""
    if isinstance(given, str):
        rows = _rows_of_whole(given)
    else:
        given = given.tolist() if hasattr(given, "tolist") else given
        rows = [read_numbers(row, size) for row in (given if isinstance(given, Iterable) else [given])]
    if len(rows) != size or any(len(row) != size for row in rows):
        lengths = {len(row) for row in rows}
        found = f"is {len(rows)} × {min(lengths)}" if len(lengths) == 1 else "has no rows of one length"
        raise InputError(f"The matrix must be {size} × {size}, but this {found}. Type rows as in [2 1; 1 3].")
    return rows


def read_interval_and_middle(given: Any) -> tuple[float, float, float]:
    """Three points in order. If only the ends are given, the middle one is halfway."""
    points = sorted(_interval_numbers(given))
    if len(points) != 3:
        low, high = read_interval(given)
        return low, low / 2 + high / 2, high
    if len(set(points)) < 3:
        raise InputError("A parabola needs three different points. Move them apart.")
    return points[0], points[1], points[2]


def _interval_numbers(given: Any) -> list[float]:
    if isinstance(given, str) and len(given) <= limits.CHARACTERS:
        given = re.sub(r"\.\.+|…|\bto\b|:", ";", given)
        if between := _BETWEEN.fullmatch(respell(given).text):
            given = between.groups()
    return [float(end) for end in read_numbers(given, 2)]


def read_interval(given: Any) -> tuple[float, float]:
    ends = _interval_numbers(given)
    if len(ends) != 2:
        hint = " Only quadratic-fit starts from three points." * (len(ends) == 3)
        raise InputError(f"An interval has two ends, as in 0, 2, but this has {count(len(ends), 'number')}.{hint}")
    low, high = ends
    if low == high:
        raise InputError(f"Both ends of the interval are {low:g}. Move them apart.")
    if low > high:
        raise InputError(f"The interval's left end must come first: type {high:g}, {low:g}.")
    return low, high


def _in_order(pairs: list[tuple[str, Any]], variables: tuple[str, ...]) -> list[Any]:
    names = _unmarked([str(name) for name, _ in pairs], variables)
    if sorted(names) != sorted(variables):
        raise InputError(
            f"The point names {listing(names or ['nothing'])}, but the variables are {listing(variables)}."
        )
    return [pairs[names.index(name)][1] for name in variables]


def _unmarked(names: list[str], variables: tuple[str, ...]) -> list[str]:
    """x0 is the start of x, unless it is a variable itself."""
    return [name[:-1] if name not in variables and name.removesuffix("0") in variables else name for name in names]


def split_numbers(typed: str, expected: int | None) -> list[str]:
    """The text of each number in a list, however it is bracketed and separated."""
    if len(typed) > limits.CHARACTERS:
        raise InputError(f"The text has {len(typed):,} characters; the limit is {limits.CHARACTERS:,}.")
    text = re.sub(r";\s*(?=[)\]}]|$)", "", respell(typed.replace("\\\\", ";")).text)
    text = _DECORATION.sub("", _AND.sub(", ", text)).strip()
    if (label := _LABEL.match(text)) and len(_split(text, "=")) <= 2:
        text = _DECORATION.sub("", text[label.end() :]).strip()
    text = re.sub(r"^<(.*)>$", r"\1", text)
    while text[:1] in ("(", "[", "{") and len(_split(text, "", outermost=True)) == 1:
        text = text[1:-1].strip()
    if not text:
        raise InputError("Nothing was typed. Enter numbers with commas between them, such as 1, 2.")
    if len(items := _split(text, ";")) == 1:
        items = _split(text, ",")
        # In "1,5 2,5" and "1,5, 2,5" the commas with no space after them are decimal commas.
        spaced = re.split(r",?\s+", text)
        if len(items) == 1 or (len(spaced) == expected != len(items) and expected != 1):
            items = spaced if len(items) > 1 else _split(_GAP_BETWEEN_NUMBERS.sub("\0", text), "\0")
    return [re.sub(r"^([^(),]*\d),(\d+\s*)$", r"\1.\2", item.replace("\0", " ")) for item in items]


def _split(text: str, separator: str, *, outermost: bool = False) -> list[str]:
    """Cut at separators outside brackets or, if `outermost`, wherever no bracket is open."""
    pieces, depth = [""], 0
    for character in text:
        if depth == 0 and (character == separator or (outermost and pieces[-1])):
            pieces.append("")
        if depth or character != separator:
            pieces[-1] += character
        depth += (character in "([{") - (character in ")]}")
    return [*pieces, ""] if outermost and depth else pieces


def _read_constant(text: str) -> Constant:
    (first, *others), *other_rows = _read_rows(text)
    if others or other_rows:
        raise InputError(f"“{text.strip()[:40]}” is a list, where one number is needed.")
    return first


def _rows_of_whole(text: str) -> list[list[Constant]]:
    """The outer brackets may be left out, as in 1, 1; 0, 1."""
    text = text.strip().rstrip(";")
    try:
        return _read_rows(text)
    except InputError:
        if "=" in text or not any(len(_split(text, separator)) > 1 for separator in ";, \n"):
            raise
        return _read_rows(f"[{text}]")


def _read_rows(text: str) -> list[list[Constant]]:
    """The value of an expression with no variable: a number, a column or a matrix."""
    if re.fullmatch(r"\s*[-+]?\d{1,20}(\.\d{0,20})?([eE][-+]?\d{1,2})?\s*", text, re.ASCII):
        return [[Fraction(text)]]
    if not text.strip():
        raise InputError("A number is missing.")
    try:
        tape, value = constant_value(parse(text, as_lists=True))
    except InputError as error:
        raise InputError(str(error)) from None  # its position is in this item, not in the field
    rows = value.rows if isinstance(value, Array) else ((value,),)
    if not all(entry in tape.constants for row in rows for entry in row):
        raise InputError(f"“{text.strip()[:40]}” is not a number.")
    return [[tape.constants[entry] for entry in row] for row in rows]
