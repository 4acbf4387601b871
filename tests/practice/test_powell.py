import pytest
import sympy

import engine
from ui.study.practice.exercise import SeededRandom
from ui.study.practice.exercises import TOPICS
from ui.study.practice.marking import mark


@pytest.mark.parametrize("seed", range(5))
def test_the_answers_agree_with_sympy(seed):
    exercise = TOPICS["powell"].make(SeededRandom(seed))
    f, alpha = engine.Objective(exercise.after["f"]), sympy.Symbol("alpha")

    def lowest(point, direction):
        line = point + alpha * sympy.Matrix(direction)
        (step,) = sympy.solve(f.expression.subs(dict(zip(f.symbols, line, strict=True))).diff(alpha))
        return line.subs(alpha, step)

    t0 = sympy.Matrix([int(part) for part in exercise.after["start"].split(",")])
    t1 = lowest(t0, [1, 0])
    t2 = lowest(t1, [0, 1])
    expected = [t1, t2, t2 - t0, lowest(t2, t2 - t0)]
    assert [list(question.answer) for question in exercise.questions] == [list(point) for point in expected]
    assert "not over" in mark(exercise.questions[3], "{}, {}".format(*t2)).remark
