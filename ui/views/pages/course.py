"""The course: where to start, what each lesson covers, and what is done."""

from engine import InputError

from ...study.lessons.files import COURSE_FILE, course, load
from ..course import Entry, entry_of, progress
from ..form import Form
from ..lesson import mistake_notices
from ..messages import plain
from ..navigation import link_to
from ..parts import Description, Group, Part, Text
from ..player import player

_ADVICE = (
    "Take the lessons in order. A lesson is done once you have answered its questions and reached its goals "
    "yourself. What you have done is kept in this browser only."
)


def describe(form: Form) -> Description:
    lessons, cards = course(), []
    entries: list[Entry] = []
    for number, name in enumerate(lessons.names):
        title = lessons.title(name)
        card: list[Part] = [link_to("lessons", f"**{plain(title)}**", {"lesson": name})]
        try:
            lesson = load(lessons.files[name])
        except InputError as error:
            card.append(Text(plain(str(error)), "caption"))
        else:
            entries.append(entry_of(name, title, lesson))
            card += [Text(lesson.summary), Text(" · ".join(screen.title for screen in lesson.screens), "caption")]
            card.append(progress("lesson", entries[-1:], id=f"course-{number}"))
        cards.append(Group(card, f"course-card-{number}", "card"))
    notices = [*form.notices(), *mistake_notices(COURSE_FILE, lessons.mistakes)]
    top: list[Part] = [Text("The course", "heading"), Text(_ADVICE), progress("start", entries)]
    return Description([*notices, *top, Group(cards, "course-list"), player(form)])
