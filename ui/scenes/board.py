"""What is shown of one iteration: its beats, marks, sketches and row of the table."""

from collections.abc import Callable
from typing import Any, Generic, NamedTuple

from engine import Run
from engine.core.arrays import Vector
from engine.core.snapshot import Detail, Snapshot
from engine.core.text import number, short

from .canvas import Canvas, Point
from .iterates import iterate_name

Range = tuple[float, float]


class Board(Generic[Detail]):
    def __init__(self, run: Run, k: int) -> None:
        self.run = run
        self.objective = run.setup.objective  # as in the snapshots, what the method minimizes
        self.options = run.setup.options
        self.now: Snapshot[Detail] = run.snapshots[k]
        self.before: Snapshot[Detail | None] = run.snapshots[max(k - 1, 0)]
        self.sense = run.setup.sense.for_step(self.before.f, self.now.f)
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

    def begin(self, remark: str = "") -> None:
        """The beat of iteration 0: where the run starts, and a remark on the method."""
        place = f"{self.name()} = {short(self.now.x)}, where f = {self.sense.number(self.now.f)}"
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
        """A drawing beside the picture. With no `y`, the heights fit its first graph."""
        canvas = Canvas(self.beats)
        self.sketches[key] = {"title": title, "x": x, "y": y, "axes": axes, "equal": equal, "marks": canvas.marks}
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
