"""The source that the Reference shows for a method or a step rule: its own function, and all the helpers it needs."""

import ast
import inspect
import re
import sys
from collections import deque
from collections.abc import Callable, Iterator
from functools import cache, partial
from importlib.util import resolve_name
from typing import Any, NamedTuple

from engine.entries import Entry

_FOLLOWED = re.compile(r"engine\.(methods|linesearch|univariate)\b")
# What every search is given: φ, the record of trials and the watch for poles. These say nothing about one method.
_NOT_SHOWN = re.compile(r"engine\.linesearch\.(line|ray|recorder|search)$")


class Definition(NamedTuple):
    module: str
    node: ast.stmt

    @property
    def is_shown(self) -> bool:
        return not _NOT_SHOWN.search(self.module)

    @property
    def is_function(self) -> bool:
        return isinstance(self.node, ast.FunctionDef)

    @property
    def text(self) -> str:
        first = min(part.lineno for part in (self.node, *getattr(self.node, "decorator_list", ())))
        return "\n".join(_text_of(self.module).split("\n")[first - 1 : self.node.end_lineno])


def source_of(entry: Entry) -> list[str]:
    """The functions, each after one that uses it, and then the records and constants."""
    functions = [function for start in entry.source or (entry.steps,) for function in _functions_in(start)]
    waiting = deque(filter(None, (_find(function.__module__, function.__name__) for function in functions)))
    found: list[Definition] = []
    while waiting:
        definition = waiting.popleft()
        if definition not in found:
            found.append(definition)
            waiting.extend(_used_by(definition))
    found.sort(key=lambda definition: not definition.is_function)
    return [definition.text for definition in found if definition.is_shown]


def _functions_in(function: Callable[..., Any]) -> list[Callable[..., Any]]:
    if isinstance(function, partial):
        return [function.func, *filter(callable, function.keywords.values())]
    return [function]


def _used_by(user: Definition) -> Iterator[Definition]:
    """Of a class that is not shown, only the methods that are called count. They may lead on to a search."""
    nodes = list(ast.walk(user.node))
    names = sorted((node for node in nodes if isinstance(node, ast.Name)), key=lambda n: (n.lineno, n.col_offset))
    own = {node.arg for node in nodes if isinstance(node, ast.arg)}
    own |= {name.id for name in names if isinstance(name.ctx, ast.Store)}
    attributes = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    for used in filter(None, (_find(user.module, name.id) for name in names if name.id not in own)):
        if not used.is_shown and isinstance(used.node, ast.ClassDef):
            yield from (method for name, method in _methods_of(used) if name in attributes)
        elif user.is_shown or used.is_function:
            yield used


def _methods_of(owner: Definition) -> Iterator[tuple[str, Definition]]:
    """With those that it inherits."""
    assert isinstance(owner.node, ast.ClassDef)
    for node in owner.node.body:
        if isinstance(node, ast.FunctionDef):
            yield node.name, Definition(owner.module, node)
    for base in filter(None, (_find(owner.module, ast.unparse(base)) for base in owner.node.bases)):
        yield from _methods_of(base)


@cache
def _find(module: str, name: str) -> Definition | None:
    """What a name means at the top level of a module, through any imports."""
    if not _FOLLOWED.search(module):
        return None
    for node in _statements_of(module):
        match node:
            case ast.ImportFrom(names=aliases) if name in (alias.name for alias in aliases):
                origin = "." * node.level + (node.module or "")
                return _find(resolve_name(origin, sys.modules[module].__package__), name)
            case ast.FunctionDef() | ast.ClassDef() if node.name == name:
                return Definition(module, node)
            case ast.Assign(targets=[target]) | ast.AnnAssign(target=target):
                if name in re.findall(r"\w+", ast.unparse(target)):
                    return Definition(module, node)
    return None


@cache
def _statements_of(module: str) -> list[ast.stmt]:
    return ast.parse(_text_of(module)).body


@cache
def _text_of(module: str) -> str:
    return inspect.getsource(sys.modules[module])
