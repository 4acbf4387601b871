"""Read a whole problem: its goal, its definitions, and which of its statements is the function."""

import re
from dataclasses import dataclass, field, replace

from ...core import limits
from ...core.errors import InputError
from ...core.text import listing
from ..syntax.formula import Definition, Formula, Relation, names_in
from ..syntax.parser import parse_expression
from ..text.dialects import without_comments
from ..text.lists import has_lists, respell_lists
from ..text.located import LocatedText, depths, matches_outside_brackets, split_outside_brackets
from ..text.spelling import respell
from ..words import Vocabulary, counters_in
from .beginnings import A_START, NO_START
from .constraints import Comparison, split_comparisons, split_subject_to
from .goals import SPACE, USE_SUBJECT_TO, Goal, split_goal
from .heads import NAME, split_head, variable_name
from .labels import without_label
from .splitting import Statement, split_statements

_NUMBER = r"(?:\d[\d_]*\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_PLAIN_NUMBER = re.compile(
    rf"[-+]?\s*(?:{_NUMBER}(?:\s*/\s*{_NUMBER})?|\((?:\d+\+)?\d+/\d+\)|\\frac\{{-?{_NUMBER}\}}\{{{_NUMBER}\}}"
    rf"|(?:{_NUMBER}\s*[*·]\s*)?10\^(?:[-+]?\d+|[({{][-+]?\d+[)}}]))"
)
_SEVERAL = re.compile(rf"[(\[{{]?\s*({NAME}(?:\s*,\s*{NAME})+)\s*[)\]}}]?\s*=(?!=)\s*")
_USUAL_NAMES = ("f", "F", "J", "z", "Z", "fun", "obj", "objective", "cost", "loss")


@dataclass
class _Part:
    """A statement without its goal and head."""

    name: str | None
    parameters: tuple[str, ...]
    body: LocatedText
    begins: int
    position: int

    @property
    def is_a_number(self) -> bool:
        return bool(self.name and not self.parameters and _PLAIN_NUMBER.fullmatch(self.body.text))


@dataclass
class _Parts:
    """All that the statements say, sorted by kind."""

    has_lists: bool
    notes: list[str]
    parts: list[_Part] = field(default_factory=list)
    goal: Goal | None = None
    aimed_at: _Part | None = None
    opening: _Part | None = None  # the first line of a program's function, such as def f(x):
    sizes: dict[str, str] = field(default_factory=dict)

    def add(self, statement: Statement) -> None:
        goal, source = split_goal(statement.source, self.notes, has_lists=self.has_lists)
        if goal:
            if self.goal:
                raise statement.source.error("There are two goals. Keep one minimize or maximize.")
            self.goal = goal
            self._read_subscript(goal.subscript)
        elif self._read_space(source) or self._read_several(source, statement.begins):
            return
        name, parameters, defaults, body = split_head(source)
        part = _Part(name, parameters, body, statement.begins, source.position())
        self.parts += [_Part(key, (), value, part.begins, value.position()) for key, value in defaults]
        while part.name and not parameters and (inner := re.match(rf"({NAME})\s*=(?!=)\s*(?=\S)", body.text)):
            self.parts.append(replace(part, body=body.cut(0, inner.end(1))))  # a = b = 2
            body = body.cut(inner.end())
            part = replace(part, name=variable_name(inner[1]), body=body)
        if body.text:
            self.parts.append(part)
            self.aimed_at = part if goal else self.aimed_at
        elif parameters and not self.opening:
            self.opening = part
        elif name or parameters:
            raise source.error(f"{name or 'The function'} has no value. Type it after the heading.")

    def _read_subscript(self, subscript: LocatedText | None) -> None:
        if subscript and not self._read_space(subscript) and re.search(r"[<>=]|\\in\b", subscript.text):
            self.notes.append("The condition under min or max is left out. To use it, write it after “subject to”.")

    def _read_space(self, source: LocatedText) -> bool:
        space = re.fullmatch(SPACE, source.text)
        if space and "," not in space["members"] and (size := space["size"] or space["bare"]):
            self.sizes[variable_name(space["members"])] = size
        return bool(space)

    def _read_several(self, source: LocatedText, begins: int) -> bool:
        """a, b = 1, 100 defines both, and x, y = p names the entries of a function's parameter."""
        several = _SEVERAL.match(source.text)
        if not several:
            return False
        names, right = tuple(map(variable_name, several[1].split(","))), source.cut(several.end())
        if self.opening and self.opening.parameters[0] == right.text:
            self.opening.parameters = names + self.opening.parameters[1:]
            return True
        if right.text[:1] in ("(", "[", "{") and 0 not in depths(right.text)[1:-1]:
            right = right.cut(1, len(right.text) - 1)
        values = [value.stripped() for value in split_outside_brackets(right, ",")]
        if len(values) != len(names) or not all(value.text for value in values):
            raise source.error(f"{listing(names)} need one value each.")
        self.parts += [_Part(name, (), v, begins, v.position()) for name, v in zip(names, values, strict=True)]
        return True


def parse(typed: str, *, as_lists: bool = False) -> Formula:
    """With `as_lists`, brackets with commas or spaces are lists, even if nothing else in the text says so."""
    if len(typed) > limits.CHARACTERS:
        raise InputError(f"The text has {len(typed):,} characters; the limit is {limits.CHARACTERS:,}.")
    source, code = respell(typed), without_comments(typed)
    found = _Parts(as_lists or has_lists(source.text), [])
    source = without_label(source, found.notes)
    if start := matches_outside_brackets(A_START, source.text):
        raise source.error(NO_START, start[0].start())
    before, subject_to = split_subject_to(source)
    if subject_to and (first := re.search(r"\bx_?\{?0\}?\s*=\s*[(\[][^()\[\]]*,", subject_to.text)):
        raise subject_to.error(NO_START, first.start())
    for statement in split_statements(respell_lists(before, has_lists=found.has_lists), found.notes):
        found.add(statement)
    comparisons, among = (
        split_comparisons(subject_to, found.notes, has_lists=found.has_lists) if subject_to else ([], [])
    )
    for definition in among:
        found.add(Statement(definition, definition.position()))
    if not found.parts:
        raise InputError("Nothing was typed. Enter a function, such as x^2 + 9y^2.")
    _check_names(found.parts)
    definitions = _parsed(found, source.text)
    part, function = _the_function(found, definitions, subject_to.text if subject_to else "")
    others = {d.name: d for d in definitions if d.name and d is not function}
    _refuse_circles({**others, function.name: function} if function.name else others, found.parts)
    parameters = function.parameters or (found.opening.parameters if found.opening else ())
    relations = tuple(_relation(found, comparison, parameters, source.text) for comparison in comparisons)
    trees = [function.tree, *(side for relation in relations for side in (relation.left, relation.right))]
    used = {name for tree in trees for name in names_in(tree, others)}
    if unused := [name for name in others if name not in used and name not in found.sizes.values()]:
        found.notes.append(f"{listing(unused)} {'is' if len(unused) == 1 else 'are'} defined, but not used.")
    return Formula(
        tree=function.tree,
        declared=tuple(name for name in parameters if name not in others),
        notes=tuple(dict.fromkeys(found.notes)),
        definitions={name: definition for name, definition in others.items() if name in used},
        sizes=_known_sizes(found.sizes, others),
        goal=found.goal and found.goal.direction,
        goal_span=found.goal and (found.goal.span[0], _past_spaces(typed, found.goal.span[1])),
        begins=_past_spaces(typed, (found.opening or part).begins),
        counts_from_zero=bool(re.search(r"\b(?:np|numpy|jnp|torch)\.|\b(?:def|lambda) \w|range\(|\*\*|\[0\]", code)),
        has_square_index=bool(re.search(r"[A-Za-z]\[[^\[]", code)),
        relations=relations,
    )


def _check_names(parts: list[_Part]) -> None:
    seen: set[str | None] = set()
    for part in parts:
        outside = "".join(c for c, depth in zip(part.body.text, depths(part.body.text), strict=True) if not depth)
        if part is not parts[0] and not part.name and re.search(r"[<>=]|\\in\b", outside):
            raise part.body.error(USE_SUBJECT_TO)
        if part.name in seen:
            twice = f"{part.name} is defined twice. Keep one definition."
            second = "This is a second function. Type one, or give this one a name, as in u = …."
            raise InputError(twice if part.name else second, position=part.position)
        seen.add(part.name)
    if len(parts) > limits.DEFINITIONS + 1:
        message = f"There are more than {limits.DEFINITIONS} definitions, which is the limit."
        raise InputError(message, position=parts[limits.DEFINITIONS].position)


def _parsed(found: _Parts, text: str) -> list[Definition]:
    definitions = []
    for part in found.parts:
        tree = parse_expression(part.body, _vocabulary(found, part.name, part.parameters, text), found.notes)
        span = part.body.span() if part.is_a_number else None
        definitions.append(Definition(part.name or "", part.parameters, tree, span))
    return definitions


def _relation(found: _Parts, comparison: Comparison, parameters: tuple[str, ...], text: str) -> Relation:
    vocabulary, (left, sign, right, label) = _vocabulary(found, None, parameters, text), comparison
    trees = [parse_expression(side, vocabulary, found.notes) for side in (left, right)]
    return Relation(trees[0], sign, trees[1], label, (left.span(), right.span()))


def _vocabulary(found: _Parts, own_name: str | None, parameters: tuple[str, ...], text: str) -> Vocabulary:
    others = {part.name: part for part in found.parts if part.name and part.name not in (own_name, *parameters)}
    return Vocabulary(
        declared=(*parameters, *(found.opening.parameters if found.opening else ())),
        defined=frozenset(others),
        functions=frozenset(name for name, part in others.items() if part.parameters),
        numbers=frozenset(name for name, part in others.items() if part.is_a_number),
        counters=frozenset(counters_in(text)),
        has_lists=found.has_lists,
    )


def _the_function(found: _Parts, definitions: list[Definition], constraints: str) -> tuple[_Part, Definition]:
    """The statement with the goal; or else the one with no name; or else one that no other uses."""
    named = {definition.name: definition for definition in definitions if definition.name}
    used = {name for definition in definitions for name in definition.names}
    used |= set(re.findall(r"\w+", constraints))

    def rank(index: int) -> tuple[int, ...]:
        part, definition = found.parts[index], definitions[index]
        varies = bool(definition.parameters or names_in(definition.tree, named) - named.keys())
        return part is found.aimed_at, not part.name, varies, part.name not in used, part.name in _USUAL_NAMES, index

    index = max(range(len(definitions)), key=rank)
    part, function = found.parts[index], definitions[index]
    if stray := next((p for p in found.parts if not p.name and p is not part), None):
        raise stray.body.error("This is neither the function nor a definition. Name it, as in u = …, or remove it.")
    tree = function.tree
    meant = named.get(tree.value) if tree.kind in ("variable", "apply") and not function.name else None
    if meant and (not tree.children or tuple(child.value for child in tree.children) == meant.parameters):
        return part, meant  # as in “f(x) = …; minimize f”
    return part, function


def _refuse_circles(definitions: dict[str, Definition], parts: list[_Part]) -> None:
    for name, definition in definitions.items():
        if name not in definition.parameters and name in names_in(definition.tree, definitions):
            body = next(part.body for part in parts if part.name == name)
            if len(parts) == 1:
                raise body.error("This is an equation, not a function. Type only the expression, without “=”.")
            raise body.error(f"{name} is defined in terms of itself. Give one of the two another name.")


def _known_sizes(sizes: dict[str, str], definitions: dict[str, Definition]) -> dict[str, int]:
    texts = {name: str(definitions[n].tree.value) if n in definitions else n for name, n in sizes.items()}
    return {name: int(text) for name, text in texts.items() if re.fullmatch(r"[1-9][0-9]{0,5}", text)}


def _past_spaces(typed: str, position: int) -> int:
    return len(typed) - len(typed[position:].lstrip())
