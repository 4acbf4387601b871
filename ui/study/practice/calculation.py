"""The lines of a step's working, worked out again from a student's own numbers."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from engine.calculus.tape import to_float

from ...scenes.working.expression import COMPARISONS, Node, Value, evaluate
from ...scenes.working.lines import Line, RunWorking

Step = RunWorking[Any]
Carried = dict[tuple[str, ...], Value]  # the student's value for each true value, under its `key_of`

_NEWTON_STEPS = 6


def key_of(value: Value) -> tuple[str, ...]:
    """A later step knows a quantity under another name, so it is recognized by its digits."""
    return tuple(f"{to_float(number):.10g}" for number in np.ravel(value))


def carried_from(pairs: Iterable[tuple[Value, Value]]) -> Carried:
    """From pairs of a true value and the student's. Entries count singly too, as the ends of a bracket do."""
    entries: Carried = {}
    wholes: Carried = {}
    for true, own in pairs:
        wholes[key := key_of(true)] = own
        entries |= {(digits,): entry for digits, entry in zip(key, np.ravel(own), strict=True)}
    return entries | wholes


def is_test(line: Line) -> bool:
    return line.formula is not None and line.formula.operation in COMPARISONS


class Calculation:
    """It holds no run, so a worker can hand it to the page."""

    def __init__(self, step: Step) -> None:
        self.lines, self.true = step.lines, step.values
        self._function, self._is_exact = step.function, step.options.get("fractions")
        constants = {*step.options, *step.untold}
        self._keys = {name: key_of(value) for name, value in step.values.items() if name not in constants}
        setup = step.run.setup
        is_inexact = setup.method.line_search and not setup.step_rule.is_exact
        self.searches = {} if is_inexact else _searches(step.lines)

    def values(self, carried: Carried, written: Callable[[Line, Value], Value]) -> dict[str, Value]:
        """`written` gives what the student writes for a line, from the value that their earlier lines lead to."""
        values = dict(self.true)
        values |= {name: self._like(name, carried[key]) for name, key in self._keys.items() if key in carried}
        for line in self.lines:
            values[line.name] = self._like(line.name, written(line, self.result(line, values)))
        return values

    def result(self, line: Line, values: Mapping[str, Value]) -> Value:
        if line.formula:
            return evaluate(line.formula, values, self._function)
        if line.name in self.searches:
            origin, direction = (values[name].astype(float) for name in self.searches[line.name])
            return self._level_point(to_float(line.result), origin, direction)
        return values[line.name]

    def _like(self, name: str, own: Value) -> Value:
        """With the shape and the arithmetic of the true value."""
        true = self.true[name]
        if isinstance(true, bool | np.bool_):
            return own
        numbers = np.ravel(own).tolist()
        numbers = np.array(numbers, dtype=object) if self._is_exact else np.array([*map(to_float, numbers)])
        return np.resize(numbers, np.shape(true))[()]

    def _level_point(self, alpha: float, origin: Value, direction: Value) -> float:
        """The α with φ′(α) = 0 on the student's own line, by Newton's method from the true one."""
        f = self._function
        for _ in range(_NEWTON_STEPS):
            at = origin + alpha * direction
            alpha -= (f.gradient(at) @ direction) / (direction @ f.hessian(at) @ direction)
        return alpha


def _searches(lines: list[Line]) -> dict[str, tuple[str, str]]:
    """For each α that is only stated, the names of the origin and the direction in "origin + α * direction"."""
    asked, found = {line.name for line in lines if line.ask and not line.formula}, {}
    for line in lines:
        match line.formula:
            case Node("+", (Node("name") as origin, Node("*", (Node("name") as alpha, Node("name") as direction)))):
                if alpha.text in asked:
                    found[alpha.text] = origin.text, direction.text
    return found
