"""Exercises as a page to print: with solutions for one student, or in versions for a class with a separate key."""

import hashlib
import html
import re
from collections.abc import Iterable, Sequence

from engine import InputError

from ..links.keys import Key
from ..links.link import Link, query, without
from ..links.practice import MIXED, SEED, VERSIONS
from ..study.practice.exercise import Exercise, Question, SeededRandom, tex
from ..study.practice.exercises import FIRST_TOPIC, TOPICS, exercise_of
from ..study.practice.mixed import Problem, mixed_set, read_topics
from .working import printed_page

_STYLE = """<style>
section { break-inside: avoid; }
section p:has(.stage) { padding-left: 0; text-indent: 0; }
section .stage { margin: 1px 0; }
ol { margin: 0.3em 0; list-style: lower-alpha; }
.blank { display: inline-block; width: 45mm; height: 2em; margin-left: 1em; border-bottom: 1px dotted; }
.solutions, .version + .version { break-before: page; }
.name .blank { width: 90mm; }
</style>"""
# A browser prints the address in the margin, and the address holds the seed.
_HIDE_THE_ADDRESS = """<script>
const address = location.href;
addEventListener("beforeprint", () => history.replaceState(null, "", location.pathname));
addEventListener("afterprint", () => history.replaceState(null, "", address));
</script>"""
_MOST_PROBLEMS = 400
_DRAWS = 10  # to find answers that no earlier version has

Sheet = list[tuple[Problem, Exercise]]


def as_sheet(link: Link) -> bytes:
    """With `versions` it is for a class, and with `key=true` as well it is that sheet's answer key."""
    topic, seed = link.get("topic", FIRST_TOPIC), _number(SEED, link)
    if topic == MIXED:
        problems = mixed_set(seed, read_topics(link.get("topics", "")))
    elif topic in TOPICS:
        problems = [Problem(topic, seed)]
    else:
        raise InputError(f"There is no topic called “{topic[:40]}”.")
    if "versions" in link:
        versions = _versions([problem.topic for problem in problems], seed, _number(VERSIONS, link))
        code = _code_of(versions)
        return _answer_key(versions, code, link) if link.get("key") == "true" else _for_a_class(versions, code)
    title = f"Practice: {'mixed set' if topic == MIXED else 'problem'} {seed}"
    sheet = [(problem, exercise_of(*problem)) for problem in problems]
    solutions = f'<h1 class="solutions">{title}, solutions</h1>{_solutions(sheet)}'
    return printed_page(title, f"{_STYLE}<h1>{title}</h1>{_problems(sheet)}{solutions}")


def _number(key: Key, link: Link) -> int:
    try:
        key.read(text := link.get(key.name, key.default))
    except InputError as error:
        raise InputError(f"The {key.name} cannot be used. {error}") from None
    return int(text)


def _versions(topics: Sequence[str], seed: int, amount: int) -> list[Sheet]:
    """Each has its own answers, unless a topic has too few different problems for that."""
    if amount * len(topics) > _MOST_PROBLEMS:
        raise InputError(f"That is {amount * len(topics)} problems; the limit is {_MOST_PROBLEMS}. Choose fewer.")
    rng, seen = SeededRandom(seed), set[str]()

    def draw(topic: str) -> tuple[Problem, Exercise]:
        for _ in range(_DRAWS):
            problem = Problem(topic, rng.choice(range(10**9)))
            exercise = exercise_of(*problem)
            if (answers := "".join(map(_answer, exercise.questions))) not in seen:
                break
        seen.add(answers)
        return problem, exercise

    return [[draw(topic) for topic in topics] for _ in range(amount)]


def _code_of(versions: Sequence[Sheet]) -> str:
    """It tells which key belongs to which sheets. It is too short to give the seed away."""
    return hashlib.sha256(repr([problem for problem, _ in versions[0]]).encode()).hexdigest()[:3].upper()


def _for_a_class(versions: Sequence[Sheet], code: str) -> bytes:
    name = '<p class="name">Name <span class="blank"></span></p>'
    pages = (
        f'<div class="version"><h1>Sheet {code}, version {number}</h1>{name}{_problems(sheet)}</div>'
        for number, sheet in enumerate(versions, 1)
    )
    return printed_page("Problem sheet", "\n".join([_STYLE, *pages, _HIDE_THE_ADDRESS]))


def _answer_key(versions: Sequence[Sheet], code: str, link: Link) -> bytes:
    pages = (
        f'<div class="version"><h1>Answer key to sheet {code}, version {number}</h1>{_answers(sheet)}</div>'
        for number, sheet in enumerate(versions, 1)
    )
    again = f'<p><a href="?{html.escape(query(without(link, "key")))}">The sheets</a> that this key belongs to</p>'
    return printed_page(f"Answer key to sheet {code}", "\n".join([_STYLE, again, *pages]))


def _problems(sheet: Sheet) -> str:
    return "\n".join(
        _section(place, problem, [exercise.statement], map(_question, exercise.questions))
        for place, (problem, exercise) in enumerate(sheet, 1)
    )


def _answers(sheet: Sheet) -> str:
    return "\n".join(
        _section(place, problem, [exercise.statement], map(_answer, exercise.questions))
        for place, (problem, exercise) in enumerate(sheet, 1)
    )


def _solutions(sheet: Sheet) -> str:
    return "\n".join(
        _section(place, problem, exercise.worked, map(_answer, exercise.questions))
        for place, (problem, exercise) in enumerate(sheet, 1)
    )


def _section(place: int, problem: Problem, texts: Sequence[str], items: Iterable[str]) -> str:
    heading = f"<h2>{place}. {html.escape(TOPICS[problem.topic].title)}</h2>"
    return f"<section>{heading}{_paragraphs(texts)}<ol>{''.join(items)}</ol></section>"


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
