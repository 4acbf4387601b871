"""Turn the graphs of a maximizing run over. Its pictures are drawn on −f, and the player shows f as it was typed."""

from typing import Any

from .canvas import Bounds, Point

Drawing = dict[str, Any]  # a mark, a sketch or a step


def turned_step(step: Drawing, *, is_curve: bool) -> Drawing:
    marks = turned_marks(step["marks"], is_graph=is_curve)
    return step | {"marks": marks, "sketches": turned_sketches(step["sketches"])}


def turned_sketches(sketches: dict[str, Drawing]) -> dict[str, Drawing]:
    """Only those that hold a graph of f or of its slope have heights."""
    turned = {
        key: sketch | {"y": sketch["y"] and _bounds(sketch["y"]), "marks": turned_marks(sketch["marks"], is_graph=True)}
        for key, sketch in sketches.items()
        if any(mark["kind"] == "graph" for mark in sketch["marks"])
    }
    return sketches | turned


def turned_marks(marks: list[Drawing], *, is_graph: bool) -> list[Drawing]:
    """Among contours only a level has a height. A model and its negative have the same contours."""
    return [mark | _turned_fields(mark) if is_graph or mark["kind"] == "level" else mark for mark in marks]


def turned_points(points: list[Point]) -> list[Point]:
    return [_point(at) for at in points]


def _turned_fields(mark: Drawing) -> Drawing:
    match mark["kind"]:
        case "level":
            return {"value": -mark["value"]}
        case "polynomial":
            return {"coefficients": [-c for c in mark["coefficients"]]}
        case "holds":
            return {"chord": _bounds(mark["chord"]), "slope": mark["slope"] and _bounds(mark["slope"])}
        case "point" | "text" | "line" | "arrow":
            return {name: _point(mark[name]) for name in ("at", "direction", "vector") if name in mark}
        case "dots" | "path" | "trail":
            return {name: turned_points(mark[name]) for name in ("at", "through") if name in mark}
    return {}


def _point(at: Point) -> Point:
    return at[0], -at[1]


def _bounds(bounds: Bounds) -> Bounds:
    low, high = (None if bound is None else -bound for bound in reversed(bounds))
    return low, high
