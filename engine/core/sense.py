"""Whether a run minimizes or maximizes: the sign, and the words that go with it.

To maximize F, a method minimizes −F. So all code reasons about going down, and turns to a Sense only to speak.
"""

import math
from typing import Protocol, TypeVar, cast

from .outcome import Outcome
from .rounding import Quantity
from .text import number

Function = TypeVar("Function", covariant=True)


class Negatable(Protocol[Function]):
    @property
    def negated(self) -> Function: ...


class Sense:
    """Each word is named for what the method sees: `lower` is "higher" when the run maximizes."""

    def __init__(self, *, maximizes: bool) -> None:
        def pair(one: str, opposite: str) -> tuple[str, str]:
            return (opposite, one) if maximizes else (one, opposite)

        self.maximizes = maximizes
        self.minimum, self.maximum = pair("minimum", "maximum")
        self.minima, self.maxima = pair("minima", "maxima")
        self.minimize, self.maximize = pair("minimize", "maximize")
        self.min, self.max = pair("min", "max")
        self.low, self.high = pair("low", "high")
        self.lower, self.higher = pair("lower", "higher")
        self.lowest, self.highest = pair("lowest", "highest")
        self.lower_bound, self.upper_bound = pair("lower bound", "upper bound")
        self.least, self.greatest = pair("least", "greatest")
        self.below, self.above = pair("below", "above")
        self.down, self.up = pair("down", "up")
        self.downhill, self.uphill = pair("downhill", "uphill")
        self.downwards, self.upwards = pair("downwards", "upwards")
        self.fall, self.rise = pair("fall", "rise")
        self.falls, self.rises = pair("falls", "rises")
        self.falling, self.rising = pair("falling", "rising")
        self.fallen, self.risen = pair("fallen", "risen")
        self.lowers, self.raises = pair("lowers", "raises")
        self.lowered, self.raised = pair("lowered", "raised")
        self.decrease, self.increase = pair("decrease", "increase")
        self.descent, self.ascent = pair("descent", "ascent")
        self.positive, self.negative = pair("positive", "negative")
        self.convex, self.concave = pair("convex", "concave")
        self.bowl, self.dome = pair("bowl", "dome")
        self.dip, self.peak = pair("dip", "peak")
        self.valley, self.ridge = pair("valley", "ridge")
        self.minus, self.plus = pair("−", "+")
        self.lt, self.gt = pair("<", ">")
        self.le, self.ge = pair("≤", "≥")

    def __repr__(self) -> str:
        return f"Sense(maximizes={self.maximizes})"

    def choose(self, minimizing: str, maximizing: str) -> str:
        """For a phrase that differs by more than a word."""
        return maximizing if self.maximizes else minimizing

    def say(self, text: str) -> str:
        """A text that may have been `worded` for both senses."""
        return text.maximizing if self.maximizes and isinstance(text, _Worded) else str(text)

    def minimized(self, typed: Negatable[Function]) -> Function:
        return typed.negated if self.maximizes else cast(Function, typed)

    def typed(self, seen: Quantity) -> Quantity:
        """A value, slope or curvature that the method saw, as that of the typed function; and the other way round."""
        return 0 - seen if self.maximizes else seen  # unlike −seen, this makes no −0.0

    def number(self, seen: float, digits: int = 4) -> str:
        """The same as text. A method sees +∞ where f is undefined."""
        if not self.maximizes:
            return number(seen, digits)
        if abs(seen) == math.inf:
            return "undefined" if seen > 0 else "+∞"
        return number(self.typed(seen), digits)

    def outcome(self, seen: Outcome) -> Outcome:
        """A minimum of −F is a maximum of F."""
        opposites = {Outcome.MINIMUM: Outcome.MAXIMUM, Outcome.MAXIMUM: Outcome.MINIMUM}
        return opposites.get(seen, seen) if self.maximizes else seen

    @property
    def success(self) -> Outcome:
        return self.outcome(Outcome.MINIMUM)


MINIMIZE, MAXIMIZE = Sense(maximizes=False), Sense(maximizes=True)


class _Worded(str):
    maximizing: str


def worded(minimizing: str, maximizing: str | None = None) -> str:
    """A text for code that has no Sense at hand. It reads as when minimizing, until a Sense is asked to `say` it.

    Give both texts, or one with the words of a Sense in braces: "p ← {minus}∇f(x)".
    """
    text = _Worded(minimizing.format_map(vars(MINIMIZE)))
    text.maximizing = (minimizing if maximizing is None else maximizing).format_map(vars(MAXIMIZE))
    return text
