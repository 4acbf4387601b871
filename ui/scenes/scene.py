"""The scene: all that the player is given. assets/player/types.js describes it from the other side."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from engine import Objective
from engine.calculus import derivatives
from engine.calculus.tape import to_float
from engine.core.sense import MINIMIZE, Sense

from ..links.boundaries import BOUNDARY, bound_of
from ..links.constants import without_values
from ..links.link import Link, View
from .board import Board
from .canvas import Bounds, Canvas, Point
from .chart import Chart
from .framing import least_width
from .json_text import dumps
from .maximizing import turned_marks, turned_points, turned_sketches, turned_step
from .region import label_of, name_of
from .samples import sampled_grids
from .tex import pieces

_LONGEST_HEADING = 200  # characters of a formula that lecture mode shows
_MOST_DRAWN = 12_000_000  # bytes of marks, sketches and captions
_SAMPLED = 47  # one step in so many tells the size of the others. A prime is in step with no cycle of a method


@dataclass
class Handle:
    """Something to drag. The link's `key` holds its coordinates, after those of earlier handles with that key."""

    name: str
    key: str
    at: Point
    label: str = ""
    along: str = ""  # "x" if it only slides along the axis
    on: str = ""  # the sketch that it is on, if not on the function
    hint: str = ""  # follows that sketch's title
    limits: Bounds = (None, None)  # of one that slides
    origin: Point | None = None  # if the link holds the way from here to the handle
    also: Link = field(default_factory=dict)  # what else a drag changes. An empty text removes its key
    grid: float = 0  # it moves in multiples of this
    by_click: bool = False  # it is placed once, by a click anywhere in the picture
    before: str = ""  # the key's text before the coordinates
    constraint: int | None = None  # if it is the boundary of this one. `at` is then its bound,
    rate: int = 0  # with which c changes at this rate
    clings: bool = False  # to boundaries, their corners, and points where f is level along them


@dataclass
class Slider:
    """Sweeps the number that the link holds under `key`."""

    key: str
    label: str
    value: float
    low: float
    high: float
    log: bool = False
    name: str = ""  # of its range in the link, if not `key`
    mark: tuple[float, str] | None = None  # a value at which something changes, and its label
    grid: float = 0  # it moves in steps of this


@dataclass
class Task:
    """What the student is asked to do with the picture, and how that stands."""

    title: str
    text: str
    note: str = ""
    is_done: bool = False
    is_goal: bool = False
    buttons: list[tuple[str, Link]] = field(default_factory=list)  # each with its changes; with none it is disabled


@dataclass
class Track:
    name: str
    role: str
    points: list[Point]
    brackets: list[tuple[float, float] | None] | None = None


@dataclass(kw_only=True)
class Scene:
    objective: Objective  # as it was typed
    sense: Sense = MINIMIZE  # until they are encoded, marks and tracks have the heights that the method saw
    story: str  # the player keeps its place between scenes with the same story
    subject: str = ""  # and its zoom between those with the same subject; by default, the function
    view: View
    tracks: list[Track]
    steps: list[dict[str, Any]]
    columns: list[str] = field(default_factory=list)
    matrix: str = ""  # the heading of the column that is added on request
    code: list[tuple[str, str]] = field(default_factory=list)
    fixed: Canvas = field(default_factory=Canvas)  # shown at every step
    sketches: dict[str, dict[str, Any]] = field(default_factory=dict)  # beside every step
    handles: list[Handle] = field(default_factory=list)
    sliders: list[Slider] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    chart: str = ""  # the key of the one to open on
    layers: dict[str, dict[str, Any]] = field(default_factory=dict)  # toggles that ask the server
    offers_exercise: bool = False  # whether the user may ask to do a step by hand
    ending: dict[str, Any] | None = None
    ranking: dict[str, Any] | None = None  # the result of a race
    main: str | None = None  # a sketch that takes the large panel
    follows: bool = False  # whether the picture frames each step by itself
    plane: Any = None  # two directions that span the plane which best fits the path
    nearby: Sequence[Point] = ()  # what a view of the whole run holds besides it
    layout: str = "full"  # "brief": no table or charts; "twin": two equal pictures; "race": charts beside the picture

    tape: dict[str, Any] | None = None  # if it holds more than the objective and its gradient
    data: dict[str, Any] | None = None  # a fit's rows, from which the player draws the model at each step
    scales: Point | None = None  # for variables in unlike units: lengths that should look equal, in place of equal axes

    working: str = ""  # the set-up by which the player asks for the working, if there is one to show
    working_title: str = "Working"  # on its button. Empty if this scene has none, though others of its page have
    task: Task | None = None
    opens_at: Link = field(default_factory=dict)  # the step at which the player begins a new story
    is_hidden: bool = False  # whether the function is kept from the player
    facts: dict[str, Any] = field(default_factory=dict)  # for the page to show beside the player

    def encode(self) -> bytes:
        own = {
            name: value for name, value in vars(self).items() if name not in ("objective", "sense", "fixed", "facts")
        }
        function = {
            "subject": self.subject or without_values(self.objective),
            "formula": self.objective.text,
            "latex": self.objective.latex if len(self.objective.text) <= _LONGEST_HEADING else "",
            "variables": self.objective.variables,
            "tape": self.tape or self._tape_of(self.objective),
            "maximizes": self.sense.maximizes,
            "constraints": _constraints_of(self.objective, self._tape_of),
        }
        if self.is_hidden:
            function |= {
                "subject": "hidden",
                "formula": "",
                "latex": "",
                "tape": _undefined_tape(len(self.objective.variables)),
            }
        own["steps"] = _within_bound(self.steps)
        own["typeset_code"] = [pieces(text) for _, text in self.code]
        ends = [track.points[-1] for track in self.tracks if track.points]
        own["least_width"] = least_width(self.objective, ends, self.view.x[1] - self.view.x[0], self.scales)
        data = own | function | {"marks": self.fixed.marks, "view": self.view._asdict()}
        return to_json(data | self._turned_over(own["steps"]) if self.sense.maximizes else data)

    def _tape_of(self, function: Objective) -> dict[str, Any]:
        if function.has_formula:
            return tape_of(function)
        grids = sampled_grids(function, self.view, [track.points for track in self.tracks])
        return _undefined_tape(len(function.variables)) | {"grids": grids}

    def _turned_over(self, steps: list[dict[str, Any]]) -> dict[str, Any]:
        is_curve = len(self.objective.variables) == 1
        return {
            "steps": [turned_step(step, is_curve=is_curve) for step in steps],
            "marks": turned_marks(self.fixed.marks, is_graph=is_curve),
            "sketches": turned_sketches(self.sketches),
            "tracks": [replace(one, points=turned_points(one.points)) if is_curve else one for one in self.tracks],
        }


def _within_bound(steps: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """The middle of a very long run keeps its rows and its place on the path, but is not drawn in detail."""
    size = _SAMPLED * sum(len(to_json(step)) for step in steps[_SAMPLED::_SAMPLED])
    if size <= _MOST_DRAWN:
        return steps
    kept = len(steps) * _MOST_DRAWN // size
    first, end = kept - kept // 10, len(steps) - max(kept // 10, 1)
    caption = (
        f"This run is too large to draw in full, so steps {first:,} to {end - 1:,} show only the path and their "
        "figures in the table. To see one of them in detail, set the iteration limit to its number."
    )
    brief = {"beats": [{"caption": caption, "lines": []}], "marks": [], "sketches": {}}
    return [*steps[:first], *(step | brief | {"focus": step["focus"][:2]} for step in steps[first:end]), *steps[end:]]


def to_json(data: object) -> bytes:
    """One line, in which a number that is not finite is null."""
    return dumps(data, _plain)


def step_of(board: Board, row: list[str]) -> dict[str, Any]:
    return {
        "beats": board.beats,
        "marks": board.main.marks,
        "sketches": board.sketches,
        "focus": board.focus,
        "events": [board.sense.say(event.text) for event in board.now.events],
        "row": row,
    }


def tape_of(objective: Objective, columns: Iterable[int] = (), **outputs: int) -> dict[str, Any]:
    """f and ∇f as a list of operations on numbered slots: the variables, any `columns`, the constants, each result.

    `outputs` are further entries of the objective's tape. The slot of each is given under its name.
    """
    tape = objective.tape.copy()
    gradient = derivatives.gradient(tape, objective.output, objective.inputs)
    needed = tape.needed_for([objective.output, *gradient, *outputs.values()])
    constants = [index for index in needed if index in tape.constants]
    operations = [index for index in needed if tape.entries[index].operands]
    slot = {index: place for place, index in enumerate([*objective.inputs, *columns, *constants, *operations])}
    return {
        "constants": [repr(to_float(tape.constants[index])).replace("inf", "Infinity") for index in constants],
        "operations": [[tape.entries[i].operation, *map(slot.get, tape.entries[i].operands)] for i in operations],
        "value": slot[objective.output],
        "gradient": [slot[index] for index in gradient],
        **{name: slot[index] for name, index in outputs.items()},
    }


def boundary_handles(f: Objective) -> list[Handle]:
    return [
        Handle(f"boundary-{i + 1}", f"{BOUNDARY}{i + 1}", [bound.value], constraint=i, rate=bound.rate)
        for i, bound in enumerate(map(bound_of, f.constraints))
        if bound
    ]


def _constraints_of(f: Objective, drawn: Callable[[Objective], dict[str, Any]]) -> list[dict[str, Any]]:
    return [
        {"name": name_of(f, i), "label": label_of(f, i), "tape": drawn(own.c)}
        | {"is_equality": own.is_equality, "is_linear": bool(is_linear)}
        for i, (own, is_linear) in enumerate(zip(f.constraints, f.constraints.is_linear, strict=True))
    ]


def _undefined_tape(variables: int) -> dict[str, Any]:
    return {"constants": ["NaN"], "operations": [], "value": variables, "gradient": [variables] * variables}


def _plain(value: Any) -> Any:
    """What orjson does not know: named tuples, Fractions, and arrays of them or with strides."""
    if isinstance(value, np.ndarray):
        return value.tolist()
    return list(value) if isinstance(value, tuple) else to_float(value)
