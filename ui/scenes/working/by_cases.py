"""The KKT conditions solved as in an exam: case by case, then the second-order test, then the conclusion."""

import math
from collections.abc import Sequence

import numpy as np

from engine import Objective, Outcome
from engine.analysis.kkt import KktPoint, KktPoints
from engine.analysis.kkt.cases import Case, Solved
from engine.core.arrays import Vector
from engine.core.text import count, listing
from engine.formula.syntax.latex import variable
from engine.objectives.typeset import TypesetLagrangian
from engine.verdict.kkt import Candidate

from ..constraint_names import as_set, indexed, named
from .kkt import AND, Exact, second_order_test
from .lagrangian import the_constraints
from .lines import Solution, Working, light

TITLE = "KKT by cases"
_OPERATIONS = 1e7  # a few seconds
_MOST_IN_FULL = 11  # cases. Beyond that, one that brings no new candidate gets only a line for each point
_MOST_REJECTED, _MOST_TESTED = 4, 8  # points that are written for one case, and that get the second-order test
_LONGEST_LATEX = 1500
_KINDS = {
    Outcome.MINIMUM: "a local minimum",
    Outcome.MAXIMUM: "a local maximum",
    Outcome.SADDLE: "a saddle: neither a minimum nor a maximum",
    Outcome.INCONCLUSIVE: "a point that the test does not decide",
}


def by_cases(typed: Objective) -> Solution:
    with np.errstate(all="ignore"):
        return Solution(TITLE, [_Writer(typed).w])


class _Writer:
    def __init__(self, typed: Objective) -> None:
        self._found = found = KktPoints(typed, _OPERATIONS)
        self._cases, self._constraints = found.cases, typed.constraints
        self._lagrangian = TypesetLagrangian(typed, maximizes=found.sense.maximizes)
        self._points = [*(one.x for one in found), *found.without_multipliers]
        self._equalities: list[int] = np.flatnonzero(typed.constraints.is_equality).tolist()
        self.w = Working(typed, found.sense, {}, 0)
        self._problem()
        self._conditions()
        self._all_cases()
        for one in [*found[:1], *(one for one in found[1:] if one.is_isolated)][:_MOST_TESTED]:
            self._second_order(one)
        self._conclusion()

    def _problem(self) -> None:
        w = self.w
        w.heading(f"The function to {w.sense.minimize}")
        self._display(w.function.latex)
        the_constraints(w)
        self._display(f"L = {self._lagrangian.whole()}", "To maximize f is to minimize −f." * w.sense.maximizes)

    def _conditions(self) -> None:
        w = self.w
        w.heading("The KKT conditions")
        slopes = self._lagrangian.slopes(range(len(self._constraints)))
        for k, (name, slope) in enumerate(zip(w.function.variables, slopes, strict=True)):
            self._display(rf"\partial L / \partial {variable(name)} = {slope} = 0", "Stationarity." * (not k))
        signs = ["=" if is_equality else r"\le" for is_equality in self._constraints.is_equality]
        self._display(AND.join(f"c_{{{i + 1}}} {sign} 0" for i, sign in enumerate(signs)), "Feasibility.")
        if numbers := [i + 1 for i in self._cases.inequalities]:
            self._display(AND.join(rf"\lambda_{{{i}}} \ge 0" for i in numbers), "The signs.")
            self._display(AND.join(rf"{{\lambda_{{{i}}} c_{{{i}}} = 0}}" for i in numbers), "Complementary slackness.")

    def _all_cases(self) -> None:
        w, cases, inequalities = self.w, self._cases.all, len(self._cases.inequalities)
        if not inequalities:
            w.heading("The solutions")
            self._solutions(cases[0])
            return
        w.heading("The cases")
        w.note(f"Each inequality is active, with c = 0, or else has λ = 0. That makes {2**inequalities:,} cases.")
        if not self._cases.tries_all:
            w.note("They are too many to try. These are the ones in which runs from several starts have ended.")
        elif left_out := 2**inequalities - len(cases):
            w.note(
                f"{count(left_out, 'case')} with more equations c = 0 than variables can be left out: "
                "a KKT point of such a case also belongs to one with fewer."
            )
        in_full = cases
        if len(cases) > _MOST_IN_FULL:
            first = (next((case for case in cases if self._has(case, x)), cases[0]) for x in self._points)
            in_full = list({case.chosen: case for case in first}.values())
            w.note("Those that lead to a candidate come first." if in_full else "None of them leads to a candidate.")
        for number, case in enumerate(in_full, 1):
            active = f"{named(self._constraints, case.chosen)} {'are' if case.chosen[1:] else 'is'}"
            w.heading(f"Case {number}: {active if case.chosen else 'no inequality is'} active")
            self._equations(case)
            self._solutions(case)
        if rejected := [case for case in cases if all(case is not other for other in in_full)]:
            self._in_brief(rejected)

    def _has(self, case: Case, x: Vector) -> bool:
        return any(self._cases.is_same(one.x, x) and not one.negative for one in case.solutions)

    def _in_brief(self, cases: Sequence[Case]) -> None:
        self.w.heading(f"The other {count(len(cases), 'case')}, by their active inequalities")
        for case in cases:
            if case.solutions:
                names = ", ".join(str(i + 1) for i in case.chosen)
                self._solutions(case, rf"\{{{names}\}}{{:}}\;\; " if names else r"\emptyset{:}\;\; ")
        if empty := [case for case in cases if not case.solutions]:
            sets = listing(as_set(self._constraints, case.chosen) for case in empty)
            is_sure = all(case.is_exact for case in empty)
            self.w.note(f"{'There is no real solution' if is_sure else 'No solution was found'} for {sets}.")

    def _equations(self, case: Case) -> None:
        active = sorted([*self._equalities, *case.chosen])
        zeros = [rf"\lambda_{{{i + 1}}}" for i in self._cases.inequalities if i not in case.chosen]
        sides = [*self._lagrangian.slopes(active), *map(self._lagrangian.constraint, active)]
        sides = [" = ".join(zeros)] * bool(zeros) + [side for side in dict.fromkeys(sides) if side != "0"]
        self._display(AND.join(f"{{{side} = 0}}" if len(side) < 60 else f"{side} = 0" for side in sides))

    def _solutions(self, case: Case, prefix: str = "") -> None:
        w = self.w
        if not case.solutions:
            w.note("These equations have no real solution." if case.is_exact else "No solution was found.")
            return
        if not (case.is_finite or prefix):
            w.note("These equations may hold along a curve. Some of its points stand for it.")
        rejected = sorted((one for one in case.solutions if not self._is_kept(one)), key=lambda one: len(one.violated))
        kept, most = [*filter(self._is_kept, case.solutions)], _MOST_REJECTED
        if prefix and not case.is_finite:
            most = 1
        if prefix and kept:
            names = ", ".join(self._name(one.x) for one in kept)
            w.display(
                rf"{prefix}\mathrm{{{names}}}", remark="Found above.", lights=light("points", *(one.x for one in kept))
            )
        for one in [*([] if prefix else kept), *rejected[:most]]:
            exact = Exact()
            parts = [f"{prefix}{self._variables} = {exact.point(one.x)}"]
            multipliers = one.kkt_multipliers if one.multipliers is None else one.multipliers
            if multipliers is not None:
                own = sorted({*self._equalities, *case.chosen, *np.flatnonzero(multipliers).tolist()})
                shown = own if not prefix else [] if one.violated else one.negative
                parts += [rf"{{\lambda_{{{i + 1}}} = {exact(multipliers[i])}}}" for i in shown]
            parts += [f"{{c_{{{i + 1}}} = {exact(one.values[i])}}}" for i in one.violated[:1]]
            w.display(AND.join(parts), *exact.numbers, remark=self._why(one), lights=light("points", one.x))
        if more := len(rejected[most:]):
            w.note(f"{count(more, 'more solution')} of this case {'are' if more > 1 else 'is'} rejected likewise.")

    def _is_kept(self, one: Solved) -> bool:
        return not one.violated and bool(self._name(one.x))

    def _lacks_multipliers(self, one: Solved) -> bool:
        return any(self._cases.is_same(one.x, x) for x in self._found.without_multipliers)

    def _why(self, one: Solved) -> str:
        if one.violated:
            return f"Rejected: it violates {named(self._constraints, one.violated[:1])}."
        negative = listing([f"{indexed('λ', i)} < 0" for i in one.negative] or [""])
        name = self._name(one.x)
        if not name:
            return f"Rejected: {negative or 'no multipliers make ∇L = 0'}."
        if self._lacks_multipliers(one):
            active = named(self._constraints, one.active)
            cause = f"gradients of {active} depend on each other" if one.active[1:] else f"gradient of {active} is 0"
            return f"No KKT multipliers exist, because the {cause}. It is feasible, so it is kept, as point {name}."
        if negative:
            return f"Here {negative}, but with all its active constraints this is the KKT point {name}."
        return f"Kept, as point {name}." + " Its multipliers are not unique." * one.is_dependent

    def _second_order(self, one: KktPoint) -> None:
        w, at, name = self.w, Candidate(self._cases.f, one.x), self._name(one.x)
        w.heading(f"Second-order test at point {name}")
        curvatures, sense = second_order_test(w, at, one.multipliers, light("points", one.x)), w.sense
        if one.kind is Outcome.INCONCLUSIVE:
            w.note(f"The test does not decide what {name} is.")
            return
        if one.kind is Outcome.SADDLE:
            reason = "f falls along one feasible path and rises along another, so"
        elif one.kind is not sense.success:
            reason = f"f {sense.falls} along some feasible paths from here and {sense.rises} along none, so"
        elif (curvatures > 0).all():
            reason = "So" if len(curvatures) else f"f {sense.rises} along every feasible direction, so"
        elif at.f.is_convex and at.constraints.is_convex[one.multipliers != 0].all():
            reason = "That does not decide. But the problem is convex, so"
        else:
            reason = f"That does not decide. But f {sense.falls} along no feasible path from here, so"
        w.note(f"{reason} {name} is {_KINDS[one.kind]}.")

    def _conclusion(self) -> None:
        w, found = self.w, self._found
        w.heading("Conclusion")
        kinds = [f"{_KINDS[one.kind]}{', on a curve of KKT points' * (not one.is_isolated)}" for one in found]
        for x, kind in zip(
            self._points, kinds + ["a candidate, though no KKT point"] * len(found.without_multipliers), strict=True
        ):
            exact = Exact()
            value = exact(found.value(x), with_decimal=True)
            latex = rf"\mathrm{{{self._name(x)}}} = {exact.point(x)}{AND}{{f = {value}}}"
            w.display(latex, *exact.numbers, remark=f"{kind[0].upper()}{kind[1:]}.", lights=light("points", x))
        w.note(self._answer())
        if not found.is_complete:
            w.note(found.message)

    def _answer(self) -> str:
        found, f, sense = self._found, self._cases.f, self.w.sense
        goal = f"global {sense.minimum}"
        possible = [one.x for one in found if one.kind in (sense.success, Outcome.INCONCLUSIVE)]
        possible += found.without_multipliers
        if not self._points and found.is_complete and found.why_an_optimum_exists:
            return f"No point is feasible. If one were, a {goal} would exist, and the cases would have found it."
        if not possible:
            sure = f"No candidate is left, so f has no {goal} on the feasible region."
            return sure if found.is_complete else f"No {sense.minimum} was found."
        least = min(sense.typed(found.value(x)) for x in possible)
        best = [x for x in possible if math.isclose(sense.typed(found.value(x)), least, rel_tol=1e-12)]
        on_a_curve = any(not one.is_isolated for one in found if any(one.x is x for x in best))
        names = listing(map(self._name, best)) + ", and along the curve of KKT points there" * on_a_curve
        if found and f.is_convex and f.constraints.is_convex.all():
            return f"f is {sense.convex} and the feasible region is convex, so the {goal} is at {names}."
        curves = (one for case in self._cases.all if not case.is_finite for one in case.solutions)
        if not found.is_complete or any(self._is_kept(one) and self._lacks_multipliers(one) for one in curves):
            return f"The best candidate that was found is {names}."
        if any(sense.typed(one.f) < least and not math.isclose(sense.typed(one.f), least) for one in found):
            return f"f is {sense.lower} at a point that is no {sense.minimum} than at {names}, so it has no {goal}."
        if found.why_an_optimum_exists:
            return f"{found.why_an_optimum_exists}, so a {goal} exists. It is the best of the candidates: {names}."
        return f"If f has a {goal} on the feasible region, it is at {names}. The cases do not show that it has one."

    def _name(self, x: Vector) -> str:
        """A letter if the point is kept, and else empty."""
        k = next((k for k, other in enumerate(self._points) if self._cases.is_same(x, other)), None)
        return "" if k is None else chr(ord("A") + k % 26) + "'" * (k // 26)

    @property
    def _variables(self) -> str:
        names = [*map(variable, self.w.function.variables)]
        return (
            names[0] if len(names) == 1 else f"({', '.join(names if len(names) < 5 else [names[0], '...', names[-1]])})"
        )

    def _display(self, latex: str, remark: str = "") -> None:
        if len(latex) > _LONGEST_LATEX:
            self.w.note("This line is too long to write out.")
        elif latex:
            self.w.display(latex, remark=remark)
