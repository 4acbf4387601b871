"""f along a line, as every search sees it: only the branch that the search starts on."""

import math
from dataclasses import replace
from typing import Any

from ..core.arrays import Vector
from ..core.snapshot import Event, Pole
from ..core.text import short
from ..problem import Problem
from ..problem.dips import first_dip
from ..problem.unbounded import KeepsFalling, along_a_line
from ..univariate.bracketing import Bracketing, BracketingProbe, find_bracket
from ..univariate.brackets import Curve, Pattern, Probe, lowest, probe


class Ray:
    """α ↦ f(x + αp), for α of either sign. Beyond a pole it is +∞, as it is where f is undefined."""

    def __init__(self, f: Problem, x: Vector, p: Vector) -> None:
        self.f, self.x, self.p = f, x, p
        # Ahead (True) and behind (False): how far the line is known to be clear, and the nearest pole found.
        self._clear = {True: (0.0, x), False: (0.0, x)}
        self._poles: dict[bool, tuple[float, Pole]] = {}

    def value(self, alpha: float, x: Vector) -> float:
        """φ(α), where x is the point at α."""
        if self.f.poles and (met := self._pole_before(alpha, x)):
            return self.f.beyond(met[1], x)
        return self.f(x)

    def pole_before(self, alpha: float) -> float | None:
        """The α of a pole that is known to lie between 0 and α."""
        met = self._poles.get(alpha > 0)
        return met[0] if met and abs(met[0]) <= abs(alpha) else None

    def bracket(self, phi: Curve, start: Probe, step: float, back: Curve | None = None, **walk: Any) -> Bracketing:
        """`find_bracket`, which stops at a pole, and goes back to a dip if f falls for ever beyond it.

        `phi` takes start.x + α. So does `back`, which is used in its place for the probes around a dip.
        """
        try:
            found = find_bracket(phi, start, step, **walk)
        except KeepsFalling as halt:
            far = float((halt.towards - self.x) @ self.p / (self.p @ self.p))
            if dip := self._dip_passed(back or phi, start, step, far):
                return _gone_back(Bracketing(start, (), None), dip)
            raise
        far = found.lowest.x - start.x if found.pattern is None else 0.0
        if found.pattern and self._poles:
            found = replace(found, pattern=Pattern(*(self._within_branch(end, start) for end in found.pattern)))
            far = next((alpha for alpha, pole in self._poles.values() if pole.falls and _ends_at(found, alpha)), 0.0)
        if far and (dip := self._dip_passed(back or phi, start, step, far)):
            return _gone_back(found, dip)
        return found

    def back_to_dip(self, phi: Curve, start: Probe, near: float, far: float) -> Pattern | None:
        """A pattern around the first local minimum on the way from one α to another, if there is one."""
        dip = first_dip(self.f.objective, self.x + near * self.p, self.x + far * self.p)
        if dip is None:
            return None
        text = f"The search passed over a {self.f.sense.minimum} near {short(dip.x, 3)}, and went back to it."
        self.f.events.append(Event("dip", text))
        left, middle, right = sorted(probe(phi, start.x + near + share * (far - near)) for share in dip.pattern)
        return Pattern(left, lowest(start, middle) if left.x < start.x < right.x else middle, right)

    def _dip_passed(self, phi: Curve, start: Probe, step: float, far: float) -> Pattern | None:
        """The first dip ahead. Or, if f rises at first, the one that the walk started in and stepped out of."""
        if ahead := self.back_to_dip(phi, start, 0, far):
            return ahead
        for share in (1e-2, 1e-4, 1e-6):
            near = math.copysign(share * min(abs(step), abs(far)), far)
            if self.f.objective.value(self.x + near * self.p) > start.f:
                return self.back_to_dip(phi, start, near, -far)
        return None

    def keeps_falling(self, alpha: float, where: str = "along the search direction") -> KeepsFalling:
        """The Halt for a search that found f still falling at α."""
        return along_a_line(self.f.objective, self.f.sense, self.x, self.x + alpha * self.p, where)

    def _pole_before(self, alpha: float, x: Vector) -> tuple[float, Pole] | None:
        is_ahead = bool(alpha > 0)
        clear, last_clear = self._clear[is_ahead]
        if abs(alpha) <= abs(clear):
            return None
        if self.pole_before(alpha) is None:
            pole = self.f.poles.between(last_clear, x)
            if pole is None:
                self._clear[is_ahead] = (alpha, x)
                return None
            self._poles[is_ahead] = (min(clear + pole.share * (alpha - clear), alpha, key=abs), pole)
        return self._poles[is_ahead]

    def _within_branch(self, end: Probe, start: Probe) -> Probe:
        """An end beyond a pole moves in to the pole, so that no later probe is spent out there."""
        pole = self.pole_before(end.x - start.x)
        return end if pole is None else Probe(start.x + pole, math.inf)


def _ends_at(found: Bracketing, alpha: float) -> bool:
    return any(end.x == found.start.x + alpha for end in found.pattern or ())


def _gone_back(found: Bracketing, dip: Pattern) -> Bracketing:
    return Bracketing(found.start, (*found.probes, *(BracketingProbe(point, "back") for point in dip)), dip)
