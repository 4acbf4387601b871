"""Where a formula may have no derivative: where a switch such as abs or max turns, or a root's argument touches 0."""

from fractions import Fraction
from functools import cached_property

import numpy as np

from ..core.arrays import Matrix, Vector
from . import derivatives
from .primitives import SWITCHES
from .program import Linearization, Program
from .tape import Tape


class Kinks:
    """Each kink as equations c(x) = 0: one for a switch, and ∇q = 0 for a root of q, such as a sum of squares."""

    def __init__(self, tape: Tape, output: int, inputs: list[int]) -> None:
        self._tape, self._inputs = tape.copy(), inputs
        self._switches: list[int] = []
        self._radicands: list[int] = []
        for index in tape.needed_for([output]):
            self._note(*tape.entries[index][:2])

    def __bool__(self) -> bool:
        return bool(self._switches or self._radicands)

    def near(self, x: Vector, reach: Vector) -> Vector:
        """Which equations belong to a kink within reach of x."""
        values, normals = self.equations(x)
        is_near = np.abs(values) <= np.abs(normals) @ reach
        switches, n = len(self._switches), len(x)
        slopes = (np.abs(normals[switches:]) @ reach).reshape(-1, n)
        touches = np.abs(self._radicand_values(x.tolist())) <= slopes @ reach
        # An equation that q's Hessian hardly involves is met only to second order.
        level = np.abs(values[switches:]).reshape(-1, n) @ reach <= slopes @ reach
        return np.concatenate([is_near[:switches], np.repeat(touches & level, n)])

    def rank_near(self, x: Vector, reach: Vector) -> int:
        """In how many directions f has a kink at x: in none, in 1 along a crease, or in all at a tip."""
        if not self or not (chosen := self.near(x, reach)).any():
            return 0
        normals = np.nan_to_num(self.equations(x)[1][chosen], posinf=0.0, neginf=0.0)
        return int(np.linalg.matrix_rank(normals))

    def is_switch(self, chosen: Vector) -> Vector:
        """Of the chosen equations, which belong to switches."""
        return np.flatnonzero(chosen) < len(self._switches)

    def equations(self, x: Vector) -> tuple[Vector, Matrix]:
        """c(x), and its gradients as rows."""
        return self._equations.linearized(x)

    def _note(self, operation: str, operands: tuple[int, ...]) -> None:
        t = self._tape
        if operation == "floor":
            nearest_whole = t("floor", t("add", operands[0], t.constant(Fraction(1, 2))))
            self._switches.append(t("sub", operands[0], nearest_whole))
        elif operation in SWITCHES or operation == "cbrt":
            self._switches.append(t("sub", *operands) if operands[1:] else operands[0])
        elif operation == "sqrt" or (operation == "pow" and t.constants.get(operands[1], 0) % 1):
            self._radicands.append(operands[0])
        elif operation in ("asin", "acos", "acosh"):
            self._radicands.append(t("sub", t.one, t("mul", operands[0], operands[0])))

    @cached_property
    def _radicand_values(self) -> Program:
        return Program(self._tape, self._inputs, self._radicands)

    @cached_property
    def _equations(self) -> Linearization:
        t = self._tape.copy()
        slopes = [derivatives.along(t, self._radicands, {index: t.one}) for index in self._inputs]
        sides = [*self._switches, *(slope for of_one in zip(*slopes, strict=True) for slope in of_one)]
        return Linearization(t, self._inputs, sides)
