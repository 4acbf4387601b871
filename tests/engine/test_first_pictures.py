"""The worked examples for steepest descent, golden section and Powell."""

from fractions import Fraction

import numpy as np
import pytest

import engine

BOWL = "3x^2/2 + y^2/2 - x*y - 2x"
TRAP = "(x - y + z)^2 + (-x + y + z)^2 + (x + y - z)^2"


def exact(text):
    return [Fraction(part) for part in text.split()]


def test_zigzag():
    run = engine.minimize("x^2/2 + 9y^2/2", (9, 1), method="steepest-descent", line_search="exact")
    for s in run.snapshots[:30]:
        assert s.x == pytest.approx(0.8**s.k * np.array([9, (-1) ** s.k]))
        assert s.f == pytest.approx(45 * 0.64**s.k)
    assert run.outcome == "minimum"


def test_slow_from_the_worst_start():
    run = engine.minimize("(x^2 + 800y^2)/801", "sqrt(800), 1/sqrt(800)")
    values = [run.snapshots[k].f for k in (0, 500, 1000)]
    assert values == pytest.approx([1, 0.082, 0.0067], rel=0.01)


def test_golden_section_matches_heaths_example_6_8():
    brackets = [
        (0, 2), (0, 1.236068), (0.472136, 1.236068), (0.472136, 0.944272), (0.472136, 0.763932),
        (0.583592, 0.763932), (0.652476, 0.763932), (0.652476, 0.72136), (0.678787, 0.72136),
        (0.695048, 0.72136), (0.695048, 0.71131),
    ]  # fmt: skip
    run = engine.minimize("0.5 - x*exp(-x**2)", interval=(0, 2), method="golden-section")
    assert np.array([s.bracket for s in run.snapshots[:11]]) == pytest.approx(np.array(brackets), abs=1e-6)


def test_powell():
    first, second = engine.minimize(BOWL, (-2, 4), method="powell", fractions=True).snapshots[1:3]
    assert [list(leg.x) for leg in first.detail.legs] == [[2, 4], [2, 2]]
    assert list(first.x) == exact("26/17 38/17")
    assert [list(leg.x) for leg in second.detail.legs] == [exact("26/17 26/17"), exact("370/289 478/289")]
    assert list(second.detail.extra.direction) == exact("-72/289 -168/289")
    assert second.detail.extra.alpha == Fraction(9, 8)
    assert list(second.x) == [1, 1]


def test_powell_collapses():
    run = engine.minimize(TRAP, (0.5, 1, 0.5), method="powell")
    assert run.snapshots[1].detail.extra.direction == pytest.approx([0, -2 / 3, -2 / 9])
    assert (run.outcome, run.f) == ("stalled", pytest.approx(0.5))
    assert run.x == pytest.approx([0.5, 0.25, 0.25])
    assert "dependent" in run.message


def test_powell_repaired():
    run = engine.minimize(TRAP, (0.5, 1, 0.5), method="powell-safeguarded")
    stage = run.snapshots[1].detail
    assert (stage.dropped, stage.safeguard.alpha) == (1, pytest.approx(9 / 8))
    assert stage.after == pytest.approx(np.array([[1, 0, 0], [0, 0, 1], [0, -2 / 3, -2 / 9]]))
    assert (run.outcome, run.x) == ("minimum", pytest.approx([0, 0, 0], abs=1e-6))


def test_gear_train():
    f = "(12 + x^2 + (1 + y^2)/x^2 + (x^2*y^2 + 100)/(x*y)^4)/10"
    run = engine.minimize(f, (0.5, 5), method="powell-safeguarded")
    assert [*np.abs(run.x), run.f] == pytest.approx([1.743452, 2.029695, 1.744152], abs=2e-6)
