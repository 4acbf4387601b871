from fractions import Fraction

import pytest

import engine
from engine.core.sense import MAXIMIZE, MINIMIZE, worded


def test_a_run_speaks_of_the_typed_function_and_its_snapshots_of_what_the_method_saw():
    run = engine.maximize("8x - x^2", start=0)
    assert (run.outcome, run.x[0], run.f, run.best[1]) == ("maximum", 4, 16, 16)
    assert (run.snapshots[0].gradient[0], run.snapshots[-1].f) == (-8, -16)


def test_ending_at_a_minimum_is_named_as_such():
    run = engine.maximize("x^2 + y^2 + 3", start=(1, 2), method="newton")
    assert (run.outcome, run.f) == ("minimum", 3)


def test_maximizing_leaves_the_objective_as_typed():
    f = engine.Objective("x - x^2/3")
    assert (f.value([3]), f.hessian([0.0])[0, 0]) == pytest.approx((0, -2 / 3))
    assert engine.maximize(f, start=0, fractions=True).f == Fraction(3, 4)
    assert f.value([1]) == pytest.approx(2 / 3)
    assert engine.minimize(f, start=0).outcome == "diverged"


def test_a_worded_text_reads_as_when_minimizing_until_it_is_said():
    text = worded("the lower end is {lower}")
    assert text == MINIMIZE.say(text) == "the lower end is lower"
    assert MAXIMIZE.say(text) == "the lower end is higher"


def test_the_texts_own_word_decides():
    assert engine.minimize("maximize 8x - x^2", start=0).f == 16
    assert [now.f for now in engine.iterate("max 8x - x^2", start=0)] == [0, -16]
    with pytest.raises(engine.InputError, match="says to minimize"):
        engine.maximize("minimize x^2", start=1)
