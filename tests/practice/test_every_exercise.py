import numpy as np
import pytest

from ui.scenes.exhibits import exhibit_of
from ui.study.practice.exercise import Dice
from ui.study.practice.exercises import TOPICS
from ui.study.practice.marking import mark


def typed(answer, digits=None):
    if isinstance(answer, str):
        return answer
    return ", ".join(f"{float(value):#.{digits}g}" if digits else str(value) for value in np.ravel(answer))


@pytest.mark.parametrize("topic", TOPICS)
def test_exercises_are_varied_repeatable_and_markable(topic):
    exercises = [TOPICS[topic].make(Dice(seed)) for seed in range(25)]
    assert len({exercise.statement for exercise in exercises}) > 18
    assert TOPICS[topic].make(Dice(3)).statement == exercises[3].statement
    named = 0
    for question in (question for exercise in exercises for question in exercise.questions):
        assert mark(question, typed(question.answer)).is_right
        assert mark(question, typed(question.answer, digits=4)).is_right
        named += sum(mark(question, typed(slip.answer)) == (False, slip.explanation) for slip in question.slips)
    assert named >= len(exercises)
    for exercise in exercises[:4]:
        assert len(exhibit_of(exercise.after).steps) > int(exercise.after.get("step", 0))
        assert exhibit_of({**exercise.before, "hide": "working"}).ending is None
