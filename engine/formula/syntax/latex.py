"""Typeset a tree in the order it was typed, so that a student can check how it was read."""

import re
from collections.abc import Iterable, Sequence

from ..words import GREEK
from .formula import Definition, Formula, Relation
from .tree import Node

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_BINDING = {"add": _SUM, "neg": _SUM, "mul": _PRODUCT, "div": _PRODUCT, "pow": _POWER}
_COMMANDS = {
    **{name: f"\\{name}" for name in ("sin", "cos", "tan", "cot", "sec", "csc")},
    **{name: f"\\{name}" for name in ("sinh", "cosh", "tanh", "coth", "exp", "max", "min")},
    **{f"a{name}": f"\\arc{name}" for name in ("sin", "cos", "tan")},
    "log": r"\ln", "log2": r"\log_2", "log10": r"\log_{10}", "gamma": r"\Gamma", "lambertw": "W",
}  # fmt: skip
_INFIX = {
    "lt": "<", "le": r"\le", "gt": ">", "ge": r"\ge", "eq": "=", "ne": r"\ne",
    "and": r"\text{ and }", "or": r"\text{ or }",
}  # fmt: skip
_CONSTANTS = {
    "pi": r"\pi", "e": "e", "eulergamma": r"\gamma_E", "goldenratio": r"\tau",
    "true": r"\text{otherwise}", "false": r"\text{never}", "infinity": r"\infty",
}  # fmt: skip
_MOST_ROWS, _MOST_COLUMNS = 4, 6
_LONGEST_UNBROKEN = 40  # characters of a constraint's LaTeX


def problem(formula: Formula, variables: tuple[str, ...]) -> str:
    """On one line: the goal, the function, its constraints, and then its definitions."""
    goal = rf"\{formula.goal[:3]}\; " if formula.goal else ""
    function = f"{goal}f({', '.join(map(variable, variables))}) = {typeset(formula.tree)}"
    function += subject_to(formula.relations)
    definitions = r",\; \allowbreak ".join(map(_definition, formula.definitions.values()))
    return rf"{function},\quad \allowbreak {definitions}" if definitions else function


def subject_to(relations: Iterable[Relation]) -> str:
    """To follow the function. Empty if there are no constraints."""
    typeset_relations = r",\; \allowbreak ".join(map(_relation, relations))
    return typeset_relations and rf"\quad \allowbreak \text{{subject to}}\;\; \allowbreak {typeset_relations}"


def _relation(relation: Relation) -> str:
    sign = {"=": "=", "<=": r"\le", ">=": r"\ge"}[relation.sign]
    text = f"{typeset(relation.left)} {sign} {typeset(relation.right)}"
    return text if len(text) > _LONGEST_UNBROKEN else f"{{{text}}}"


def _definition(definition: Definition) -> str:
    parameters = f"({', '.join(map(variable, definition.parameters))})" if definition.parameters else ""
    text = f"{variable(definition.name)}{parameters} = {typeset(definition.tree)}"
    return text if definition.tree.kind == "add" else f"{{{text}}}"  # a line is not broken inside braces


def variable(name: str) -> str:
    match = re.fullmatch(r"([A-Za-z]+)_?(\w*)", name)
    stem, index = (match[1], match[2].replace("_", ",")) if match else (name, "")
    stem = f"\\{stem}" if stem in GREEK else stem if len(stem) == 1 else rf"\mathit{{{stem}}}"
    return f"{stem}_{{{index}}}" if index else stem


def typeset(node: Node, context: int = _SUM) -> str:
    is_big_operator = node.kind == "call" and node.value in ("sum", "product", "piecewise", "integrate")
    is_big_operator = is_big_operator and (node.value == "piecewise" or len(node.children) > 1)
    is_scientific = node.kind == "number" and "e" in node.value.lower()
    binding = _SUM if is_big_operator else _PRODUCT if is_scientific else _BINDING.get(node.kind, _ATOM)
    body = _body(node)
    return rf"\left({body}\right)" if binding < context else body


def _body(node: Node) -> str:
    children = node.children
    match node.kind:
        case "number":
            digits, _, exponent = node.value.lower().partition("e")
            power = f"10^{{{int(exponent)}}}" if exponent else ""
            return power if power and digits == "1" else rf"{digits} \cdot {power}" if power else str(digits)
        case "constant":
            return _CONSTANTS[node.value]
        case "variable":
            return variable(node.value)
        case "indexed":
            return f"{{{variable(node.value)}}}_{{{','.join(map(typeset, children))}}}"
        case "apply":
            return rf"{variable(node.value)}\left({', '.join(map(typeset, children))}\right)"
        case "add":
            terms = [typeset(child) for child in children]
            return terms[0] + "".join(f" {t}" if t[0] == "-" else f" + {t}" for t in terms[1:])
        case "neg":
            return "-" + typeset(children[0], _PRODUCT)
        case "mul":
            first = typeset(children[0], _SUM if children[0].kind == "neg" else _PRODUCT)
            signs = node.value or "*" * len(children)
            return first + "".join(map(_factor, children, children[1:], signs))
        case "div":
            return rf"\frac{{{typeset(children[0])}}}{{{typeset(children[1])}}}"
        case "pow":
            return f"{{{typeset(children[0], _ATOM)}}}^{{{typeset(children[1])}}}"
        case "call":
            return _call(node.value, children)
    return _matrix(node)


def _factor(before: Node, node: Node, sign: str) -> str:
    factor = typeset(node, _PRODUCT)
    needs_a_dot = re.match(r"[\d.]|\\frac", factor) or (sign == "@" and before.value != "transpose")
    return (r" \circ " if sign == "∘" else r" \cdot " if needs_a_dot else r"\, ") + factor


def _matrix(node: Node) -> str:
    """A column is set on its side, and a large matrix is cut short, to keep the line low."""
    if node.kind == "row":
        rows = [node.children]
    else:
        rows = [row.children if row.kind in ("tuple", "row") else (row,) for row in node.children]
    if all(len(row) == 1 for row in rows):
        return rf"\left({', '.join(_shortened([row[0] for row in rows]))}\right)"
    lines = [" & ".join(_shortened(row)) for row in rows]
    body = r" \\ ".join(lines if len(lines) <= _MOST_ROWS else [lines[0], r"\cdots", lines[-1]])
    size = rf"_{{{len(rows)} \times {len(rows[0])}}}" if len(rows) > _MOST_ROWS or len(rows[0]) > _MOST_COLUMNS else ""
    return rf"{{\left[\begin{{smallmatrix}}{body}\end{{smallmatrix}}\right]{size}}}"


def _shortened(entries: Sequence[Node]) -> list[str]:
    if len(entries) <= _MOST_COLUMNS:
        return [typeset(entry) for entry in entries]
    return [typeset(entries[0]), typeset(entries[1]), r"\ldots", typeset(entries[-1])]


def _integral(function: Node, spans: tuple[Node, ...]) -> str:
    parts = [[typeset(part) for part in span.children or (span,)] for span in spans]
    signs = "".join(rf"\int_{{{ends[0]}}}^{{{ends[1]}}} " if ends else r"\int " for _, *ends in reversed(parts))
    return signs + typeset(function, _PRODUCT) + "".join(rf"\, d{name}" for name, *_ in parts)


def _derivative(function: Node, parts: tuple[Node, ...]) -> str:
    flat = [inner for part in parts for inner in part.children or (part,)]
    operator = "".join(
        f"^{{{part.value}}}" if part.kind == "number" else rf"\partial_{{{typeset(part)}}}" for part in flat
    )
    return rf"{operator}\left({typeset(function)}\right)"


def _call(name: str, children: tuple[Node, ...]) -> str:
    if name in ("diff", "integrate"):
        return (_derivative if name == "diff" else _integral)(children[0], children[1:])
    if name == "list":
        return _matrix(Node("tuple", children))
    if name == "transpose":
        return rf"{{{typeset(children[0], _ATOM)}}}^{{\top}}"
    if name in ("sum", "product") and len(children) > 1:
        spans = [[typeset(part) for part in span.children] for span in reversed(children[1:])]
        sign = r"\sum" if name == "sum" else r"\prod"
        return "".join(f"{sign}_{{{i}={a}}}^{{{b}}} " for i, a, b in spans) + typeset(children[0], _PRODUCT)
    if name == "piecewise":
        rows = [" & ".join(map(typeset, piece.children)) for piece in children]
        return r"\begin{cases}" + r" \\ ".join(rows) + r"\end{cases}"
    parts = [typeset(child) for child in children]
    if name in _INFIX:
        joined = f" {_INFIX[name]} ".join(parts)
        return f"({joined})" if name == "or" else joined
    match name:
        case "abs":
            return rf"\left|{parts[0]}\right|"
        case "normsinc":
            return rf"\operatorname{{sinc}}\left(\pi\, {typeset(children[0], _PRODUCT)}\right)"
        case "norm":
            return rf"\left\|{parts[0]}\right\|" + "".join(f"_{{{order}}}" for order in parts[1:])
        case "dot" | "angles":
            return rf"\left\langle {', '.join(parts)}\right\rangle"
        case "eye":
            return f"I_{{{parts[0]}}}"
        case "ei" | "si" | "ci":
            return rf"\operatorname{{{name.capitalize()}}}\left({parts[0]}\right)"
        case "sqrt":
            return rf"\sqrt{{{parts[0]}}}"
        case "cbrt" | "root" | "real_root":
            return rf"\sqrt[{{{3 if name == 'cbrt' else parts[1]}}}]{{{parts[0]}}}"
        case "log" if len(parts) == 2:
            return rf"\log_{{{parts[1]}}}\left({parts[0]}\right)"
    command = _COMMANDS.get(name, rf"\operatorname{{{name}}}")
    return rf"{command}\left({', '.join(parts)}\right)"
