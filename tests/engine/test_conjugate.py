from fractions import Fraction as F
from itertools import combinations, pairwise

import numpy as np
import pytest

import engine

BETAS = ("fletcher-reeves", "polak-ribiere", "hestenes-stiefel")
BY_HAND = "2x^2 + 6y^2 + 2x*y + 2x + 3y + 3"
ROSENBROCK = "100(y - x^2)^2 + (1 - x)^2"
WOOD = (
    "100(x2 - x1^2)^2 + (1 - x1)^2 + 90(x4 - x3^2)^2 + (1 - x3)^2 + 10.1((x2 - 1)^2 + (x4 - 1)^2) "
    "+ 19.8(x2 - 1)(x4 - 1)"
)


def quadratic(seed):
    """½xᵀHx − bᵀx with whole coefficients, and its H and b."""
    random, n = np.random.default_rng(seed), 2 + seed % 5
    root = random.integers(-3, 4, (n, n))
    h, b = root @ root.T + np.eye(n, dtype=int), random.integers(1, 9, n)
    terms = [f"({h[i, j]})*x{i}*x{j}/2" for i in range(n) for j in range(n)] + [f"(-{b[i]})*x{i}" for i in range(n)]
    return engine.Objective(" + ".join(terms)), h, b


def test_conjugate_directions_by_hand():
    run = engine.minimize(BY_HAND, (0, 0), method="conjugate-directions", fractions=True)
    legs = [now.detail for now in run.snapshots[1:]]
    assert [list(direction.d) for direction in legs[0].directions] == [[1, 0], [F(-1, 2), 1]]
    assert [leg.length for leg in legs] == [F(-1, 2), F(-2, 11)]
    assert (list(run.x), run.outcome) == ([F(-9, 22), F(-2, 11)], "minimum")


@pytest.mark.parametrize(
    "given",
    ["1, 1; 0, 1", "(1, 1), (0, 1)", "[[1, 1], [0, 1]]", "[1 1; 0 1]", "1, 1, 0, 1", [(1, 1), (0, 1)], np.tri(2).T],
)
def test_given_directions(given):
    run = engine.minimize(BY_HAND, (0, 0), method="conjugate-directions", directions=given, fractions=True)
    # Along (1, 1), gᵀd = 5 and dᵀHd = 20.
    assert [list(now.x) for now in run.snapshots[1:]] == [[F(-1, 4)] * 2, [F(-9, 22), F(-2, 11)]]


@pytest.mark.parametrize("given", ["1, 2; 2, 4", "0, 0; 1, 0", "1, 0", "1, 0, 0; 0, 1, 0", "a, b; c, d", 3, ";", [[]]])
def test_bad_directions_are_refused(given):
    with pytest.raises(engine.InputError) as refusal:
        engine.minimize(BY_HAND, (0, 0), method="conjugate-directions", directions=given)
    assert refusal.value.field == "directions"


def test_a_direction_with_no_slope_is_passed_over():
    run = engine.minimize(BY_HAND, ("-1/2", 0), method="conjugate-directions")
    assert run.snapshots[1].detail.length == 0
    assert run.snapshots[2].x == pytest.approx([-9 / 22, -2 / 11])


def test_a_direction_with_no_curvature_is_an_event():
    run = engine.minimize("x^4 + x*y + y^2", (0, 1), method="conjugate-directions")
    assert [event.kind for event in run.snapshots[1].events] == ["no curvature"]
    assert (run.outcome, run.f) == ("minimum", pytest.approx(-1 / 64))


@pytest.mark.parametrize("beta", BETAS)
def test_conjugate_gradient_by_hand(beta):
    run = engine.minimize("3x^2/2 + y^2/2 - x*y - 2x", (-2, 4), method="conjugate-gradient", beta=beta, fractions=True)
    first, second = (now.detail.step for now in run.snapshots[1:])
    assert (first.alpha, list(first.x)) == (F(5, 17), [F(26, 17), F(38, 17)])
    assert (list(second.p), second.alpha, list(second.x)) == ([F(-90, 289), F(-210, 289)], F(17, 10), [1, 1])


def test_a_linear_system():
    run = engine.minimize("(x^2 + 2y^2 + 3z^2)/2 - x - y - z", (0, 0, 0), method="conjugate-gradient", fractions=True)
    assert (list(run.x), run.snapshots[-1].k) == ([1, F(1, 2), F(1, 3)], 3)


@pytest.mark.parametrize("seed", range(10))
def test_n_conjugate_steps_finish_a_quadratic(seed):
    f, h, b = quadratic(seed)
    for options in [{"method": "conjugate-directions"}, {"method": "conjugate-gradient", "beta": BETAS[seed % 3]}]:
        exact = engine.minimize(f, 0 * b, fractions=True, **options)
        assert exact.snapshots[-1].k <= len(b)
        assert list(h @ exact.x) == list(b)
        steps = [now.x - before.x for before, now in pairwise(exact.snapshots)]
        assert all(one @ h @ other == 0 for one, other in combinations(steps, 2))
        rounded = engine.minimize(f, 0 * b, line_search="exact", max_iterations=len(b), **options)
        assert rounded.x == pytest.approx(np.linalg.solve(h, b), abs=1e-7)


@pytest.mark.parametrize(("beta", "expected"), list(zip(BETAS, (F(13, 32), F(9, 32), F(9, 28)), strict=True)))
def test_the_betas_differ_after_a_loose_step(beta, expected):
    # g₀ = (4, 4) and g₁ = (3, −2), so y = (−1, −6), g₁ᵀy = 9 and p₀ᵀy = 28.
    run = engine.minimize(
        "x^2/2 + 3y^2", (4, "2/3"), method="conjugate-gradient", beta=beta, line_search="fixed", alpha="1/4",
        fractions=True, max_iterations=2,
    )  # fmt: skip
    assert run.snapshots[2].detail.beta == expected


@pytest.mark.parametrize(("restart", "expected"), [(None, [3, 5, 7]), (3, [4, 7]), (0, [])])
def test_restarts_are_events(restart, expected):
    run = engine.minimize(ROSENBROCK, (-1.2, 1), method="conjugate-gradient", restart=restart, max_iterations=7)
    assert [now.k for now in run.snapshots if now.events] == expected
    for k in expected:
        assert list(run.snapshots[k].detail.step.p) == list(-run.snapshots[k - 1].gradient)


def test_an_uphill_direction_causes_a_restart():
    # x goes from 1 to −2, so β = 4 and −g + βp = 2 − 4 points away from 0.
    run = engine.minimize("x^2/2", 1, method="conjugate-gradient", line_search="fixed", alpha=3, restart=0)
    assert "downhill" in run.snapshots[2].events[0].text
    assert run.snapshots[2].x[0] == 4


def test_backtracking_starts_from_alpha_every_time():
    run = engine.minimize(
        ROSENBROCK, (-1.2, 1), method="conjugate-gradient", line_search="backtracking", max_iterations=5
    )
    assert {now.detail.step.trials[0].alpha for now in run.snapshots[1:]} == {1}


@pytest.mark.parametrize("options", [{"method": "conjugate-directions"}, *({"beta": beta} for beta in BETAS)])
def test_wood(options):
    run = engine.minimize(WOOD, (-3, -1, -3, -1), **{"method": "conjugate-gradient", **options})
    assert (run.outcome, run.x) == ("minimum", pytest.approx([1] * 4, abs=1e-5))


@pytest.mark.parametrize("text", ["x^2/2 + 3y^2", "maximize -x^2/2 - 3y^2"])
def test_beta_from_the_hessian_after_a_loose_step(text):
    # p₀ = (−4, −4), so Hp₀ = (−4, −24) and p₀ᵀHp₀ = 112. With g₁ = (3, −2), g₁ᵀHp₀ = 36.
    run = engine.minimize(
        text, (4, "2/3"), method="conjugate-gradient", beta="hessian", line_search="fixed", alpha="1/4",
        fractions=True, max_iterations=2,
    )  # fmt: skip
    assert run.snapshots[2].detail.beta == F(36, 112)


def test_beta_from_the_hessian_makes_directions_conjugate_on_any_function():
    run = engine.minimize("x^4 + x*y + (1 + y)^2", (1, 1), method="conjugate-gradient", beta="hessian")
    first, second = (snapshot.detail.step for snapshot in run.snapshots[1:3])
    assert first.p @ np.array([[12 * first.x[0] ** 2, 1], [1, 2]]) @ second.p == pytest.approx(0, abs=1e-10)
    assert [snapshot.evaluations.hessian for snapshot in run.snapshots[:5]] == [0, 0, 1, 1, 2]  # none for a restart
