"""Random values for a model's nonlinear parameters, from ranges that are read off its formula and its data.

Three things hold for any model. A function's argument is of the size 1. The terms of a sum are alike in size. And
something happens, such as a peak or a bend, where two terms are equal.
"""

import math
from collections import Counter

import numpy as np

from ...calculus import derivatives
from ...calculus.program import Program
from ...calculus.tape import to_float
from ...core.arrays import Matrix, Vector
from .projection import Projection

_PERIODIC = ("sin", "cos", "tan")
_SUMS = ("add", "sub", "min", "max", "lt", "le", "eq", "atan2")
_POWERS = {"neg": 1, "abs": 1, "sqrt": 1 / 2, "cbrt": 1 / 3}
_MOST_PERIODS = 250


class Ranges:
    """`distinct` is the number of different rows in the whole table, which limits how fine a detail it can show."""

    def __init__(self, model: Projection, distinct: int) -> None:
        self._model, self._distinct, self._generator = model, distinct, np.random.default_rng(0)
        tape, f = model.tape, model.f
        self._entries = {i: tape.entries[i] for i in tape.needed_for([f.model.right])}
        angles = [entry.operands[0] for entry in self._entries.values() if entry.operation in _PERIODIC]
        self._angles = model.program(angles)
        self._in_angles = set().union(*map(model.parameters_in, angles))
        uses = Counter(operand for entry in self._entries.values() for operand in entry.operands)
        self._periods = {}  # of each phase: a parameter that only shifts an angle
        for j in self._in_angles:
            slopes = {*derivatives.along(tape, angles, {f.inputs[j]: tape.one})} - {tape.zero}
            if uses[f.inputs[j]] == len(slopes) == 1 and (slope := tape.constants.get(*slopes)):
                self._periods[j] = 2 * math.pi / to_float(slope)
        self._sizes, self._powers = self._log_sizes().T
        self._crossings = {j: found for j in model.others if j not in self._in_angles and (found := self._crossing(j))}
        deviations = np.abs(f.observed - np.median(f.observed)) / (np.ptp(f.observed) or 1)
        chances = deviations + deviations.mean() + 1e-9  # a narrow peak has few rows, and these stand out
        self._chances = chances / chances.sum()

    def draw(self, points: Matrix, chosen: set[int]) -> Matrix:
        """The points, with new values for the chosen parameters."""
        points, random, count = points.copy(), self._generator, len(points)
        finest = math.pi * min(self._distinct, 2 * _MOST_PERIODS)
        for j in sorted(chosen):
            features = np.exp(random.uniform(math.log(0.1), math.log(finest), count))
            spread = random.choice([0.3, 1, 2.5], count) * random.standard_normal(count)
            if j in self._in_angles and abs(self._powers[j]) > 0.1:
                # The loss has a minimum for each number of periods, so these are drawn evenly too.
                features[::2], spread[:] = finest * random.random(len(features[::2])), 0
            sizes = np.exp(self._sizes[j] + self._powers[j] * np.log(features) + spread)
            points[:, j] = random.choice([1, 1, -1], count) * sizes
        for j in sorted(chosen & self._crossings.keys(), key=lambda j: self._crossings[j][1]):
            program, share, signs = self._crossings[j]
            rows, others = random.choice(len(self._chances), (2, count), p=self._chances)
            towards = 0.05 * random.standard_normal(count)
            places = [
                column[rows] + towards * (column[others] - column[rows]) for column in self._model.columns.values()
            ]
            own, other, slope = program.on_arrays([*points.T, *places])
            crossing = points[:, j] + (random.choice(signs, count) * other - own) / slope
            points[:, j] = np.where(random.random(count) < share, crossing, points[:, j])
        return points

    def with_least_phases(self, points: Matrix) -> Matrix:
        """The same curves, with each phase within half a period of 0."""
        points = points.copy()
        for j, period in self._periods.items():
            points[:, j] -= period * np.round(points[:, j] / period)
        return points

    def is_aliased(self, points: Matrix) -> Vector:
        """Whether a wave has fewer than two rows in a period. On evenly spaced rows a slower one fits as well."""
        spans = [np.ptp(angle, axis=1) for angle in self._model.in_rows(self._angles, points)]
        return np.asarray(sum((span > math.pi * self._distinct for span in spans), np.zeros(len(points))) > 0)

    def _crossing(self, j: int) -> tuple[Program, float, list[int]] | None:
        """How to make the two terms equal, in the first sum where a parameter meets the data.

        The program gives the parameter's term, the other, and the slope of the first. With it come the share of draws
        that use it, and the signs to draw from.
        """
        model, index = self._model, self._model.f.inputs[j]
        for entry, (operation, operands, _) in self._entries.items():
            if operation in _SUMS and not model.columns.keys().isdisjoint(model.tape.needed_for([entry])):
                other, own = sorted(operands, key=lambda operand: j in model.parameters_in(operand))
                if j in model.parameters_in(own) - model.parameters_in(other):
                    slope = derivatives.along(model.tape, [own], {index: model.tape.one})
                    signs = [1, -1] if operation == "add" else [1, 1, 1, 1, -1]
                    return model.program([own, other, *slope]), 0.8 if own == index else 0.3, signs
        return None

    def _log_sizes(self) -> Matrix:
        """For each parameter: the logarithm of its size if the curve has one feature across the data, and the power of
        the number of features by which that changes. The power is 1 for a rate, and −1 for a width.

        In logarithms, each entry's size is linear in those of the parameters. So least squares finds them.
        """
        f, n = self._model.f, len(self._model.f.inputs)
        sizes: dict[int, Vector] = {}  # n coefficients, a constant, and the power
        equations = []  # each should be 0

        def fixed(size: float, power: int = 0) -> Vector:
            return np.array([*[0] * n, math.log(size) if 0 < size < math.inf else 0, power])

        for index, (operation, operands, value) in self._entries.items():
            inner = [sizes[operand] for operand in operands]
            exponent = self._model.tape.constants.get(operands[-1]) if operation == "pow" else _POWERS.get(operation)
            if index in self._model.columns:
                finite = np.nan_to_num(self._model.columns[index].astype(float), posinf=0, neginf=0)
                sizes[index] = fixed(np.ptp(finite), -1) if np.ptp(finite) else fixed(abs(finite[0]))
            elif not operands:
                sizes[index] = np.eye(n + 2)[value] if operation == "input" else fixed(abs(to_float(value)))
            elif operation in ("mul", "div"):
                sizes[index] = inner[0] + inner[1] if operation == "mul" else inner[0] - inner[1]
            elif exponent is not None:
                sizes[index] = inner[0] * np.clip(to_float(exponent), -9, 9)
            elif operation in (*_SUMS, "where"):
                terms = [sizes[operand] for operand in operands[-2:] if operand != self._model.tape.zero] or inner
                equations.append(terms[0] - terms[-1])
                sizes[index] = (terms[0] + terms[-1]) / 2 * (operation != "atan2")
            else:
                equations.append(inner[-1])
                sizes[index] = inner[0] * (operation == "pow")
        equations.append(0.1 * (sizes[f.model.right] - fixed(np.abs(f.observed).max())))
        system = np.array(equations)
        return np.asarray(np.linalg.lstsq(system[:, :n], -system[:, n:], rcond=1e-9)[0])
