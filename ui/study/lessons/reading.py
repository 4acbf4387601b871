"""Read a lesson file. docs/lessons.md describes the format."""

import re
from difflib import get_close_matches
from urllib.parse import parse_qsl, unquote, urlsplit

from engine import InputError
from engine.core.text import listing

from ...links.activity import MARK, activity_of, read_line
from ...links.link import Link, only, page_of, without
from ...links.pages import PAGES
from ...links.reader import read_link
from ...links.runs import PROBLEM_KEYS
from ..practice.exercises import TOPICS
from .lesson import BLOCK, Answer, Lesson, Mistake, PictureFile, Prediction, Screen, key_at_fault

_HEADING = re.compile(r" {0,3}(#{1,3})[ \t]+(.*?)(?:[ \t]+#+)?")
_FENCE = re.compile(r" {0,3}(`{3,}|~{3,})[ \t]*(\S*).*")
_ANSWER = re.compile(r" {0,3}[-*+][ \t]+\[([ xX]?)\][ \t]*(.*)")
_SETTING = re.compile(r"(@?[A-Za-z_]\w*)[ \t]*[=:][ \t]*(.*)")
_ADDRESS = re.compile(r"<?(https?://.*?|(?:[\w.-]+(?::\d+)?)?/\S*\?.*?|\?.*?)>?")
_CODE_OR_PICTURE = re.compile(r"""`[^`]*`|!\[([^\]]*)\]\( *<?(?!\w\w+:|/)((?:[^()]|\([^()]*\))+?)>?(?: +".*?")? *\)""")
# These stay text, as Markdown has it, but were probably meant otherwise.
_NEAR_MISSES = {
    r"#{1,3}[^#\s]": "A heading needs a space after its # signs.",
    r"[-*+]?\[[ xX]\] |[-*+] +\[( [xX] ?|[xX] |[✓✔*])\]": "An answer begins with - [ ], or with - [x] if it is right.",
    r"@[a-z]+ *=": "A line with @ counts only inside a ```setup block.",
}
_A_RUN = (*PROBLEM_KEYS, "method")
_NEEDS_NO_RUN = ("@practice", "@show", "@hint", "@game", "@moves", "@seed")
_ENCODING = "@encoding"  # it has been used by the time the text is read


def read_lesson(text: str) -> Lesson:
    lesson = read_with_mistakes(text)
    if fatal := sorted(mistake for screen in lesson.screens for mistake in screen.mistakes if mistake.is_fatal):
        raise InputError(" ".join(map(str, fatal[:5])))
    return lesson


def read_with_mistakes(text: str) -> Lesson:
    """It reads on after a mistake, so that all of them can be named at once."""
    reader = _Reader()
    for line in lines_of(text):
        reader.take(line)
    return reader.finish()


def lines_of(text: str) -> list[str]:
    text = text.removeprefix("\ufeff").replace("\u00a0", " ")  # text pasted from a web page has no-break spaces
    return [line.rstrip() for line in re.split(r"\r\n?|\n", text)]


class _Reader:
    def __init__(self) -> None:
        self._lesson = Lesson()
        self._number = 0  # of the line being read
        self._screen = Screen("", 0, {})  # being read. Until the first begins, this one holds the summary
        self._fence = ""
        self._lines: dict[str, int] = {}  # of the block being read
        self._settings: dict[str, str] | None = None  # of that block, if it is a set-up
        self._is_pasted = False  # whether it holds an address
        self._answer: Answer | None = None  # whose reason is being read

    def take(self, line: str) -> None:
        self._number += 1
        try:
            if self._fence:
                self._take_fenced(line)
            else:
                self._take_plain(line)
        except InputError as error:
            self._note(str(error), is_fatal=True)

    def finish(self) -> Lesson:
        lesson = self._lesson
        if self._fence:
            self._note(f"This block is never closed. End it with {self._fence}.", self._lines[BLOCK], is_fatal=True)
        if not lesson.title or not lesson.screens:
            self._note("A lesson needs a title (# Title) and at least one screen (## Title).", 1, is_fatal=True)
        lesson.screens = lesson.screens or [self._screen]
        for screen in lesson.screens:
            if not any(mistake.is_fatal for mistake in screen.mistakes):  # what follows from one would mislead
                screen.mistakes += _contradictions(screen)
        return lesson

    def _note(self, text: str, line: int = 0, *, is_fatal: bool = False) -> None:
        self._screen.mistakes.append(Mistake(line or self._number, text, is_fatal))

    def _take_plain(self, line: str) -> None:
        if fence := _FENCE.fullmatch(line):
            self._fence, self._lines, self._answer = fence[1], {BLOCK: self._number}, None
            if fence[2].lower() in ("setup", "set-up"):
                self._settings, self._is_pasted = {}, False
                return
            if get_close_matches(fence[2].lower(), ["setup"], cutoff=0.7):
                self._note("This block is shown as code. A set-up begins with ```setup.")
            self._write(line)
        elif heading := _HEADING.fullmatch(line):
            self._begin(len(heading[1]), heading[2])
        elif (answer := _ANSWER.fullmatch(line)) and self._lesson.screens:
            if self._screen.question is None:
                raise InputError("An answer needs a question before it: a line that begins with ###.")
            self._answer = Answer(answer[2], is_right=answer[1].lower() == "x")
            self._screen.question.answers.append(self._answer)
        elif self._answer and (not line or line[0].isspace()):
            self._answer.reason = f"{self._answer.reason} {line.strip()}".strip()
        else:
            self._answer = None
            for pattern, advice in _NEAR_MISSES.items():
                if re.match(pattern, line.lstrip()):
                    self._note(f"This line is shown as text. {advice}")
            self._write(_CODE_OR_PICTURE.sub(self._take_picture, line))

    def _take_picture(self, found: re.Match[str]) -> str:
        if found[2] is None:
            return found[0]
        follows_answer = bool(self._screen.question and self._screen.question.is_asked)
        name = unquote(found[2]).replace("\\", "/")
        self._screen.pictures.append(PictureFile(name, found[1], self._number, follows_answer))
        return ""

    def _begin(self, level: int, title: str) -> None:
        screens, self._answer = self._lesson.screens, None
        if level == 1:
            if self._lesson.title:
                raise InputError("A lesson has one title. Begin a screen with ##.")
            self._lesson.title = title
        elif level == 2:
            before = [screen.last_setup for screen in screens if "@game" not in screen.activity]
            screen = Screen(title, self._number, before[-1] if before else {})
            if not screens:
                screen.pictures, screen.mistakes = self._screen.pictures, self._screen.mistakes
            screens.append(screen)
            self._screen = screen
        elif not screens or self._screen.question:
            raise InputError("A question (###) belongs in a screen (##), and a screen has at most one.")
        else:
            self._screen.question = Prediction(title, setup=self._screen.setup, line=self._number)

    def _write(self, line: str) -> None:
        screen = self._screen
        if not self._lesson.screens:
            self._lesson.summary += f"{line}\n"
        elif screen.question is None:
            screen.text += f"{line}\n"
        elif screen.question.is_asked:
            screen.question.reveal += f"{line}\n"
        else:
            screen.question.text += f"\n{line}"

    def _take_fenced(self, line: str) -> None:
        text, settings = line.strip(), self._settings
        if text.startswith(self._fence) and not text.strip(self._fence[0]):
            self._fence, self._settings = "", None
        if settings is None:
            self._write(line)
        elif not self._fence:
            self._apply(settings)
        elif text and not text.startswith("#"):
            address = _ADDRESS.fullmatch(text)
            self._is_pasted |= bool(address) and not text.startswith("?")
            read = _read_address(address[1]) if address else _read_setting(text)
            if twice := read.keys() & settings.keys():
                raise InputError(f"{min(twice)} is given twice in this block.")
            settings |= read
            self._lines |= dict.fromkeys(read, self._number)

    def _apply(self, settings: dict[str, str]) -> None:
        """A set-up with a function or an address is whole. Any other changes the set-up before it."""
        screen, question, lines = self._screen, self._screen.question, self._lines
        if not self._lesson.screens:
            return self._note("A set-up belongs in a screen. Begin one with ##.", lines[BLOCK], is_fatal=True)
        activity = {name: text for name, text in settings.items() if name.startswith(MARK) and name != _ENCODING}
        settings = without(settings, *activity, _ENCODING)
        if self._is_pasted:
            settings = _as_its_page_opens_it(settings)
        elif not (settings.keys() & {"f", "data"} or "@game" in activity):
            settings = without(screen.last_setup, "substep") | settings
        setup = {name: text for name, text in settings.items() if text}
        for name in setup.keys() & {"step", "substep"}:
            if not (setup[name].isdecimal() and len(setup[name]) < 9):
                self._note(f"{name} must be a whole number, not “{setup.pop(name)}”.", lines[name], is_fatal=True)
        if question and (question.is_asked or "@predict" in activity):
            if "@predict" in activity:
                screen.setup = _before_the_step(screen.setup, setup)
            question.setup, question.activity = setup, {**question.activity, **activity}
            question.lines |= lines
        elif "@predict" in activity:
            advice = "@predict needs a question before it: a line that begins with ###."
            self._note(advice, lines["@predict"], is_fatal=True)
        else:
            screen.setup, screen.activity = setup, {**screen.activity, **activity}
            screen.lines |= lines
            if question:
                question.setup = setup
        return None


def _before_the_step(shown: Link, asked: Link) -> Link:
    """What is shown while a step is to be predicted must be the same run, and must not hold that step."""
    step, is_same_run = int(asked.get("step", 0)), only(shown, *_A_RUN) == only(asked, *_A_RUN)
    if is_same_run and int(shown.get("step", 0)) < step + ("substep" in shown):
        return shown
    return {**without(asked, "substep"), "step": str(max(step - 1, 0))} if asked else {}


def _contradictions(screen: Screen) -> list[Mistake]:
    found: dict[int, str] = {}
    if question := screen.question:
        has_right_answer = any(answer.is_right for answer in question.answers)
        if "@game" in screen.answered_activity or (question.is_pointing and question.answers):
            found[question.line] = "A screen can have only one of a game, a list of answers, and @predict."
        elif not question.is_pointing and (len(question.answers) < 2 or not has_right_answer):
            found[question.line] = "A question needs two or more answers, and a right one marked - [x]."
    before, after = (screen.activity, screen.setup), (screen.answered_activity, screen.last_setup)
    for (activity, setup), lines in ((before, screen.lines), (after, screen.last_lines)):
        try:
            _check_activity(activity, setup)
        except InputError as error:
            found[lines.get(key_at_fault(error, lines), screen.line)] = str(error)
    return [Mistake(line, text, is_fatal=True) for line, text in found.items()]


def _check_activity(lines: Link, setup: Link) -> None:
    activity, needs_run = activity_of(lines), without(lines, *_NEEDS_NO_RUN)
    if unknown := set(activity.practice) - TOPICS.keys():
        raise InputError(f"@practice names the practice topic “{min(unknown)[:40]}”. There are {listing(TOPICS)}.")
    if needs_run and (not setup or activity.show == "text"):
        raise InputError(f"{next(iter(needs_run))} needs a run, and this screen shows none.")


def _read_address(text: str) -> dict[str, str]:
    try:
        address = urlsplit(text)
    except ValueError:
        raise InputError("This address cannot be read. Copy it from the app again.") from None
    page = address.path.rstrip("/").rpartition("/")[2]
    keys = dict(parse_qsl(address.fragment if "long=true" in address.query else address.query))
    return without(keys, "embed", "embed_options") | ({"page": page} if page and page in PAGES else {})


def _as_its_page_opens_it(given: Link) -> dict[str, str]:
    """With all that a short address leaves out. One that can run as it is keeps the engine's default method."""
    if (page := PAGES.get(page_of(given))) is None:
        return dict(given)
    added = read_link(page, given).link
    can_run = only(given, "f", "data") and only(given, "start", "interval")
    return {**({} if can_run else added), **page.complete(given)}


def _read_setting(line: str) -> dict[str, str]:
    if not (setting := _SETTING.fullmatch(line)):
        raise InputError("A set-up holds lines such as start = 1, 2, or an address copied from the app.")
    name, value = setting[1].lower(), setting[2]
    value = value[1:-1] if re.fullmatch(r"""(["']).*\1""", value) else value
    if name.startswith(MARK) and name != _ENCODING:
        read_line(name, value)
    return {name: value}
