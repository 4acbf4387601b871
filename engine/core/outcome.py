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
    INFEASIBLE = "infeasible"


class Advice(StrEnum):
    """What a run's message advises, for a program to act on."""

    START_ASIDE = "start-aside"  # along the run's `escape_direction`, if it has one
    USE_LINE_SEARCH = "use-line-search"
    SHORTER_STEPS = "shorter-steps"
    RAISE_LIMIT = "raise-limit"
    TIGHTEN_TOLERANCE = "tighten-tolerance"
    NO_FRACTIONS = "no-fractions"
    WIDEN_INTERVAL = "widen-interval"  # at the end that `run.x` is nearer to
    MODIFY_HESSIAN = "modify-hessian"
    USE_INTERVAL_METHOD = "use-interval-method"
    USE_REAL_ROOTS = "use-real-roots"  # cbrt(x)^4 in place of x^(4/3)


class Halt(Exception):
    """Raised inside a run that cannot go on. The runner turns it into an outcome and a message.

    A method that halts at a minimum, as a line search does once every decrease is below rounding error,
    still ends in `minimum`: the runner examines the point first. `advice` names what `remedy` says.
    """

    def __init__(self, outcome: Outcome, reason: str, remedy: str = "", *advice: Advice) -> None:
        super().__init__(reason)
        self.outcome = outcome
        self.reason = reason
        self.remedy = remedy
        self.advice = advice
