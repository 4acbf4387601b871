"""The loss of a model on a table, as a function of the model's parameters."""

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property, reduce
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from ...calculus import derivatives, structure
from ...calculus.columns import ColumnKinks, ColumnProgram, Columns, SumThenTable
from ...calculus.poles import Poles
from ...calculus.precise import PreciseFunction
from ...calculus.program import Program
from ...calculus.squares import Residuals
from ...calculus.tape import Tape
from ...core.arrays import EPSILON, Matrix, Vector
from ...core.errors import InputError
from ...core.text import number
from ...formula.points import read_point
from ...formula.syntax.latex import subject_to
from ...parameters import read_option
from ..constraints import Constraints
from ..objective import Objective
from .data import ABSOLUTE_SIGMA, SKIP_GAPS, complete_rows, numeric_column, numeric_columns, two_classes
from .losses import DELTA, LOSS, LOSSES, RIDGE, Row
from .model import read_model
from .names import column_named, name_in_latex

if TYPE_CHECKING:
    import sympy


class FitObjective(Objective):
    """f is the sum of `output` over the rows. That entry of `tape` is one row's loss and its share of the ridge term.

    The tape's inputs are `inputs`, for the parameters, and `column_inputs`, for the `columns`.
    """

    def __init__(
        self,
        model: str,
        data: Mapping[str, Any],
        loss: str | None = None,
        ridge: Any = None,
        delta: Any = None,
        *,
        sigma: Any = None,
        absolute_sigma: Any = None,
        skip_gaps: Any = None,
    ) -> None:
        self.loss: str = read_option(LOSS, loss, {}, ())
        self.ridge, self.delta = float(read_option(RIDGE, ridge, {}, ())), float(read_option(DELTA, delta, {}, ()))
        self.absolute_sigma: bool = read_option(ABSOLUTE_SIGMA, absolute_sigma, {}, ()) and sigma is not None
        if not hasattr(data, "keys"):
            raise InputError("Give the data as named columns, such as {'x': [1, 2], 'y': [3, 5]}.", field="data")
        keys = {str(key): key for key in data.keys()}  # noqa: SIM118 (a DataFrame will do)
        self.model = read_model(model, keys)
        self.text, self.variables, self.notes = model, self.model.parameters, self.model.notes
        self.goal, self.goal_span, self.constants, self.coefficient_like = "minimize", None, (), ()
        self.predictors, self.inputs = self.model.predictors, self.model.inputs
        self._take_columns(data, keys, sigma, skip_gaps=read_option(SKIP_GAPS, skip_gaps, {}, ()))
        given = {index: self.columns[name] for name, index in self.column_inputs.items()}
        left = Program(self.tape, list(given), [self.model.left]).on_arrays(list(given.values()))[0]
        self.observed: Vector = np.broadcast_to(left, self.rows).astype(float)
        self._check_rows(np.isfinite(self.observed), f"{self.model.left_text} has no finite real value", "data")
        self.classes = two_classes(self.model.left_text, self.observed) if self.loss == "logistic" else None
        if self.classes and self.model.is_probability:
            message = "The logistic loss applies 1/(1 + exp(−z)) itself. Type only z, as in y ~ a + b*x."
            raise InputError(message, field="model")
        if self.classes:
            self.observed = (self.observed == self.classes[1]).astype(float)
        self._write_tape()
        self.data = Columns(self.tape, self.inputs, given)
        self._last_hessian = ([], np.empty(0))
        self.subject_to, self.constraints = "", Constraints([], len(self.variables))
        self._last_linearized: tuple[bytes, Matrix] = (b"", np.empty(0))

    def _take_columns(self, data: Mapping[Any, Any], keys: dict[str, Any], sigma: Any, *, skip_gaps: bool) -> None:
        """`sigma` is the name of a column, or its numbers."""
        self.tape, self.column_inputs = self.model.tape.copy(), dict(self.model.column_inputs)
        self.sigma: str | None = None
        if sigma is not None:
            if self.loss == "logistic":
                raise InputError("Classes have no errors. Leave out sigma, or choose another loss.", field="sigma")
            self.sigma = column_named(sigma, keys) if isinstance(sigma, str) else "sigma" + "_" * ("sigma" in keys)
            self.column_inputs.setdefault(self.sigma, self.tape.input(len(self.inputs) + len(self.column_inputs)))
        columns = numeric_columns(data, {n: keys[n] for n in self.column_inputs if n in keys}, skip_gaps=skip_gaps)
        if self.sigma and self.sigma not in columns:
            errors = np.full(len(next(iter(columns.values()))), sigma) if np.isscalar(sigma) else sigma
            columns[self.sigma] = numeric_column(self.sigma, errors, skip_gaps=skip_gaps)
        self.table_rows = complete_rows(columns)  # for each row of the fit, its place in the table
        self.rows = len(self.table_rows)
        self.rows_skipped = len(next(iter(columns.values()))) - self.rows
        self.columns = {name: column[self.table_rows] for name, column in columns.items()}
        for column in self.columns.values():
            column.flags.writeable = False
        self.errors: Vector = self.columns[self.sigma] if self.sigma else np.ones(self.rows)
        self._check_rows(self.errors > 0, f"An error must be above 0, but “{self.sigma}” is not", "sigma")

    def _check_rows(self, is_good: Vector, fault: str, field: str) -> None:
        if not is_good.all():
            row = self.table_rows[is_good.argmin()] + 1
            raise InputError(f"{fault} in row {row:,}. Change that row, or what is fitted.", field=field)

    def _write_tape(self) -> None:
        t, observed = self.tape, self.model.left
        if self.classes and self.classes != (0, 1):
            observed = t("where", t("lt", t.constant(sum(self.classes) / 2), observed), t.one, t.zero)
        error = self.column_inputs[self.sigma] if self.sigma else t.one
        size = t.constant(float(np.abs(self.observed / self.errors).max()) or 1.0)
        row = Row(t("div", self.model.right, error), t("div", observed, error), t.constant(self.delta), size)
        term = LOSSES[self.loss].term(t, row)
        self._term = term._replace(scale=t("div", term.scale, error))
        self.output = self._term.loss
        if self.ridge:
            squares = reduce(lambda a, b: t("add", a, b), (t("mul", index, index) for index in self.inputs))
            self.output = t("add", self.output, t("mul", t.constant(Fraction(self.ridge) / self.rows), squares))

    @property
    def notices(self) -> list[str]:
        """About what may be a mistake."""
        left, is_column = self.model.left_text, self.model.left in self.column_inputs.values()
        of_left = f"“{self.sigma}” is taken as the error of the whole left side, {left}."
        return [*self.model.notices, *[of_left] * bool(self.sigma and not is_column)]

    def on_rows(self, rows: Vector) -> "FitObjective":
        columns = {name: column[rows] for name, column in self.columns.items()}
        return FitObjective(self.text, columns, self.loss, self.ridge, self.delta, sigma=self.sigma)

    def __repr__(self) -> str:
        return f"FitObjective({self.text!r}, {self.rows} rows, loss={self.loss!r})"

    def model_values(self, point: ArrayLike) -> Vector:
        """The right side in each row."""
        return np.asarray(self._right_side.table(self._point(point))[0])

    def predictions(self, point: ArrayLike) -> Vector:
        """The same, but under the logistic loss the probability of the higher class."""
        values = self.model_values(point)
        return (1 + np.tanh(values / 2)) / 2 if self.classes else values

    def residuals(self, point: ArrayLike) -> Vector:
        """Predicted less observed."""
        return np.asarray(self.predictions(point) - self.observed)

    def jacobian(self, point: ArrayLike) -> Matrix:
        """The derivatives of the right side: a row for each row of the table, and a column for each parameter."""
        return self._slopes.derivatives(self._point(point)).T

    def linearized(self, x: Vector) -> tuple[Vector, Matrix]:
        """r and J for Gauss–Newton, with the weights of the loss. The ridge term adds a row for each parameter."""
        known, table = self._last_linearized
        if known != x.tobytes():
            table = self._value_then_slopes.table(x)
            if math.isnan(np.vdot(table, table)):
                table = self._linearized_alone.derivatives(x)
            if self.ridge:
                table = np.hstack([table, math.sqrt(self.ridge) * np.vstack([x, np.eye(len(x))])])
            table.setflags(write=False)
            self._last_linearized = (x.tobytes(), table)
        return table[0], table[1:].T

    @property
    def residual_meaning(self) -> str:
        plain = "Model less data, over the error." if self.sigma else "Model less data."
        weighted = plain if self.loss == "squares" else "Weighted, so that 2Jᵀr is the loss's gradient."
        return weighted + " The last are the ridge term's." * bool(self.ridge)

    def residual_formulas(self) -> tuple[Tape, list[list[int]]]:
        """One row, which stands for each row of the table. The logistic loss's weights are too long to read."""
        tape = self.tape.copy()
        return tape, [] if self.classes else [self._residual_and_slopes(tape)]

    def _residual_and_slopes(self, t: Tape) -> list[int]:
        slopes = [t("mul", self._term.scale, slope) for slope in derivatives.gradient(t, self.model.right, self.inputs)]
        return [self._term.residual, *slopes]

    def value(self, point: ArrayLike) -> float:
        return self._value_then_slopes.sum(self._point(point))

    @np.errstate(all="ignore")
    def gradient(self, point: ArrayLike) -> Vector:
        r, jacobian = self.linearized(self._point(point))
        return np.asarray(2 * r.dot(jacobian))

    def batch_value(self, point: Vector, rows: Vector) -> float:
        """f as some of the rows estimate it."""
        return float(self._loss.table(point)[0][rows].mean() * self.rows)

    @np.errstate(all="ignore")
    def batch_gradient(self, point: Vector, rows: Vector) -> Vector:
        """∇f as some of the rows estimate it."""
        return np.asarray(self._loss_gradient.derivatives(point, rows).mean(axis=1) * self.rows)

    def hessian(self, point: ArrayLike) -> Matrix:
        x = self._point(point)
        known, hessian = self._last_hessian
        if known != x.tolist():
            hessian = self._hessian(x)
            self._last_hessian = (x.tolist(), hessian)
        return hessian.copy()

    @np.errstate(all="ignore")
    def _hessian(self, x: Vector) -> Matrix:
        """With ℓ for a row's loss and m for the model, H = Σ ℓ″∇m∇mᵀ + Σ ℓ′∇²m."""
        (program, places), n = self._curvatures, len(x)
        table = program.derivatives(x)
        jacobian = table[2 : 2 + n]
        hessian = (jacobian * table[1]).dot(jacobian.T)
        hessian.flat[places] += table[2 + n :].dot(table[0])
        hessian.flat[:: n + 1] += 2 * self.ridge
        return np.asarray(np.where(self._lower_triangle, hessian, hessian.T))

    def bend(self, point: Vector, v: Vector) -> float:
        return float(v @ self.hessian(point) @ v)

    def values(self, points: ArrayLike) -> Vector:
        return self._loss.sums_at(np.asarray(points, dtype=float))[..., 0]

    def gradients(self, points: ArrayLike) -> Matrix:
        grid = np.asarray(points, dtype=float)
        sums = self._loss_gradient.sums_at(grid)
        return self._loss_gradient.sums_at(grid, with_limits=True) if np.isnan(sums).any() else sums

    def rounding(self, points: ArrayLike) -> Vector:
        grid = np.asarray(points, dtype=float)
        if grid.ndim == 1 and math.isfinite(single := self._loss_rounding.sum(grid)):
            return np.asarray(EPSILON * single)
        bound = self._loss_rounding.sums_at(grid)
        bound = self._loss_rounding.sums_at(grid, with_limits=True) if np.isnan(bound).any() else bound
        return np.where(np.isfinite(bound), EPSILON * bound, 0.0)[..., 0]

    @np.errstate(all="ignore")
    def gradient_rounding(self, point: Vector) -> Vector:
        bound = self._loss_gradient_rounding.derivatives(point).sum(axis=1)
        return np.where(np.isfinite(bound), EPSILON * bound, 0.0)

    def branch(self, point: ArrayLike) -> tuple[float, ...]:
        return self.kinks.sides(self._point(point))

    @cached_property
    def kinks(self) -> ColumnKinks:
        """The pieces of the Huber and logistic losses join smoothly, so they have only the model's kinks."""
        return ColumnKinks(self.data, self._term.loss if LOSSES[self.loss].has_kink else self.model.right)

    @property
    def cost(self) -> float:
        return 1 + len(self.tape.entries) * (10 + self.rows / 100) / 100

    @cached_property
    def natural_size(self) -> float:
        """About the loss of a model that is 0 in every row."""
        sizes = np.abs(self.observed / self.errors)
        return float(sizes.sum() if self.loss == "absolute" else np.vdot(sizes, sizes)) or math.inf

    @cached_property
    def precise(self) -> PreciseFunction | None:
        return None

    @cached_property
    def is_linear(self) -> bool:
        """Whether the model is, in its parameters."""
        return structure.degree(self.data.as_constants(), self.model.right) <= 1

    @cached_property
    def is_quadratic(self) -> bool:
        return self.loss == "squares" and self.is_linear

    @cached_property
    def is_convex(self) -> bool:
        return self.is_linear

    @cached_property
    def is_rational_quadratic(self) -> bool:
        return False

    @property
    def why_not_exact(self) -> str:
        return "A fit cannot run in exact fractions. Type its sum of squares as a function."

    @cached_property
    def poles(self) -> Poles:
        """None are looked for. Each row may have its own, and the way to a good fit often leads across some."""
        return Poles(self.tape, self.inputs, self.tape.zero)

    @cached_property
    def squares(self) -> Residuals | None:
        return self

    @cached_property
    def lower_bound(self) -> float:
        return 0.0

    @cached_property
    def latex(self) -> str:
        """The loss. `model.latex` is the model."""
        model, names = self.model, [name_in_latex(name) for name in self.variables]
        left = rf"\left({model.left_latex}\right)" if {"+", "-"} & set(model.left_latex) else model.left_latex
        term = LOSSES[self.loss].latex.replace("<delta>", _in_latex(self.delta))
        if self.classes:
            indicator = rf"\left[{model.left_latex} = {_in_latex(self.classes[1])}\right]"
            term = term.replace("<y>", left if self.classes == (0, 1) else indicator)
        else:
            residual = f"{model.right_latex} - {left}"
            if self.sigma:
                residual = rf"\frac{{{residual}}}{{{name_in_latex(self.sigma)}}}"
            term = term.replace("<r>", residual)
        if self.ridge:
            term += rf" + {_in_latex(self.ridge)} \left({' + '.join(f'{{{name}}}^2' for name in names)}\right)"
        score = rf",\quad z = {model.right_latex}" if self.classes else ""
        limits = subject_to(own.relation for own in self.constraints if own.relation)
        return rf"f({', '.join(names)}) = \sum_{{\text{{rows}}}} {term}{score}{model.definitions_latex}{limits}"

    @cached_property
    def column_latex(self) -> dict[int, str]:
        return {index: name_in_latex(name) for name, index in self.column_inputs.items()}

    @cached_property
    def expression(self) -> "sympy.Expr":
        """That of one row, with a symbol for each column."""
        import sympy  # slow to import, and not needed for a run

        from ...calculus.symbolic import expression

        columns = {index: sympy.Symbol(name, real=True) for name, index in self.column_inputs.items()}
        return expression(self.tape, self.output, dict(zip(self.inputs, self.symbols, strict=True)) | columns)

    @cached_property
    def _right_side(self) -> ColumnProgram:
        return ColumnProgram(self.data, self.data.tape, [self.model.right])

    @cached_property
    def _slopes(self) -> ColumnProgram:
        tape = self.data.tape.copy()
        return ColumnProgram(self.data, tape, derivatives.gradient(tape, self.model.right, self.inputs))

    @cached_property
    def _linearized(self) -> tuple[Tape, list[int]]:
        tape = self.data.tape.copy()
        return tape, self._residual_and_slopes(tape)

    @cached_property
    def _value_then_slopes(self) -> SumThenTable:
        tape, outputs = self._linearized
        return SumThenTable(self.data, tape, self.output, outputs)

    @cached_property
    def _linearized_alone(self) -> ColumnProgram:
        return ColumnProgram(self.data, *self._linearized)

    @cached_property
    def _loss(self) -> ColumnProgram:
        return ColumnProgram(self.data, self.data.tape, [self.output])

    @cached_property
    def _loss_gradient(self) -> ColumnProgram:
        tape = self.data.tape.copy()
        return ColumnProgram(self.data, tape, derivatives.gradient(tape, self.output, self.inputs))

    @cached_property
    def _curvatures(self) -> tuple[ColumnProgram, Vector]:
        """ℓ′, ℓ″, ∇m, and those entries of ∇²m's lower triangle that are not always 0, with their flat places."""
        t, model, n = self.data.tape.copy(), self.model.right, len(self.inputs)
        first = derivatives.along(t, [self._term.loss], {model: t.one})
        second, slopes = derivatives.along(t, first, {model: t.one}), derivatives.gradient(t, model, self.inputs)
        entries = {
            i * n + j: entry
            for i, index in enumerate(self.inputs)
            for j, entry in enumerate(derivatives.along(t, slopes[: i + 1], {index: t.one}))
            if entry != t.zero
        }
        return ColumnProgram(self.data, t, [*first, *second, *slopes, *entries.values()]), np.array([*entries], int)

    @cached_property
    def _loss_rounding(self) -> ColumnProgram:
        tape = self.data.tape.copy()
        return ColumnProgram(self.data, tape, derivatives.rounding(tape, [self.output]))

    @cached_property
    def _loss_gradient_rounding(self) -> ColumnProgram:
        tape = self.data.tape.copy()
        gradient = derivatives.gradient(tape, self.output, self.inputs)
        return ColumnProgram(self.data, tape, derivatives.rounding(tape, gradient))

    def _point(self, point: Any) -> Vector:
        if type(point) is np.ndarray and point.shape == (len(self.inputs),) and point.dtype == float:
            return point
        is_numbers = not isinstance(point, str | Mapping) and np.size(point) == len(self.inputs)
        return np.array(np.ravel(point) if is_numbers else read_point(point, self.variables), dtype=float)


def _in_latex(value: float) -> str:
    digits, _, exponent = number(value, 6).replace("−", "-").partition("e")
    return rf"{digits} \cdot 10^{{{exponent}}}" if exponent else digits
