"""The working of chosen steps as a solution sheet: in LaTeX, in Markdown, or as a page to print."""

import html
import re
from collections.abc import Iterator
from string import Template
from typing import NamedTuple

from engine import InputError
from engine.core.text import USUAL_DIGITS

from ..files import ASSETS
from ..links.link import Link, without
from ..scenes.builders import solution_of
from ..scenes.tex import as_paragraph
from ..scenes.working.written import Writing
from . import katex
from .characters import for_markdown, for_pdflatex

_PREAMBLE = r"""\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath, amssymb, graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{7pt}
\raggedright
% A line of working may break between its stages. A stage that is wider than the page is made smaller.
\newsavebox{\stagebox}
\newcommand{\stage}[1]{\sbox{\stagebox}{$\displaystyle #1$}%
  \ifdim\wd\stagebox>0.94\linewidth\resizebox{0.94\linewidth}{!}{\usebox{\stagebox}}\else\usebox{\stagebox}\fi}
\newcommand{\working}[1]{{\hangindent=2em\lineskip=5pt\lineskiplimit=5pt #1\par}}
"""
_LONGEST_ON_ONE_LINE = 160  # characters of LaTeX


class Part(NamedTuple):
    text: str
    level: int = 0  # of a heading, from 1; otherwise 0
    stages: tuple[str, ...] = ()


def read_steps(text: str) -> list[range]:
    """As in "0-2, 5"."""
    spans = [re.fullmatch(r"\s*(\d{1,8})\s*(?:[-–]\s*(\d{1,8})\s*)?", part) for part in text.split(",")]
    found = [range(int(span[1]), int(span[2] or span[1]) + 1) for span in spans if span]
    if len(found) < len(spans) or not all(found):
        raise InputError(f"“{text[:40]}” does not name steps. Write them as in 0-2, 5.")
    return found


def parts_of(link: Link) -> list[Part]:
    """The title comes first."""
    wanted = read_steps(link.get("steps", "0-2"))
    if (digits := link.get("digits", str(USUAL_DIGITS))) not in map(str, range(2, 16)):
        raise InputError("digits must be a whole number from 2 to 15.")
    title, steps, ending = solution_of(without(link, "steps"))
    workings = list(steps)
    if (beyond := max(span.start for span in wanted)) >= len(workings):
        raise InputError(f"There is no step {beyond}: the last is step {len(workings) - 1}.")
    chosen = [working for working in workings if any(working.k in span for span in wanted)]
    parts = [Part(title, 1)]
    if chosen[0].k:
        parts.append(Part(f"to {chosen[0].sense.minimize}", stages=(chosen[0].function.latex,)))
    for working in chosen + [ending] * (chosen[-1] is workings[-1]):
        if working:
            parts += [Part(f"Step {working.k}", 2)] * (working is not ending and bool(ending or workings[1:]))
            for line in Writing(working).entries():
                stages = tuple(line.latex(working.k, int(digits)))
                parts.append(Part(line.template.text, 3 * line.template.is_heading, stages))
    return parts


def as_latex(link: Link) -> bytes:
    def paragraph(part: Part) -> str:
        text = as_paragraph(part.text)
        if part.level:
            return "\\" + f"{'sub' * (part.level - 1)}section*{{" + rf"\boldmath {text}}}"
        stages = "\n  ".join(rf"\stage{{{stage}}}" for stage in part.stages)
        remark = rf" \quad {text}" * bool(text)
        return rf"\working{{{stages}{remark}}}" if stages else text

    body = for_pdflatex("\n\n".join(map(paragraph, parts_of(link))))
    return f"{_PREAMBLE}\n\\begin{{document}}\n\n{body}\n\n\\end{{document}}\n".encode()


def as_markdown(link: Link) -> bytes:
    def blocks(part: Part) -> Iterator[str]:
        if len(formula := r" \; ".join(part.stages)) > _LONGEST_ON_ONE_LINE and len(part.stages) > 1:
            formula = "\\begin{aligned}\n& " + " \\\\\n& \\quad ".join(part.stages) + "\n\\end{aligned}"
        if formula:
            yield f"$$\n{for_markdown(formula)}\n$$"
        if part.text:
            text = html.escape(re.sub(r"([\\*_$`\[])", r"\\\1", part.text), quote=False)
            yield f"{'#' * part.level} {text}".lstrip()

    return ("\n\n".join(block for part in parts_of(link) for block in blocks(part)) + "\n").encode()


def as_printed_page(link: Link) -> bytes:
    def element(part: Part) -> str:
        tag = f"h{part.level}" if part.level else "p"
        stages = "".join(f'<span class="stage">{html.escape(stage)}</span> ' for stage in part.stages)
        return f"<{tag}>{stages}<span>{html.escape(part.text)}</span></{tag}>"

    parts = parts_of(link)
    return printed_page(parts[0].text, "\n".join(map(element, parts)))


def printed_page(title: str, body: str) -> bytes:
    """`body` is HTML, in which the text of each element of the class "stage" is typeset."""
    page = Template((ASSETS / "printed.html").read_text(encoding="utf-8")).substitute(
        title=html.escape(title),
        body=body,
        katex=katex.script(),
        katex_style=katex.style(),
    )
    return page.encode()
