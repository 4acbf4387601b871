"""A line search as its picture needs it. Unlike a Step, it need not have ended well."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any, NamedTuple

from engine.core.arrays import Vector
from engine.core.sense import Sense
from engine.core.text import digits_to_tell_apart
from engine.linesearch import LINE_SEARCHES, Trial, Verdict


class Search(NamedTuple):
    origin: Vector
    p: Vector
    value0: float
    slope0: float
    trials: tuple[Trial, ...]
    options: Mapping[str, Any]
    sense: Sense
    has_stand_in: bool = False

    @property
    def rule(self) -> str:
        name: str = self.options["line_search"]
        return name

    @property
    def is_exact(self) -> bool:
        return LINE_SEARCHES[self.rule].is_exact

    def line(self, share: float, alpha: float) -> float:
        """The height of the line that falls by a share of what the tangent promises."""
        return self.value0 + share * alpha * self.slope0

    def written(self, *values: float) -> list[str]:
        """Values or slopes of φ, with enough digits to tell them apart."""
        digits = digits_to_tell_apart(*values)
        return [self.sense.number(value, digits) for value in values]

    def is_repeat(self, index: int) -> bool:
        """Whether a trial only goes back to an earlier one, at no cost."""
        trial = self.trials[index]
        return trial.verdict is Verdict.ACCEPTED and trial.line in ("back", "narrow", "bracket")

    def episodes(self, folded: int = 0) -> list[range]:
        """The trials that share a beat: the first `folded`, or a stage of the exact search. The rest are alone."""
        places = range(len(self.trials))
        if self.is_exact:
            stages = [list(stage) for _, stage in groupby(places, lambda index: self.trials[index][2:4])]
            return [range(stage[0], stage[-1] + 1) for stage in stages]
        return [places[:folded]] * (folded > 0) + [range(index, index + 1) for index in places[folded:]]
