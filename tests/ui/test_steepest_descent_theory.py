"""The steepest-descent ratio is held to its bound, and no bound is drawn where an assumption fails."""

import json

import numpy as np
import pytest

import engine
from ui.scenes.run_scene import run_scene

SCALING = "x^2 - 5x*y + y^4 - 25x - 8y"


def chart(key, f, start, **options):
    scene = run_scene(engine.minimize(f, start, **{"max_iterations": 40, **options}), chart=key)
    return next(chart for chart in json.loads(scene.encode())["charts"] if chart["key"] == key)


def lines(f, start, **options):
    return [np.array(series["y"][1:], dtype=float) for series in chart("ratio", f, start, **options)["series"][:3]]


@pytest.mark.parametrize("fractions", [False, True])
def test_the_zigzag_meets_the_bound(fractions):
    for line in lines("x^2/2 + 9y^2/2", (9, 1), fractions=fractions):
        assert line == pytest.approx(0.64)


@pytest.mark.parametrize("method", ["steepest-descent", "scaled-descent"])
@pytest.mark.parametrize("seed", range(4))
def test_on_a_quadratic_the_ratio_is_as_predicted_and_within_the_bound(seed, method):
    rng = np.random.default_rng(seed)
    root = rng.integers(1, 5, (3, 3)) * [[1], [2], [3]]
    hessian = root @ root.T + np.eye(3, dtype=int)
    f = " + ".join(f"{h}*x{i + 1}*x{j + 1}/2" for (i, j), h in np.ndenumerate(hessian)) + " - x1 + 1e6"
    seen, predicted, bound = (line[:8] for line in lines(f, rng.normal(size=3), method=method))
    sizes = np.sqrt(np.diag(hessian)) if method == "scaled-descent" else np.ones(3)
    kappa = np.linalg.cond(hessian / np.outer(sizes, sizes))
    assert bound == pytest.approx(((kappa - 1) / (kappa + 1)) ** 2)
    assert seen == pytest.approx(predicted, abs=1e-7)
    assert (seen <= bound + 1e-9).all()


def test_elsewhere_the_bound_holds_in_the_limit():
    options = {"method": "scaled-descent", "scales": (1, 7)}
    seen, _, bound = lines(SCALING, (5, 5), **options)
    assert bound == pytest.approx(0.118, abs=5e-4)
    assert 0 < seen[np.isfinite(seen)][-1] <= 0.119
    assert "only in the limit" in chart("ratio", SCALING, (5, 5), **options)["note"]


@pytest.mark.parametrize(
    ("f", "start", "options", "cause"),
    [
        ("x^2 + 9y^2", (9, 1), {"line_search": "backtracking"}, "exact line searches"),
        ("x^2 - y^2 + y^4", (1, 0), {}, "positive definite"),
        ("(x + y)^2", (1, 0), {"method": "scaled-descent"}, "positive definite"),
        ("x + y^2", (0, 1), {}, "no stationary point"),
    ],
)
@pytest.mark.parametrize("key", ["ratio", "kantorovich"])
def test_a_failed_assumption_is_named_and_no_bound_is_drawn(key, f, start, options, cause):
    drawn = chart(key, f, start, **options)
    assert cause in drawn["note"]
    assert not drawn["sketches"]
    assert not any(series["dash"] for series in drawn["series"])


def test_the_worst_start_sits_at_the_middle_of_kantorovichs_chord():
    for sketch in chart("kantorovich", "x^2/2 + 9y^2/2", (9, 1))["sketches"]:
        points = np.array([mark["at"] for mark in sketch["marks"] if mark["kind"] == "point"])
        assert points == pytest.approx(np.array([[5, 5 / 9], [5, 1 / 5]]))
