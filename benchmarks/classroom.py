"""A class on one server, which this script starts on loopback: python -m benchmarks.classroom [--heavy]"""

import argparse
import asyncio
import random
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from time import monotonic
from typing import NamedTuple

import numpy as np
import psutil

from benchmarks.harness import Server, serving
from benchmarks.student import Student, student_at

SECONDS_BETWEEN_CHANGES = 5
SECONDS_OF_A_DRAG = 1
STUDENTS_FOR_EACH_WHO_DRAGS = 10
_FUNCTIONS = (
    "x^2/2 + {}y^2/2",
    "{}(y - x^2)^2 + (1 - x)^2",
    "(x^2 + y - {})^2 + (x + y^2 - 7)^2",
    "x^2 + {}y^2 + 3sin(x*y)",
    "exp(x/3) + exp(-x) + {}(y - x)^2",
)
_MAIN_METHODS = ("Steepest descent", "Conjugate gradient", "Modified Newton", "Trust region", "BFGS", "Powell")


class Answer(NamedTuple):
    seconds: float
    is_good: bool
    is_dragged: bool = False


def heaviest_formula(turn: int) -> str:
    """Twenty variables, nearly all the operations allowed, and the slowest kind of function. No two are alike."""
    return f"Sum(besselj(2, {turn + 1} + k*x1 + {'*'.join(f'x{i}' for i in range(2, 21))})^2, (k, 1, 840))"


def changes(generator: random.Random, methods: list[str]) -> Iterator[tuple[str, str]]:
    """Half are new starts, a quarter new functions and a quarter other methods, so the cache seldom helps."""
    while True:
        start = ("Start", f"{generator.uniform(-3, 3):.3f}, {generator.uniform(-3, 3):.3f}")
        function = ("Function", generator.choice(_FUNCTIONS).format(round(generator.uniform(2, 100), 2)))
        yield generator.choice([start, start, function, ("Method", generator.choice(methods))])


async def drag(student: Student, end: str) -> list[Answer]:
    """Towards a start. As in the player, the next scene is asked for once the last has come, and a frame is drawn."""
    answers, (x, y), until = [], map(float, end.split(",")), monotonic() + SECONDS_OF_A_DRAG
    while (began := monotonic()) < until:
        is_good = await student.drag(f"{x + until - began:.3f}, {y}")
        answers.append(Answer(monotonic() - began, is_good, is_dragged=True))
        await asyncio.sleep(1 / 60)
    return answers


async def attend(port: int, seed: int, until: float, *, drags: bool = False) -> list[Answer]:
    generator, answers = random.Random(seed), []
    await asyncio.sleep(generator.uniform(0, SECONDS_BETWEEN_CHANGES))
    async with student_at(port) as student:
        await student.change()
        methods = [title for title in student.choices["Method"] if title.split("\u2003")[0].endswith(_MAIN_METHODS)]
        due = monotonic()
        for change in changes(generator, methods):
            due += SECONDS_BETWEEN_CHANGES
            if due > until:
                break
            await asyncio.sleep(due - monotonic())
            if drags and change[0] == "Start":
                answers += await drag(student, change[1])
            began = monotonic()
            is_good = await student.change(*change)
            answers.append(Answer(monotonic() - began, is_good))
    return answers


async def overwork(port: int, until: float) -> list[Answer]:
    """Send the heaviest formula to the exact trust region, and another as soon as it is answered."""
    answers = []
    async with student_at(port) as student:
        await student.change()
        await student.change("Method", next(title for title in student.choices["Method"] if "Trust region" in title))
        for turn in count():
            if (began := monotonic()) > until:
                break
            is_good = await student.change("Function", heaviest_formula(turn))
            answers.append(Answer(monotonic() - began, is_good))
    return answers


def megabytes(server: Server) -> float:
    """Of the server and its workers together."""
    parent, total = psutil.Process(server.process.pid), 0
    for process in (parent, *parent.children(recursive=True)):
        with suppress(psutil.NoSuchProcess):
            total += process.memory_info().rss
    return total / 1e6


def row(who: str, answers: list[Answer], baseline: float) -> str:
    seconds = np.array([answer.seconds for answer in answers])
    middle, high = np.percentile(seconds, [50, 95])
    errors = sum(not answer.is_good for answer in answers)
    cells = (
        f"{len(answers)} | {middle:.2f} | {high:.2f} | {high / baseline:.1f} | {(seconds < 1).mean():.1%} | {errors}"
    )
    return f"| {who} | {cells} |"


async def lecture(server: Server, students: int, minutes: int, *, heavy: bool) -> None:
    alone = await attend(server.port, -1, monotonic() + 60)
    until = monotonic() + 60 * minutes
    drags = [not heavy and i % STUDENTS_FOR_EACH_WHO_DRAGS == 0 for i in range(students)]
    room = asyncio.gather(*(attend(server.port, i + 2, until, drags=own) for i, own in enumerate(drags)))
    nuisance = asyncio.create_task(overwork(server.port, until)) if heavy else None
    memory = []
    for _ in range(minutes):
        await asyncio.sleep(60)
        memory.append(f"{megabytes(server):.0f}")
    baseline = float(np.percentile([answer.seconds for answer in alone], 95))
    print("| who | answers | median, s | 95%, s | 95% ÷ alone | within 1 s | errors |\n|---|--:|--:|--:|--:|--:|--:|")
    print(row("one student alone", alone, baseline))
    answers = [answer for own in await room for answer in own]
    print(row(f"{students} students", [answer for answer in answers if not answer.is_dragged], baseline))
    if any(drags):
        print(row(f"the drags of {sum(drags)} of them", [answer for answer in answers if answer.is_dragged], baseline))
    if nuisance:
        print(row("the one with the heaviest formula", await nuisance, baseline))
    print(f"MB after each minute: {', '.join(memory)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, choices=range(1, 201), metavar="1..200", help="100, or 60 with --heavy")
    parser.add_argument("--minutes", type=int, default=10, choices=range(1, 31), metavar="1..30")
    parser.add_argument("--heavy", action="store_true", help="none drags, and one more sends the heaviest formula")
    arguments = parser.parse_args()
    students = arguments.students or (60 if arguments.heavy else 100)
    with serving() as server:
        asyncio.run(lecture(server, students, arguments.minutes, heavy=arguments.heavy))


if __name__ == "__main__":
    main()
