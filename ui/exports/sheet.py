"""A mixed set, or one exercise, as a page to print: the problems, and then their solutions."""

import html
import re
from collections.abc import Sequence

from engine import InputError

from ..links.link import Link
from ..links.practice import MIXED, SEED
from ..study.practice.exercise import Question, tex
from ..study.practice.exercises import FIRST_TOPIC, TOPICS, exercise_of
from ..study.practice.mixed import Problem, mixed_set
from .working import printed_page

_STYLE = """<style>
section { break-inside: avoid; }
section p:has(.stage) { padding-left: 0; text-indent: 0; }
section .stage { margin: 1px 0; }
ol { margin: 0.3em 0; list-style: lower-alpha; }
.blank { display: inline-block; width: 45mm; height: 2em; margin-left: 1em; border-bottom: 1px dotted; }
.solutions { break-before: page; }
</style>"""


def as_sheet(link: Link) -> bytes:
    topic, seed = link.get("topic", FIRST_TOPIC), link.get("seed", SEED.default)
    if topic != MIXED and topic not in TOPICS:
        raise InputError(f"There is no topic called “{topic[:40]}”.")
    try:
        SEED.read(seed)
    except InputError as error:
        raise InputError(f"The seed cannot be used. {error}") from None
    problems = mixed_set(int(seed)) if topic == MIXED else [Problem(topic, int(seed))]
    title = f"Practice: {'mixed set' if topic == MIXED else 'problem'} {seed}"
    asked, solved = [], []
    for place, problem in enumerate(problems, 1):
        exercise, heading = exercise_of(*problem), f"<h2>{place}. {html.escape(TOPICS[problem.topic].title)}</h2>"
        questions, answers = ("".join(map(item, exercise.questions)) for item in (_question, _answer))
        asked.append(f"<section>{heading}{_paragraphs([exercise.statement])}<ol>{questions}</ol></section>")
        solved.append(f"<section>{heading}{_paragraphs(exercise.worked)}<ol>{answers}</ol></section>")
    parts = [_STYLE, f"<h1>{title}</h1>", *asked, f'<h1 class="solutions">{title}, solutions</h1>', *solved]
    return printed_page(title, "\n".join(parts))


def _question(question: Question) -> str:
    choices = html.escape(" / ".join(question.choices))
    return f"<li>{_inline(question.label)}" + (f" &emsp;<i>{choices}</i>" if choices else '<span class="blank"></span>')


def _answer(question: Question) -> str:
    answer = question.answer if question.choices else f"${tex(question.answer)}$"
    return f"<li>{_inline(question.label)} &emsp;{_inline(answer)}"


def _paragraphs(texts: Sequence[str]) -> str:
    return "".join(f"<p>{_inline(paragraph)}</p>" for text in texts for paragraph in text.split("\n\n"))


def _inline(text: str) -> str:
    """An exercise's Markdown has bold headings, and formulas between dollar signs. A comma stays with its formula."""
    text = re.sub(r"^\*\*(.*)\*\*$", r"<b>\1</b>", html.escape(text)).replace(r"\*", "*")
    return re.sub(r"\$+([^$]+)\$+([,.:?]?)", r'<span class="stage">\\textstyle \1\\text{\2}</span>', text)
