"""Read a lesson file. docs/lessons.md describes the format."""

import re
from dataclasses import dataclass, field
from urllib.parse import parse_qsl, urlsplit

from engine import InputError
from engine.core.text import listing

from ...links.activity import MARK, activity_of, read_line
from ...links.link import Link, only, without
from ...links.pages import PAGES
from ...links.runs import PROBLEM_KEYS
from ..practice.exercises import TOPICS

_HEADING = re.compile(r" {0,3}(#{1,3})[ \t]+(.*?)(?:[ \t]+#+)?")
_FENCE = re.compile(r" {0,3}(`{3,}|~{3,})[ \t]*(\S*).*")
_ANSWER = re.compile(r" {0,3}[-*+][ \t]+\[([ xX]?)\][ \t]*(.*)")
_SETTING = re.compile(r"(@?[A-Za-z_]\w*)[ \t]*[=:][ \t]*(.*)")
_A_RUN = (*PROBLEM_KEYS, "method")
_ENCODING = "@encoding"  # it has been used by the time the text is read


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

    @property
    def last_setup(self) -> Link:
        return self.question.setup if self.question else self.setup

    @property
    def answered_activity(self) -> Link:
        return {**without(self.activity, "@hide"), **self.question.activity} if self.question else self.activity


@dataclass
class Lesson:
    title: str = ""
    summary: str = ""
    screens: list[Screen] = field(default_factory=list)
    code_page: str = field(default="", compare=False)  # if its file's had to be guessed


def read_lesson(text: str) -> Lesson:
    reader = _Reader()
    text = text.removeprefix("\ufeff").replace("\u00a0", " ")  # text pasted from a web page has no-break spaces
    for number, line in enumerate(re.split(r"\r\n?|\n", text), start=1):
        try:
            reader.take(line.rstrip(), number)
        except InputError as error:
            raise InputError(f"Line {number}: {error}") from None
    return reader.finish()


class _Reader:
    def __init__(self) -> None:
        self._lesson = Lesson()
        self._fence = ""
        self._fence_line = 0
        self._settings: dict[str, str] | None = None  # of the set-up block being read
        self._answer: Answer | None = None  # whose reason is being read

    def take(self, line: str, number: int) -> None:
        if self._fence:
            self._take_fenced(line)
        elif fence := _FENCE.fullmatch(line):
            self._fence, self._fence_line, self._answer = fence[1], number, None
            if fence[2].lower() in ("setup", "set-up"):
                self._settings = {}
            else:
                self._write(line)
        elif heading := _HEADING.fullmatch(line):
            self._begin(len(heading[1]), heading[2], number)
        elif (answer := _ANSWER.fullmatch(line)) and self._lesson.screens:
            question = self._lesson.screens[-1].question
            if question is None:
                raise InputError("An answer needs a question before it: a line that begins with ###.")
            self._answer = Answer(answer[2], is_right=answer[1].lower() == "x")
            question.answers.append(self._answer)
        elif self._answer and (not line or line[0].isspace()):
            self._answer.reason = f"{self._answer.reason} {line.strip()}".strip()
        else:
            self._answer = None
            self._write(line)

    def finish(self) -> Lesson:
        lesson = self._lesson
        if self._fence:
            raise InputError(f"Line {self._fence_line}: This block is never closed. End it with {self._fence}.")
        if not lesson.title or not lesson.screens:
            raise InputError("A lesson needs a title (# Title) and at least one screen (## Title).")
        for screen in lesson.screens:
            try:
                _check(screen)
            except InputError as error:
                raise InputError(f"Line {screen.line}: The screen “{screen.title}” {error}") from None
        return lesson

    def _begin(self, level: int, title: str, number: int) -> None:
        screens, self._answer = self._lesson.screens, None
        if level == 1:
            if self._lesson.title:
                raise InputError("A lesson has one title. Begin a screen with ##.")
            self._lesson.title = title
        elif level == 2:
            before = [screen.last_setup for screen in screens if "@game" not in screen.activity]
            screens.append(Screen(title, number, before[-1] if before else {}))
        elif not screens or screens[-1].question:
            raise InputError("A question (###) belongs in a screen (##), and a screen has at most one.")
        else:
            screens[-1].question = Prediction(title, setup=screens[-1].setup)

    def _write(self, line: str) -> None:
        screen = self._lesson.screens[-1] if self._lesson.screens else None
        if screen is None:
            self._lesson.summary += f"{line}\n"
        elif screen.question is None:
            screen.text += f"{line}\n"
        elif screen.question.is_asked:
            screen.question.reveal += f"{line}\n"
        else:
            screen.question.text += f"\n{line}"

    def _take_fenced(self, line: str) -> None:
        closes = line.strip().startswith(self._fence) and not line.strip().strip(self._fence[0])
        if self._settings is None:
            self._write(line)
        elif closes:
            self._apply(self._settings)
        elif line.strip() and not line.lstrip().startswith("#"):
            settings = _read_setting(line.strip())
            if twice := settings.keys() & self._settings.keys():
                raise InputError(f"{min(twice)} is given twice in this block.")
            self._settings |= settings
        if closes:
            self._fence, self._settings = "", None

    def _apply(self, settings: dict[str, str]) -> None:
        """A set-up with a function is whole. One without changes the set-up before it."""
        if not self._lesson.screens:
            raise InputError("A set-up belongs in a screen. Begin one with ##.")
        screen = self._lesson.screens[-1]
        activity = {name: text for name, text in settings.items() if name.startswith(MARK) and name != _ENCODING}
        settings = without(settings, *activity, _ENCODING)
        kept = {} if settings.keys() & {"f", "data"} or "@game" in activity else without(screen.last_setup, "substep")
        setup = {name: text for name, text in (kept | settings).items() if text}
        for name in setup.keys() & {"step", "substep"}:
            if not (setup[name].isdecimal() and len(setup[name]) < 9):
                raise InputError(f"{name} must be a whole number, not “{setup[name]}”.")
        if screen.question and (screen.question.is_asked or "@predict" in activity):
            if "@predict" in activity:
                screen.setup = _before_the_step(screen.setup, setup)
            screen.question.setup, screen.question.activity = setup, {**screen.question.activity, **activity}
        elif "@predict" in activity:
            raise InputError("@predict needs a question before it: a line that begins with ###.")
        else:
            screen.setup, screen.activity = setup, {**screen.activity, **activity}
            if screen.question:
                screen.question.setup = setup


def _before_the_step(shown: Link, asked: Link) -> Link:
    """What is shown while a step is to be predicted must be the same run, and must not hold that step."""
    step, is_same_run = int(asked.get("step", 0)), only(shown, *_A_RUN) == only(asked, *_A_RUN)
    if is_same_run and int(shown.get("step", 0)) < step + ("substep" in shown):
        return shown
    return {**without(asked, "substep"), "step": str(max(step - 1, 0))}


def _check(screen: Screen) -> None:
    question = screen.question
    if not screen.setup and "@game" not in screen.activity:
        raise InputError("has nothing to show. Give it a ```setup block.")
    if question and ("@game" in screen.answered_activity or (question.is_pointing and question.answers)):
        raise InputError("can have only one of a game, a list of answers, and @predict.")
    if question and not question.is_pointing:
        right = [answer for answer in question.answers if answer.is_right]
        if len(question.answers) < 2 or not right:
            raise InputError("needs two or more answers, and a right one marked - [x].")
    try:
        topics = [
            topic for lines in (screen.activity, screen.answered_activity) for topic in activity_of(lines).practice
        ]
    except InputError as error:
        raise InputError(f"has a mistake. {error}") from None
    if unknown := set(topics) - TOPICS.keys():
        raise InputError(f"names the practice topic “{min(unknown)[:40]}”. There are {listing(TOPICS)}.")


def _read_setting(line: str) -> dict[str, str]:
    if re.match(r"https?://|/\S*\?|\?", line):
        address = urlsplit(line)
        page = address.path.rstrip("/").rpartition("/")[2]
        return dict(parse_qsl(address.query)) | ({"page": page} if page and page in PAGES else {})
    if setting := _SETTING.fullmatch(line):
        name, value = setting[1].lower(), setting[2]
        value = value[1:-1] if re.fullmatch(r"""(["']).*\1""", value) else value
        if name.startswith(MARK) and name != _ENCODING:
            read_line(name, value)
        return {name: value}
    raise InputError("A set-up holds lines such as start = 1, 2, or an address copied from the app.")
