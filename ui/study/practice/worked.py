"""The worked solution of an exercise: the same working that the explorer shows, as Markdown."""

from fractions import Fraction
from itertools import islice

from engine import Objective
from engine.core.sense import MINIMIZE

from ...links.link import DISPLAY_KEYS, Link, without
from ...links.runs import run_of
from ...scenes.working import workings_of
from ...scenes.working.lines import Line, Working
from ...scenes.working.numbers import USUAL_DIGITS, Shown, shown
from ...scenes.working.written import Writing, Written
from .calculation import Step

_LARGEST_DENOMINATOR = 2_000


def working_at(link: Link, k: int) -> Step | None:
    """None if the run ends before step k."""
    run = run_of({**without(link, *DISPLAY_KEYS), "max_iterations": str(max(k, 1))})
    return next(islice(workings_of(run), k, None), None)


def working_of_step(link: Link, k: int, *, first: str = "", last: str = "") -> Step:
    """All of it, or the part from the line called `first` to the one called `last`."""
    step = working_at(link, k)
    assert step is not None
    places = {entry.name: place for place, entry in enumerate(step.entries) if isinstance(entry, Line)}
    step.entries = step.entries[places[first] if first else 0 : places[last] + 1 if last else None]
    return step


def blank_working(function: Objective) -> Working:
    """For an exercise that is no step of a method."""
    return Working(function, MINIMIZE, {}, 1)


def worked(*workings: Working) -> str:
    """An exercise is drawn so that its numbers are simple fractions, also where the method computes with floats."""
    return "\n\n".join(
        as_markdown(entry._replace(numbers=tuple(map(_as_fraction, entry.numbers))), working.k)
        for working in workings
        for entry in Writing(working).entries()
    )


def as_markdown(entry: Written, k: int) -> str:
    latex, text = " \\ ".join(entry.latex(k, USUAL_DIGITS)), entry.template.text.replace("*", r"\*")
    if entry.template.is_heading:
        return f"**{text}**"
    return f"$\\displaystyle {latex}$ {text}".strip() if latex else text


def _as_fraction(value: Shown) -> Shown:
    if isinstance(value, list):
        return [*map(_as_fraction, value)]
    if not isinstance(value, float) or abs(value - float(f"{value:.{USUAL_DIGITS}g}")) < 1e-12:
        return value
    fraction = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
    return shown(fraction) if abs(value - fraction) < 1e-12 else value
