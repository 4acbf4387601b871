"""The reference page, made from the registries."""

import re
from collections.abc import Iterable

import streamlit as st

from engine import LINE_SEARCHES, METHODS
from engine.entries import Entry, Method
from engine.formula.words import ARITY
from engine.parameters import Parameter, expand
from engine.running.options import parameters_of
from ui.links.examples import Example, examples
from ui.links.link import address, as_text
from ui.scenes.tex import pieces
from ui.study.reference import ENTRIES, Term, glossary, search
from ui.study.source import source_of
from ui.widgets.form import Form
from ui.widgets.messages import plain
from ui.widgets.navigation import link_to
from ui.widgets.options import method_titles
from ui.widgets.player import keep_address
from ui.widgets.results import markdown_table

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
    ("Constants", ("k = 9; x^2 + k*y^2", "(x - a)^2 where a = 3")),
    ("Named parts", ("u = y - x^2; 100u^2 + (1 - x)^2", "g(t) = t^2; g(x) + 9g(y)")),
    ("Matrices", ("Q = [4 1; 1 3]; b = [1; 2]; ½xᵀQx − bᵀx", "A = [[1, 0], [1, 1]]; ||A x - [1, 2]||^2")),
    ("Lists", ("t = [0, 1, 2]; y = [1, 3, 4]; sum((y - a*t - b)^2)",)),
    ("Sums and calculus", ("Sum((x - i)^2, (i, 1, 3))", "diff(x^4, x)", "integrate(t^3 - t, (t, 0, x))")),
    ("Other systems", ("f[x_, y_] := x^2 + y^2", "x -> x[1]^2 + x[2]^2", "f = @(x) x(1)^2 + x(2)^2")),
)
_NOT_FOR_TYPING = ("s", "normsinc", "list")


def _overview() -> None:
    st.header("All methods at a glance", anchor=False)
    rows = [
        [
            f"[{method.title}]({address({'method': name}, 'reference')})",
            ", ".join((("f", "f′", "f″") if method.one_variable else ("f", "∇f", "∇²f"))[: method.derivatives + 1]),
            *map(plain, (method.cost, method.order)),
            *(f"[Run it]({address(example.link)})" for example in _examples_of(method)[:1]),
        ]
        for name, method in METHODS.items()
    ]
    st.container(key="overview").markdown(markdown_table(("Method", "Needs", "Cost", "Convergence", "Example"), rows))


def _examples_of(entry: Entry) -> list[Example]:
    key = "method" if isinstance(entry, Method) else "line_search"
    return [example for example in examples().values() if example.link.get(key) == entry.name]


def _entry(entry: Entry) -> None:
    st.header(entry.title, anchor=False)
    if entry.other_names:
        st.caption(plain(f"In books, also under: {', '.join(entry.other_names)}."))
    st.markdown(plain(entry.idea))
    st.latex(_breakable(entry.update))
    facts = {"Cost": entry.cost, "Convergence": entry.order} if isinstance(entry, Method) else {}
    st.markdown(
        "\n".join(f"- **{name}.** {plain(text)}" for name, text in {**facts, "How it fails": entry.fails}.items())
    )
    for example in _examples_of(entry):
        link_to(example.page, plain(f"Run it: {example.title}"), example.link)
    if not isinstance(entry, Method):
        link_to("line-search", "Try it on one line", {"line_search": entry.name})
    st.subheader("Pseudo-code", anchor=False)
    st.container(border=True, key="pseudo-code").markdown("  \n".join(map(_typeset, entry.pseudocode.values())))
    st.subheader("Parameters", anchor=False)
    if isinstance(entry, Method):
        own = [*expand(entry.parameters, None, entry.defaults)]
        _parameters([*own, *parameters_of(entry, {})])
    else:
        _parameters(expand(entry.parameters, None, {}))
    st.subheader("Source", anchor=False)
    st.caption("This is the code that runs.")
    first, *helpers = source_of(entry)
    st.code(first)
    if helpers:
        st.caption("These are the helpers that it uses.")
        st.code("\n\n\n".join(helpers))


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


def _parameters(parameters: Iterable[Parameter]) -> None:
    unique: dict[str, Parameter] = {}
    for parameter in parameters:
        unique.setdefault(parameter.name, parameter)
    rows = [
        [f"`{name}`", plain(as_text(p.default) or "automatic"), plain(p.allowed()), plain(f"{p.label}. {p.help}")]
        for name, p in unique.items()
    ]
    st.container(key="parameters").markdown(markdown_table(("Name", "Default", "Values", "Meaning"), rows))


def _link(key: str) -> str:
    return f"[{plain(_TITLES[key])}]({address({'method': key}, 'reference')})"


def _terms(terms: Iterable[Term]) -> None:
    for term in terms:
        others = f" ({plain(', '.join(term.other_names))})" * bool(term.other_names)
        st.markdown(f"**{plain(term.name)}**{others}. {plain(term.meaning)} See {_link(term.see)}.")


def _results(words: str) -> None:
    terms, entries = search(words)
    st.header("Search results", anchor=False)
    if not terms and not entries:
        st.info(plain(f"Nothing here matches “{words[:60]}”. Try fewer words, or the start of one."))
    _terms(terms)
    for key, entry in entries.items():
        st.markdown(f"**{_link(key)}.** {plain(entry.idea)}")


def _functions() -> None:
    st.header("Functions you can type", anchor=False)
    st.markdown(
        "Type the problem as your sheet or program has it. The typeset formula shows how it was read, and a line "
        "under it names any reading that was a choice. Constraints are not covered."
    )
    st.markdown("\n".join(f"- **{kind}:** " + ", ".join(f"`{text}`" for text in texts) for kind, texts in _SPELLINGS))
    st.markdown("Letter case does not matter in these names:")
    st.markdown(", ".join(f"`{name}`" for name in sorted(ARITY) if name not in _NOT_FOR_TYPING))


form = Form()
with st.sidebar:
    chosen = form.choice("method", "Look up", _TITLES, "all", then=lambda: form.forget("search"), widget=st.radio)
form.show_notices()
with st.container(key="reference"):
    words = form.text(
        "search", "Search", placeholder="Search for your book's word: false position, Lipschitz, …",
        icon=":material/search:", label_visibility="collapsed",
    )  # fmt: skip
    if not words:
        del form.link["search"]
    if words.strip():
        _results(words)
    elif chosen == "all":
        _overview()
    elif chosen == "glossary":
        st.header("Glossary", anchor=False)
        _terms(glossary())
    elif chosen == "functions":
        _functions()
    else:
        _entry(ENTRIES[chosen])
keep_address(form)
