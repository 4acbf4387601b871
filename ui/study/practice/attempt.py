"""What a student has done with one exercise."""

from dataclasses import dataclass, field
from typing import Any

from .exercise import Exercise
from .marking import Marked, mark_all

_FLAGS = ("has_slipped", "has_seen_solution", "is_solved")


@dataclass
class Attempt:
    typed: dict[int, str] = field(default_factory=dict)  # by the question's place
    checked: dict[int, str] = field(default_factory=dict)  # as it stood at the last check
    accepted: list[tuple[Any, Any]] = field(default_factory=list)  # each true value, and the student's for it
    wants_hint: bool = False
    has_slipped: bool = False
    has_seen_solution: bool = False
    is_solved: bool = False  # all was right before the solution was seen
    is_restored: bool = False

    def answer(self, place: int, text: str) -> None:
        self.typed[place] = text

    def check(self, exercise: Exercise) -> bool:
        """Hand in what is typed, and tell whether all of it is right."""
        self.checked = {place: self.typed.get(place, "") for place in range(len(exercise.questions))}
        marks = [marked for marked in self.marks(exercise) if marked]
        is_all_right = self.is_all_right(exercise)
        self.accepted = [
            (question.answer, marked.value)
            for question, marked in zip(exercise.questions, self.marks(exercise), strict=True)
            if marked and marked.is_right and not question.choices
        ]
        self.has_slipped |= any(marked.value is not None and not marked.is_right for marked in marks)
        self.is_solved |= is_all_right and not self.has_seen_solution
        return is_all_right

    def marks(self, exercise: Exercise) -> list[Marked | None]:
        """None for an answer that has not been checked as it now stands, or was left out and may be."""
        handed_in = [self.checked.get(place, "") for place in range(len(exercise.questions))]
        return [
            marked if self.checked.get(place) == self.typed.get(place, "") and self._counts(exercise, place) else None
            for place, marked in enumerate(mark_all(exercise.questions, handed_in))
        ]

    def is_all_right(self, exercise: Exercise) -> bool:
        marks = enumerate(self.marks(exercise))
        return all(marked and marked.is_right for place, marked in marks if self._counts(exercise, place))

    def is_asked(self, exercise: Exercise, place: int) -> bool:
        """Whether the student has come far enough to be shown a question."""
        gate = exercise.questions[place].waits_for
        if gate is None or self.has_seen_solution or self.typed.get(place):
            return True
        typed, question = self.typed.get(gate, ""), exercise.questions[gate]
        return bool(typed == question.answer if question.choices else typed)

    def _counts(self, exercise: Exercise, place: int) -> bool:
        """A question that may be left out is needed after all, while one that is needed waits for it."""
        if self.typed.get(place, "").strip() or not exercise.questions[place].is_optional:
            return True
        waiting = (later for later, question in enumerate(exercise.questions) if question.waits_for == place)
        return any(self._counts(exercise, later) and not self.is_asked(exercise, later) for later in waiting)

    def stored(self) -> dict[str, Any]:
        """What the student's browser keeps. Browsers hold this format, so it may only gain keys."""
        typed, checked = ({str(place): text for place, text in texts.items()} for texts in (self.typed, self.checked))
        return {"typed": typed, "checked": checked, **{flag: getattr(self, flag) for flag in _FLAGS}}

    def restore(self, stored: Any) -> None:
        """Take back what a browser has kept, except for answers that have been typed since."""
        self.is_restored = True
        if not isinstance(stored, dict):
            return
        if not any(self.typed.values()):
            self.typed, self.checked = _answers(stored.get("typed")), _answers(stored.get("checked"))
        for flag in _FLAGS:
            setattr(self, flag, getattr(self, flag) or stored.get(flag) is True)

    @property
    def needs_revision(self) -> bool:
        return self.has_slipped or (self.has_seen_solution and not self.is_solved)


def _answers(stored: Any) -> dict[int, str]:
    items = stored.items() if isinstance(stored, dict) else ()
    return {int(place): text for place, text in items if str(place).isdecimal() and isinstance(text, str)}
