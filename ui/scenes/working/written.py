"""A working as it is shown: templates, which many steps share, and the numbers that go into them."""

import math
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from engine.core.text import short

from ..rounding import entries, has_small_entry, size_of, without_noise
from .expression import COMPARISONS, Node, Value, evaluate, magnitude
from .lines import Display, Entry, Heading, Light, Note, Solution, Working
from .numbers import MOST_ENTRIES, Shown, filled, shown
from .typeset import Shape, parts_shown, stages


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


def digits_apart(*values: Value) -> int:
    """The digits that it takes for two of the values not to print alike, or 0."""
    finite = sorted({float(value) for value in values if abs(value) < 1e308})
    if len(finite) < 2:
        return 0
    size = max(-finite[0], finite[-1])
    gap = min(size, *(high - low for low, high in pairwise(finite)))
    return min(16, math.ceil(math.log10(size) - math.log10(gap)) + 1)


class Writing:
    def __init__(self, working: Working) -> None:
        self.working = working
        self._formulas = {line.name: line.formula for line in working.lines}
        self._cleaned: dict[str, Value] = {}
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
            working = self.working
            self._cleaned[name] = self._without_noise(
                working.values[name], self._formulas.get(name), working.scales[name]
            )
        return self._cleaned[name]

    def _without_noise(self, value: Value, formula: Node | None, scale: float = 0.0) -> Value:
        if formula is None or not has_small_entry(value):
            return without_noise(value, scale)
        values, function = {name: self.cleaned(name) for name in formula.names}, self.working.function
        if not scale and formula.operation in ("name", "negative", "*", "/", "dot", "norm", "abs"):
            value = np.where(evaluate(formula, values, function) == 0, 0.0, value)[()]  # it is made of rounding error
        return without_noise(value, scale or size_of(magnitude(formula, values, function)))

    def _number(self, name: str) -> Shown:
        if name not in self._shown:
            self._shown[name] = shown(self.cleaned(name))
        return self._shown[name]

    def _entry(self, entry: Entry) -> Written:
        working = self.working
        if isinstance(entry, Note | Heading):
            return Written(Template((), entry.text, isinstance(entry, Heading)))
        if isinstance(entry, Display):
            return Written(
                Template((entry.latex,), entry.remark),
                tuple(map(shown, entry.numbers)),
                working.least_digits,
                entry.lights,
            )
        formula = entry.formula
        names, parts = (formula.names, parts_shown(formula)) if formula else ((), ())
        numbers = [self._number(name) for name in names]
        values = [evaluate(part, working.values, working.function) for part in parts]
        is_test = formula is not None and formula.operation in COMPARISONS
        cleaned = [self._without_noise(value, part) for value, part in zip(values, parts, strict=True)]
        if is_test and cleaned[0] == cleaned[1]:  # the comparison turned on rounding error, so that is shown
            cleaned = values
        shape = Shape(
            formula, working.symbols[entry.name], tuple(working.symbols[name] for name in names),
            tuple(isinstance(number, list) for number in numbers), is_test and entry.result,
            len(working.function.variables) == 1,
        )  # fmt: skip
        is_replaced = entry.result is not working.values[entry.name]  # as a value beyond a pole is
        result = None if is_test else shown(entry.result) if is_replaced else self._number(entry.name)
        slots = (result, *numbers, *map(shown, cleaned))
        digits = max(working.least_digits, digits_apart(*cleaned) if is_test else 0)
        return Written(Template(stages(shape), entry.remark), slots, digits, entry.lights)

    def _what_is_shortened(self) -> Iterator[str]:
        if (n := len(self.working.function.variables)) > MOST_ENTRIES:
            yield f"Dots stand for entries 3 to {n - 1}. The arithmetic uses all {n}."
        exact = (entry for name in self._shown for entry in entries(self.working.values[name]))
        if self.working.options.get("fractions") and any(
            type(e) is Fraction and type(shown(e)) is float for e in exact
        ):
            yield "Fractions of more than 12 digits are shown as rounded decimals."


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
