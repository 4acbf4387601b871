"""The reference page, made from the registries."""

import re
from collections.abc import Iterable, Iterator

from engine import LINE_SEARCHES, METHODS
from engine.entries import Entry, Method
from engine.formula.words import ARITY
from engine.parameters import Parameter, expand
from engine.running.options import parameters_of

from ...links.examples import Example, examples
from ...links.link import address, as_text
from ...scenes.tex import pieces
from ...study.reference import ENTRIES, Term, glossary, search, source_at
from ..form import Form
from ..messages import markdown_table, plain
from ..navigation import link_to
from ..options import method_titles
from ..parts import Description, Group, Notice, Part, Text
from ..player import player

_TITLES = {
    "all": "All methods at a glance",
    "glossary": "Glossary",
    **method_titles(),
    **{f"step-{name}": f"Step length › {rule.title}" for name, rule in LINE_SEARCHES.items()},
    "functions": "Functions you can type",
}
_SPELLINGS = (
    ("A formula", ("x^2 + 2xy", "e^-x + |y|", "x₁² + 9x₂²", "np.exp(x[0])", r"\frac{x^2}{2}")),
    ("A goal", ("maximize 8x - x^2", "Max z = 8x - x^2", r"\min_{x} x^2")),
    ("Constraints", ("x^2 + y^2 subject to x + y = 1", "max x*y s.t. x + 2y <= 4, x, y >= 0")),
    ("Constants", ("k = 9; x^2 + k*y^2", "(x - a)^2 where a = 3")),
    ("Named parts", ("u = y - x^2; 100u^2 + (1 - x)^2", "g(t) = t^2; g(x) + 9g(y)")),
    ("Matrices", ("Q = [4 1; 1 3]; b = [1; 2]; ½xᵀQx − bᵀx", "A = [[1, 0], [1, 1]]; ||A x - [1, 2]||^2")),
    ("Lists", ("t = [0, 1, 2]; y = [1, 3, 4]; sum((y - a*t - b)^2)",)),
    ("Sums and calculus", ("Sum((x - i)^2, (i, 1, 3))", "diff(x^4, x)", "integrate(t^3 - t, (t, 0, x))")),
    ("Other systems", ("f[x_, y_] := x^2 + y^2", "x -> x[1]^2 + x[2]^2", "f = @(x) x(1)^2 + x(2)^2")),
)
_NOT_FOR_TYPING = ("s", "normsinc", "list")


def describe(form: Form) -> Description:
    index = form.choice("method", "Look up", _TITLES, "all", then=lambda: form.forget("search"), look="radio")
    field = form.text(
        "search", "Search", placeholder="Search for your book's word: false position, Lipschitz, …",
        icon="search", is_label_hidden=True,
    )  # fmt: skip
    if not field.value:
        del form.link["search"]
    content = _results(field.value) if field.value.strip() else _article(form.link["method"])
    return Description([*form.notices(), Group([field, *content], "reference"), player(form)], [index])


def _article(key: str) -> Iterator[Part]:
    yield Text(ENTRIES[key].title if key in ENTRIES else _TITLES[key], "heading")
    if key == "all":
        yield _overview()
    elif key == "glossary":
        yield from map(_term, glossary())
    elif key == "functions":
        yield from _functions()
    else:
        yield from _entry(ENTRIES[key])
        yield from _source(key)


def _overview() -> Part:
    rows = [
        [
            f"[{method.title}]({address({'method': name}, 'reference')})",
            ", ".join((("f", "f′", "f″") if method.one_variable else ("f", "∇f", "∇²f"))[: method.derivatives + 1]),
            *map(plain, (method.cost, method.order)),
            *(f"[Run it]({address(example.link)})" for example in _examples_of(method)[:1]),
        ]
        for name, method in METHODS.items()
    ]
    return Group([Text(markdown_table(("Method", "Needs", "Cost", "Convergence", "Example"), rows))], "overview")


def _examples_of(entry: Entry) -> list[Example]:
    key = "method" if isinstance(entry, Method) else "line_search"
    return [example for example in examples().values() if example.link.get(key) == entry.name]


def _entry(entry: Entry) -> Iterator[Part]:
    if entry.other_names:
        yield Text(plain(f"In books, also under: {', '.join(entry.other_names)}."), "caption")
    yield Text(plain(entry.idea))
    yield Text(_breakable(entry.update), "latex")
    facts = {"Cost": entry.cost, "Convergence": entry.order} if isinstance(entry, Method) else {}
    facts["How it fails"] = entry.fails
    yield Text("\n".join(f"- **{name}.** {plain(text)}" for name, text in facts.items()))
    for example in _examples_of(entry):
        yield link_to(example.page, plain(f"Run it: {example.title}"), example.link)
    if not isinstance(entry, Method):
        yield link_to("line-search", "Try it on one line", {"line_search": entry.name})
    yield Text("Pseudo-code", "subheading")
    yield Group([Text("  \n".join(map(_typeset, entry.pseudocode.values())))], "pseudo-code", "card")
    yield Text("Parameters", "subheading")
    if isinstance(entry, Method):
        yield _parameters([*expand(entry.parameters, None, entry.defaults), *parameters_of(entry, {})])
    else:
        yield _parameters(expand(entry.parameters, None, {}))


def _source(key: str) -> Iterator[Part]:
    first, *helpers = source_at(key)
    yield from (Text("Source", "subheading"), Text("This is the code that runs.", "caption"), Text(first, "code"))
    if helpers:
        yield from (Text("These are the helpers that it uses.", "caption"), Text("\n\n\n".join(helpers), "code"))


def _typeset(line: str) -> str:
    indent = "&ensp;" * (len(line) - len(line.lstrip()))
    parts = (
        f"${text.strip()}$" if is_formula else " ".join(map(plain, text.split(" ")))
        for text, is_formula in pieces(line)
    )
    return indent + "".join(parts).strip()


def _breakable(latex: str) -> str:
    """A narrow screen may break the line between two formulas, and not inside one."""
    return "{" + re.sub(r"\\q?quad", r"}\g<0>\\allowbreak{", latex) + "}"


def _parameters(parameters: Iterable[Parameter]) -> Part:
    unique: dict[str, Parameter] = {}
    for parameter in parameters:
        unique.setdefault(parameter.name, parameter)
    rows = [
        [f"`{name}`", plain(as_text(p.default) or "automatic"), plain(p.allowed()), plain(f"{p.label}. {p.help}")]
        for name, p in unique.items()
    ]
    return Group([Text(markdown_table(("Name", "Default", "Values", "Meaning"), rows))], "parameters")


def _link(key: str) -> str:
    return f"[{plain(_TITLES[key])}]({address({'method': key}, 'reference')})"


def _term(term: Term) -> Part:
    others = f" ({plain(', '.join(term.other_names))})" * bool(term.other_names)
    return Text(f"**{plain(term.name)}**{others}. {plain(term.meaning)} See {_link(term.see)}.")


def _results(words: str) -> Iterator[Part]:
    terms, entries = search(words)
    yield Text("Search results", "heading")
    if not terms and not entries:
        yield Notice(plain(f"Nothing here matches “{words[:60]}”. Try fewer words, or the start of one."), "info")
    yield from map(_term, terms)
    yield from (Text(f"**{_link(key)}.** {plain(entry.idea)}") for key, entry in entries.items())


def _functions() -> Iterator[Part]:
    yield Text(
        "Type the problem as your sheet or program has it. The typeset formula shows how it was read, and a line "
        "under it names any reading that was a choice."
    )
    yield Text("\n".join(f"- **{kind}:** " + ", ".join(f"`{text}`" for text in texts) for kind, texts in _SPELLINGS))
    yield Text("Letter case does not matter in these names:")
    yield Text(", ".join(f"`{name}`" for name in sorted(ARITY) if name not in _NOT_FOR_TYPING))
