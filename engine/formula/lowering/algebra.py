"""What +, ×, powers, norms and the functions of a list mean, for numbers, vectors and matrices alike."""

import math
from collections.abc import Sequence
from functools import partial

from ...calculus.tape import Tape, to_float
from ...core import limits
from ...core.errors import InputError
from . import matrices, scalars
from .matrices import Array, SizeError, Value, describe, entries_of

_REDUCTIONS = {"sum": "add", "product": "mul", "max": "max", "min": "min"}
_MOST_WORK = 8 * limits.OPERATIONS


class TooMuchWork(InputError):
    pass


class Budget:
    """The work done on one text, over all the readings of it that are tried."""

    def __init__(self) -> None:
        self.work = 0
        self.integrals: set[object] = set()

    def spend(self, work: int, tape: Tape) -> None:
        self.work += work
        if self.work > _MOST_WORK or len(tape.entries) > limits.OPERATIONS:
            message = f"Written out, the formula has more than {limits.OPERATIONS:,} operations. Use fewer terms."
            raise TooMuchWork(message)


class Algebra:
    """With `star_is_dot`, a plain product of two lists is their dot product, and not a list."""

    def __init__(self, budget: Budget, *, star_is_dot: bool) -> None:
        self.tape = Tape()
        self.budget = budget
        self.doubts: set[str] = set()  # what was allowed, though it suggests another reading
        self._star_is_dot = star_is_dot
        self._squares: dict[int, int] = {}  # ‖v‖² for each ‖v‖, with no root that would hide a quadratic

    def spend(self, work: int) -> None:
        self.budget.spend(work, self.tape)

    def each(self, operation: str, *values: Value) -> Value:
        self.spend(max(len(entries_of(value)) for value in values) * max(len(values) - 1, 1) - 1)
        if operation in ("div", "pow"):
            return matrices.each(partial(scalars.quotient, self.tape) if operation == "div" else self._power, values)
        return matrices.each(partial(scalars.function, self.tape, operation), values)

    def add(self, terms: Sequence[tuple[str, Value]]) -> Value:
        arrays = [value for _, value in terms if isinstance(value, Array)]
        numbers = [value for _, value in terms if not isinstance(value, Array)]
        if arrays and numbers and not arrays[0].is_vector:
            raise SizeError(f"The sizes do not fit: {describe(arrays[0])} and a single number. The identity is eye(n).")
        if arrays and all(map(self._is_constant, arrays)) and not all(map(self._is_constant, numbers)):
            self.doubts.add("number beside a list")
        total = terms[0][1]
        for operation, value in terms[1:]:
            total = self.each(operation, total, value)
        return total

    def multiply(self, a: Value, b: Value, sign: str) -> Value:
        """`sign` is * for a plain product, ∘ for one entry by entry, and @ or · for a dot product."""
        if not (isinstance(a, Array) and isinstance(b, Array)):
            if sign == "@":
                raise SizeError(f"This product needs vectors or matrices, but has {describe(a)} and {describe(b)}.")
            if any(isinstance(p, Array) and not self._is_constant(q) for p, q in ((a, b), (b, a))):
                self.doubts.add("entries times a number" if sign == "∘" else "list times a number")
            return self.each("mul", a, b)
        if sign == "∘":
            return self.each("mul", a, b)
        is_open = sign == "*" and a.is_vector and b.is_vector and not (a.is_row and (a.is_transposed or not b.is_row))
        if is_open and self._star_is_dot:
            self.doubts.add("dot product")
        elif is_open and a.is_row == b.is_row:
            self.doubts.add("product of entries")
            return self.each("mul", a, b)
        a, b = matrices.oriented(a, b, outer=is_open and not self._star_is_dot)
        self.spend(2 * len(a.entries) * b.shape[1])
        return matrices.product(self.tape, a, b)

    def divide(self, a: Value, b: Value) -> Value:
        if isinstance(b, Array) and not b.is_vector:
            raise SizeError("A matrix cannot be a divisor. Its inverse is inv(A).")
        return self.each("div", a, b)

    def power(self, a: Value, b: Value, *, of_entries: bool) -> Value:
        if of_entries or not any(isinstance(value, Array) and not value.is_vector for value in (a, b)):
            return self.each("pow", a, b)
        exponent = 0.0 if isinstance(b, Array) else to_float(self.tape.constants.get(b, 0))
        if not 0 < abs(exponent) <= 20 or exponent % 1:
            raise SizeError("A matrix has only whole powers, up to 20. For a power of each entry, use .^")
        base = result = self._square(a) if exponent > 0 else self._inverse(a)
        for _ in range(abs(int(exponent)) - 1):
            result = self.multiply(result, base, "@")
        if abs(exponent) > 1:
            self.doubts.add("matrix power")
        return result

    def call(self, name: str, values: Sequence[Value]) -> Value:
        t, first = self.tape, values[0]
        if name in _REDUCTIONS and len(values) == 1:
            return matrices.total(t, self._vector(first, name), _REDUCTIONS[name])
        match name:
            case "dot" | "angles" if name == "dot" or any(isinstance(value, Array) for value in values):
                return self.multiply(first, values[1], "@")
            case "list" | "angles":
                return first if len(values) == 1 else matrices.column([e for v in values for e in entries_of(v)])
            case "transpose":
                return matrices.transposed(first) if isinstance(first, Array) else first
            case "norm":
                return self._norm(*values)
            case "length":
                return t.constant(len(self._vector(first, name)))
            case "mean":
                return t("div", matrices.total(t, self._vector(first, name)), t.constant(len(entries_of(first))))
            case "inv":
                return self._inverse(first) if isinstance(first, Array) else self.divide(t.one, first)
            case "diag" if isinstance(first, Array) and not first.is_vector:
                return matrices.column([row[i] for i, row in enumerate(self._square(first).rows)])
            case "diag":
                return matrices.diagonal(t, [entry for value in values for entry in entries_of(value)])
            case "eye":
                return matrices.diagonal(t, [t.one] * self._size(first))
            case "ones" | "zeros":
                width = self._size(values[1]) if values[1:] else 1
                return matrices.array([[t.one if name == "ones" else t.zero] * width] * self._size(first))
        return self.each(name, *values)

    def _power(self, a: int, b: int) -> int:
        t = self.tape
        if a in self._squares and t.constants.get(b, 1) % 2 == 0:
            return scalars.power(t, self._squares[a], t("div", b, t.constant(2)))
        return scalars.power(t, a, b)

    def _norm(self, v: Value, order: Value | None = None) -> Value:
        t = self.tape
        if not isinstance(v, Array):
            self.doubts.add("norm of a number")
            return t("abs", v)
        entries = self._vector(v, "A norm")
        if isinstance(order, Array):  # ‖v‖_A
            square = self.multiply(self.multiply(v, self._square(order), "@"), v, "@")
            return self._root(entries_of(square)[0])
        p = 2 if order is None else t.constants.get(order, 0)
        if p == 2:
            return self._root(matrices.dot(t, entries, entries))
        if order is None or p < 1:
            raise InputError("The order of a norm must be a number from 1 up, or inf.")
        sizes = [t("abs", entry) for entry in entries]
        if p == math.inf:
            return matrices.total(t, sizes, "max")
        return t("pow", matrices.total(t, [t("pow", size, order) for size in sizes]), t("div", t.one, order))

    def _root(self, square: int) -> int:
        root = self.tape("sqrt", square)
        self._squares[root] = square
        return root

    def _inverse(self, value: Value) -> Value:
        square = self._square(value)
        self.spend(4 * len(square.rows) ** 3)
        return matrices.inverse(self.tape, square)

    def _vector(self, value: Value, name: str) -> list[int]:
        if not isinstance(value, Array) or not value.is_vector:
            raise SizeError(f"{name} needs a vector here, but has {describe(value)}.")
        self.spend(len(value.entries))
        return value.entries

    def _square(self, value: Value) -> Array:
        if not isinstance(value, Array) or value.shape[0] != value.shape[1]:
            raise SizeError(f"A square matrix is needed here, and this is {describe(value)}.")
        return value

    def _size(self, value: Value) -> int:
        size = 0 if isinstance(value, Array) else self.tape.constants.get(value, 0)
        if size < 1 or size != int(size):
            raise InputError("A size must be a whole number from 1 up.")
        matrices.check_size(int(size))
        return int(size)

    def _is_constant(self, value: Value) -> bool:
        return all(entry in self.tape.constants for entry in entries_of(value))
