"""The options by which a student reproduces the table in their own book."""

from fractions import Fraction

import pytest

import engine
from engine.univariate.sectioning import LENGTHS

TAU = (1 + 5**0.5) / 2


def test_bracketing_doubles():
    run = engine.minimize("(x - 5)^2", 0, method="brent", growth=2)
    assert [tried.point.x for tried in run.snapshots[0].detail.bracketing.probes] == [1, 2, 4, 8]
    assert run.snapshots[0].bracket == (2, 8)
    exact = engine.minimize("cosh(x - 5)", 0, growth=2, initial_step="constant", alpha=0.01)
    assert [trial.alpha for trial in exact.snapshots[1].detail.trials[:3]] == [0.01, 0.02, 0.04]


@pytest.mark.parametrize(
    ("method", "options", "half"),
    [("golden-section", {}, TAU**-3), ("fibonacci", {"evaluations": 6}, 3 / 13), ("dichotomous", {"delta": 0.1}, 0.05)],
)
def test_a_tie_drops_both_outer_parts(method, options, half):
    run = engine.minimize("(x - 1)^2 + 1", interval=(0, 2), method=method, tie="drop-both", **options)
    assert run.snapshots[1].bracket == pytest.approx((1 - half, 1 + half))
    assert all(now.bracket[0] <= 1 <= now.bracket[1] for now in run.snapshots)


@pytest.mark.parametrize("method", ["golden-section", "fibonacci"])
@pytest.mark.parametrize("n", range(2, 10))
def test_ties_give_the_promised_length_with_no_more_evaluations(method, n):
    run = engine.minimize("(x - 1)^2 + 1", interval=(0, 2), method=method, tie="drop-both", evaluations=n)
    assert run.evaluations.value <= n
    assert run.snapshots[-1].size <= 1.01 * LENGTHS[method].after(n, 2)
    assert run.snapshots[-1].bracket[0] <= 1 <= run.snapshots[-1].bracket[1]


def test_with_no_offset_the_last_fibonacci_probes_coincide():
    run = engine.minimize("(x - 1.6)^2", interval=(0, 4), method="fibonacci", evaluations=5, offset=0)
    last = run.snapshots[-1]
    assert last.detail.left.x == last.detail.right.x == pytest.approx(1.5)
    assert last.bracket == pytest.approx((1, 2))  # two of F₅ = 8 units
    assert run.evaluations.value == 5


@pytest.mark.parametrize("interval", [(0, 1, 4), "0, 1, 4", "4, 0, 1"])
def test_quadratic_fit_starts_from_three_points(interval):
    run = engine.minimize("x^4 - 3x", interval=interval, method="quadratic-fit")
    assert run.snapshots[1].detail.new.x == pytest.approx(23 / 42)  # through (0, 0), (1, −2), (4, 244): 21x² − 23x
    assert run.x == pytest.approx(0.75 ** (1 / 3), abs=1e-5)


@pytest.mark.parametrize(
    ("method", "interval", "cause"),
    [("brent", (0, 1, 2), "Only quadratic-fit"), ("quadratic-fit", (0, 1, 1), "different")],
)
def test_three_points_that_cannot_be_used_are_refused(method, interval, cause):
    with pytest.raises(engine.InputError, match=cause):
        engine.minimize("x^2", interval=interval, method=method)


@pytest.mark.parametrize("scale", [1e-3, 1, 1e3])
def test_the_relative_rule_stops_at_the_first_short_pattern(scale):
    f, points = f"(x/{scale})^4 - 3x/{scale}", (0, scale, 1.5 * scale)
    run = engine.minimize(f, interval=points, method="quadratic-fit", stop="relative-size", tolerance=0.01)
    is_short = [now.bracket[1] - now.bracket[0] <= 0.01 * abs(now.x[0]) for now in run.snapshots]
    assert is_short.index(True) == len(is_short) - 1
    assert run.outcome == "minimum"


@pytest.mark.parametrize("method", ["powell", "powell-safeguarded"])
def test_powell_takes_its_first_directions(method):
    run = engine.minimize("3x^2/2 + y^2/2 - x*y - 2x", (-2, 4), method=method, directions="0, 1; 1, 0", fractions=True)
    assert [leg.x.tolist() for leg in run.snapshots[1].detail.legs] == [[-2, -2], [0, -2]]
    assert isinstance(run.x[0], Fraction)
    assert run.x.astype(float) == pytest.approx([1, 1], abs=1e-5)
