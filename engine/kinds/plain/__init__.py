"""A function and a start. The other kinds of problem change only what differs from this one."""

from functools import partial

from ...core.errors import InputError
from ...core.outcome import Halt, Outcome
from ...core.sense import MAXIMIZE, MINIMIZE, Sense
from ...core.snapshot import Snapshot
from ...entries import Method
from ...objectives.objective import Objective
from ...problem import Problem
from ...verdict.examination import Examination
from ...verdict.finding import Finding
from ...verdict.neighbourhood import Neighbourhood
from ...verdict.tolerances import STEPS_TO_GO
from ..convergence import DistanceTest, RuleTest, within_tolerance, zero_gradient
from ..failures import CycleTest, RunawayTest, StallTest, iteration_limit, too_many_digits, undefined
from ..kind import Ending, Run, Setup, Test
from ..stopping_rules import STOPPING_RULES, Position
from .conclusion import ended_as, run_of
from .remarks import with_remarks


def sense_of(objective: Objective, *, maximizes: bool = False) -> Sense:
    """The text's own word decides, unless the caller has asked to maximize."""
    if maximizes and objective.goal == "minimize":
        raise InputError("The text says to minimize, but the call is to maximize. Drop one of the two.", field="f")
    return MAXIMIZE if maximizes or objective.goal == "maximize" else MINIMIZE


class PlainKind:
    def with_options(self, method: Method) -> Method:
        return method

    def sense(self, typed: Objective, *, maximizes: bool) -> Sense:
        return sense_of(typed, maximizes=maximizes)

    def problem(self, setup: Setup) -> Problem:
        return Problem(setup.objective, setup.options["time_limit"], setup.sense, setup.budget)

    def tests(self, setup: Setup) -> list[Test]:
        options, cycle = setup.options, CycleTest(setup)
        rule = DistanceTest if options["stop"] == "distance" else RuleTest
        return [
            *([too_many_digits] if options["fractions"] else []),
            partial(self.undefined, setup),
            zero_gradient,
            rule(setup, self.converged),
            cycle,
            RunawayTest(setup),
            *([] if options["fractions"] else [StallTest(setup)]),
            partial(iteration_limit, options["max_iterations"], cycle.watch),
        ]

    def conclude(self, setup: Setup, snapshots: tuple[Snapshot, ...], ending: Ending, problem: Problem) -> Run:
        run = run_of(setup, snapshots, ending, problem, *self.examine(setup, snapshots, ending))
        return with_remarks(run, ending, problem, *self.remarks(setup))

    def undefined(self, setup: Setup, now: Snapshot, before: Snapshot | None) -> Halt | None:
        return undefined(setup, now, before)

    def converged(self, setup: Setup, at: Position, measure: float) -> str | None:
        """Why the run stops, now that the rule's measure is within the tolerance. None lets it go on."""
        quantity = STOPPING_RULES[setup.options["stop"]].quantity or setup.method.size_name
        return within_tolerance(setup, quantity, measure)

    def examine(
        self, setup: Setup, snapshots: tuple[Snapshot, ...], ending: Ending
    ) -> tuple[Neighbourhood, Finding | None]:
        """The last point, and what kind of point it is, if the run has arrived at one."""
        tolerance = float(setup.options["tolerance"])
        examination = Examination(
            setup.objective, setup.sense, setup.start, snapshots,
            tolerance=tolerance, reach=STEPS_TO_GO * tolerance, at_limit=ended_as(ending, Outcome.LIMIT),
            is_relative=STOPPING_RULES[setup.options["stop"]].is_relative_to_x,
        )  # fmt: skip
        return examination.place, None if ended_as(ending, Outcome.DIVERGED) else examination.finding()

    def remarks(self, setup: Setup) -> list[str]:
        """Sentences for the end of the message."""
        return []
