"""Read a model such as log(y) ~ a + b*x against the names of a table's columns."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

from ...calculus.tape import Tape
from ...core import limits
from ...core.errors import InputError
from ...core.text import listing
from ...formula import words
from ...formula.lowering.sizes import lower
from ...formula.lowering.variables import natural_order
from ...formula.statements.reading import parse
from ...formula.syntax import latex
from ...formula.syntax.formula import Formula
from .names import Names, columns_in_words

_EXAMPLE = "y ~ a*exp(b*x)"
_TILDE = re.compile("[~∼≈]")
_EQUALS = re.compile(r"(?<![<>=!:])=(?!=)")


@dataclass(frozen=True)
class Model:
    """Both sides on one tape, whose inputs are the parameters and then the columns."""

    text: str
    parameters: tuple[str, ...]
    predictors: tuple[str, ...]  # the columns on the right, under the table's names
    responses: tuple[str, ...]  # those on the left
    left_text: str
    tape: Tape
    inputs: list[int]  # one for each parameter
    column_inputs: dict[str, int]
    left: int
    right: int
    left_latex: str
    right_latex: str
    definitions_latex: str
    notes: tuple[str, ...]
    notices: tuple[str, ...]  # about what may be a mistake

    @property
    def is_probability(self) -> bool:
        """Whether the right side has the form …/(1 + eᵘ)."""
        entries, one = self.tape.entries, self.tape.one
        if entries[self.right].operation != "div":
            return False
        numerator, denominator = entries[self.right].operands
        operation, terms, _ = entries[denominator]
        has_exp = any(entries[term].operation == "exp" for term in terms)
        return operation == "add" and one in terms and numerator in terms and has_exp

    @property
    def latex(self) -> str:
        return rf"{self.left_latex} \sim {self.right_latex}{self.definitions_latex}"


def read_model(text: str, columns: Iterable[str]) -> Model:
    """Its names that are no columns are its parameters, in natural order."""
    if not isinstance(text, str) or not text.strip():
        raise InputError(f"Give the model as text, such as {_EXAMPLE}.", field="model")
    if len(text) > limits.CHARACTERS:
        raise InputError(f"The model has {len(text):,} characters; the limit is {limits.CHARACTERS:,}.", field="model")
    return _remembered(text, tuple(columns))


@lru_cache(16)  # while a data point is dragged, only the numbers change
def _remembered(text: str, columns: tuple[str, ...]) -> Model:
    names = None
    try:
        names = Names(text, columns)
        return _read(text, names, columns)
    except InputError as error:
        if names is None:
            raise InputError(str(error), field="model", position=error.position) from None
        position = None if error.position is None else names.position(error.position)
        raise InputError(names.restore(str(error)), field="model", position=position) from None


class _Side:
    def __init__(self, text: str, names: Names) -> None:
        self.formula: Formula = replace(parse(text), columns=limits.TABLE_COLUMNS)
        lowering, self.output, notes, _ = lower(self.formula)
        self.tape, self.notes = lowering.tape, self.formula.notes + notes
        self.inputs = {names.typed(name): index for name, index in lowering.scope.inputs.items()}
        self.columns = {word: column for word in self.inputs if (column := names.column(word))}
        self.others = sorted(self.inputs.keys() - self.columns.keys(), key=natural_order)

    def copied_to(self, tape: Tape, inputs: dict[str, int], column_inputs: dict[str, int]) -> int:
        new = {i: column_inputs[self.columns[w]] if w in self.columns else inputs[w] for w, i in self.inputs.items()}
        for index in self.tape.needed_for([self.output]):
            operation, operands, value = self.tape.entries[index]
            if operation != "input":
                new[index] = tape(operation, *(new[i] for i in operands)) if operands else tape.constant(value)
        return new[self.output]


def _read(typed: str, names: Names, columns: tuple[str, ...]) -> Model:
    text = names.text
    begins, sign = _left_side(names)
    left_text, notes = text[begins:sign], []
    if heading := _heading(left_text):
        left_text = heading[1]
        if not names.column(names.typed(heading[2])):
            response = _response_for(heading, names, columns)
            left_text = names.stand_in(response)
            notes.append(f"{heading[0].strip()} is fitted to the column “{response}”.")
    if not left_text.strip() or not re.match(r"\s*[^\s;]", text[sign + 1 :]):
        raise InputError(f"A model needs both of its sides, as in {_EXAMPLE}.", position=sign)
    left = _Side(" " * begins + left_text, names)
    right = _Side(text[:begins] + " " * (sign + 1 - begins) + text[sign + 1 :], names)
    near_misses = names.near_misses()
    _check(left, right, columns, near_misses)
    tape = Tape()
    used = dict.fromkeys([*right.columns.values(), *left.columns.values()])
    inputs = {name: tape.input(position) for position, name in enumerate(right.others)}
    column_inputs = {name: tape.input(len(inputs) + position) for position, name in enumerate(used)}
    matches = (left.columns | right.columns).items()
    notes += [*left.notes, *right.notes, *(f"{w} is read as the column “{c}”." for w, c in matches if w != c)]
    definitions = latex.problem(right.formula, ()).partition(r",\quad ")
    return Model(
        text=typed,
        parameters=tuple(inputs),
        predictors=tuple(dict.fromkeys(right.columns.values())),
        responses=tuple(dict.fromkeys(left.columns.values())),
        left_text=names.restore(left_text.strip()),
        tape=tape,
        inputs=list(inputs.values()),
        column_inputs=column_inputs,
        left=left.copied_to(tape, inputs, column_inputs),
        right=right.copied_to(tape, inputs, column_inputs),
        left_latex=names.restore_latex(latex.typeset(left.formula.tree)),
        right_latex=names.restore_latex(latex.typeset(right.formula.tree)),
        definitions_latex=names.restore_latex("".join(definitions[1:])),
        notes=tuple(dict.fromkeys(map(names.restore, notes))),
        notices=tuple(
            f"{word} is not read as a column. If you mean “{column}”, type `{column}`."
            for word, column in near_misses.items()
            if column not in used and not re.search(rf"\b{re.escape(word)}\s*(?:\(.*\)\s*)?=", typed)
        ),
    )


def _heading(left_text: str) -> re.Match[str] | None:
    """A left side such as f(x), but not log(y)."""
    heading = re.fullmatch(r"(\s*(\w+))\s*\([\w\s,]*\)\s*", left_text)
    return None if heading and words.function_named(heading[2], called=True) else heading


def _response_for(heading: re.Match[str], names: Names, columns: tuple[str, ...]) -> str:
    """The column that f(x) stands for: y, or the only one that the model does not use."""
    used = {names.column(names.typed(word)) for word in re.findall(r"\w+", names.text)}
    unused = [name for name in columns if name not in used]
    if not any(used):
        raise InputError(f"{heading[0].strip()} names no column. {columns_in_words(columns)}")
    if (y := names.column("y")) in unused or len(unused) == 1:
        return y if y and y in unused else unused[0]
    raise InputError(f"Type the column to be fitted in place of {heading[0].strip()}. {columns_in_words(columns)}")


def _left_side(names: Names) -> tuple[int, int]:
    """Where it begins, and where the ~ or = after it stands. Other statements are definitions."""
    text = names.text
    signs = [match.start() for match in _TILDE.finditer(text)]
    if len(signs) > 1:
        raise InputError(f"A model has only one ~, as in {_EXAMPLE}.", position=signs[1])
    signs = signs or [match.start() for match in _EQUALS.finditer(text)]
    if not signs:
        raise InputError(f"Say which column the model is for, as in {_EXAMPLE}.")
    sides = [(max(text.rfind(";", 0, sign), text.rfind("\n", 0, sign)) + 1, sign) for sign in signs]

    def has_column(side: tuple[int, int]) -> bool:
        left_text = text[side[0] : side[1]]
        named = heading[2] if (heading := _heading(left_text)) else left_text
        return any(names.column(names.typed(word)) for word in re.findall(r"\w+", named))

    return next(filter(has_column, sides), sides[-1])


def _check(left: _Side, right: _Side, columns: tuple[str, ...], near_misses: dict[str, str]) -> None:
    has = columns_in_words(columns)
    if left.others:
        raise InputError(f"The left side may hold only columns, and there is no column {left.others[0]}. {has}")
    if not left.columns:
        raise InputError(f"The left side needs a column. {has}")
    if right.formula.goal:
        raise InputError("A fit always minimizes its loss. Type only the model.")
    if len(right.others) > limits.VARIABLES:
        raise InputError(f"The model has {len(right.others)} parameters; the limit is {limits.VARIABLES}.")
    if not right.others:
        cause = f"{listing(right.columns)} {'is a column' if len(right.columns) == 1 else 'are columns'}. "
        raise InputError(f"The model has no parameter. {cause * bool(right.columns)}Name some, as in y ~ a + b*x.")
    meant = [name for name in right.others if name.lower() in ("x", "t")]
    meant += near_misses if len(right.others) > 1 else []  # y ~ m is a model
    if meant and not right.columns:
        raise InputError(f"There is no column {meant[0]}. {has}")
