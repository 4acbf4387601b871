import pytest
import sympy

import engine
from ui.study.practice.exercise import SeededRandom
from ui.study.practice.exercises import TOPICS

t = sympy.Symbol("t")


@pytest.mark.parametrize("seed", range(6))
def test_backtracking_agrees_with_sympy(seed):
    exercise = TOPICS["armijo"].make(SeededRandom(seed))
    f, c1 = engine.Objective(exercise.after["f"]), sympy.Rational(exercise.after["c1"])
    start = dict(zip(f.symbols, map(int, exercise.after["start"].split(",")), strict=True))
    phi = f.expression.subs({x: start[x] - t * f.expression.diff(x).subs(start) for x in start}, simultaneous=True)
    slope = phi.diff(t).subs(t, 0)
    bound = phi.subs(t, 0) + c1 * t * slope
    alpha = next(a for a in (sympy.Rational(1, 2**k) for k in range(9)) if (phi - bound).subs(t, a) <= 0)
    assert [question.answer for question in exercise.questions] == [slope, bound.subs(t, 1), alpha]


def test_every_wolfe_verdict_occurs_and_agrees_with_sympy():
    seen = set()
    for seed in range(16):
        exercise = TOPICS["wolfe"].make(SeededRandom(seed))
        f = engine.Objective(exercise.after["f"])
        alpha, c1, c2 = (sympy.Rational(exercise.after[name]) for name in ("alpha", "c1", "c2"))
        phi = f.expression.subs(f.symbols[0], t)
        slope0, slope = (phi.diff(t).subs(t, at) for at in (0, alpha))
        bound = phi.subs(t, 0) + c1 * alpha * slope0
        tests = {
            "Too long": phi.subs(t, alpha) > bound,
            "Strong Wolfe": abs(slope) <= c2 * abs(slope0),
            "Wolfe only": slope >= c2 * slope0,
            "Too short": True,
        }
        verdict = next(name for name, holds in tests.items() if holds)
        assert [question.answer for question in exercise.questions] == [bound, slope, verdict]
        seen.add(verdict)
    assert len(seen) == 4
