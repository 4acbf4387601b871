"""A pole along the line of search: its place on φ(α), and why the trials beyond it do not count."""

from engine.core.text import number
from engine.linesearch import Trial

from ...canvas import Canvas, Role
from .record import Search


def pole_of(search: Search) -> float | None:
    """The α of the nearest pole that a trial went beyond."""
    return min((trial.beyond.pole for trial in search.trials if trial.beyond), default=None)


def height_of(trial: Trial) -> tuple[float, float]:
    """Where a trial is on the graph of φ. The search itself saw +∞ beyond a pole."""
    return trial.alpha, trial.beyond.value if trial.beyond else trial.value


def draw_pole(phi: Canvas, search: Search, width: float) -> None:
    pole = pole_of(search)
    if pole is not None and pole < width:
        label = search.sense.choose("other branch", "")  # when maximizing, the strips lie where it would go
        phi.band(pole, width, Role.REJECTED, label, opacity=0.6)
        phi.line((pole, 0), (0, 1), Role.GUIDE, "pole", dash=True, weight=1.6)


def why_too_long(search: Search, trial: Trial) -> str:
    assert trial.beyond
    pole, value = trial.beyond
    where = f"beyond the pole at α = {number(pole)}, on another branch"
    if value < search.value0:
        return f"φ = {search.sense.number(value)} is {search.sense.lower}, but it is {where}"
    return f"That is {where}"
