"""Hold a lesson's text against the engine. A number in the text that nothing accounts for fails the test."""

import re
from contextlib import contextmanager
from fractions import Fraction

import numpy as np
import pytest

from ui.links.activity import activity_of
from ui.links.lessons import MINE
from ui.links.link import as_text, only, without
from ui.links.runs import run_of
from ui.scenes.exhibits import exhibit_of
from ui.scenes.lesson.controls import with_moves
from ui.scenes.lesson.goals import goal_task
from ui.study.lessons.files import lesson_files, load

NUMERAL = r"\d+(?:\.\d+)?(?:e-?\d+)?"
NOTATION = r"[_^](?:\{[^{}]*\}|\d)"  # subscripts and exponents
PLAIN = {"0", "1", "2"}  # these appear in formulas as such, and are claimed with their phrase
PROSE = ("@hint", "@goal", "@then")


class CheckedScreen:
    def __init__(self, screen):
        self.setup, self.last_setup, self.question = screen.setup, screen.last_setup, screen.question
        parts = [screen.title, screen.text]
        if screen.question:
            parts += [screen.question.text, screen.question.reveal]
            parts += [f"{answer.text} {answer.reason}" for answer in screen.question.answers]
        lines = screen.answered_activity
        self.activity = activity_of(lines)
        self.text = " ".join(" ".join([*parts, *only(lines, *PROSE).values()]).split())
        data = [*self.setup.values(), *self.last_setup.values(), *without(lines, *PROSE).values()]
        given = re.findall(NUMERAL, " ".join(data))
        self.unchecked = set(re.findall(NUMERAL, re.sub(NOTATION, "", self.text))) - PLAIN - set(given)
        self.answer_is_unchecked = screen.question is not None

    @property
    def run(self):
        """The run of the screen's set-up; for a question, of the set-up that the answer reveals."""
        return run_of(self.last_setup, seconds=60)

    @property
    def now(self):
        return self.run.snapshots[int(self.last_setup.get("step", 0))]

    def moved(self, **moves):
        """The set-up after a student has moved some controls. `start_1` stands for `start.1`."""
        link = {MINE + re.sub(r"_(?=\d)", ".", name): as_text(value) for name, value in moves.items()}
        assert link.keys() <= {MINE + control.name for control in self.activity.move}
        return with_moves(self.last_setup, self.activity.move, link)

    def run_with(self, **moves):
        return run_of(self.moved(**moves), seconds=60)

    def reaches_goal(self, **moves):
        setup = self.moved(**moves)
        return goal_task(exhibit_of(setup), setup, self.activity).is_done

    def points(self, phrase, *values):
        """What the text says of the step that was to be predicted by pointing."""
        assert self.question.is_pointing
        self.says(phrase, *values)
        self.answer_is_unchecked = False

    def says(self, phrase, *values):
        """The text holds the phrase, whose numbers (a/b and \\frac too) are the values, rounded as written."""
        self.claims(phrase, True)
        spelled = re.sub(r"\\[td]?frac\{(\d+)\}\{(\d+)\}", r"\1/\2", phrase.replace("−", "-"))
        spelled = re.sub(r" ?\\(?:times|cdot) ?10\^\{?(-?\d+)\}?", r"e\1", spelled)
        written = re.findall(rf"-?{NUMERAL}(?:/\d+)?", re.sub(NOTATION, "", spelled))
        actual = [float(value) for group in values for value in np.ravel(group)]
        assert len(written) == len(actual), (written, actual)
        for text, value in zip(written, actual, strict=True):
            digits, _, exponent = text.partition("e")
            place = 0 if "/" in text else 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))
            assert value == pytest.approx(float(Fraction(text)), abs=place / 2 * 1.0001, rel=1e-9), phrase

    def claims(self, phrase, holds):
        """The text holds the phrase, and what it states is so."""
        assert phrase in self.text
        assert holds, phrase
        self.unchecked -= set(re.findall(NUMERAL, phrase))

    def answer(self, phrase, holds):
        """The answer marked right holds the phrase, and is so."""
        assert any(phrase in answer.text for answer in self.question.answers if answer.is_right)
        self.claims(phrase, holds)
        self.answer_is_unchecked = False


@pytest.fixture
def lesson():
    @contextmanager
    def screens_of(name):
        screens = [CheckedScreen(screen) for screen in load(lesson_files()[name]).screens]
        yield screens
        assert [screen.unchecked for screen in screens] == [set()] * len(screens)
        assert not any(screen.answer_is_unchecked for screen in screens)

    return screens_of
