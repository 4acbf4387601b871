"""A working as it is shown: templates, which many steps share, and the numbers that go into them."""

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from engine.core.rounding import ROUNDING, difference, matrix_without_error, product, without_error
from engine.core.text import USUAL_DIGITS, digits_for_points, digits_to_show, digits_to_tell_apart, short

from .expression import COMPARISONS, OF_THE_FUNCTION, Node, Value, apply
from .lines import Display, Entry, Heading, Light, Line, Note, Solution, Working
from .numbers import MOST_ENTRIES, Shown, as_fraction, filled, shown, with_digits
from .typeset import Shape, parts_shown, stages

_MARGIN = 16  # on the bound for the rounding error of c
_TIE = " The two sides differ only by rounding error."


class Template(NamedTuple):
    stages: tuple[str, ...] = ()
    text: str = ""  # a note, or the remark after a formula
    is_heading: bool = False


class Written(NamedTuple):
    template: Template
    numbers: tuple[Shown, ...] = ()
    least_digits: int = 0
    lights: tuple[Light, ...] = ()

    def latex(self, k: int, digits: int) -> list[str]:
        return [filled(stage, self.numbers, k, max(digits, self.least_digits)) for stage in self.template.stages]


class Writing:
    def __init__(self, working: Working) -> None:
        self.working = working
        self._formulas = {line.name: line.formula for line in working.lines}
        self._cleaned: dict[str, Value] = {}
        self._results: dict[Node, Value] = {}
        self._shown: dict[str, Shown] = {}

    def entries(self) -> list[Written]:
        with np.errstate(all="ignore"):
            written = [self._entry(entry) for entry in self.working.entries]
        return [*written, *(Written(Template(text=text)) for text in self._what_is_shortened())]

    def matrix(self) -> str:
        """The cell of the column that the table adds on request."""
        if not self.working.matrix:
            return ""
        rows = self.cleaned(self.working.matrix)
        return f"({', '.join(map(short, rows if len(rows) <= 4 else rows[:2]))}{', …' * (len(rows) > 4)})"

    def cleaned(self, name: str) -> Value:
        """A quantity without its rounding error."""
        if name not in self._cleaned:
            value, formula = self.working.values[name], self._formulas.get(name)
            self._cleaned[name] = value  # for a formula that uses an earlier value of the same name
            self._cleaned[name] = self._as_by_hand(value, formula) if formula else self._stated(value)
        return self._cleaned[name]

    def digits_of(self, value: Value) -> int:
        """Those that tell a point from the working's other points, or a value of f from its other values."""
        if not self._digits_of_entries:
            return USUAL_DIGITS
        entries = value.ravel().tolist() if isinstance(value, np.ndarray) else [value]
        return min([self._digits_of_entries.get(entry, USUAL_DIGITS) for entry in entries if entry] or [USUAL_DIGITS])

    @cached_property
    def _digits_of_entries(self) -> dict[float, int]:
        """By the number and not by its name, because a point also appears under other names and inside formulas."""
        working = self.working
        points, values = [[*map(_entries, items)] for items in working.at_its_ends]
        for line in working.lines:
            points += [_entries(at) for kind, places in line.lights if kind == "points" for at in places]
            if line.formula and line.formula.operation in OF_THE_FUNCTION:
                points.append(_entries(self._result_of(line.formula.operands[0])))
            if line.formula and line.formula.operation == "f":
                values.append(_entries(self.cleaned(line.name)))
        found: dict[float, int] = {}
        for group in ({point for point in points if len(point) == len(working.function.variables)}, {*values}):
            for entries, digits in _digits_among([*filter(None, group)]):
                found |= {entry: digits for entry in entries if digits > found.get(entry, USUAL_DIGITS)}
        return found

    def _stated(self, value: Value) -> Value:
        if np.ndim(value) == 2:
            return matrix_without_error(value, self.working.rounding.share) if len(value) == len(value.T) else value
        return self.working.rounding.vector(value) if np.ndim(value) else value

    def _as_by_hand(self, value: Value, formula: Node) -> Value:
        """The method's own value, with 0 wherever the formula gives 0 from the numbers that are shown."""
        if isinstance(value, float):
            return value if self._result_of(formula) != 0 else 0.0
        if not isinstance(value, np.ndarray) or value.dtype != float:
            return value
        value = self._stated(value) if np.ndim(value) == 2 else value
        is_zero = np.asarray(self._result_of(formula) == 0)
        return np.where(is_zero.reshape(np.shape(value)), 0.0, value) if is_zero.any() else value

    def _result_of(self, node: Node) -> Value:
        """What a formula gives if each operation drops its own rounding error."""
        if node.operation == "name":
            return self.cleaned(node.text)
        if node not in self._results:
            operands = [self._result_of(operand) for operand in node.operands]
            self._results[node] = self._without_error(node, apply(node, operands, self.working.function), operands)
        return self._results[node]

    def _without_error(self, node: Node, result: Value, operands: list[Value]) -> Value:
        rounding = self.working.rounding
        match node.operation:
            case "+" | "-":
                is_plain = not any(operand.operands for operand in node.operands) and not np.ndim(result)
                return (
                    without_error(result, ROUNDING * abs(operands[0]))
                    if is_plain
                    else rounding.sum(result, operands[0])
                )
            case "*" | "dot" if all(map(np.ndim, operands)):
                return product(operands[0], operands[1], rounding.share)
            case "f":
                return rounding.value(result, operands[0])
            case "grad":
                return rounding.gradient(np.atleast_1d(result), operands[0]).reshape(np.shape(result))[()]
            case "c":
                return without_error(
                    result, _MARGIN * node.chosen(self.working.function.constraints.rounding(operands[0]))
                )
            case "solve" | "solve_kkt":
                return rounding.direction(result)
            case "hess" | "eigenvalues":
                return self._stated(result)
        return result

    def _digits_of_names(self, node: Node, digits: int = 0) -> Iterator[tuple[str, int]]:
        """Where terms nearly cancel, or a system is nearly singular, the numbers need more digits than the result."""
        if node.operation == "name":
            yield node.text, digits
        elif node.operation in ("+", "-"):
            gap, size = (_size(self._result_of(part)) for part in (node, node.operands[0]))
            if 0 < 10 * gap < size:
                digits = min(16, max(digits, USUAL_DIGITS) + round(math.log10(size) - math.log10(gap)) - 1)
        elif node.operation == "solve_kkt":  # near a solution, b and Aᵀλ nearly cancel
            w, b = (self._result_of(part) for part in node.operands[:2])
            if 0 < 10 * (gap := _size(w) * _size(self._result_of(node))) < _size(b):
                digits = min(16, USUAL_DIGITS + round(math.log10(_size(b)) - math.log10(gap)) - 1)
        elif (
            node.operation == "solve"
            and np.isfinite(matrix := np.array(self._result_of(node.operands[0]), float)).all()
        ):
            roots = np.sqrt(np.abs(matrix).max(axis=0))  # so that the units of the variables do not count
            is_square = len(matrix) == len(roots)
            if (
                is_square
                and roots.all()
                and 10 < (condition := np.linalg.cond(matrix / roots / roots[:, None])) < math.inf
            ):
                digits = min(16, USUAL_DIGITS + round(math.log10(condition)) - 1)
        for operand in node.operands:
            yield from self._digits_of_names(operand, digits)

    def _number(self, name: str) -> Shown:
        if name not in self._shown:
            self._shown[name] = self._told_apart(self.cleaned(name))
        return self._shown[name]

    def _told_apart(self, value: Value) -> Shown:
        number = as_fraction(shown(value)) if self.working.prefers_fractions else shown(value)
        return with_digits(number, self.digits_of(value))

    def _entry(self, entry: Entry) -> Written:
        working = self.working
        if isinstance(entry, Note | Heading):
            return Written(Template((), entry.text, isinstance(entry, Heading)))
        if isinstance(entry, Display):
            return Written(
                Template((entry.latex,), entry.remark),
                tuple(map(self._told_apart, entry.numbers)),
                working.least_digits,
                entry.lights,
            )
        formula = entry.formula
        names, parts = (formula.names, parts_shown(formula)) if formula else ((), ())
        is_test = formula is not None and formula.operation in COMPARISONS
        values = [self._result_of(part) for part in parts]
        digits, remark = working.least_digits, entry.remark
        if is_test:
            digits = max(digits, digits_to_tell_apart(*values))
            remark += _TIE * self._turns_on_rounding(entry, *values)
        elif formula and formula.operation in ("+", "-"):  # a short step must show in the point that it leads to
            first, total = (np.atleast_1d(self._result_of(node)) for node in (formula.operands[0], formula))
            digits = max(digits, digits_for_points(first, total) if first.shape == total.shape[:1] else 0)
        needs = dict(sorted(self._digits_of_names(formula))) if formula else {}
        numbers = [self._number(name) for name in names]
        shape = Shape(
            formula, working.symbols[entry.name], tuple(working.symbols[name] for name in names),
            tuple(np.size(self.cleaned(name)) > 1 for name in names), is_test and entry.result,
            len(working.function.variables) == 1,
        )  # fmt: skip
        is_replaced = entry.result is not working.values[entry.name]  # as a value beyond a pole is
        result = None if is_test else shown(entry.result) if is_replaced else self._number(entry.name)
        numbers = [with_digits(number, needs[name]) for name, number in zip(names, numbers, strict=True)]
        slots = (result, *numbers, *map(self._told_apart, values))
        return Written(Template(stages(shape), remark), slots, digits * (digits > USUAL_DIGITS), entry.lights)

    @staticmethod
    def _turns_on_rounding(test: Line, left: Value, right: Value) -> bool:
        """Whether two sides that are shown as equal would give the other answer."""
        assert test.formula is not None
        is_tie = isinstance(left - right, float) and not difference(float(left), float(right))
        return is_tie and bool(test.result) != COMPARISONS[test.formula.operation](0, 0)

    def _what_is_shortened(self) -> Iterator[str]:
        if (n := len(self.working.function.variables)) > MOST_ENTRIES:
            yield f"Dots stand for entries 3 to {n - 1}. The arithmetic uses all {n}."
        exact = (entry for name in self._shown for entry in np.ravel(self.working.values[name]).tolist())
        if self.working.options.get("fractions") and any(
            type(e) is Fraction and type(shown(e)) is float for e in exact
        ):
            yield "Fractions of more than 12 digits are shown as rounded decimals."


def _entries(value: Value) -> tuple[float, ...]:
    """Empty for fractions, which are shown in full, and for what is not finite."""
    entries = value.ravel().tolist() if isinstance(value, np.ndarray) else [value]
    return tuple(entries) if all(isinstance(entry, float) and abs(entry) < 1e300 for entry in entries) else ()


def _digits_among(points: list[tuple[float, ...]]) -> Iterator[tuple[tuple[float, ...], int]]:
    """Each point, with the digits that tell it from the nearest one that differs by more than rounding error."""
    if len(points) > 1:
        rows = np.array(points)
        sizes, gaps = np.abs(rows).max(axis=1), np.abs(rows[:, None] - rows).max(axis=2)
        nearest = np.where(gaps > ROUNDING * sizes[:, None], gaps, math.inf).min(axis=1)
        yield from zip(points, map(digits_to_show, nearest.tolist(), sizes.tolist()), strict=True)


def _size(value: Value) -> float:
    """The largest entry. Fractions are shown in full, and count as 0."""
    sizes = [abs(entry) for entry in np.ravel(value).tolist() if isinstance(entry, float) and math.isfinite(entry)]
    return max(sizes, default=0.0)


def for_player(solution: Solution) -> dict[str, Any]:
    """Each template once, and for each step its numbers. assets/player/parts/working.js describes the result."""
    templates: dict[Template, int] = {}

    def step(working: Working) -> dict[str, Any]:
        writing, pool = Writing(working), list[Any]()
        places: dict[int, int] = {}

        def place(value: Any) -> int:
            if id(value) not in places:
                places[id(value)] = len(pool)
                pool.append(value)
            return places[id(value)]

        lines = [
            (
                templates.setdefault(template, len(templates)), [*map(place, numbers)], digits,
                [(kind, *map(place, at)) for kind, at in lights],
            )
            for template, numbers, digits, lights in writing.entries()
        ]  # fmt: skip
        return {"numbers": pool, "lines": lines, "matrix": writing.matrix()}

    steps, ending = [*map(step, solution.steps)], solution.ending and step(solution.ending)
    return {"steps": steps, "ending": ending, "templates": [*templates]}
