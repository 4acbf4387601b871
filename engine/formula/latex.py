"""Typeset a tree in the order it was typed, so that a student can check how it was read."""

import re

from .tree import Node
from .words import GREEK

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
    "true": r"\text{otherwise}", "false": r"\text{never}",
}  # fmt: skip


def variable(name: str) -> str:
    match = re.fullmatch(r"([A-Za-z]+)_?(\w*)", name)
    stem, index = (match[1], match[2].replace("_", ",")) if match else (name, "")
    stem = f"\\{stem}" if stem in GREEK else stem if len(stem) == 1 else rf"\mathit{{{stem}}}"
    return f"{stem}_{{{index}}}" if index else stem


def typeset(node: Node, context: int = _SUM) -> str:
    is_big_operator = node.kind == "call" and node.value in ("sum", "product", "piecewise")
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
            return f"{{{variable(node.value)}}}_{{{typeset(children[0])}}}"
        case "add":
            terms = [typeset(child) for child in children]
            return terms[0] + "".join(f" {t}" if t[0] == "-" else f" + {t}" for t in terms[1:])
        case "neg":
            return "-" + typeset(children[0], _PRODUCT)
        case "mul":
            first = typeset(children[0], _SUM if children[0].kind == "neg" else _PRODUCT)
            rest = [typeset(child, _PRODUCT) for child in children[1:]]
            return first + "".join(rf" \cdot {f}" if re.match(r"[\d.]|\\frac", f) else rf"\, {f}" for f in rest)
        case "div":
            return rf"\frac{{{typeset(children[0])}}}{{{typeset(children[1])}}}"
        case "pow":
            return f"{{{typeset(children[0], _ATOM)}}}^{{{typeset(children[1])}}}"
        case "call":
            return _call(node.value, children)
    return ", ".join(map(typeset, children))


def _call(name: str, children: tuple[Node, ...]) -> str:
    if name in ("sum", "product"):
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
            return rf"\left\|\left({', '.join(parts)}\right)\right\|"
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
