"""Where a link stands in a lesson, and the one set-up from which that screen's scene is built."""

from dataclasses import dataclass

from engine import InputError

from ...links.activity import Activity, activity_of
from ...links.lessons import MINE, NO_GUESS
from ...links.link import PLAYER_KEYS, Link, only, without
from ...links.pages import PAGES
from ...links.reader import read_link
from .files import lesson_files, load
from .lesson import BLOCK, PictureFile, Screen


def has_scene(setup: Link) -> bool:
    """Two of Compare's tabs are a chart and a table, with no run to step through."""
    return setup.get("page") != "compare" or setup.get("tab") not in ("brackets", "profile")


@dataclass(frozen=True)
class Place:
    screen: Screen
    link: Link  # the lesson's

    @property
    def is_open(self) -> bool:
        """Whether a question still waits for its answer."""
        question = self.screen.question
        return question is not None and ("guess" if question.is_pointing else "answer") not in self.link

    @property
    def written(self) -> Link:
        """The set-up and the lines with @, as the file has them."""
        screen, question = self.screen, self.screen.question
        if question is None:
            return {**without(screen.setup, "hide"), **screen.activity}
        if self.is_open:
            return {**screen.setup, **screen.activity, **only(question.activity, "@predict"), "hide": "future"}
        return {**without(question.setup, "hide"), **screen.answered_activity}

    @property
    def activity(self) -> Activity:
        return activity_of(self.written)

    @property
    def pictures(self) -> list[PictureFile]:
        return [picture for picture in self.screen.pictures if not (picture.follows_answer and self.is_open)]

    @property
    def shows_setup(self) -> bool:
        """A picture file takes the place of a set-up that the screen has only taken over from the one before."""
        screen, activity = self.screen, self.activity
        setup, lines = (screen.setup, screen.lines) if self.is_open else (screen.last_setup, screen.last_lines)
        is_own = lines.keys() - {BLOCK, "@practice", "@encoding"} or activity.predict
        return bool(activity.game or (setup and activity.show != "text" and (is_own or not self.pictures)))

    @property
    def students_keys(self) -> dict[str, str]:
        """Those of the link that say what the student has done, as far as this screen allows it."""
        activity = self.activity
        own = [MINE + control.name for control in activity.move]
        return only(self.link, *own, *["guess"] * bool(activity.predict), *["seed", "moves"] * bool(activity.game))

    @property
    def setup(self) -> Link:
        return {**self.written, **self.students_keys}

    @property
    def player_keys(self) -> Link:
        """A close-up has nothing to drag or click, so a screen that has opens on the whole run."""
        activity = self.activity
        is_handled = activity.predict or any(control.name in ("start", "interval") for control in activity.move)
        return ({"follow": "false"} if is_handled else {}) | only(self.written, *PLAYER_KEYS)

    @property
    def right_answer(self) -> Link:
        """The keys that answer the screen's question."""
        answers = self.screen.question.answers if self.screen.question else []
        right = [str(number) for number, answer in enumerate(answers, start=1) if answer.is_right]
        return {"answer": right[0]} if right else {"guess": NO_GUESS}


def place_of(given: Link) -> Place:
    link, files = read_link(PAGES["lessons"], given).link, lesson_files()
    screens = load(files[link["lesson"]]).screens if link.get("lesson") in files else []
    if int(link.get("screen", 1)) > len(screens):
        raise InputError("There is no such lesson or screen.")
    return Place(screens[int(link.get("screen", 1)) - 1], link)
