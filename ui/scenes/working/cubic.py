"""The cubic through two values and two slopes, and its minimum. Cubic fit and the line searches share these lines."""

from engine.linesearch.fits import Interpolant

from .lines import Working

Point = tuple[str, str, str]  # the names of a place, and of the value and the slope there


def cubic_from_slopes(w: Working, fit: Interpolant, base: Point, other: Point, tag: str = "") -> None:
    """It names its lines square and cube, followed by the tag."""
    (a, f_a, slope_a), (b, f_b, slope_b), h, m = base, other, f"h{tag}", f"chord{tag}"
    w.derive(h, "h", f"{b} - {a}")
    w.derive(m, "m", f"({f_b} - {f_a}) / {h}", "The slope of the chord.")
    w.line(f"square{tag}", "q_2", f"(3 * {m} - 2 * {slope_a} - {slope_b}) / {h}", w.typed(fit.square), ask=not tag)
    w.line(f"cube{tag}", "q_3", f"({slope_a} + {slope_b} - 2 * {m}) / {h} ** 2", w.typed(fit.cube), ask=not tag)


def lowest_point(w: Working, fit: Interpolant, base: Point, tag: str = "") -> str:
    """The formula for where the slope is 0 and the curve turns upwards, in the form that cancels no digits."""
    (origin, _, slope), square, cube = base, f"square{tag}", f"cube{tag}"
    begin, root = "" if origin == "0" else origin, f"sqrt({square} ** 2 - 3 * {slope} * {cube})"
    if not fit.cube:
        return f"{begin} - {slope} / (2 * {square})".lstrip()
    if fit.square > 0:
        return f"{begin} - {slope} / ({square} {w.plus} {root})".lstrip()
    return f"{begin} - ({square} {w.minus} {root}) / (3 * {cube})".lstrip()
