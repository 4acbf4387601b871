"""The iteration table as CSV and LaTeX, and the Python that reproduces the run."""

import csv
import io
import re
from fractions import Fraction

from engine import Run
from engine.formula.syntax.latex import variable

from ..links.link import DISPLAY_KEYS, Link, as_text
from ..links.runs import run_of, setup_of
from ..scenes.kinds import presentation_of
from ..scenes.run_scene import tell
from ..scenes.table import Table, matrix_heading, table_of
from ..scenes.tex import as_paragraph
from ..scenes.working import workings_of
from ..scenes.working.written import Writing
from .characters import for_pdflatex

_ROWS_A_BLOCK = 36
_CHARACTERS_A_LINE = 63
_CHARACTERS_BETWEEN_COLUMNS = 3
_LIKE_A_DATE = re.compile(r"([1-9]|1[0-2])/\d{1,4}|\d{1,4}/([1-9]|1[0-2])")
# It names no path: the file may go to another machine, where start.py has recorded that machine's own.
_FINDING_THE_ENGINE = """\
import sys

if hasattr(sys.stdout, "reconfigure"):  # Windows' own code pages lack signs that the messages use
    sys.stdout.reconfigure(encoding="utf-8")
try:
    from descent_lab import engine
except ImportError:  # Not installed in this Python. Run again in the one that `python start.py` has set up.
    import os
    import subprocess
    from pathlib import Path

    location = Path.home() / ".descent-lab"
    python, _, folder = (location.read_text("utf-8") if location.is_file() else "").strip().partition("\\n")
    if not os.path.isfile(python) or os.environ.get("PYTHONPATH") == folder:
        sys.exit("This needs Descent Lab. In its folder, run `python start.py` once, or `pip install .`")
    sys.exit(subprocess.call([python, __file__], env={**os.environ, "PYTHONPATH": folder}))
"""


def as_csv(link: Link) -> bytes:
    """The iterates and f to full precision; all else as on the screen.

    The columns of the books come last, so that programs find the others in their places.
    """
    run = run_of(link)
    headings, rows, last = _table(run, link)
    for row, snapshot in zip(rows, run.snapshots, strict=True):
        exact = [*snapshot.x.tolist(), run.setup.sense.typed(snapshot.f)]
        row[1 : len(exact) + 1] = [str(value) if isinstance(value, Fraction) else repr(float(value)) for value in exact]
    order = sorted(range(len(headings)), key=lambda j: j > len(run.x) and headings[j] in last)
    text = io.StringIO()
    csv.writer(text).writerows([[headings[j] for j in order], *([_for_csv(row[j]) for j in order] for row in rows)])
    return text.getvalue().encode("utf-8-sig")  # with the mark by which Excel knows UTF-8


def _for_csv(cell: str) -> str:
    """A spreadsheet takes 5/16 for a date, but not after a space, which programs that read numbers pass over."""
    return f" {cell}" if _LIKE_A_DATE.fullmatch(cell) else cell.replace("−", "-")


def as_latex(link: Link) -> bytes:
    """It needs no package. A table that is too long or too wide for a page comes in blocks, each with its k."""
    run = run_of(link)
    objective = run.setup.objective
    headings, rows, _ = _table(run, link)
    heads = [f"${variable(name)}$" if 0 < j <= len(run.x) else as_paragraph(name) for j, name in enumerate(headings)]
    blocks = []
    for first in range(0, len(rows), _ROWS_A_BLOCK):
        block = rows[first : first + _ROWS_A_BLOCK]
        for columns in _side_by_side([headings, *block]):
            lines = [
                rf"\begin{{tabular}}{{{'r' * len(columns)}}}",
                " & ".join(heads[j] for j in columns) + r" \\ \hline",
                *(" & ".join(_cell(row[j]) for j in columns) + r" \\" for row in block),
                r"\end{tabular}",
            ]
            blocks.append("\n".join(lines))
    return for_pdflatex(
        f"% {run.setup.method.name} on ${objective.latex}$\n" + "\n\n\\bigskip\n".join(blocks) + "\n"
    ).encode()


def _cell(text: str) -> str:
    if len(text) < _CHARACTERS_A_LINE - 10:
        return as_paragraph(text)
    return rf"\parbox[t]{{0.8\linewidth}}{{\raggedright {as_paragraph(text)}}}"


def _side_by_side(rows: list[list[str]]) -> list[list[int]]:
    """The columns, in groups that fit a line. Each group begins with the first column."""
    widths = [
        max(len(cell) + 2 * cell.count("e−") for cell in column) + _CHARACTERS_BETWEEN_COLUMNS
        for column in zip(*rows, strict=True)
    ]
    groups = [[0, 1]]
    for j in range(2, len(widths)):
        if sum(widths[i] for i in (*groups[-1], j)) > _CHARACTERS_A_LINE:
            groups.append([0])
        groups[-1].append(j)
    return groups


def _table(run: Run, link: Link) -> Table:
    table = table_of([tell(run, k) for k in range(len(run.snapshots))])
    if link.get("matrix") == "true" and (heading := matrix_heading(run)):
        table.headings.append(heading)
        table.of_the_books.append(heading)
        for row, working in zip(table.rows, workings_of(run), strict=True):
            row.append(Writing(working).matrix())
    return table


def as_python(link: Link) -> bytes:
    """Typed text appears only inside string literals."""
    setup = setup_of(link)
    given = {name: text for name, text in link.items() if text and name not in (*DISPLAY_KEYS, "f", "model", "data")}
    arguments = [f"    {name}={_literal(text, setup.options.get(name))}," for name, text in given.items()]
    lines = [
        _FINDING_THE_ENGINE,
        *presentation_of(setup).python_call(),
        *arguments,
        ")",
        "for snapshot in run.snapshots:",
        "    print(snapshot.k, *snapshot.x, " + setup.sense.choose("snapshot.f)", "-snapshot.f)  # it ran on -f"),
        "print(run.outcome, run.message)",
    ]
    return "\n".join([*lines, ""]).encode()


def _literal(text: str, value: object) -> str:
    return repr(value) if isinstance(value, bool | int | float) and as_text(value) == text else repr(text)
