import numpy as np
import pytest
import sympy

import engine
from ui.links.runs import run_of
from ui.study.practice.exercise import SeededRandom
from ui.study.practice.exercises import TOPICS
from ui.study.practice.marking import mark


def worked_by_sympy(exercise):
    f = engine.Objective(exercise.after["f"])
    x = sympy.Matrix([int(part) for part in exercise.after["start"].split(",")])
    at = dict(zip(f.symbols, x, strict=True))
    g = sympy.Matrix([f.expression.diff(v) for v in f.symbols]).subs(at)
    return x, g, sympy.hessian(f.expression, f.symbols).subs(at)


@pytest.mark.parametrize("seed", range(12))
def test_the_answers_are_sympys_and_the_picture_takes_the_same_step(seed):
    exercise = TOPICS["newton"].make(SeededRandom(seed))
    x, g, h = worked_by_sympy(exercise)
    hessian, x1, kind = (question.answer for question in exercise.questions)
    assert (list(hessian.ravel()), list(x1)) == (list(h), list(x - h.solve(g)))
    assert kind == ("its lowest point" if h.is_positive_definite else "a saddle point")
    assert not h.is_negative_definite
    link = {name: text for name, text in exercise.after.items() if name != "step"}
    assert run_of(link).snapshots[1].x == pytest.approx(x1.astype(float))


def test_both_bowls_and_saddles_are_set():
    kinds = [TOPICS["newton"].make(SeededRandom(seed)).questions[-1].answer for seed in range(30)]
    assert 6 <= kinds.count("a saddle point") <= 24


@pytest.mark.parametrize("seed", range(6))
def test_a_step_with_the_wrong_sign_is_told_so(seed):
    exercise = TOPICS["newton"].make(SeededRandom(seed))
    x, g, h = worked_by_sympy(exercise)
    verdict = mark(exercise.questions[1], ", ".join(map(str, np.ravel(x + h.solve(g)))))
    assert not verdict.is_right
    assert "solves $Hp = g$" in verdict.remark
