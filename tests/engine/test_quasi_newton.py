from fractions import Fraction as F

import numpy as np
import pytest
from scipy import optimize

import engine
from engine.methods.quasi_newton.full_matrix import bfgs_update, dfp_update, sr1_update
from engine.methods.quasi_newton.limited_memory import Pair, two_loop

FAMILY = ("bfgs", "dfp", "sr1", "l-bfgs")
ROSENBROCK = "100(y - x^2)^2 + (1 - x)^2"
BOWL, HESSIAN = "2x^2 + 3y^2/2 + z^2 + x*y - y*z + x - 3z", np.array([[4, 1, 0], [1, 3, -1], [0, -1, 2]])


def positive_definite(random, n):
    root = random.normal(size=(n, n))
    return root @ root.T + np.eye(n)


def path(run):
    return np.array([now.x for now in run.snapshots], dtype=float)


def test_heaths_example_6_13():
    run = engine.minimize("0.5x^2 + 2.5y^2", (5, 1), method="bfgs", line_search="fixed")
    table = [(5, 1), (0, -4), (-2.222, 0.444), (0.816, 0.082), (-0.009, -0.015), (-0.001, 0.001)]
    assert path(run)[:6] == pytest.approx(np.array(table), abs=1e-3)


@pytest.mark.parametrize("seed", range(8))
def test_updates_satisfy_the_secant_equation_and_agree_with_their_duals(seed):
    random, n, inverse = np.random.default_rng(seed), 2 + seed, np.linalg.inv
    m, s = positive_definite(random, n), random.normal(size=n)
    y = positive_definite(random, n) @ s
    bfgs, dfp, sr1 = bfgs_update(m, s, y), dfp_update(m, s, y), sr1_update(m, s, y, 1e-8)
    for new in (bfgs, dfp, sr1):
        assert new @ y == pytest.approx(s)
        assert (new == new.T).all()
    assert min(np.linalg.eigvalsh(bfgs)[0], np.linalg.eigvalsh(dfp)[0]) > 0
    assert inverse(dfp) == pytest.approx(bfgs_update(inverse(m), y, s))
    for new, theirs in ((bfgs, optimize.BFGS(init_scale=m)), (sr1, optimize.SR1(init_scale=m))):
        theirs.initialize(n, "inv_hess")
        theirs.update(s, y)
        assert new == pytest.approx(theirs.get_matrix())


@pytest.mark.parametrize("seed", range(4))
def test_the_two_loops_agree_with_scipy(seed):
    random = np.random.default_rng(seed)
    steps, g = random.normal(size=(1 + seed, 6)), random.normal(size=6)
    changes = np.array([positive_definite(random, 6) @ s for s in steps])
    pairs = tuple(Pair(0, s, y, s @ y) for s, y in zip(steps, changes, strict=True))
    assert two_loop(pairs, g, rescale=False) == pytest.approx(optimize.LbfgsInvHessProduct(steps, changes) @ g)
    gamma = pairs[-1].sy / (changes[-1] @ changes[-1])
    scaled = gamma * (optimize.LbfgsInvHessProduct(steps, gamma * changes) @ g)
    assert two_loop(pairs, g, rescale=True) == pytest.approx(scaled)


@pytest.mark.parametrize("method", ["bfgs", "dfp", "sr1"])
def test_exact_steps_follow_conjugate_gradients_and_find_the_inverse(method):
    run, other = (
        engine.minimize(BOWL, (1, 2, -1), method=name, fractions=True) for name in (method, "conjugate-gradient")
    )
    assert [list(now.x) for now in run.snapshots] == [list(now.x) for now in other.snapshots]
    assert {type(value) for value in (*run.x, run.f)} == {F}
    assert (run.snapshots[3].detail.after @ HESSIAN == np.eye(3)).all()


def test_sr1_finds_the_inverse_with_steps_of_any_length():
    run = engine.minimize(
        BOWL, (1, 2, -1), method="sr1", line_search="fixed", alpha="1/7", fractions=True, max_iterations=3
    )
    assert (run.snapshots[3].detail.after @ HESSIAN == np.eye(3)).all()


def test_l_bfgs_is_bfgs_until_it_forgets():
    full, limited = (
        path(engine.minimize(ROSENBROCK, (-1.2, 1), max_iterations=6, **options))
        for options in ({"method": "bfgs"}, {"method": "l-bfgs", "memory": 3})
    )
    assert limited[:5] == pytest.approx(full[:5])
    assert limited[5] != pytest.approx(full[5])


def test_rescaling_gives_the_first_estimate_its_size():
    run = engine.minimize("500(x^2 + y^2)", (1, 0), method="bfgs", rescale=True)
    assert run.snapshots[1].detail.after == pytest.approx(np.eye(2) / 1000)
    assert [event.kind for event in run.snapshots[1].events] == ["rescaled"]


@pytest.mark.parametrize("method", ["bfgs", "dfp", "l-bfgs"])
def test_negative_curvature_skips_the_update(method):
    # The step from 0.1 to 0.2 has s > 0 and y < 0, so the next is along −g again.
    run = engine.minimize("cos(x) + y^2", (0.1, 0), method=method, line_search="backtracking")
    assert [event.kind for event in run.snapshots[1].events] == ["skipped update"]
    assert list(run.snapshots[2].detail.step.p) == list(-run.snapshots[1].gradient)
    assert run.outcome == "minimum"


def test_sr1_skips_a_vanishing_divisor():
    # v = s − y = (1, 1) is at a right angle to y.
    assert sr1_update(np.eye(2), np.array([2.0, 0]), np.array([1.0, -1]), 1e-8) is None


def test_sr1_turns_an_uphill_direction_round_only_for_a_line_search():
    searched, fixed = (
        engine.minimize("cos(x)", 0.1, method="sr1", line_search=rule) for rule in ("backtracking", "fixed")
    )
    assert [event.kind for event in searched.snapshots[2].events] == ["reversed"]
    assert (searched.outcome, fixed.outcome) == ("minimum", "maximum")


@pytest.mark.parametrize("method", FAMILY)
@pytest.mark.parametrize("scale", ["1e-12", "1", "1e12"])
def test_the_scale_of_f_does_not_matter(method, scale):
    run = engine.minimize(f"{scale}*({ROSENBROCK})", (-1.2, 1), method=method, c2=0.1 if method == "dfp" else 0.9)
    assert (run.outcome, run.x) == ("minimum", pytest.approx([1, 1], abs=1e-5))
