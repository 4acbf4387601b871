"""The record of a line search's trials, kept apart from the step rules so that they read like their pseudo-code."""

import math
from collections.abc import Callable

from ..core.arrays import EPSILON, largest
from .fits import Interpolant
from .line import Line, Trial, Verdict

_MOST_TRIALS = 600
_FARTHEST = 1e30  # times the size of x: if f still falls steeply there, it counts as unbounded


class NoStep(Exception):
    """More trials would be of no use."""


class AtLargestStep(Exception):
    """The rule would go further than is allowed, so its last trial is accepted."""


class Recorder:
    """A rule tells it how each α is chosen, and then its verdict on the α at which φ was last evaluated.

    It also keeps α at or below `largest`, and ends a search that cannot succeed, so a rule's loop needs no limits.
    """

    def __init__(self, phi: Line, largest: float = math.inf) -> None:
        self.largest = largest
        self.trials: list[Trial] = []
        self._phi = phi
        self.choose("first", 0)

    def choose(
        self, line: str, alpha: float, fit: Interpolant | None = None, between: tuple[float, float] | None = None
    ) -> float:
        """Note which line of pseudo-code chose the next α, and return that α."""
        self._line, self._fit, self._between = line, fit, between
        return alpha if alpha < self.largest else self.largest

    def probe(self) -> Trial:
        return self._add(Verdict.PROBE)

    def probes(self, line: str, between: tuple[float, float] | None = None) -> Callable[[float], float]:
        """φ for an interval search to call, with each value recorded as a probe."""

        def recorded(alpha: float) -> float:
            self.choose(line, alpha, between=between)
            self._phi(alpha)
            return self.probe().value

        return recorded

    def accept(self) -> Trial:
        return self._add(Verdict.ACCEPTED)

    def accept_earlier(self, line: str, alpha: float, value: float) -> Trial:
        self.trials.append(Trial(alpha, value, Verdict.ACCEPTED, line, is_largest=alpha == self.largest))
        return self.trials[-1]

    def too_long(self) -> Trial:
        trial = self._add(Verdict.TOO_LONG)
        self._check_rounding(*trial.between or (0, trial.alpha))
        return trial

    def too_short(self) -> Trial:
        if self._phi.latest[0] == self.largest:
            self.accept()
            raise AtLargestStep
        trial = self._add(Verdict.TOO_SHORT)
        if trial.alpha * largest(self._phi.p) > _FARTHEST * max(1, largest(self._phi.x)):
            raise self._phi.keeps_falling(trial.alpha)
        if trial.between:
            self._check_rounding(*trial.between)
        return trial

    def _add(self, verdict: Verdict) -> Trial:
        alpha, value = self._phi.latest
        beyond = self._phi.beyond() if value == math.inf else None
        how = (self._line, self._phi.latest_slope, self._between, self._fit)
        self.trials.append(Trial(alpha, value, verdict, *how, is_largest=alpha == self.largest, beyond=beyond))
        if len(self.trials) >= _MOST_TRIALS and verdict is not Verdict.ACCEPTED:
            raise NoStep
        return self.trials[-1]

    def _check_rounding(self, one: float, other: float) -> None:
        """Give up once floating point cannot tell two trials apart, by x or by f."""
        phi, width = self._phi, abs(other - one)
        if isinstance(phi.value0, float) and (
            width <= 64 * EPSILON * one
            or width * -phi.slope0 <= EPSILON * abs(phi.value0) / 16
            or phi.point(one).tolist() == phi.point(other).tolist()
        ):
            raise NoStep
