"""Marks: the words in which a picture is told to the player.

On the main canvas a point has one coordinate for each variable, and the player projects it. With
one variable, and on a sketch, a point is (across, up).
"""

from collections.abc import Sequence
from enum import StrEnum
from typing import Any, Literal, NamedTuple, TypedDict, Unpack

from engine.core.arrays import Matrix, Vector

Point = Vector | Sequence[float]
Range = tuple[float, float]
Bounds = tuple[float | None, float | None]

OTHER_LOOK = "other look"  # the player's key for the second view of f, which is beside every step


class Role(StrEnum):
    """What a mark means, which decides its colour and its symbol."""

    CURRENT = "current"  # the path and the iterate: a blue disc
    ACCEPTED = "accepted"  # kept, chosen, passed: a green disc
    REJECTED = "rejected"  # dropped, failed: a red cross
    PROBE = "probe"  # looked at and not yet judged: an amber diamond
    MODEL = "model"  # what the method believes f to be: a purple triangle
    INK = "ink"  # f itself, and the direction of search
    GUIDE = "guide"  # construction lines: grey
    CONTOUR = "contour"  # the background


def series(index: int) -> str:
    """The role of one of several things of a kind, such as the runs of a race."""
    return f"series-{index}"


class Style(TypedDict, total=False):
    brief: bool  # for this beat only; otherwise it stays to the end of the step
    dash: bool
    weight: float  # of a line, in pixels
    opacity: float
    fill: float  # the opacity of the inside of a closed path or an ellipse
    shape: Literal["circle", "ring", "dot", "cross", "diamond", "triangle", "square"]
    radius: float
    pinned: bool  # a point of a graph shows at the edge if it is off the scale or undefined
    centred: bool  # a text lies on its point, and not beside it where it covers least
    closed: bool  # a path returns to its first point
    ray: bool  # a line begins at its point


class Term(NamedTuple):
    """square·(v² − shift²) − logarithm·ln(−c), where v is c + shift. Unless it is two-sided, v is at least 0."""

    square: float = 0
    shift: float = 0
    is_two_sided: bool = False
    logarithm: float = 0


class Canvas:
    """Each mark appears with the latest beat of `beats`."""

    def __init__(self, beats: Sequence[object] = ()) -> None:
        self.marks: list[dict[str, Any]] = []
        self._beats = beats

    def point(self, at: Point, role: str, label: str = "", **style: Unpack[Style]) -> None:
        self._add("point", role, label, style, at=at)

    def dots(self, at: Matrix | Sequence[Point], role: str, **style: Unpack[Style]) -> None:
        self._add("dots", role, "", style, at=at)

    def text(self, at: Point, role: str, label: str, **style: Unpack[Style]) -> None:
        self._add("text", role, label, style, at=at)

    def path(self, through: Matrix | Sequence[Point], role: str, label: str = "", **style: Unpack[Style]) -> None:
        self._add("path", role, label, style, through=through)

    def trail(self, through: Matrix | Sequence[Point], role: str) -> None:
        """A run's path, strong up to the player's step and faint after it. For a sketch that all steps share."""
        self._add("trail", role, "", {}, through=through)

    def line(self, at: Point, direction: Point, role: str, label: str = "", **style: Unpack[Style]) -> None:
        """A line without end."""
        self._add("line", role, label, style, at=at, direction=direction)

    def arrow(
        self, at: Point, vector: Point, role: str, label: str = "", *, pixels: float = 0, **style: Unpack[Style]
    ) -> None:
        """With `pixels` it has that length on the screen, and shows only a direction."""
        self._add("arrow", role, label, style, at=at, vector=vector, pixels=pixels)

    def band(self, low: float, high: float, role: str, label: str = "", **style: Unpack[Style]) -> None:
        self._add("band", role, label, style, span=(low, high))

    def ellipse(
        self, at: Point, axes: Matrix | Sequence[Point], role: str, label: str = "", **style: Unpack[Style]
    ) -> None:
        """`axes` holds the semi-axes, one a row. In three or more variables its shadow is drawn."""
        self._add("ellipse", role, label, style, at=at, axes=axes)

    def corner(self, at: Point, one: Point, other: Point, role: str, **style: Unpack[Style]) -> None:
        """The sign for a right angle between two directions."""
        self._add("corner", role, "", style, at=at, sides=(one, other))

    def graph(
        self, at: Point, p: Point, role: str, label: str = "", *, slope: bool = False, **style: Unpack[Style]
    ) -> None:
        """t ↦ f(at + tp), or with `slope` its derivative."""
        self._add("graph", role, label, style, at=at, p=p, **({"slope": True} if slope else {}))

    def polynomial(
        self, coefficients: Sequence[float], role: str, label: str = "", *, about: float = 0, **style: Unpack[Style]
    ) -> None:
        """t ↦ Σ cᵢ(t − about)ⁱ"""
        self._add("polynomial", role, label, style, coefficients=coefficients, about=about)

    def level(self, value: float, role: str, label: str = "", **style: Unpack[Style]) -> None:
        """The contour of f at one value. For the main canvas."""
        self._add("level", role, label, style, value=value)

    def boundary(self, index: int, role: str, label: str = "", **style: Unpack[Style]) -> None:
        """Highlight the boundary of a constraint, counted from 0. For the main canvas."""
        self._add("boundary", role, label, style, index=index)

    def penalized(
        self, terms: Sequence[Term], role: str, label: str = "", *, along: tuple[Point, Point] | None = None,
        **style: Unpack[Style],
    ) -> None:  # fmt: skip
        """The contours of f plus a term for each constraint, or its graph `along` a point and a direction."""
        self._add("penalized", role, label, style, terms=terms, along=along)

    def cone(self, at: Point, sides: Matrix | Sequence[Point], role: str, *, pixels: float) -> None:
        """All sums of positive multiples of the sides, drawn out to so many pixels."""
        self._add("cone", role, "", {}, at=at, sides=sides, pixels=pixels)

    def contours(self, at: Point, u: Point, v: Point) -> None:
        """Quiet contours of (a, b) ↦ f(at + au + bv): f in other coordinates. For a sketch."""
        self._add("contours", Role.GUIDE, "", {}, at=at, u=u, v=v)

    def quadric(
        self, at: Point, gradient: Point, hessian: Matrix, levels: Sequence[float], role: str, label: str = "",
        **style: Unpack[Style],
    ) -> None:  # fmt: skip
        """Contours of the model gᵀd + ½dᵀHd, with d measured from `at`. H may be indefinite."""
        self._add("quadric", role, label, style, at=at, gradient=gradient, hessian=hessian, levels=levels)

    def holds(
        self, at: Point, p: Point, role: str, label: str, *, row: int, chord: Bounds, slope: Bounds | None = None
    ) -> None:
        """A strip under φ wherever (φ(α) − φ(0))/α is within `chord` and φ′(α) within `slope`."""
        self._add("holds", role, label, {}, at=at, p=p, row=row, chord=chord, slope=slope)

    def matrix(
        self, rows: Sequence[Sequence[str]], label: str, *, roles: Sequence[Sequence[str]] = (), footer: str = "",
        share: tuple[float, float] = (0, 1), **style: Unpack[Style],
    ) -> None:  # fmt: skip
        """A table of text over a `share` of a sketch's width, or of its height if the type would be too small.

        `roles` tints its cells; "" for none.
        """
        self._add("matrix", Role.INK, label, style, rows=rows, roles=roles, footer=footer, share=share)

    def _add(self, kind: str, role: str, label: str, style: Style, **mark: Any) -> None:
        mark |= style
        mark["kind"], mark["role"] = kind, role
        if label:
            mark["label"] = label
        if (beat := len(self._beats) - 1) > 0:
            mark["from"] = beat
        if mark.pop("brief", False):
            mark["to"] = max(beat, 0)
        self.marks.append(mark)


def sketch_of(
    title: str, marks: list[dict[str, Any]], x: Range | None, y: Range | None, axes: Sequence[str] | None, *,
    equal: bool = False,
) -> dict[str, Any]:  # fmt: skip
    """A drawing beside the picture, with axes of its own. With no `y`, the heights fit its first graph."""
    return {"title": title, "x": x, "y": y, "axes": axes, "equal": equal, "marks": marks}


def one_beat_step(caption: str, lines: Sequence[str] = (), show: str = "", **parts: Any) -> dict[str, Any]:
    """A step that no `Board` tells. `parts` are its marks, sketches, focus and row."""
    beat = {"caption": caption, "lines": lines, "show": show}
    return {"beats": [beat], "marks": [], "sketches": {}, "focus": [], "row": [], **parts}
