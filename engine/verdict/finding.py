"""What the checks found at a point."""

from typing import NamedTuple

from ..core.arrays import Vector
from ..core.check import Check, CheckName
from ..core.outcome import Advice, Outcome


class Finding(NamedTuple):
    outcome: Outcome  # for the function that the method minimizes
    evidence: str  # this and the checks speak of the typed function
    point: Vector | None = None  # the stationary point, or the tip of a kink
    checks: tuple[Check, ...] = ()
    advice: tuple[Advice, ...] = ()
    headline: str = ""  # the message's words before the place, if not the usual ones for the outcome

    def start_aside(self) -> "Finding":
        return self._replace(evidence=f"{self.evidence} Start a little to one side.", advice=(Advice.START_ASIDE,))

    def has(self, name: CheckName) -> bool:
        return any(check.name is name for check in self.checks)

    def after(self, *checks: Check) -> "Finding":
        return self._replace(checks=(*checks, *self.checks))
