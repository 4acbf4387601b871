"""What is shown of one iteration: its beats, marks, sketches and row of the table."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, Generic, NamedTuple

from engine import Run
from engine.core.arrays import Vector
from engine.core.rounding import difference
from engine.core.snapshot import Detail, Snapshot
from engine.core.text import USUAL_DIGITS, digits_for_points, digits_to_tell_apart, number, short
from engine.linesearch import line_search_of

from .canvas import Canvas, Point, Range, sketch_of
from .iterate_names import iterate_name

_MOST_STEPS_BACK = 10


class Board(Generic[Detail]):
    """`now` and `before` are without rounding error. For a detail's numbers use `place`, `vector` and `value`."""

    def __init__(self, run: Run, k: int) -> None:
        self.run = run
        self.objective = run.setup.objective  # as in the snapshots, what the method minimizes
        self.options = run.setup.options
        self.sense = run.setup.sense
        self.rounding, self.rounding_before = run.roundings[k], run.roundings[max(k - 1, 0)]
        self.now: Snapshot[Detail] = self.rounding.shown
        self.before: Snapshot[Detail | None] = self.rounding_before.shown
        self.beats: list[dict[str, Any]] = []
        self.main = Canvas(self.beats)
        self.sketches: dict[str, dict[str, Any]] = {}
        self.cells: dict[str, str] = {}
        self.focus: list[Point] = [self.before.x, self.now.x]  # what a close-up must hold

    @property
    def gradient(self) -> Vector:
        """∇f where this iteration began. Only for a method that uses it. With a mini-batch, its estimate."""
        if self.now.batch:
            return self.now.batch.gradient
        assert self.before.gradient is not None
        return self.before.gradient

    def place(self, x: Vector) -> str:
        """A point of this step, with the digits that show the step."""
        return short(self.rounding.point(x), self.digits)

    def vector(self, p: Vector, digits: int = USUAL_DIGITS) -> str:
        """A direction or a move."""
        return short(self.rounding.direction(p), digits)

    def value(self, f: float, at: Vector | float) -> str:
        """f as the method saw it `at` a point of this step."""
        f = self.rounding.value(f, at)
        return self.sense.number(f, self.digits_for_values(f, self.now.f))

    @property
    def other_end(self) -> Snapshot[Any]:
        """Of the step. At the start, that of the first step."""
        return self.before if self.now.k else self.run.snapshots[:2][-1]

    @cached_property
    def digits(self) -> int:
        """Those with which the step's two ends print unlike."""
        return digits_for_points(self.other_end.x, self.now.x)

    @cached_property
    def other_value(self) -> float:
        """f at the other end. For a step that leaves f as it was, f before the last step that changed it."""
        k, f = self.now.k, self.now.f
        earlier = (self.other_end, *reversed(self.run.snapshots[max(k - _MOST_STEPS_BACK, 0) : k]))
        return next((other.f for other in earlier if difference(f, other.f)), f)

    def digits_for_values(self, *values: float) -> int:
        """Those that tell values of f apart. Values that tie have the digits of the step."""
        is_tie = len(values) > 1 and not difference(max(values), min(values))
        return digits_to_tell_apart(*((self.now.f, self.other_value) if is_tie else values))

    @property
    def is_only_rounding(self) -> bool:
        """Whether the method followed a slope that is only rounding error, and so went nowhere."""
        step = line_search_of(self.now)
        is_level = step is not None and not self.rounding_before.slope(step.slope0, step.origin, step.p)
        is_stationary = self.now.k > 0 and self.before.gradient is not None and not any(self.before.gradient.tolist())
        return (is_level or is_stationary) and not self.rounding.point(self.now.x - self.before.x).any()

    def begin(self, remark: str = "") -> None:
        """The beat of iteration 0: where the run starts, and a remark on the method."""
        place = f"{self.name()} = {self.place(self.now.x)}, where f = {self.value(self.now.f, self.now.x)}"
        self.beat(f"Start at {place}. {remark}".strip(), "start")

    def beat(self, caption: str, *lines: str, show: str = "") -> None:
        """Begin a sub-step, with the keys of its pseudo-code lines and the sketch to `show`.

        Someone who steps by whole iterations sees only the last beat, so its caption tells the whole step.
        """
        self.beats.append({"caption": caption, "lines": lines, "show": show})

    def sketch(
        self, key: str, title: str, *, x: Range | None = None, y: Range | None = None,
        axes: tuple[str, str] | None = None, equal: bool = False,
    ) -> Canvas:  # fmt: skip
        canvas = Canvas(self.beats)
        self.sketches[key] = sketch_of(title, canvas.marks, x, y, axes, equal=equal)
        return canvas

    def cell(self, column: str, value: float | str) -> None:
        """An entry in one of the method's own columns of the table."""
        self.cells[column] = value if isinstance(value, str) else number(value)

    def name(self, offset: int = 0) -> str:
        """The iterate's name: x₃, or with an offset of −1, x₂."""
        return iterate_name(self.now.k + offset, self.objective.variables)


class Picture(NamedTuple):
    """How a method is shown: `start` fills the board of iteration 0, and `step` each later one."""

    start: Callable[[Board[Any]], None]
    step: Callable[[Board[Any]], None]
    frames_each_step: bool = False  # for a step of many parts, which would crowd into a corner of the whole run
    draws_on_the_curve: bool = False  # whether its marks suit one variable too
    throughout: Callable[[Run, Canvas], None] | None = None  # it adds marks that every step shows
