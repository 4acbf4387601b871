"""Runs are held to Rayleigh's bound, the bounds on α, cos θ ≥ 1/κ(B), and CG's count of eigenvalues."""

import numpy as np
import pytest

import engine
from ui.links.examples import examples
from ui.links.runs import run_of
from ui.scenes.run_scene import run_scene

ROSENBROCK = "100(y - x^2)^2 + (1 - x)^2"


def chart(key, run):
    (found,) = [chart for chart in run_scene(run, chart=key).charts if chart.key == key]
    return [np.array(series.y, dtype=float) for series in found.series], found.note


def example(name, **changes):
    link = {**examples()[name].link, **changes}
    return chart(link["chart"], run_of(link))


def quadratic(rng, eigenvalues):
    turn = np.linalg.qr(rng.normal(size=(len(eigenvalues),) * 2))[0]
    hessian = turn * eigenvalues @ turn.T
    return " + ".join(f"({h:.17f})*x{i + 1}*x{j + 1}/2" for (i, j), h in np.ndenumerate(hessian)), hessian


def test_rayleighs_bound_is_beside_kantorovichs():
    (seen, _, kantorovich, rayleigh), _ = example("rayleigh-bound")
    assert (seen[1], kantorovich[1], rayleigh[1]) == pytest.approx((0.36, 0.36, 0.75))


@pytest.mark.parametrize("seed", range(3))
def test_the_exact_alpha_is_between_the_inverse_eigenvalues(seed):
    rng = np.random.default_rng(seed)
    run = engine.minimize(quadratic(rng, [2, 5, 20])[0], rng.normal(size=3), max_iterations=15)
    (alphas, longest, shortest), _ = chart("alpha", run)
    assert (shortest[0], longest[0]) == pytest.approx((1 / 20, 1 / 2))
    assert ((alphas[1:] >= 1 / 20) & (alphas[1:] <= 1 / 2)).all()


def test_the_bounds_follow_a_full_scaling():
    (_, longest, shortest), _ = example("scaling-matrix", chart="alpha")
    assert (shortest[0], longest[0]) == pytest.approx((1 / 9, 1 / 5))
    (seen, predicted, bound, _), _ = example("scaling-matrix", chart="ratio")
    assert (seen[1:4], bound[0]) == (pytest.approx(predicted[1:4]), pytest.approx((4 / 14) ** 2))


def test_the_lipschitz_step():
    (_, limit, best), note = example("lipschitz-step", max_iterations="20")
    assert (limit[0], best[0]) == pytest.approx((2 / 9, 1 / 9))
    assert "below that in 20 of 20 steps" in note
    assert "0 of 9 steps. Of the others, 9 raised f" in example("lipschitz-step", alpha="0.3", max_iterations="9")[1]


def test_away_from_a_quadratic_the_constant_is_found_between_the_iterates():
    # The step from −1 crosses 0, where f″ = (1 + x²)^(−3/2) has its greatest value, 1.
    run = engine.minimize("sqrt(1 + x^2)", -1, line_search="fixed", alpha=2.8, max_iterations=1)
    (_, limit, _), note = chart("lipschitz", run)
    assert limit[0] == pytest.approx(2, rel=1e-2)
    assert "may be larger" in note


@pytest.mark.parametrize("method", ["scaled-descent", "newton", "modified-newton", "bfgs", "dfp", "sr1", "l-bfgs"])
def test_the_cosine_is_at_least_one_over_kappa(method):
    (cosines, bound), _ = chart("condition", engine.minimize(ROSENBROCK, (-1.2, 1), method=method, max_iterations=12))
    is_bounded = np.isfinite(bound)
    assert is_bounded.sum() > 3
    assert (cosines[is_bounded] >= bound[is_bounded]).all()


def test_kappa_and_the_correction_of_a_shifted_hessian():
    (_, bound, correction), note = example("bounded-condition")
    assert correction[1] == pytest.approx(4.096)
    assert 1 / bound[1] == pytest.approx(np.linalg.cond(np.array([[3, -4], [-4, 1.08]]) + 4.096 * np.eye(2)))
    assert "E is 0 in 3 of 5 steps" in note
    assert chart("condition", engine.minimize("x^2 - y^2", (1, 0.5), method="newton"))[0] == []


@pytest.mark.parametrize("eigenvalues", [[3, 3, 3], [1, 1, 7, 7, 7], [1, 2, 2, 5, 9, 9]])
def test_cg_is_best_in_its_space_and_needs_a_step_for_each_distinct_eigenvalue(eigenvalues):
    rng = np.random.default_rng(1)
    f, start, count = quadratic(rng, eigenvalues)[0], rng.normal(size=len(eigenvalues)), len(set(eigenvalues))
    (seen, best, _), note = chart(
        "eigenvalues", engine.minimize(f, start, method="conjugate-gradient", line_search="exact")
    )
    assert (len(seen), seen) == (count + 1, pytest.approx(best, abs=1e-9))
    assert f"H has {count} distinct" in note


def test_cg_names_what_made_it_slower():
    assert "takes 3." in example("distinct-eigenvalues")[1]
    assert "“backtracking” is not exact" in example("distinct-eigenvalues", line_search="backtracking")[1]
    assert "direction was changed" in example("distinct-eigenvalues", restart="2")[1]
    assert "is not one" in example("distinct-eigenvalues", f=ROSENBROCK, start="-1.2, 1")[1]
