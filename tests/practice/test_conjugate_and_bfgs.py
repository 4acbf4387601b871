import pytest
import sympy

import engine
from ui.study.practice.exercise import SeededRandom
from ui.study.practice.exercises import TOPICS


def first_step(exercise):
    """H, and x and g before and after an exact step along −g, by SymPy."""
    f = engine.Objective(exercise.after["f"])
    x = sympy.Matrix([int(part) for part in exercise.after["start"].split(",")])
    h = sympy.hessian(f.expression, f.symbols)
    g = sympy.Matrix([f.expression.diff(v) for v in f.symbols]).subs(dict(zip(f.symbols, x, strict=True)))
    s = -g * g.dot(g) / g.dot(h * g)
    return h, x, g, x + s, g + h * s


@pytest.mark.parametrize("seed", range(4))
def test_the_conjugate_step_is_conjugate_and_ends_at_the_minimum(seed):
    exercise = TOPICS["conjugate-gradient"].make(SeededRandom(seed))
    h, x0, g0, _, g1 = first_step(exercise)
    share = -g1.dot(h * g0) / g0.dot(h * g0)
    beta, p, x2 = (question.answer for question in exercise.questions)
    assert (beta, list(p), list(x2)) == (share, list(-g1 - share * g0), list(x0 - h.inv() * g0))


@pytest.mark.parametrize("seed", range(4))
def test_the_bfgs_update_inverts_the_direct_formula(seed):
    exercise = TOPICS["bfgs"].make(SeededRandom(seed))
    _, x0, g0, x1, g1 = first_step(exercise)
    s, y = x1 - x0, g1 - g0
    b = sympy.eye(2) - s * s.T / s.dot(s) + y * y.T / y.dot(s)
    answers = [list(question.answer.ravel()) for question in exercise.questions]
    assert answers == [list(y), list(b.inv()), list(-b.inv() * g1)]
