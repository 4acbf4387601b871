"""A lesson as data: its screens, their questions, and the mistakes that were found in its file."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from engine import InputError

from ...links.link import Link, without

BLOCK = "```"  # among the keys of `lines`, it stands for the whole set-up block


class Mistake(NamedTuple):
    line: int
    text: str
    is_fatal: bool = False  # whether the file cannot be opened

    def __str__(self) -> str:
        return f"Line {self.line}: {self.text}"


class PictureFile(NamedTuple):
    name: str  # relative to the lesson's folder
    caption: str
    line: int
    follows_answer: bool


@dataclass
class Answer:
    text: str
    is_right: bool
    reason: str = ""


@dataclass
class Prediction:
    text: str
    answers: list[Answer] = field(default_factory=list)
    reveal: str = ""  # the text that follows an answer,
    setup: Link = field(default_factory=dict)  # and what the player then shows
    activity: Link = field(default_factory=dict)  # the lines with @ that hold once it is answered
    lines: dict[str, int] = field(default_factory=dict, compare=False)  # those after the answers, by their keys
    line: int = field(default=0, compare=False)

    @property
    def is_pointing(self) -> bool:
        return "@predict" in self.activity

    @property
    def is_asked(self) -> bool:
        """Whether all of it has been read, so that what follows is shown after the answer."""
        return bool(self.answers) or self.is_pointing


@dataclass
class Screen:
    title: str
    line: int
    setup: Link
    text: str = ""
    question: Prediction | None = None
    activity: Link = field(default_factory=dict)  # its lines with @
    pictures: list[PictureFile] = field(default_factory=list)
    lines: dict[str, int] = field(default_factory=dict, compare=False)  # of its own set-up, by their keys
    mistakes: list[Mistake] = field(default_factory=list, compare=False)  # those that show without a run

    @property
    def last_setup(self) -> Link:
        return self.question.setup if self.question else self.setup

    @property
    def last_lines(self) -> dict[str, int]:
        return self.lines | (self.question.lines if self.question else {})

    @property
    def answered_activity(self) -> Link:
        return {**without(self.activity, "@hide"), **self.question.activity} if self.question else self.activity


@dataclass
class Lesson:
    title: str = ""
    summary: str = ""
    screens: list[Screen] = field(default_factory=list)
    code_page: str = field(default="", compare=False)  # if its file's had to be guessed


def key_at_fault(error: InputError, keys: Mapping[str, object]) -> str:
    """The error's field, or else the first line with @ that it names."""
    return next((key for key in (error.field, *re.findall(r"@\w+", str(error))) if key in keys), BLOCK)
