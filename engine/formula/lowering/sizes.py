"""Find out which letters are vectors, and of what size, by trying each reading until the sizes fit."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from ...calculus.tape import Tape
from ...core import limits
from ...core.errors import InputError
from ...core.text import listing
from ..syntax.formula import Formula
from .algebra import Budget, TooMuchWork
from .lowering import Lowering
from .matrices import Array, SizeError, Value, describe
from .relations import Sides, lower_relations
from .scope import Reading

_USUAL_VECTORS = ("x", "X", "w", "theta", "beta", "p", "u", "v", "z", "y")
_NOTES = {
    "dot product": "A product of two vectors is read as their dot product.",
    "product of entries": "A product of two lists is read entry by entry. For their dot product, type dot(a, b).",
    "matrix power": "A power of a matrix is read as a matrix product. For a power of each entry, use .^ instead.",
}


class Lowered(NamedTuple):
    lowering: Lowering
    output: int
    notes: tuple[str, ...]
    constraints: list[Sides]


def lower(formula: Formula) -> Lowered:
    budget = Budget()
    doubtful: tuple[Lowering, int, list[Sides]] | None = None
    failures: list[tuple[Lowering, InputError]] = []
    for reading in _readings(formula):
        if doubtful and not _is_worth_trying(reading, doubtful[0], formula):
            continue
        lowering = Lowering(formula, reading, budget)
        try:
            output, constraints = _single_number(lowering, formula), lower_relations(lowering, formula)
            _check_vectors(lowering, formula)
        except InputError as error:
            if isinstance(error, TooMuchWork) or not (
                failures or doubtful or reading.vectors or type(error) is SizeError
            ):
                raise
            failures.append((lowering, error))
            continue
        if not _suggests_a_vector(lowering, formula):
            return Lowered(lowering, output, _notes(lowering, formula, was_a_choice=bool(doubtful)), constraints)
        if not doubtful or lowering.algebra.doubts < doubtful[0].algebra.doubts:
            doubtful = (lowering, output, constraints)
    if doubtful:
        return Lowered(*doubtful[:2], _notes(doubtful[0], formula, was_a_choice=False), doubtful[2])
    raise _most_telling(failures, formula)


def constant_value(formula: Formula) -> tuple[Tape, Value]:
    """The value of a text that should have no variable, and may be a vector or a matrix."""
    lowering = Lowering(formula, next(_readings(formula)), Budget())
    return lowering.tape, lowering.lower()


def _single_number(lowering: Lowering, formula: Formula) -> int:
    value = lowering.lower()
    if isinstance(value, Array):
        message = f"The function must give one number, but this is {describe(value)}. Use sum(…), a norm, or x'x."
        raise SizeError(message, position=formula.tree.position)
    if {"dot product", "number beside a list"} <= lowering.algebra.doubts:
        lowering.nodes_done = 0  # with two doubts, this reading would only hide lists of unequal length
        raise SizeError("It is not clear what the product of two lists means here. Type dot(a, b) or a .* b.")
    return value


def _check_vectors(lowering: Lowering, formula: Formula) -> None:
    for vector, size in lowering.reading.vectors.items():
        entries = [name for name in lowering.scope.inputs if name.rstrip("0123456789") == vector]
        if len(entries) > size:
            raise SizeError(
                f"{vector} is a vector of {size} entries, but the function also has {entries[-1]}.",
                position=formula.tree.position,
            )


def _readings(formula: Formula) -> Iterator[Reading]:
    """The likeliest first."""
    free = formula.free_names
    stated = {name: size for name, size in formula.sizes.items() if name in free and size > 1}
    first = 0 if formula.counts_from_zero else 1
    yield Reading(stated, False, first)
    usual = [name for name in _USUAL_VECTORS if name in free]
    named = [name for name in formula.declared if name in free and len(formula.declared) == 1]
    alone = free if len(free) == 1 and formula.uses_linear_algebra else ()
    likely = [name for name in dict.fromkeys([*named, *usual, *alone]) if name not in stated]
    groups = [[name] for name in likely[:3]] + [likely] * (len(likely) > 1)
    sizes = [n for n in formula.list_sizes if n <= limits.VARIABLES or "x" in likely][:6]
    choices = (
        [stated] + [stated | dict.fromkeys(group, size) for group in groups for size in sizes] + [{}] * bool(stated)
    )
    firsts = (first, 1 - first) if any(name.endswith("[]") for name in formula.names) else (first,)
    others = (Reading(vectors, is_dot, index) for index, is_dot, vectors in product(firsts, (False, True), choices))
    yield from (reading for reading in others if reading != (stated, False, first))


def _suggests_a_vector(lowering: Lowering, formula: Formula) -> bool:
    doubts = lowering.algebra.doubts
    is_weighted = "entries times a number" in doubts and formula.free_names == ("x",) and "x" in lowering.scope.inputs
    return is_weighted or bool(doubts & {"norm of a number", "number beside a list"})


def _is_worth_trying(reading: Reading, fitting: Lowering, formula: Formula) -> bool:
    """In sum((y - m)^2), m is the mean that is sought. In ‖p - c‖, p is a point."""
    if reading[1:] != fitting.reading[1:]:
        return False
    if formula.uses_linear_algebra:
        return all(name in _USUAL_VECTORS or name in formula.declared for name in reading.vectors)
    return formula.free_names == ("x",)


def _notes(lowering: Lowering, formula: Formula, *, was_a_choice: bool) -> tuple[str, ...]:
    doubts, (vectors, _, first) = lowering.algebra.doubts, lowering.reading
    notes = [note for doubt, note in _NOTES.items() if doubt in doubts]
    if "index" in doubts:
        notes.append(f"The entries of a list are counted from {first}.")
    if was_a_choice and not formula.uses_linear_algebra:
        notes += [
            f"{name} is read as a vector of {size} entries. For one number, use another letter."
            for name, size in vectors.items()
        ]
    numbers = [name for name in formula.free_names if name in lowering.scope.inputs]
    is_unclear = "number beside a list" in doubts and formula.uses_linear_algebra
    is_unclear |= "list times a number" in doubts and formula.free_names == ("x",)
    if numbers and (is_unclear or "norm of a number" in doubts):
        name = "x" if "x" in numbers else numbers[0]
        notes.append(f"{name} is read as one number. For a vector, add its size, as in “{name} in R^2”.")
    return tuple(notes)


def _most_telling(failures: list[tuple[Lowering, InputError]], formula: Formula) -> InputError:
    """The error of the reading that got furthest, or else what all of them lacked."""
    lowering, error = max(failures, key=lambda failure: (bool(failure[0].reading.vectors), failure[0].nodes_done))
    lacks_sizes = formula.free_names and not formula.list_sizes and not lowering.reading.vectors
    if not lacks_sizes or not isinstance(error, SizeError) or "no index" in str(error):
        return error
    vector = next((name for name in _USUAL_VECTORS if name in formula.free_names), formula.free_names[0])
    if missing := [name for name in formula.free_names if name not in (*_USUAL_VECTORS, vector, "f", "g")]:
        examples = "; ".join(f"{name} = {'[4 1; 1 3]' if name[0].isupper() else '[1; 2]'}" for name in missing[:2])
        lack = "has no value" if len(missing) == 1 else "have no values"
        message = f"{listing(missing)} {lack}. Add {examples}, with your own numbers."
    else:
        message = f"The size of the vector {vector} is not known. Add it, as in “{vector} in R^2”."
        message += " For a derivative, use diff(…, x)." * ("transposed" in str(error))
    return InputError(message, position=error.position)
