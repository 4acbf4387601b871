"""How a run can end."""

from enum import StrEnum


class Outcome(StrEnum):
    MINIMUM = "minimum"
    SADDLE = "saddle"
    MAXIMUM = "maximum"
    INCONCLUSIVE = "inconclusive"
    END_POINT = "end-point"
    STALLED = "stalled"
    DIVERGED = "diverged"
    UNDEFINED = "undefined"
    BREAKDOWN = "breakdown"
    LIMIT = "limit"


class Halt(Exception):
    """Raised inside a run that cannot go on. The runner turns it into an outcome and a message.

    A method that halts at a minimum, as a line search does once every decrease is below rounding error,
    still ends in `minimum`: the runner examines the point first.
    """

    def __init__(self, outcome: Outcome, reason: str, remedy: str = "") -> None:
        super().__init__(reason)
        self.outcome = outcome
        self.reason = reason
        self.remedy = remedy
