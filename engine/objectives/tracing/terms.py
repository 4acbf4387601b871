"""What a traced function gets in place of numbers. Each operation on a Term adds an entry to a tape.

At an `if` on a variable, the function is called once for each way through it, and the results are joined by `where`.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from numbers import Rational, Real
from typing import Any, NoReturn

import numpy as np

from ...calculus.tape import Tape
from ...core import limits
from ...formula.lowering.functions import FUNCTIONS

MOST_WAYS = 64


class Untraceable(Exception):
    """Its text is the reason, as a clause."""


class Trace(Tape):
    """A tape that also answers the conditions that Python asks about."""

    def __init__(self) -> None:
        super().__init__()
        self.answers: dict[int, bool] = {}  # on the way that is being followed
        self._ways = 1

    def answer(self, condition: int) -> bool:
        if condition in self.constants:
            return bool(self.constants[condition])
        if condition not in self.answers:
            self._ways += 1
            if self._ways > MOST_WAYS:
                raise Untraceable(f"its `if` and `while` on variables give more than {MOST_WAYS} ways through it")
        return self.answers.setdefault(condition, True)

    def of_every_way(self, follow: Callable[[], int], given: dict[int, bool]) -> int:
        """`follow` calls the function, and gives its result's entry. A condition that is not `given` holds at first."""
        self.answers = dict(given)
        output = follow()
        answers = list(self.answers.items())
        for place in reversed(range(len(given), len(answers))):
            condition = answers[place][0]
            otherwise = self.of_every_way(follow, dict(answers[:place]) | {condition: False})
            output = output if output == otherwise else self("where", condition, output, otherwise)
        return output


_SAME_NAME = (
    "sqrt cbrt square reciprocal exp exp2 expm1 log log2 log10 log1p logaddexp sin cos tan sinh cosh tanh hypot "
    "sign floor trunc radians degrees heaviside erf erfc erfinv erfi gamma"
)
# From the name of a function of NumPy or scipy.special to the formula's.
_OPERATIONS = {
    **{name: name for name in _SAME_NAME.split()},
    **{f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan", "tan2", "sinh", "cosh", "tanh")},
    "power": "pow", "float_power": "pow", "absolute": "abs", "fabs": "abs", "maximum": "max", "minimum": "min",
    "ceil": "ceiling", "remainder": "mod", "deg2rad": "radians", "rad2deg": "degrees",
    "expit": "sigmoid", "gammaln": "loggamma", "psi": "digamma",
    "less": "lt", "less_equal": "le", "greater": "gt", "greater_equal": "ge", "equal": "eq", "not_equal": "ne",
    "bitwise_and": "and", "logical_and": "and", "bitwise_or": "or", "logical_or": "or",
    "invert": "not", "logical_not": "not",
}  # fmt: skip
# NumPy does these on arrays of objects by itself, with Python's operators.
_ARITHMETIC = {"add", "subtract", "multiply", "divide", "negative", "positive", "matmul", "vecdot", "conjugate"}
_LOGIC = {"and", "or", "not"}
_CONDITIONS = {"lt", "le", "eq", "and", "or", "invert"}
_MOST_EXACT_DIGITS = 12


def _operator(operation: str, *, reflected: bool = False) -> Callable[..., Any]:
    def method(self: "Term", *other: Any) -> Any:
        if other and hasattr(other[0], "__len__"):
            return _wrapped(np.frompyfunc(partial(method, self), 1, 1)(np.asanyarray(other[0])))
        return record(self.tape, operation, *((*other, self) if reflected else (self, *other)))

    return method


class _Recording:
    """NumPy hands its functions to these two methods. They pass plain arrays on, which it does not hand back."""

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        inputs, name = tuple(map(np.asarray, inputs)), ufunc.__name__
        if "out" in options:
            options["out"] = tuple(map(np.asarray, options["out"]))
        if name in _OPERATIONS and (tape := _tape_in(inputs)):
            ufunc = np.frompyfunc(partial(record, tape, _OPERATIONS[name]), ufunc.nin, 1, identity=None)
        elif name in _OPERATIONS:
            inputs = tuple(one.astype(float) if one.dtype == object else one for one in inputs)
        elif name not in _ARITHMETIC:
            raise Untraceable(f"it calls {name}, whose derivative is not known here")
        return _wrapped(getattr(ufunc, method)(*inputs, **options))

    def __array_function__(self, function: Any, types: Any, arguments: Any, options: Any) -> Any:
        if function is np.where and len(arguments) == 3:
            return _wrapped(np.frompyfunc(_where, 3, 1)(*map(np.asarray, arguments)))
        if function is np.clip and len(arguments) == 3 and not any(bound is None for bound in arguments[1:]):
            return np.minimum(np.maximum(arguments[0], arguments[1]), arguments[2])
        arguments = tuple(np.asarray(one).view(Terms) if isinstance(one, Term) else one for one in arguments)
        return _wrapped(np.empty(0).__array_function__(function, (np.ndarray,), arguments, options))


class Terms(_Recording, np.ndarray):
    """An array of Terms."""

    def astype(self, dtype: Any, *arguments: Any, **options: Any) -> Any:
        """A Term stands for a float already."""
        is_kept = np.dtype(dtype) == float and holds_terms(self)
        return self.copy() if is_kept else np.asarray(self).astype(dtype, *arguments, **options)


class Term(_Recording):
    """One number that depends on the variables."""

    def __init__(self, tape: Trace, index: int) -> None:
        self.tape, self.index = tape, index

    __add__, __radd__ = _operator("add"), _operator("add", reflected=True)
    __sub__, __rsub__ = _operator("sub"), _operator("sub", reflected=True)
    __mul__, __rmul__ = _operator("mul"), _operator("mul", reflected=True)
    __truediv__, __rtruediv__ = _operator("div"), _operator("div", reflected=True)
    __pow__, __rpow__ = _operator("pow"), _operator("pow", reflected=True)
    __neg__, __abs__, __mod__ = _operator("neg"), _operator("abs"), _operator("mod")
    __lt__, __le__, __gt__, __ge__ = _operator("lt"), _operator("le"), _operator("gt"), _operator("ge")
    __eq__, __ne__ = _operator("eq"), _operator("ne")
    __and__, __or__, __invert__ = _operator("and"), _operator("or"), _operator("not")

    def __pos__(self) -> "Term":
        return self

    item = conjugate = sum = __pos__

    def __format__(self, specification: str) -> str:
        return "(traced)"

    def __getattr__(self, name: str) -> Any:
        """On a plain array of objects, np.exp calls each one's method `exp`."""
        if name not in _OPERATIONS:
            raise AttributeError(f"a traced number has no “{name}”")
        return partial(record, self.tape, _OPERATIONS[name], self)

    def __bool__(self) -> bool:
        return self.tape.answer(_condition(self.tape, self))

    def __float__(self, *digits: int) -> NoReturn:
        raise Untraceable("it needs a variable as a plain number, as round() and most of SciPy's functions do")

    __int__ = __round__ = __float__


def record(tape: Trace, operation: str, *operands: Any) -> Term:
    entries = [(_condition if operation in _LOGIC else entry_of)(tape, operand) for operand in operands]
    index = FUNCTIONS[operation](tape, *entries) if operation in FUNCTIONS else tape(operation, *entries)
    if len(tape.entries) > limits.OPERATIONS:
        raise Untraceable(f"it takes more than {limits.OPERATIONS:,} operations")
    return Term(tape, index)


def entry_of(tape: Trace, value: Any) -> int:
    """As in Python, a condition counts as 1 or 0. As in a typed formula, a short decimal is exact."""
    if isinstance(value, Term):
        is_condition = tape.entries[value.index].operation in _CONDITIONS
        return tape("where", value.index, tape.one, tape.zero) if is_condition else value.index
    if isinstance(value, np.generic):
        value = value.item()
    if isinstance(value, Rational):
        return tape.constant(Fraction(value))
    if not isinstance(value, Real):
        raise Untraceable(f"it has a value of the type {type(value).__name__} where a real number is needed")
    text = f"{float(value):.{_MOST_EXACT_DIGITS}g}"
    return tape.constant(Fraction(text) if math.isfinite(value) and float(text) == value else float(value))


def holds_terms(value: Any) -> bool:
    if isinstance(value, np.ndarray):
        return value.dtype == object and any(isinstance(entry, Term) for entry in value.flat)
    return any(map(holds_terms, value)) if isinstance(value, list | tuple) else isinstance(value, Term)


def _condition(tape: Trace, value: Any) -> int:
    if isinstance(value, Term) and tape.entries[value.index].operation in _CONDITIONS:
        return value.index
    if isinstance(value, Term):
        return FUNCTIONS["ne"](tape, value.index, tape.zero)
    raise Untraceable("it joins a condition on a variable with one that is constant")


def _where(condition: Any, yes: Any, no: Any) -> Any:
    if not isinstance(condition, Term):
        return yes if condition else no
    tape = condition.tape
    if condition.index in tape.constants:
        return yes if tape.constants[condition.index] else no
    return Term(tape, tape("where", _condition(tape, condition), entry_of(tape, yes), entry_of(tape, no)))


def _tape_in(arrays: tuple[Any, ...]) -> Trace | None:
    return next((entry.tape for array in arrays for entry in array.flat if isinstance(entry, Term)), None)


def _wrapped(result: Any) -> Any:
    if not isinstance(result, np.ndarray) or result.dtype != object or isinstance(result, np.matrix):
        return result
    return result.view(Terms) if result.ndim else result.item()
