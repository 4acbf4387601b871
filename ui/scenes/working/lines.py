"""The working of one step, as data: named quantities, and the lines that lead from one to the next.

Every number is that of the function as it was typed, also when it is maximized.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Generic, Literal, NamedTuple

import numpy as np

from engine import Objective, Run
from engine.core.sense import Sense
from engine.core.snapshot import Detail, Snapshot
from engine.objectives.rounding import Rounding

from ..board import Board
from ..iterate_names import iterate_name
from .expression import Node, Value, evaluate, parse

_TURNED = str.maketrans("<>", "><")


class Light(NamedTuple):
    """What is lit in the picture while the user points at a line."""

    # Its `places` are: points; a point and a direction from it; a path's corners; two ends; step lengths on φ.
    kind: Literal["points", "direction", "path", "span", "alpha"]
    places: tuple[Value, ...]


def light(kind: Literal["points", "direction", "path", "span", "alpha"], *places: Value) -> tuple[Light, ...]:
    return (Light(kind, places),)


def light_move(origin: Value, end: Value) -> tuple[Light, ...]:
    return light("path", origin, end) + light("points", end)


class Line(NamedTuple):
    """name = formula = the formula with numbers = result. For a comparison, the result is whether it holds."""

    name: str
    formula: Node | None  # over givens and earlier lines. None if the result is only stated
    result: Value
    remark: str = ""
    ask: bool = False  # whether a student who does the step by hand should be asked for it
    lights: tuple[Light, ...] = ()


class Note(NamedTuple):
    text: str


class Heading(NamedTuple):
    text: str
    is_branch: bool = False  # whether the step has this section only because of how the last comparison came out


class Display(NamedTuple):
    """A formula with no single value, such as φ(α). In its LaTeX, <0> stands for the first of the `numbers`."""

    latex: str
    numbers: tuple[Value, ...] = ()
    remark: str = ""
    lights: tuple[Light, ...] = ()


Entry = Line | Note | Heading | Display


class Working:
    def __init__(self, function: Objective, sense: Sense, options: Mapping[str, Any], k: int) -> None:
        self.function, self.sense, self.options, self.k = function, sense, options, k
        self.entries: list[Entry] = []
        self.values: dict[str, Value] = {}  # of the givens and the lines
        self.symbols: dict[str, str] = {}  # LaTeX, in which <k-1> stands for the number of the step before
        self.words: dict[str, str] = {}  # how an exercise asks for a line whose symbol, {}, does not say enough
        self.rounding = Rounding(function, np.zeros(len(function.variables)))
        self.untold: set[str] = set()  # givens that a student can work out, or that would give an answer away
        self.least_digits = 0  # to tell its points apart
        self.at_its_ends: tuple[list[Value], list[Value]] = [], []  # the step's iterates, and f there
        self.prefers_fractions = False  # whether a float such as 0.3333 is shown as the fraction that it stands for
        self.matrix = ""  # the name of the one that the table offers
        self._raises_numbers = iterate_name(0, function.variables) != "x₀"
        self.minus, self.plus = sense.choose("-", "+"), sense.choose("+", "-")

    @property
    def lines(self) -> list[Line]:
        return [entry for entry in self.entries if isinstance(entry, Line)]

    def given(self, name: str, symbol: str, value: Value, *, is_told: bool = True) -> None:
        """A number that formulas may use, with no line of its own."""
        if not is_told:
            self.untold.add(name)
        self.values[name], self.symbols[name] = value, symbol

    def line(
        self, name: str, symbol: str, formula: str, result: Value, remark: str = "", *,
        ask: bool = False, lights: tuple[Light, ...] = (),
    ) -> None:  # fmt: skip
        """`result` is the method's own number. With an empty formula it is only stated."""
        self.given(name, symbol, result)
        self.entries.append(
            Line(name, parse(formula) if formula else None, result, self.sense.say(remark), ask, lights)
        )

    def point(self, name: str, symbol: str, formula: str, x: Value, remark: str = "", *, ask: bool = False) -> None:
        """A line whose result is a point, which it lights."""
        self.line(name, symbol, formula, x, remark, ask=ask, lights=light("points", x))

    def constants(self, symbols: Mapping[str, str]) -> None:
        """Give those of these options that the run has."""
        for name, symbol in symbols.items():
            if name in self.options:
                self.given(name, symbol, self.options[name])

    def trial_value(self, name: str, symbol: str, formula: str, seen: float, **look: Any) -> None:
        """f at a trial. Beyond a pole the line gives f's own value, and later lines use the one that the method saw."""
        if seen == math.inf and math.isfinite(value := self.evaluate(formula)):
            self.line(name, symbol, formula, value, f"It is beyond a pole, so it counts as {self.sense.plus}∞.", **look)
            self.values[name] = self.typed(seen)
        else:
            remark = f"f has no finite value there, which counts as {self.sense.plus}∞." * (seen == math.inf)
            self.line(name, symbol, formula, self.typed(seen), remark, **look)

    def derive(
        self, name: str, symbol: str, formula: str, remark: str = "", *,
        ask: bool = False, lights: tuple[Light, ...] = (),
    ) -> None:  # fmt: skip
        """A line on the way to one of the method's numbers, which the method itself does not keep."""
        self.line(name, symbol, formula, self.evaluate(formula), remark, ask=ask, lights=lights)

    def test(
        self, name: str, formula: str, holds: bool | None = None, yes: str = "", no: str = "", *,
        turns: bool = True, ask: bool = False, lights: tuple[Light, ...] = (),
    ) -> bool:  # fmt: skip
        """A comparison as it reads when minimizing; one that `turns` is reversed when maximizing.

        Give `holds` wherever the method's record tells it.
        """
        formula = formula.translate(_TURNED) if turns and self.sense.maximizes else formula
        holds = bool(self.evaluate(formula) if holds is None else holds)
        remark = f"{'Yes' if holds else 'No'}{', ' * bool(yes if holds else no)}{yes if holds else no}."
        self.line(name, "", formula, holds, remark, ask=ask, lights=lights)
        return holds

    def heading(self, text: str, *, is_branch: bool = False) -> None:
        self.entries.append(Heading(self.sense.say(text), is_branch))

    def note(self, text: str) -> None:
        self.entries.append(Note(self.sense.say(text)))

    def display(self, latex: str, *numbers: Value, remark: str = "", lights: tuple[Light, ...] = ()) -> None:
        self.entries.append(Display(latex, numbers, remark, lights))

    def evaluate(self, formula: str) -> Value:
        return evaluate(parse(formula), self.values, self.function)

    def typed(self, seen: Value) -> Value:
        """A value, slope or curvature that the method saw, as that of the typed function."""
        return self.sense.typed(seen)

    def probe(self, i: int) -> str:
        """The symbol of a numbered probe, named as iterates are."""
        return f"x^{{({i})}}" if self._raises_numbers else f"x_{{{i}}}"

    def iterate(self, offset: int = 0) -> str:
        """The symbol of an iterate. It must differ from those of variables named x1, x2."""
        return f"x^{{(<k{offset:+}>)}}" if self._raises_numbers else numbered("x", offset)


class RunWorking(Working, Generic[Detail]):
    """That of the step from iterate k − 1 to iterate k."""

    def __init__(self, run: Run, k: int) -> None:
        super().__init__(run.setup.typed, run.setup.sense, run.setup.options, k)
        self.run = run
        board: Board[Detail] = Board(run, k)
        self.rounding, self.now, self.is_only_rounding = board.rounding, board.now, board.is_only_rounding
        self.before: Snapshot[Any] = board.before
        self.at_its_ends = [board.other_end.x, self.now.x], [self.typed(board.other_value), self.typed(self.now.f)]


class Solution(NamedTuple):
    """The working of all that a page shows."""

    title: str
    steps: Iterable[Working]
    ending: Working | None = None  # it follows the last step


Writers = dict[str, Callable[[RunWorking[Any]], None]]  # by the name of the method


def numbered(letter: str, offset: int = -1) -> str:
    """g with the number of the iterate where the step begins, or with an offset of 0, where it ends."""
    return f"{letter}_{{<k{offset:+}>}}"
