import math

import numpy as np
import pytest

from engine import Objective, fit
from engine.analysis.theory.stationary_points import stationary_points
from engine.univariate.sectioning import LENGTHS
from ui.exports.page import as_html
from ui.links.link import View
from ui.scenes.basins import COLUMNS, ROWS, cells_coarse_to_fine, raster_of, run_cells
from ui.scenes.compare.brackets import contenders
from ui.scenes.compare.profile import ratios, solve
from ui.scenes.compare.race import scene_of as race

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


def racing(f, start, *methods):
    return {"page": "compare", "f": f, "start": start} | {
        f"{a}.method": m for a, m in zip("abc", methods, strict=False)
    }


def test_a_race_ranks_a_saddle_behind_a_minimum_and_its_export_says_who_won():
    link = racing("x^4 - 2x^2 + y^2", "0.1, 1", "newton", "bfgs")
    scene = race(link)
    assert [(row["place"], row["name"], row["cells"][0]) for row in scene.ranking["rows"]] == [
        ("1", "BFGS", "minimum"),
        ("–", "Pure Newton", "saddle"),
    ]
    assert scene.charts[0].series[0].y[-1] == pytest.approx(1)  # f is 0 at the saddle, and −1 at the minima
    assert b"Winner: BFGS." in as_html(link)


@pytest.mark.parametrize("word", ["", "maximize -"])
def test_runs_that_arrive_are_ranked_by_their_evaluations(word):
    ranking = race(racing(f"{word}(x^2 + 9y^2)", "9, 1", "nelder-mead", "steepest-descent", "newton")).ranking
    costs = [int(row["cells"][3].replace(",", "")) for row in ranking["rows"]]
    assert (ranking["title"], costs) == ("Winner: Pure Newton.", sorted(costs))
    assert f"fewest evaluations, {costs[0]}." in ranking["summary"]


def test_a_race_may_have_a_tie_no_winner_or_a_lower_minimum_than_the_winners():
    tie = race(racing("x^2 + 9y^2", "9, 1", "bfgs", "bfgs")).ranking
    assert ([row["place"] for row in tie["rows"]], tie["title"][:5]) == (["1", "1"], "A tie")
    assert race(racing("x^2 - y^2", "1, 1", "newton", "bfgs")).ranking["title"] == "No winner."
    # f′ = 12x(x − 1)(x + 2), so the minima are f(1) = −5 and f(−2) = −32.
    link = racing("3x^4 + 4x^3 - 12x^2", "1.1", "newton-1d", "golden-section") | {"interval": "-3, -1"}
    assert "found a lower minimum, where f = −32." in race(link).ranking["summary"]


@pytest.mark.parametrize("method", ["steepest-descent", "conjugate-gradient", "bfgs", "nelder-mead"])
def test_a_convex_test_problem_has_no_other_minimum(method):
    assert solve({"method": method}, "variably-dimensioned-10").outcome != "another minimum"


def test_exhaustive_search_reaches_any_accuracy():
    assert LENGTHS["exhaustive"].evaluations_for(2e-6) == 999_999  # 2/(n + 1) ≤ 2e-6


@pytest.mark.parametrize(("delta", "has_hint"), [(1, True), (0.1, False)])
def test_a_huber_fit_says_when_it_is_least_squares(delta, has_hint):
    run = fit("y ~ a + 0x", {"x": [1, 2, 3], "y": [0.5, 1, 1.5]}, loss="huber", delta=delta)
    assert ("set δ below the largest residual, 0.5." in run.message) == has_hint


def test_a_race_says_why_a_line_ends_at_once():
    ranking = race(racing("max x*y*exp(-x/2-y/3)", "1, 1", "bfgs", "powell", "newton")).ranking
    assert "Powell reaches f* in one step" in ranking["summary"]  # f is a product, so two searches suffice


def test_a_race_does_not_chart_the_rounding_error_of_terms_that_cancel():
    scene = race(racing("x^2 - 200.2x + 10021.01 + 3y^2", "1, 1", "newton", "bfgs"))
    assert not any(value < 1e-12 for line in scene.charts[0].series for value in line.y)  # x² is 10⁴


def test_a_race_shows_how_far_runs_end_from_a_flat_minimum():
    link = {"f": "(x-2)^4 + (x-2y)^2", "start": "3, 2", "tolerance": "0.001", "a.method": "newton"}
    ranking = race(link).ranking
    cells = dict(zip(ranking["columns"][2:], ranking["rows"][0]["cells"], strict=True))
    assert float(cells["Distance to x*"]) == pytest.approx((2 / 3) ** int(cells["Iterations"]), rel=0.03)
    assert f"ends {cells['Distance to x*']} from" in ranking["summary"]
    assert "Distance to x*" not in race(racing("x^2 + 2y^2", "1, 1", "newton")).ranking["columns"]
