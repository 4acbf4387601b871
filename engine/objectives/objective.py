"""The function to minimize, read from text, with its exact derivatives."""

import math
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ..calculus import derivatives, structure
from ..calculus.convexity import is_convex
from ..calculus.kinks import Kinks
from ..calculus.poles import Poles
from ..calculus.precise import PreciseFunction, can_be_precise
from ..calculus.primitives import SWITCHES
from ..calculus.program import Program
from ..calculus.squares import Residuals, squares_of
from ..core.arrays import EPSILON, Matrix, Vector
from ..core.errors import InputError
from ..core.limits import VARIABLES
from ..core.text import listing
from ..formula.lowering.sizes import lower
from ..formula.lowering.variables import coefficient_like, notes_on, ordered
from ..formula.points import read_point
from ..formula.statements.reading import parse
from ..formula.syntax import latex
from ..formula.syntax.formula import NamedNumber, Relation
from ..formula.text.located import Span
from .constraints import SIGNS, Constraint, Constraints

if TYPE_CHECKING:
    import sympy

JOINT = "\nsubject to "  # between the text and `subject_to`, which are read as one


class Objective:
    """f, ∇f and ∇²f at any point. Where f has no real value they are NaN or infinite.

    A point of Fractions gives Fractions, if f is a quadratic with rational coefficients.
    """

    has_formula = True  # if not, the tape says nothing of f, and only its values can be drawn

    def __init__(self, text: "str | sympy.Expr", subject_to: str = "") -> None:
        """Constraints may stand in the text, after “subject to”, or be given apart, or both."""
        self.text, self.subject_to = text if isinstance(text, str) else _text_of(text), subject_to
        try:
            self._formula = formula = parse(self.text + (JOINT + subject_to if subject_to.strip() else ""))
            lowering, self.output, notes, sides = lower(formula)
            used = tuple(lowering.scope.inputs)
            self.variables = ordered(used, formula)
        except InputError as error:
            error.field = "f"
            if error.position is not None and subject_to.strip():
                error.field, error.position = self.place_of(error.position)
            raise
        self.tree, self.definitions = formula.tree, formula.definitions
        self.tape = lowering.tape
        self.notes = formula.notes + notes + notes_on(self.variables, used, formula.declared)
        self.goal, self.goal_span = formula.goal, formula.goal_span
        self.constants = tuple(
            NamedNumber(name, lowering.scope.number(name), definition.number_span)
            for name, definition in formula.definitions.items()
            if definition.number_span and name not in formula.counting_names
        )
        self.coefficient_like = coefficient_like(self.variables)
        self.inputs = [
            lowering.scope.inputs.get(name) or self.tape.input(VARIABLES + position)
            for position, name in enumerate(self.variables)
        ]
        self._last_hessian: tuple[list[float], Matrix] = ([], np.empty(0))
        self.constraints = Constraints([self._constraint(*own) for own in sides], len(self.variables))

    def __repr__(self) -> str:
        return f"Objective({self.text!r})"

    def value(self, point: ArrayLike) -> float:
        x = self._coordinates(point)
        if type(x[0]) is Fraction:
            return self._value.on_fractions(x)[0]  # type: ignore[no-any-return]
        return float(self._value(x)[0])

    def gradient(self, point: ArrayLike) -> Vector:
        x = self._coordinates(point)
        if type(x[0]) is Fraction:
            return np.array(self._gradient.on_fractions(x))
        return np.array(self._gradient(x), dtype=float)

    def hessian(self, point: ArrayLike) -> Matrix:
        x = self._coordinates(point)
        if type(x[0]) is Fraction:
            return np.array([self._hessian_times.on_fractions(x + axis) for axis in self._axes])
        # The method, the stopping rule and the verdict often ask about one point in turn.
        known, hessian = self._last_hessian
        if known != x:
            columns = np.array([self._hessian_times(x + axis) for axis in self._axes], dtype=float)
            hessian = np.where(self._lower_triangle, columns, columns.T)
            self._last_hessian = (x, hessian)
        return hessian.copy()

    def bend(self, point: Vector, v: Vector) -> float:
        """vᵀ∇²f v, for about the cost of two gradients."""
        return float(v @ self._hessian_times([*point.tolist(), *v.tolist()]))

    def values(self, points: ArrayLike) -> Vector:
        """f at many points at once. The last axis runs over the variables."""
        grid = np.asarray(points, dtype=float)
        result = self._value.on_arrays(list(np.moveaxis(grid, -1, 0)))[0]
        return np.broadcast_to(result, grid.shape[:-1]).astype(float)

    def gradients(self, points: ArrayLike) -> Matrix:
        """∇f at many points at once, in the shape of `points`."""
        columns = list(np.moveaxis(np.asarray(points, dtype=float), -1, 0))
        return np.stack(np.broadcast_arrays(columns[0], *self._gradient.on_arrays(columns))[1:], axis=-1)

    def rounding(self, points: ArrayLike) -> Vector:
        """How wrong `values` may be at each point, or 0 where no bound is known."""
        grid = np.asarray(points, dtype=float)
        if grid.ndim == 1:
            single = self._rounding(grid.tolist())[0]
            return np.asarray(EPSILON * single if math.isfinite(single) else 0.0)
        bound = np.broadcast_to(self._rounding.on_arrays(list(np.moveaxis(grid, -1, 0)))[0], grid.shape[:-1])
        return np.where(np.isfinite(bound), EPSILON * bound, 0.0)

    def gradient_rounding(self, point: Vector) -> Vector:
        """The same for each entry of ∇f at one point."""
        bounds = self._gradient_rounding(point.tolist())
        return np.array([EPSILON * bound if math.isfinite(bound) else 0.0 for bound in bounds])

    def branch(self, point: ArrayLike) -> tuple[float, ...]:
        """Which side of each kink or jump the point is on. Empty for a smooth formula."""
        return tuple(map(float, self._branch(self._coordinates(point))))

    @cached_property
    def negated(self) -> "Objective":
        """−f, which a method minimizes in order to maximize f. Its text and its typeset form are still f's."""
        twin = self._twin()
        twin.tape = self.tape.copy()
        twin.output = twin.tape("neg", self.output)
        return twin

    def with_constraints(self, subject_to: str) -> "Objective":
        """The same function, with these constraints after any that it has."""
        if type(self) is Objective:
            return Objective(self.text, "\n".join(filter(None, [self.subject_to, subject_to])))
        heading = f"objective({', '.join(self.variables)}) = {' + '.join(self.variables)}"
        apart = Objective(heading, subject_to)
        if unknown := [name for name in apart.variables if name not in self.variables]:
            message = f"{unknown[0]} is not known. A constraint may use {listing(self.variables)}."
            raise InputError(message, field="subject_to")
        twin = self.under([*self.constraints, *apart.constraints])
        twin.subject_to = subject_to
        return twin

    def under(self, constraints: list[Constraint]) -> "Objective":
        twin = self._twin()
        twin.constraints = Constraints(constraints, len(self.variables))
        return twin

    def place_of(self, position: int) -> tuple[str, int]:
        """The argument that a position in the whole problem belongs to, and the position in that argument."""
        beyond = position - len(self.text)
        return ("f", position) if beyond <= 0 else ("subject_to", max(beyond - len(JOINT), 0))

    def typed_at(self, span: Span) -> str:
        return (self.text + JOINT + self.subject_to)[slice(*span)]

    def rewritten(self, span: Span, text: str) -> dict[str, str]:
        """The argument in which a part of the problem was typed, with other text in the place of that part."""
        field, first = self.place_of(span[0])
        typed = self.text if field == "f" else self.subject_to
        return {field: typed[:first] + text + typed[first + span[1] - span[0] :]}

    def _twin(self) -> "Objective":
        """A copy without what has been cached."""
        twin = object.__new__(type(self))
        vars(twin).update((name, value) for name, value in vars(self).items() if not hasattr(type(self), name))
        twin._last_hessian = ([], np.empty(0))
        return twin

    def _constraint(self, relation: Relation, left: int, right: int, entry: int | None) -> Constraint:
        c = self.under([])
        c.output = self.tape("sub", right, left) if relation.sign == ">=" else self.tape("sub", left, right)
        if not set(self.inputs) & set(self.tape.needed_for([c.output])):
            field, position = self.place_of(relation.spans[0][0])
            raise InputError("This constraint has no variable. Remove it, or use one.", field=field, position=position)
        sides = [" ".join(self.typed_at(span).split()) for span in relation.spans]
        text = f" {SIGNS[relation.sign]} ".join(sides) + (f", row {entry}" if entry else "")
        return Constraint(c, relation.sign == "=", text, relation.label, relation, (left, right), entry)

    @cached_property
    def kinks(self) -> Kinks:
        return Kinks(self.tape, self.output, self.inputs)

    @cached_property
    def precise(self) -> PreciseFunction | None:
        """f in hundreds of digits, for the verdict on a singular point. None if that cannot be had."""
        return PreciseFunction(self.tape, self.output, self.inputs) if can_be_precise(self.tape, self.output) else None

    @cached_property
    def is_quadratic(self) -> bool:
        return structure.degree(self.tape, self.output) <= 2

    @cached_property
    def is_rational_quadratic(self) -> bool:
        constants = (self.tape.constants.get(i, Fraction()) for i in self.tape.needed_for([self.output]))
        return self.is_quadratic and all(isinstance(value, Fraction) for value in constants)

    @property
    def why_not_exact(self) -> str:
        """Why f cannot be minimized in exact fractions. Empty if it can."""
        if not self.is_quadratic:
            return "Exact fractions need a quadratic function: elsewhere a line's minimum is seldom a fraction."
        return (
            "" if self.is_rational_quadratic else "Exact fractions need rational coefficients, with no π, e or roots."
        )

    @cached_property
    def poles(self) -> Poles:
        return Poles(self.tape, self.inputs, self.output)

    @cached_property
    def squares(self) -> Residuals | None:
        """None unless the formula is written as a sum of squares."""
        return squares_of(self.tape, self.inputs, self.output)

    @property
    def is_large(self) -> bool:
        """By its operations times its variables, which is about what a Hessian costs."""
        return len(self.tape.entries) * len(self.variables) > 1500

    @property
    def cost(self) -> float:
        """About how many evaluations of a short formula one evaluation is worth."""
        return 1 + len(self.tape.entries) / 100

    @cached_property
    def natural_size(self) -> float:
        """Of f, if one is known. A fall from a start far above it is no measure of how small f has become."""
        return math.inf

    @cached_property
    def is_convex(self) -> bool:
        """Whether the formula proves it."""
        if self.is_quadratic:
            curvatures = np.linalg.eigvalsh(self.hessian(np.zeros(len(self.variables))))
            return bool(curvatures[0] >= -8 * EPSILON * abs(curvatures[-1]))
        return is_convex(self.tape, self.output)

    @cached_property
    def lower_bound(self) -> float:
        return structure.lower_bound(self.tape, self.output)

    @cached_property
    def latex(self) -> str:
        """The formula as it was understood, with its goal, its variables in their order, and its definitions."""
        return latex.problem(self._formula, self.variables)

    @cached_property
    def column_latex(self) -> dict[int, str]:
        """The tape's inputs that are columns of data, over whose rows f is a sum. Only a fit has any."""
        return {}

    @cached_property
    def symbols(self) -> "tuple[sympy.Symbol, ...]":
        import sympy  # slow to import, and not needed for a run

        return tuple(sympy.Symbol(name, real=True) for name in self.variables)

    @cached_property
    def expression(self) -> "sympy.Expr":
        from ..calculus.symbolic import expression

        return expression(self.tape, self.output, dict(zip(self.inputs, self.symbols, strict=True)))

    @cached_property
    def _value(self) -> Program:
        return Program(self.tape, self.inputs, [self.output])

    # Each derivative is written on its own copy of the tape, so threads can share an Objective.
    @cached_property
    def _gradient(self) -> Program:
        tape = self.tape.copy()
        return Program(tape, self.inputs, derivatives.gradient(tape, self.output, self.inputs))

    @cached_property
    def _hessian_times(self) -> Program:
        """(x, v) ↦ ∇²f(x)·v"""
        tape = self.tape.copy()
        gradient = derivatives.gradient(tape, self.output, self.inputs)
        return Program(tape, *derivatives.along_any(tape, gradient, self.inputs))

    @cached_property
    def _rounding(self) -> Program:
        tape = self.tape.copy()
        return Program(tape, self.inputs, derivatives.rounding(tape, [self.output]))

    @cached_property
    def _gradient_rounding(self) -> Program:
        tape = self.tape.copy()
        gradient = derivatives.gradient(tape, self.output, self.inputs)
        return Program(tape, self.inputs, derivatives.rounding(tape, gradient))

    @cached_property
    def _branch(self) -> Program:
        tape = self.tape.copy()
        sides = []
        for index in tape.needed_for([self.output]):
            operation, operands, _ = tape.entries[index]
            if operation == "floor":
                sides.append(index)
            elif operation in SWITCHES:
                sides.append(tape("sign", tape("sub", *operands) if operands[1:] else operands[0]))
        return Program(tape, self.inputs, sides)

    @cached_property
    def _axes(self) -> list[list[int]]:
        return [[int(i == j) for j in self.inputs] for i in self.inputs]

    @cached_property
    def _lower_triangle(self) -> Matrix:
        return np.tri(len(self.inputs), dtype=bool)

    def _coordinates(self, point: Any) -> list[Any]:
        if type(point) is np.ndarray and point.shape == (len(self.inputs),) and point.dtype == float:
            return point.tolist()  # type: ignore[no-any-return]
        if isinstance(point, str) or np.size(point) != len(self.inputs):
            return [float(value) for value in read_point(point, self.variables)]
        x = np.ravel(point).tolist()
        exact = self.is_rational_quadratic and any(type(value) is Fraction for value in x)
        return [Fraction(value) if exact else float(value) for value in x]


def _text_of(given: Any) -> str:
    if not any(str(kind.__module__).startswith("sympy.") for kind in type(given).__mro__):
        raise InputError("Give the function as text, such as 'x^2 + 9y^2', or as a SymPy expression.", field="f")
    from ..formula.sympy_bridge import as_text  # slow to import, and not needed for text

    try:
        return as_text(given)
    except InputError as error:
        error.field = "f"
        raise
