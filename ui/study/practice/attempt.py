"""What a student has done with one exercise. It lasts as long as their session."""

from dataclasses import dataclass, field

from .exercise import Exercise
from .marking import Marked, mark_all


@dataclass
class Attempt:
    typed: dict[int, str] = field(default_factory=dict)  # by the question's place
    checked: dict[int, str] = field(default_factory=dict)  # as it stood at the last check
    wants_hint: bool = False
    has_slipped: bool = False
    has_seen_solution: bool = False
    is_solved: bool = False  # all was right before the solution was seen

    def check(self, exercise: Exercise) -> bool:
        """Hand in what is typed, and tell whether all of it is right."""
        self.checked = {place: self.typed.get(place, "") for place in range(len(exercise.questions))}
        marks = [marked for marked in self.marks(exercise) if marked]
        is_all_right = all(marked.is_right for marked in marks)
        self.has_slipped |= any(marked.value is not None and not marked.is_right for marked in marks)
        self.is_solved |= is_all_right and not self.has_seen_solution
        return is_all_right

    def marks(self, exercise: Exercise) -> list[Marked | None]:
        """None for an answer that has not been checked as it now stands."""
        handed_in = [self.checked.get(place, "") for place in range(len(exercise.questions))]
        return [
            marked if self.checked.get(place) == self.typed.get(place, "") else None
            for place, marked in enumerate(mark_all(exercise.questions, handed_in))
        ]

    @property
    def needs_revision(self) -> bool:
        return self.has_slipped or (self.has_seen_solution and not self.is_solved)
