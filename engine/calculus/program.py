"""Turn part of a tape into a Python function.

The generated source holds only entry numbers and the names of primitives, never typed text.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from ..core.arrays import Matrix, Vector
from .derivatives import along_any
from .primitives import INFIX, ON_ARRAYS, ON_NUMBERS
from .tape import Tape, to_float


class Program:
    """The outputs of a tape as a function of its inputs, in floats, arrays or fractions."""

    def __init__(self, tape: Tape, inputs: list[int], outputs: list[int], *, frees: bool = False) -> None:
        """One that `frees` drops each result after its last use, which keeps long arrays in the processor's cache."""
        needed = tape.needed_for(outputs)
        lines = [f"def program({', '.join(f'v{i}' for i in inputs)}):"]
        results = [i for i in needed if tape.entries[i].operands]
        last_use = {operand: i for i in results for operand in tape.entries[i].operands} if frees else {}
        for i in results:
            lines.append(f" v{i} = {_source(tape, i)}")
            used_up = {o for o in tape.entries[i].operands if last_use.get(o) == i} if frees else ()
            lines += [f" del v{o}" for o in used_up if tape.entries[o].operands and o not in outputs]
        lines.append(f" return [{', '.join(f'v{i}' for i in outputs)}]")
        self._code = compile("\n".join(lines), "<tape>", "exec")
        self._constants = {f"v{i}": tape.constants[i] for i in needed if i in tape.constants}
        self._on_numbers = self.bind(ON_NUMBERS, to_float)

    def __call__(self, numbers: Sequence[float]) -> list[float]:
        try:
            return self._on_numbers(*numbers)
        except (ArithmeticError, ValueError):
            return self.on_arrays([np.float64(number) for number in numbers])

    def on_arrays(self, arrays: Sequence[Any]) -> list[Any]:
        with np.errstate(all="ignore"):
            return self.unguarded(*arrays)

    def on_fractions(self, fractions: Sequence[Any]) -> list[Any]:
        return self._on_fractions(*fractions)

    @cached_property
    def unguarded(self) -> Callable[..., list[Any]]:
        """`on_arrays` for a caller that has silenced NumPy's warnings itself."""
        return self.bind(ON_ARRAYS, lambda value: np.float64(to_float(value)))

    @cached_property
    def _on_fractions(self) -> Callable[..., list[Any]]:
        return self.bind({"pow": pow}, Fraction)

    def bind(self, primitives: dict[str, Any], convert: Callable[[Any], Any]) -> Callable[..., list[Any]]:
        """The function in any arithmetic, given its primitives and the way to convert a constant."""
        namespace = {"__builtins__": {}, **primitives}
        namespace |= {name: convert(value) for name, value in self._constants.items()}
        exec(self._code, namespace)
        program: Callable[..., list[Any]] = namespace["program"]
        return program


class Linearization:
    """Some outputs of a tape, with their derivatives."""

    def __init__(self, tape: Tape, inputs: list[int], outputs: list[int]) -> None:
        self._tape, self._inputs, self._outputs = tape, inputs, outputs

    def linearized(self, x: Vector) -> tuple[Vector, Matrix]:
        """The values, and their Jacobian."""
        results = np.array([self._program([*x.tolist(), *axis]) for axis in np.eye(len(x)).tolist()], dtype=float)
        return results[0, : len(self._outputs)], results[:, len(self._outputs) :].T

    @cached_property
    def _program(self) -> Program:
        tape = self._tape.copy()
        x_and_v, rates = along_any(tape, self._outputs, self._inputs)
        return Program(tape, x_and_v, [*self._outputs, *rates])


def _source(tape: Tape, index: int) -> str:
    operation, operands, _ = tape.entries[index]
    names = [f"v{i}" for i in operands]
    if operation in INFIX:
        return f" {INFIX[operation]} ".join(names)
    if operation == "neg":
        return f"-{names[0]}"
    if operation == "pow" and tape.constants.get(operands[1]) == 2:
        return f"{names[0]} * {names[0]}"
    return f"{operation}({', '.join(names)})"
