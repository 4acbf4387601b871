import numpy as np
import pytest

from ui.scenes.exhibits import exhibit_of
from ui.study.practice.exercise import SeededRandom
from ui.study.practice.exercises import TOPICS, exercise_of
from ui.study.practice.marking import mark, mark_all


def typed(answer, digits=None):
    if isinstance(answer, str):
        return answer
    return ", ".join(f"{float(value):#.{digits}g}" if digits else str(value) for value in np.ravel(answer))


@pytest.mark.parametrize("topic", TOPICS)
def test_exercises_are_varied_repeatable_and_markable(topic):
    exercises = [exercise_of(topic, seed) for seed in range(25)]
    assert len({exercise.statement for exercise in exercises}) > 18
    assert TOPICS[topic].make(SeededRandom(3)).statement == exercises[3].statement
    named = 0
    for question in (question for exercise in exercises for question in exercise.questions):
        assert mark(question, typed(question.answer)).is_right
        assert mark(question, typed(question.answer, digits=4)).is_right
        named += sum(mark(question, typed(slip.answer)) == (False, slip.explanation) for slip in question.slips)
    assert named >= len(exercises)
    for exercise in exercises[:4]:
        assert len(exhibit_of(exercise.after).steps) > int(exercise.after.get("step", 0))
        assert exhibit_of({**exercise.before, "hide": "working"}).ending is None
    for seed, exercise in enumerate(exercises):
        assert "undefined" not in "".join(exercise.worked)
        check_follow_through(exercise.questions, wrong_numbers=("0", "-7", "1e300") if seed < 2 else ())


def check_follow_through(questions, wrong_numbers):
    """Right answers follow from right answers, and answers that lead nowhere can be marked."""
    answers = [np.array(question.answer, dtype=object)[()] for question in questions]
    for place, question in enumerate(questions):
        if question.follow:
            assert mark(question, typed(question.follow(*answers[:place]))).is_right
    for number in wrong_numbers:
        texts = [q.choices[0] if q.choices else ", ".join([number] * np.size(q.answer)) for q in questions]
        assert not all(marked.is_right for marked in mark_all(questions, texts))
