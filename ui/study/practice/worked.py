"""The worked solution of an exercise: the same working that the explorer shows, as Markdown."""

from engine import Objective
from engine.core.sense import MINIMIZE
from engine.core.text import USUAL_DIGITS

from ...links.link import DISPLAY_KEYS, Link, without
from ...links.runs import run_of
from ...scenes.working import working_of
from ...scenes.working.lines import Line, Working
from ...scenes.working.numbers import as_fraction
from ...scenes.working.written import Writing, Written
from .calculation import Step


def working_at(link: Link, k: int) -> Step | None:
    """None if the run ends before step k."""
    run = run_of({**without(link, *DISPLAY_KEYS), "max_iterations": str(max(k, 1))})
    return working_of(run, k) if k < len(run.snapshots) else None


def step_of(link: Link, k: int) -> Step:
    """For an exercise, which is drawn so that it has this step."""
    step = working_at(link, k)
    assert step is not None
    return step


def blank_working(function: Objective) -> Working:
    """For an exercise that is no step of a method."""
    return Working(function, MINIMIZE, {}, 1)


def worked(working: Working, *, first: str = "", last: str = "", in_fractions: bool = True) -> list[str]:
    """The paragraphs from the line called `first` to the one called `last`, or all of them.

    Most exercises are drawn so that their numbers are simple fractions. These show as such even if floats were used.
    """
    places = {entry.name: place for place, entry in enumerate(working.entries) if isinstance(entry, Line)}
    part = Writing(working).entries()[places[first] if first else 0 : places[last] + 1 if last else None]
    if in_fractions:
        part = [entry._replace(numbers=(*map(as_fraction, entry.numbers),)) for entry in part]
    return [_as_markdown(entry, working.k) for entry in part]


def _as_markdown(entry: Written, k: int) -> str:
    latex, text = " \\ ".join(entry.latex(k, USUAL_DIGITS)), entry.template.text.replace("*", r"\*")
    if entry.template.is_heading:
        return f"**{text}**"
    return f"$\\displaystyle {latex}$\N{EM SPACE}{text}".strip() if latex else text
