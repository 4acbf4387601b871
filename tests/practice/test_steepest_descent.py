import pytest
import sympy

import engine
from ui.study.practice.exercise import SeededRandom
from ui.study.practice.exercises import TOPICS


@pytest.mark.parametrize("seed", range(5))
def test_the_answers_agree_with_sympy(seed):
    exercise = TOPICS["steepest-descent"].make(SeededRandom(seed))
    f, t = engine.Objective(exercise.after["f"]), sympy.Symbol("t")
    start = sympy.Matrix([int(part) for part in exercise.after["start"].split(",")])

    def at(expression, point):
        return expression.subs(dict(zip(f.symbols, point, strict=True)))

    p = -at(sympy.Matrix([f.expression.diff(symbol) for symbol in f.symbols]), start)
    (alpha,) = sympy.solve(at(f.expression, start + t * p).diff(t))
    direction, length, point = (question.answer for question in exercise.questions)
    assert (list(direction), length, list(point)) == (list(p), alpha, list(start + alpha * p))
