"""The iteration table as CSV and LaTeX, and the Python that reproduces the run."""

import csv
import io
import re
from fractions import Fraction

from engine.formula.latex import variable
from engine.formula.words import GREEK

from ..links.link import DISPLAY_KEYS, Link, as_text
from ..links.runs import run_of, setup_of
from ..scenes.run_scene import tell
from ..scenes.table import table_of

_LOWERED = dict(zip("₀₁₂₃₄₅₆₇₈₉₋₊ₖₙᵢⱼₘ", "0123456789-+knijm", strict=True))
_RAISED = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵀⁿ", "0123456789-Tn", strict=True))
_COMMANDS = {
    **{letter: f"\\{name} " for name, letter in GREEK.items()},
    "−": "-", "‖": r"\|", "∇": r"\nabla ", "Δ": r"\Delta ", "Σ": r"\Sigma ", "≈": r"\approx ", "∞": r"\infty ",
    "′": "'", "″": "''", "√": r"\surd ", "×": r"\times ", "÷": r"\div ", "·": r"\cdot ", "½": r"\frac{1}{2}",
    "≤": r"\le ", "≥": r"\ge ", "→": r"\to ", "←": r"\gets ", "°": r"^\circ ", "…": r"\dots ", "–": "-", "—": "-",
    "%": r"\%", "_": r"\_", "&": r"\&", "#": r"\#", "*": "^*",
}  # fmt: skip


def as_csv(link: Link) -> bytes:
    """The iterates and f to full precision; the method's own columns as on the screen."""
    run = run_of(link)
    headings, rows = table_of([tell(run, k) for k in range(len(run.snapshots))])
    for row, snapshot in zip(rows, run.snapshots, strict=True):
        exact = [*snapshot.x.tolist(), run.setup.sense.typed(snapshot.f)]
        row[1 : len(exact) + 1] = [str(value) if isinstance(value, Fraction) else repr(float(value)) for value in exact]
    text = io.StringIO()
    csv.writer(text).writerows([headings, *([cell.replace("−", "-") for cell in row] for row in rows)])
    return text.getvalue().encode("utf-8-sig")  # with the mark by which Excel knows UTF-8


def as_latex(link: Link) -> bytes:
    run = run_of(link)
    objective = run.setup.objective
    headings, rows = table_of([tell(run, k) for k in range(len(run.snapshots))])
    heads = [f"${variable(name)}$" if name in objective.variables else _cell(name) for name in headings]
    lines = [
        f"% {run.setup.method.name} on ${objective.latex}$",
        rf"\begin{{tabular}}{{{'r' * len(headings)}}}",
        " & ".join(heads) + r" \\ \hline",
        *(" & ".join(map(_cell, row)) + r" \\" for row in rows),
        r"\end{tabular}",
    ]
    return "\n".join([*lines, ""]).encode()


def _cell(text: str) -> str:
    """Words stay text and all else is mathematics, in commands that plain LaTeX knows."""
    pieces = re.split(r"([A-Za-z]{2,}(?: [A-Za-z]{2,})*)", re.sub(r"(?<=\d)e(−?\d+)", r"×10^{\1}", text))
    body = "".join(rf"\mbox{{{piece}}}" if i % 2 else _mathematics(piece) for i, piece in enumerate(pieces))
    return f"${body}$" if body else ""


def _mathematics(text: str) -> str:
    text = "".join(_COMMANDS.get(character, character) for character in text.replace(" ", "~"))
    for sign, letters in (("_", _LOWERED), ("^", _RAISED)):
        text = re.sub(f"[{''.join(letters)}]+", lambda run: f"{sign}{{{''.join(letters[c] for c in run[0])}}}", text)  # noqa: B023
    return text


def as_python(link: Link) -> bytes:
    """Typed text appears only inside string literals."""
    setup = setup_of(link)
    given = {name: text for name, text in link.items() if text and name not in (*DISPLAY_KEYS, "f")}
    arguments = [f"    {name}={_literal(text, setup.options.get(name))}," for name, text in given.items()]
    lines = [
        "try:",
        "    from descent_lab import engine  # the installed package",
        "except ImportError:",
        "    import engine  # a checkout",
        "",
        f"run = engine.{setup.sense.minimize}(",
        f"    {setup.objective.text!r},",
        *arguments,
        ")",
        "for snapshot in run.snapshots:",
        "    print(snapshot.k, *snapshot.x, " + setup.sense.choose("snapshot.f)", "-snapshot.f)  # it ran on -f"),
        "print(run.outcome, run.message)",
    ]
    return "\n".join([*lines, ""]).encode()


def _literal(text: str, value: object) -> str:
    return repr(value) if isinstance(value, bool | int | float) and as_text(value) == text else repr(text)
