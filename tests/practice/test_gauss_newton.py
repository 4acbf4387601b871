import numpy as np
import pytest

from ui.links.runs import run_of
from ui.study.practice.exercises import exercise_of


@pytest.mark.parametrize("seed", range(8))
def test_the_answers_by_hand_are_the_engines_step(seed):
    exercise = exercise_of("gauss-newton", seed)
    r, jacobian, p, x = (np.array(question.answer, dtype=float) for question in exercise.questions)
    run = run_of(exercise.after)
    assert r @ r == pytest.approx(run.snapshots[0].f)
    assert p == pytest.approx(np.linalg.lstsq(jacobian, -r)[0])
    assert x == pytest.approx(run.snapshots[1].x)
