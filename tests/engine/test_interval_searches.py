"""The searches that shrink an interval: published tables, length formulas and seeded properties."""

import math
from itertools import count, islice, pairwise

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

import engine
from engine.univariate.bracketing import find_bracket
from engine.univariate.brackets import Bracket, Probe
from engine.univariate.parabolas import HandOver, brent
from engine.univariate.searches import INTERVAL_SEARCHES, narrow
from engine.univariate.sectioning import LENGTHS

HEATH = engine.Objective("0.5 - x*exp(-x^2)")
TAU = (1 + 5**0.5) / 2
FIBONACCI = [1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233, 377, 610]
SHAPES = ["(x - {0})^2", "exp(x - {0}) - x", "abs(x - {0}) + x/2", "-1/(1 + (x - {0})^2)", "(x - {0})^4"]


def length(snapshot):
    return snapshot.bracket[1] - snapshot.bracket[0]


def unimodal(seed):
    """A function, its minimizer and an interval around that."""
    rng = np.random.default_rng(seed)
    centre = round(rng.uniform(0, 3), 3)
    return (
        SHAPES[seed % len(SHAPES)].format(centre),
        centre,
        (centre - rng.uniform(0.1, 3), centre + rng.uniform(0.1, 3)),
    )


def test_every_method_that_keeps_a_bracket_serves_the_exact_line_search():
    keeping = {name for name, method in engine.METHODS.items() if method.takes_interval and not method.derivatives}
    assert keeping == INTERVAL_SEARCHES.keys()


@pytest.mark.parametrize("method", INTERVAL_SEARCHES)
@pytest.mark.parametrize("from_a_start", [False, True])
def test_brackets_nest_and_keep_the_minimizer(method, from_a_start):
    for seed in range(10):
        f, centre, interval = unimodal(seed)
        beginning = {"start": interval[seed % 2]} if from_a_start else {"interval": interval}
        run = engine.minimize(f, **beginning, method=method, tolerance=1e-4)
        for before, now in pairwise(run.snapshots):
            assert before.bracket[0] <= now.bracket[0] <= centre <= now.bracket[1] <= before.bracket[1]
            assert now.bracket[0] <= now.x[0] <= now.bracket[1]
            assert now.f <= before.f
        assert run.outcome == "minimum"
        assert length(run.snapshots[-1]) <= 1e-4


@pytest.mark.parametrize("n", [2, 4, 6, 10, 14])
def test_n_evaluations_give_the_stated_length(n):
    f, _, (low, high) = unimodal(n)
    first, delta = high - low, 0.01
    stated = {
        "exhaustive": 2 * first / (n + 1),
        "dichotomous": first / 2 ** (n / 2) + delta * (1 - 2 ** (-n / 2)),
        "fibonacci": first / FIBONACCI[n],
        "golden-section": first / TAU ** (n - 1),
    }
    for method, expected in stated.items():
        own = {"delta": delta} if method == "dichotomous" else {}
        run = engine.minimize(f, interval=(low, high), method=method, evaluations=n, **own)
        assert run.evaluations == (n, 0, 0)
        assert length(run.snapshots[-1]) == pytest.approx(expected, rel=0.00501 if method == "fibonacci" else 1e-9)
        assert LENGTHS[method].after(n, first, delta) == pytest.approx(expected)


@pytest.mark.parametrize("method", LENGTHS)
def test_the_tolerance_does_not_cut_planned_evaluations_short(method):
    assert engine.minimize(HEATH, interval=(0, 2), method=method, evaluations=20, tolerance=0.1).evaluations.value == 20


@pytest.mark.parametrize(
    ("method", "own", "needed"),
    [
        ("exhaustive", {}, (9, 99)),
        ("dichotomous", {"delta": 0.02}, (6, 14)),
        ("fibonacci", {"offset": 1e-7}, (4, 9)),
        ("golden-section", {}, (5, 10)),
    ],
)
def test_evaluations_needed(method, own, needed):
    def half_length(n):
        *_, last = islice(engine.iterate(HEATH, interval=(0, 2), method=method, evaluations=n, **own), n)
        return length(last) / 2

    for share, expected in zip((0.1, 0.01), needed, strict=True):
        assert next(n for n in count(2, LENGTHS[method].stride) if half_length(n) <= 2 * share * 1.000001) == expected
        assert LENGTHS[method].evaluations_for(2 * share, delta=0.01) == expected


def test_no_number_of_evaluations_takes_dichotomous_search_below_delta():
    assert LENGTHS["dichotomous"].evaluations_for(0.005, delta=0.01) is None
    run = engine.minimize(HEATH, interval=(0, 2), method="dichotomous", delta=0.1)
    assert length(run.snapshots[-1]) == pytest.approx(0.1, abs=1e-6)
    assert "cannot become shorter than δ" in run.message


def test_dichotomous_search_by_hand():
    run = engine.minimize("x(x - 1.5)", interval=(0, 1), method="dichotomous", delta=0.001, evaluations=6)
    brackets = [(0, 1), (0.4995, 1), (0.74925, 1), (0.74925, 0.875125)]
    assert np.array([s.bracket for s in run.snapshots]) == pytest.approx(np.array(brackets))


def test_dichotomous_search_refuses_what_it_cannot_do():
    with pytest.raises(engine.InputError, match="even"):
        engine.minimize(HEATH, interval=(0, 2), method="dichotomous", evaluations=7)
    assert engine.minimize(HEATH, interval=(0, 2), method="dichotomous", delta=3).outcome == "breakdown"


def test_fibonacci_probes_fall_on_whole_units():
    run = engine.minimize("(x - 5.4)^2", interval=(0, 13), method="fibonacci", evaluations=6)
    pairs = [(s.detail.left.x, s.detail.right.x) for s in run.snapshots[1:]]
    assert np.array(pairs) == pytest.approx(np.array([(5, 8), (3, 5), (5, 6), (4, 5), (5, 5.005)]))


@pytest.mark.parametrize(("tolerance", "n"), [(0.3, 5), (0.1, 7), (0.01, 12)])
def test_fibonacci_takes_the_least_n_that_reaches_the_tolerance(tolerance, n):
    assert 2 / FIBONACCI[n] <= tolerance < 2 / FIBONACCI[n - 1]
    assert engine.minimize(HEATH, interval=(0, 2), method="fibonacci", tolerance=tolerance).evaluations.value == n


def test_golden_section_reuses_the_lowest_probe_of_the_walk():
    first = engine.minimize("(x - 3)^2", 0, method="golden-section").snapshots[0]
    assert (first.bracket, first.x[0]) == (pytest.approx((TAU, TAU**3)), pytest.approx(TAU**2))
    assert first.evaluations.value == 5


def test_the_latest_three_probes_match_heaths_example_6_9():
    run = engine.minimize(HEATH, interval=(0, 1.2), method="quadratic-fit", fit_to="latest")
    assert [s.detail.new.x for s in run.snapshots[1:5]] == pytest.approx([0.754, 0.721, 0.692, 0.707], abs=5e-4)


def test_quadratic_fit_probes_the_vertex_and_keeps_a_pattern_in_all_four_cases():
    cases = set()
    for f, interval in [(HEATH, (0, 1.6)), ("0.5 + x*exp(-x^2)", (-1.6, 0))]:
        steps = [s.detail for s in engine.minimize(f, interval=interval, method="quadratic-fit").snapshots[1:5]]
        for step, following in pairwise(steps):
            (a, b, c), u = step.pattern, step.new
            square, linear, _ = np.polyfit(*zip(a, b, c, strict=True), 2)
            assert u.x == pytest.approx(-linear / (2 * square))
            four = sorted([a, b, c, u])
            middle = min(range(4), key=lambda i: four[i].f)
            assert list(following.pattern) == four[middle - 1 : middle + 2]
            cases.add((u.x > b.x, u.f < b.f))
    assert len(cases) == 4


def test_quadratic_fit_probes_nearby_on_a_tie():
    step = engine.minimize("x^2", interval=(-1, 1), method="quadratic-fit").snapshots[1].detail
    assert step.vertex == 0
    assert 0 < abs(step.new.x) < 1e-6


def test_golden_section_hands_over_at_a_factor_of_40():
    both = engine.minimize(HEATH, interval=(0, 2), method="golden-quadratic", further=100, tolerance=1e-7).snapshots
    assert TAU**7 < 40 < TAU**8
    assert [length(s) for s in both[:9]] == pytest.approx([2 / TAU**k for k in range(9)])
    assert [s.k for s in both if isinstance(s.detail, HandOver) and s.events] == [9]
    assert both[9].evaluations.value == 10
    assert length(both[-1]) <= length(both[8]) / 100 < length(both[-2])


@pytest.mark.parametrize(
    ("f", "interval"),
    [(lambda x: 0.5 - x * math.exp(-x * x), (0, 2)), (lambda x: math.exp(x) - 2 * x, (-4, 5)), (math.cos, (1, 7))],
)
def test_brent_makes_the_same_probes_as_scipy(f, interval):
    ours, theirs = [], []
    list(islice(brent(lambda x: ours.append(x) or f(x), Bracket(*interval), 1e-9), 7))
    minimize_scalar(lambda x: theirs.append(x) or f(x), bounds=interval, method="bounded", options={"xatol": 1e-9})
    assert ours == pytest.approx(theirs[:7])


@pytest.mark.parametrize(
    ("centre", "tried"),
    [(3, [1, TAU, TAU**2, TAU**3]), (0.2, [1, 1 / TAU, 1 / TAU**2]), (-2, [1, -1, -TAU, -(TAU**2)])],
)
def test_bracketing_grows_shrinks_or_turns_round(centre, tried):
    found = find_bracket(lambda x: (x - centre) ** 2, Probe(0, centre**2), 1)
    assert [point.x for point, purpose in found.probes if purpose != "slope"] == pytest.approx(tried)
    left, middle, right = found.pattern
    assert left.x < centre < right.x
    assert middle.f < min(left.f, right.f)


def test_a_dip_that_only_the_look_at_the_slope_saw_is_still_bracketed():
    assert find_bracket(lambda x: -1.0 * (x == 0.001), Probe(0, 0), 1).pattern.middle == (0.001, -1)


@pytest.mark.parametrize("search", INTERVAL_SEARCHES)
def test_an_exact_step_by_each_search(search):
    def phi(x):
        return math.exp(x) - 2 * x

    assert narrow(phi, find_bracket(phi, Probe(0, 1), 1).pattern, 1e-7, search).x == pytest.approx(math.log(2))
    run = engine.minimize("exp(x + y) - 2x - 2y", (0, 0), line_search="exact", interval_method=search, max_iterations=1)
    assert run.snapshots[1].x == pytest.approx([math.log(2) / 2] * 2)


@pytest.mark.parametrize("method", INTERVAL_SEARCHES)
@pytest.mark.parametrize(
    ("f", "beginning", "outcome", "x"),
    [
        ("(x - 1.5e12)**2", {"interval": (1.4e12, 1.6e12)}, "minimum", 1.5e12),
        ("exp(x)", {"interval": (0, 1)}, "end-point", 0),
        ("Abs(x - 0.3)", {"interval": (-1, 1)}, "minimum", 0.3),
        ("x^2", {"interval": (-1, 1)}, "minimum", 0),
        ("x - log(x)", {"interval": (-1, 4)}, "minimum", 1),
        ("-x", {"start": 0}, "diverged", None),
        ("sqrt(x)", {"start": -1}, "undefined", None),
    ],
)
def test_outcomes(method, f, beginning, outcome, x):
    run = engine.minimize(f, **beginning, method=method)
    assert run.outcome == outcome
    assert x is None or run.x[0] == pytest.approx(x, abs=1e-5, rel=1e-15)
