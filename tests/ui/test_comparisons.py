import math

import numpy as np
import pytest

from engine import Objective
from engine.analysis.theory.stationary_points import stationary_points
from ui.links.link import View
from ui.scenes.basins import COLUMNS, ROWS, cells_coarse_to_fine, raster_of, run_cells
from ui.scenes.compare.brackets import contenders
from ui.scenes.compare.profile import ratios

HIMMELBLAU = "(x^2 + y - 11)^2 + (x + y^2 - 7)^2"
MINIMA = [(-3.779310, -3.283186), (-2.805118, 3.131312), (3, 2), (3.584428, -1.848126)]


@pytest.mark.parametrize(("accuracy", "published"), [("0.1", [9, 6, 4, 5]), ("0.01", [99, 14, 9, 10])])
def test_real_runs_need_the_published_numbers_of_evaluations(accuracy, published):
    _, found = contenders({"f": "0.5 - x*exp(-x^2)", "interval": "0, 2", "accuracy": accuracy})
    assert [found[name].needed for name in ("exhaustive", "dichotomous", "fibonacci", "golden-section")] == published


def test_a_profile_divides_by_the_best_cost_and_counts_a_failure_as_infinite():
    costs = {"p": {"a": 10, "b": 30}, "q": {"a": math.inf, "b": 7}, "r": {"a": math.inf, "b": math.inf}}
    assert ratios(costs) == {"a": [1, math.inf, math.inf], "b": [1, 3, math.inf]}


def test_himmelblau_has_nine_stationary_points():
    found = stationary_points(Objective(HIMMELBLAU), [(-5, 5), (-5, 5)])
    assert sorted(point.outcome for point in found) == ["maximum", *["minimum"] * 4, *["saddle"] * 4]
    minima = sorted(tuple(point.point) for point in found if point.outcome == "minimum")
    assert np.array(minima) == pytest.approx(np.array(MINIMA), abs=2e-6)


@pytest.mark.parametrize(("method", "kinds"), [("newton", "maximum minimum saddle"), ("modified-newton", "minimum")])
def test_only_pure_newton_has_basins_of_saddles(method, kinds):
    view, link = View((-5, 5), (-5, 5)), {"f": HIMMELBLAU, "start": "0, 0", "method": method}
    raster = raster_of(run_cells(link, view, cells_coarse_to_fine()[:160], math.inf), view)
    titles = [entry["title"] for entry in raster["legend"]]
    assert {title.split()[0] for title in titles} == set(kinds.split())
    assert raster["classes"].shape == (ROWS, COLUMNS)
    assert titles[raster["classes"][round(0.7 * ROWS), round(0.8 * COLUMNS)]] == "minimum (3, 2)"
