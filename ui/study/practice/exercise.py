"""What an exercise is made of, and the tools for writing one."""

import random
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ...links.link import Link, as_text

Item = TypeVar("Item")


class Slip(NamedTuple):
    """The answer that a typical mistake leads to."""

    answer: Any
    explanation: str


class Drawn(NamedTuple):
    """How a wrong answer shows on the picture: as a direction from `origin`, or else as a point.

    With one variable, each of its numbers is a point.
    """

    name: str
    origin: Any = None


class Question(NamedTuple):
    label: str  # Markdown
    answer: Any  # a number, a vector, a matrix (typed row by row), or one of `choices`
    slips: Sequence[Slip] = ()
    choices: Sequence[str] = ()
    follow: Callable[..., Any] | None = None  # the answer, given the answers to all the earlier questions
    drawn: Drawn | None = None
    scale: float = 0  # for a point, the length of the step to it: rounding must be small beside that
    names: Sequence[str] = ()  # by which its numbers may be given in any order
    lead: str = ""  # Markdown that goes before it
    hint: str = ""  # in place of the exercise's
    is_optional: bool = False
    waits_for: int | None = None  # the place of an earlier question, whose answer this one would give away


class Figure(NamedTuple):
    """A caption and marks of the exercise's own, on the last step of the picture or with no run at all."""

    caption: str
    marks: Sequence[dict[str, Any]] = ()
    has_run: bool = True


class Exercise(NamedTuple):
    statement: str  # Markdown, as are the hint and the worked step
    questions: Sequence[Question]
    hint: str
    worked: Sequence[str]  # paragraphs
    before: Link  # the picture while the student works: the path up to its step, with no working
    after: Link  # the picture of the step itself
    figures: tuple[Figure | None, Figure | None] = (None, None)  # for `before` and for `after`


class SeededRandom:
    """The same numbers for the same seed, for good: Python promises that only of `random()`."""

    def __init__(self, seed: int) -> None:
        self._random = random.Random(seed)

    def choice(self, items: Sequence[Item]) -> Item:
        return items[int(self._random.random() * len(items))]

    def integer(self, low: int, high: int, *, zero: bool = True) -> int:
        return self.choice([value for value in range(low, high + 1) if value or zero])


Dice = SeededRandom  # its name in the first release


class Topic(NamedTuple):
    title: str
    make: Callable[[SeededRandom], Exercise]
    lesson: str = ""  # the one that teaches it


def distance(one: Any, other: Any) -> float:
    return float(np.abs(np.array(one, dtype=float) - np.array(other, dtype=float)).max())


def exactly(entries: Any) -> Any:
    """An array of Fractions."""
    return np.asarray(np.frompyfunc(Fraction, 1, 1)(np.array(entries, dtype=object)))


def tex(value: Any) -> str:
    """LaTeX for a number, a vector or a matrix. Fractions stay exact, and floats get four digits."""
    if np.ndim(value) == 2:
        return r"\begin{pmatrix}" + r" \\[0.3em] ".join(" & ".join(map(tex, row)) for row in value) + r"\end{pmatrix}"
    if np.ndim(value) == 1:
        return r"\left(" + r",\ ".join(map(tex, value)) + r"\right)"
    if isinstance(value, Fraction) and value.denominator > 1:
        return rf"{'-' * (value < 0)}\tfrac{{{abs(value.numerator)}}}{{{value.denominator}}}"
    return str(int(value)) if value == int(value) else f"{value:.4g}"


def has_small_denominators(*values: Any, largest: int = 60) -> bool:
    """Whether exact numbers have denominators small enough for work by hand."""
    return all(Fraction(item).denominator <= largest for value in values for item in np.ravel(value))


def polynomial(*terms: tuple[Fraction | int, str]) -> str:
    """A formula for the engine from coefficients and monomials: (3, "x^2"), (-1, "x*y") is 3*x^2 - x*y."""
    text = ""
    for coefficient, monomial in terms:
        if coefficient:
            size = abs(coefficient)
            term = monomial if size == 1 and monomial else f"{size}*{monomial}".removesuffix("*")
            text += f" {'-' if coefficient < 0 else '+'} {term}"
    return text.removeprefix(" + ").strip()


def squared_distance(centre: Any) -> str:
    """The formula in x and y."""
    offsets = (polynomial((1, name), (-at, "")) for name, at in zip("xy", centre, strict=True))
    return " + ".join(f"({offset})^2" if " " in offset else f"{offset}^2" for offset in offsets)


def view_around(*points: Any) -> str:
    """A link's `view` that holds the points with room to spare."""
    corners = np.array(points, dtype=float)
    return as_text(np.column_stack([corners.min(axis=0) - 1.5, corners.max(axis=0) + 1.5]).ravel().round(1).tolist())


def convex_quadratic(rng: SeededRandom) -> str:
    """A convex quadratic in x and y with small whole coefficients and tilted contours."""
    while True:
        a, b, c = rng.integer(1, 3), rng.integer(-2, 2, zero=False), rng.integer(1, 3)
        if 4 * a * c > b * b:
            return polynomial((a, "x^2"), (b, "x*y"), (c, "y^2"), (rng.integer(-4, 4), "x"), (rng.integer(-4, 4), "y"))
