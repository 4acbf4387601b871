"""The KKT conditions at a point, and the second-order test. With these, a constrained run ends."""

from typing import Any

import numpy as np

from engine import Outcome
from engine.analysis.closed_forms import closed_form
from engine.core.arrays import Matrix, Vector, is_finite
from engine.core.rounding import ROUNDING, product, without_error
from engine.kinds.constrained import kkt_distance
from engine.methods.constrained.quadratic_program import independent
from engine.objectives.rounding import Rounding
from engine.verdict.kkt import Candidate

from ..constraint_names import named
from .lagrangian import the_lagrangian
from .lines import Light, RunWorking, Working, light
from .numbers import MOST_ENTRIES

AND = r",\quad \allowbreak "


class Exact:
    """Writes the numbers of one line: in closed form where they have one, and else as slots for decimals."""

    def __init__(self) -> None:
        self.numbers: list[Any] = []

    def __call__(self, value: float, *, with_decimal: bool = False) -> str:
        import sympy  # slow to import

        form = closed_form(float(value))
        self.numbers.append(float(value))
        slot = f"<{len(self.numbers) - 1}>"
        if form is None or (form.is_Rational and abs(form.p) * form.q > 10**6 and form.q > 1):
            return slot
        latex = str(sympy.latex(sympy.together(form), ln_notation=True))
        return rf"{latex} \approx {slot}" if with_decimal and not form.is_Rational else latex

    def point(self, x: Vector) -> str:
        entries = r",\ \allowbreak ".join(map(self, x))
        return self(x[0]) if len(x) == 1 else rf"\bigl({entries}\bigr)" if len(x) > 3 else rf"\left({entries}\right)"

    def matrix(self, rows: Matrix) -> str:
        if max(rows.shape) > MOST_ENTRIES:
            self.numbers.append(rows)
            return f"<{len(self.numbers) - 1}>"
        if rows.size == 1:
            return self(rows.item())
        body = r" \\[3pt] ".join(" & ".join(map(self, row)) for row in rows)
        return rf"\begin{{bmatrix}}{body}\end{{bmatrix}}"


def stopping_test(w: RunWorking[Any]) -> None:
    f, now = w.run.setup.objective, w.now
    w.heading("Stopping test")
    if now.gradient is None or now.multipliers is None or not (measure := kkt_distance(f, now)) < np.inf:
        w.note("The stopping rule cannot be applied at this point.")
        return
    measure = w.rounding.point(measure)
    remark = "Newton's step for the KKT conditions estimates the way still to go."
    w.line("measure", r"\|p_N\|_\infty", "", measure, remark, lights=light("points", now.x))
    w.given("tolerance", r"\text{tolerance}", float(w.options["tolerance"]))
    w.test("stops", "measure <= tolerance", turns=False)


def check_of_the_point(w: RunWorking[Any]) -> None:
    run, f = w.run, w.run.setup.objective
    w.heading("Check of the point")
    if run.stationary_point is not None:
        at = Candidate(f, Rounding(f, run.setup.start).point(run.stationary_point))
        exact, remark = Exact(), "The point that the run is closing in on, as nearly as it can be found."
        w.display(f"x^* = {exact.point(at.x)}", *exact.numbers, remark=remark, lights=light("points", at.x))
        the_lagrangian(w)
        _conditions_at(w, at)
        w.heading("Second-order test")
        second_order_test(w, at, at.multipliers, light("points", at.x))
    elif is_finite(run.x) and is_finite(values := f.constraints.values(run.x)):
        is_best = run.outcome is not Outcome.INCONCLUSIVE
        w.point("point", "x", "", run.x, "The best iterate." if is_best else "The last iterate.")
        w.line("values", "c(x)", "", without_error(values, 8 * f.constraints.rounding(run.x)))
    w.note(run.message)


def _conditions_at(w: Working, at: Candidate) -> None:
    lights, constraints = light("points", at.x), at.constraints
    values = constraints.values(at.x)
    values[at.active] = 0
    active = f"Active: {named(at.constraints, at.active)}." if at.active else "No constraint is active."
    w.display("c(x^*) = <0:list>", values, remark=f"Feasibility holds. {active}", lights=lights)
    remark = "No inequality has a negative multiplier, and each product of a multiplier and its c is 0."
    w.display(r"\lambda = <0:list>", at.multipliers, remark=remark * (not constraints.is_equality.all()), lights=lights)
    used, sign = np.flatnonzero(at.multipliers).tolist(), "-" * w.sense.maximizes
    g = Rounding(at.f, at.x).gradient(at.g, at.x) if used else 0 * at.g
    g = without_error(g, ROUNDING * np.abs(at.multipliers[used]) @ np.abs(at.normals[used]))
    numbers = [g, *(part for i in used for part in (at.multipliers[i], at.normals[i]))]
    symbols = "".join(rf" + \lambda_{{{i + 1}}} \nabla c_{{{i + 1}}}" for i in used)
    terms = "".join(rf" + <{2 * k + 1}:factor> \cdot <{2 * k + 2}:factor>" for k in range(len(used)))
    latex = rf"\nabla L = {sign}\nabla f{symbols}" + f" = <0>{terms}" * bool(used) + " = 0"
    w.display(latex, *numbers, remark="Stationarity holds.", lights=lights)


def second_order_test(w: Working, at: Candidate, multipliers: Vector, lights: tuple[Light, ...]) -> Vector:
    """The curvatures on the tangent space of the equalities and of the constraints with a positive multiplier."""
    held = [i for i in at.usable if at.constraints.is_equality[i] or multipliers[i]]
    weak, z = [i for i in at.active if i not in held], _tangents(at.normals[held])
    if not z.size:
        w.note(f"No direction is tangent to {named(at.constraints, held)}, so there is no curvature to test.")
        return np.empty(0)
    own, added = at.f.hessian(at.x), at.constraints.hessian(at.x, multipliers)
    hessian = without_error(own + added, ROUNDING * np.abs(own))
    if not is_finite(hessian):
        w.note("L has no second derivatives here.")
        return np.zeros(1)
    exact, reduced, name = Exact(), hessian, "W"
    w.display(rf"W = \nabla^2_{{xx}} L = {exact.matrix(hessian)}", *exact.numbers, lights=lights)
    if held:
        exact, reduced, name = Exact(), product(z.T, product(hessian, z)), "Z^T W Z"
        remark = f"{'It is' if z.shape[1] == 1 else 'Its columns are'} tangent to {named(at.constraints, held)}."
        arrows = tuple(arrow for d in z.T for arrow in light("direction", at.x, d))
        w.display(f"Z = {exact.matrix(z)}", *exact.numbers, remark=remark, lights=lights + arrows)
    curvatures = np.linalg.eigvalsh(reduced)
    curvatures = without_error(curvatures, ROUNDING * np.abs(curvatures).max())
    exact = Exact()
    if len(reduced) == 1:
        latex = f"{name} = {exact(curvatures[0], with_decimal=True)}"
    else:
        latex = f"{name} = {exact.matrix(reduced)}{AND}" * bool(held)
        exact.numbers.append(curvatures)
        latex += rf"\text{{eigenvalues }} {{<{len(exact.numbers) - 1}:list>}}"
    reminder = " L is built from −f, so a positive curvature means a maximum of f." * w.sense.maximizes
    w.display(latex, *exact.numbers, remark=_signs_in_words(curvatures) + reminder, lights=lights)
    if weak and curvatures[0] <= 0:
        w.note(f"λ = 0 for the active {named(at.constraints, weak)}, so only directions that stay feasible count.")
    return curvatures


def _signs_in_words(curvatures: Vector) -> str:
    if curvatures[0] > 0 or curvatures[-1] < 0:
        return f"The curvature is {'positive' if curvatures[0] > 0 else 'negative'}."
    return "The curvature has both signs." if curvatures[0] < 0 < curvatures[-1] else "A curvature is 0."


def _tangents(normals: Matrix) -> Matrix:
    """A basis as it is found by hand: each column has 1 for one free variable, and 0 for the others."""
    n = normals.shape[1]
    rows = normals[list(independent(normals, range(len(normals))))]
    rows = without_error(rows, ROUNDING * np.abs(rows).max(axis=1, keepdims=True))
    solved = list(independent(rows.T, range(n))) if len(rows) else []
    free = [j for j in range(n) if j not in solved]
    z = np.eye(n)[:, free]
    z[solved] = -np.linalg.lstsq(rows[:, solved], rows[:, free])[0] if solved and free else 0
    return without_error(z, ROUNDING * np.abs(z).max(axis=0, initial=0))
