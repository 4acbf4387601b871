"""What a student can do on a lesson's screen, from its lines that begin with @. All of it is data.

docs/lessons.md describes each line.
"""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from engine import InputError
from engine.core.text import listing
from engine.formula.points import read_number

from .keys import whole_number
from .lessons import SEED, numbers_in
from .link import Link, as_text

MARK = "@"
COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<=": operator.le, ">=": operator.ge, "!=": operator.ne, "<": operator.lt, ">": operator.gt, "=": operator.eq,
}  # fmt: skip

_CONTROL = re.compile(r"(\S+)(?: from (\S+) to (\S+))?(?: by (\S+))?(?: as (.+))?")
_CONDITION = re.compile(rf"([^\s<>=!]+)(?: at ([0-9]{{1,8}}))? ?({'|'.join(COMPARISONS)}) ?([^<>=]+)")


class Control(NamedTuple):
    """A handle or a slider that the student may move."""

    name: str
    ends: tuple[float, float] | None = None
    grid: float = 0  # it moves in multiples of this
    label: str = ""


class Condition(NamedTuple):
    measure: str
    step: int | None  # by default, the last
    comparison: str
    wanted: float | str


@dataclass(frozen=True)
class Activity:
    move: tuple[Control, ...] = ()
    hint: str = ""
    goal: str = ""
    when: tuple[Condition, ...] = ()
    then: str = ""
    solution: Link = field(default_factory=dict)
    predict: str = ""
    game: str = ""
    moves: int = 0
    seed: int = 1
    hide: tuple[str, ...] = ()
    show: str = ""
    practice: tuple[str, ...] = ()


def activity_of(lines: Link) -> Activity:
    """From the keys that begin with @. The others are passed over."""
    given = {name: read_line(name, text) for name, text in lines.items() if name.startswith(MARK)}
    activity = Activity(**{name.removeprefix(MARK): value for name, value in given.items()})
    for name, needed in _NEEDS:
        if MARK + name in given and MARK + needed not in given:
            raise InputError(f"@{name} needs a line @{needed} as well.")
    if activity.game and (activity.move or activity.predict or activity.hide):
        raise InputError("A screen with @game cannot have @move, @predict or @hide.")
    if unknown := activity.solution.keys() - {control.name for control in activity.move}:
        raise InputError(f"@solution sets {min(unknown)}, which @move does not name.")
    return activity


def read_line(name: str, text: str) -> Any:
    if (read := _READERS.get(name.removeprefix(MARK))) is None:
        raise InputError(f"There is no line {name[:40]}. There are {listing(MARK + known for known in _READERS)}.")
    try:
        return read(" ".join(text.split()))
    except InputError as error:
        raise InputError(f"{name} cannot be read. {error}") from None


def _controls(text: str) -> tuple[Control, ...]:
    controls = []
    for part in text.split(","):
        if not (found := _CONTROL.fullmatch(part.strip())):
            raise InputError("Write it as in start by 0.5, k from 1 to 20.")
        low, high, grid = (float(read_number(number or "0")) for number in found.group(2, 3, 4))
        if (found[2] and low >= high) or (found[4] and grid <= 0):
            raise InputError("A range goes from its lower end to its higher, by a step above 0.")
        controls.append(Control(found[1], (low, high) if found[2] else None, grid, found[5] or ""))
    return tuple(controls)


def _conditions(text: str) -> tuple[Condition, ...]:
    conditions = []
    for part in text.replace("≤", "<=").replace("≥", ">=").replace("≠", "!=").split(" and "):
        if not (found := _CONDITION.fullmatch(part)):
            raise InputError("Write it as in steps <= 5 and f at 2 < 0.1 and outcome = minimum.")
        is_word = re.fullmatch(r"[A-Za-z][A-Za-z -]{2,}", found[4])
        if is_word and found[3] not in ("=", "!="):
            raise InputError(f"A word such as “{found[4][:40]}” is compared by = or !=.")
        wanted = found[4].lower() if is_word else float(read_number(found[4]))
        conditions.append(Condition(found[1], int(found[2]) if found[2] else None, found[3], wanted))
    return tuple(conditions)


def _solution(text: str) -> Link:
    parts = [part.partition("=") for part in text.split(";")]
    if not all(name.strip() and value.strip() for name, _, value in parts):
        raise InputError("Write it as in start = 9, 0; k = 2.")
    return {name.strip(): as_text(numbers_in(value.strip())) for name, _, value in parts}


def _one_of(*words: str) -> Callable[[str], str]:
    def read(text: str) -> str:
        if text.lower() not in words:
            raise InputError(f"It must be {listing(words, 'or')}.")
        return text.lower()

    return read


def _whole(check: Callable[[str], object]) -> Callable[[str], int]:
    def read(text: str) -> int:
        check(text)
        return int(text)

    return read


_READERS: dict[str, Callable[[str], Any]] = {
    "move": _controls,
    "hint": str,
    "goal": str,
    "when": _conditions,
    "then": str,
    "solution": _solution,
    "predict": _one_of("point", "direction"),
    "game": _one_of("interval", "steps", "directions"),
    "moves": _whole(whole_number("moves", 2, 12).read),
    "seed": _whole(SEED.read),
    "hide": lambda text: tuple(_one_of("function", "future", "arrows")(word.strip()) for word in text.split(",")),
    "show": _one_of("table", "picture", "text"),
    "practice": lambda text: tuple(topic.strip() for topic in text.split(",")),
}
_NEEDS = (
    ("goal", "when"), ("goal", "move"), ("when", "goal"), ("then", "goal"), ("solution", "goal"), ("moves", "game"),
    ("seed", "game"),
)  # fmt: skip
