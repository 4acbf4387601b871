import json
import re

import numpy as np
import pytest
from scipy import optimize

import descent_lab as lab

BOWL = "x^2/2 + 9y^2/2"
ZIGZAG = [0.8**k * np.array([9, (-1) ** k]) for k in range(6)]


def scene_in(cell):
    return json.loads(re.search(r'id="scene">(.*?)</script>', cell.page)[1])


@pytest.mark.parametrize("method", ["bfgs", "nelder-mead", "trust-region", "golden-section"])
def test_a_cell_is_small_and_holds_the_run(method):
    f, start = (np.cosh, 1) if method == "golden-section" else (optimize.rosen, (-1.2, 1))
    run = lab.minimize(f, start, method=method)
    cell = lab.show(run)
    assert len(scene_in(cell)["steps"]) == len(run.snapshots)
    assert len(cell._repr_html_()) < 600_000
    assert run.message in repr(cell)


def test_a_long_run_is_cut_and_says_so(monkeypatch):
    monkeypatch.setattr("ui.exports.cell.MOST_STEPS", 5)
    cell = lab.show(lab.minimize(optimize.rosen, (-1.2, 1), max_iterations=20))
    assert (len(scene_in(cell)["steps"]), scene_in(cell)["ending"]) == (6, None)
    assert "the first 5 of 20 steps" in cell.page


def test_points_alone_are_told_with_no_verdict():
    scene = scene_in(lab.show(BOWL, [(9, 1), (0, 4), (0, 0), (np.inf, 0)]))
    assert "rises from 45 to 72" in scene["steps"][1]["beats"][0]["caption"]
    assert (len(scene["steps"]), scene["ending"]) == (3, None)


@pytest.mark.parametrize("style", ["array", "result"])
def test_points_come_from_a_scipy_callback(style):
    points = []
    callback = points.append if style == "array" else lambda intermediate_result: points.append(intermediate_result)
    result = optimize.minimize(optimize.rosen, (-1.2, 1), callback=callback)
    (track,) = scene_in(lab.show(optimize.rosen, points, start=(-1.2, 1)))["tracks"]
    assert (track["points"][0], track["points"][-1]) == ([-1.2, 1], result.x.tolist())
    assert len(track["points"]) == result.nit + 1


@pytest.mark.parametrize("first", [0, 1])
def test_the_first_step_that_differs_is_named(first):
    options = {"start": (9, 1), "method": "steepest-descent", "line_search": "exact"}
    assert lab.show(BOWL, ZIGZAG[first:], **options).comparison.k is None
    cell = lab.show(BOWL, [*ZIGZAG[first:3], (4, 1), (3, 1)], **options)
    ours, theirs = (track["points"] for track in scene_in(cell)["tracks"])
    assert (cell.comparison.k, theirs[3]) == (3, [4, 1])
    assert np.array(ours) == pytest.approx(np.array(ZIGZAG[:5]))
    assert '{"step": "3"}' in cell.page


def test_points_that_leave_out_rejected_steps_stay_beside_the_run():
    path = [tuple(s.x) for s in lab.minimize(optimize.rosen, (-1.2, 1), method="trust-region").snapshots]
    accepted = list(dict.fromkeys(path))
    assert len(accepted) < len(path)
    ours, theirs = scene_in(lab.show(optimize.rosen, accepted, method="trust-region"))["tracks"]
    assert ours["points"] == theirs["points"]


def test_brackets_of_a_search_for_a_maximum():
    ratio = (5**0.5 - 1) / 2
    brackets = [(0, 1), (0, ratio), (0, ratio**2)]
    cell = lab.show(lambda x: -((x - 0.1) ** 2), brackets, interval=(0, 1), method="golden-section", maximize=True)
    assert cell.comparison.k is None


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        ((BOWL,), {}, "a function and its points"),
        ((BOWL, []), {}, "at least one point"),
        ((BOWL, 3), {}, "as a list"),
        ((BOWL, [(1, 2), (1,)]), {}, "differ in their number"),
        ((BOWL, [(1, 2, 3)]), {}, "3 numbers"),
        ((BOWL, [np.ones(2)] * 3), {}, r"x\.copy"),
        ((BOWL, ZIGZAG), {"line_search": "exact"}, "Give method="),
        ((BOWL, ZIGZAG), {"step": 9}, "no step 9"),
    ],
)
def test_bad_input_is_named(arguments, options, cause):
    with pytest.raises(lab.InputError, match=cause):
        lab.show(*arguments, **options)


def test_points_are_checked_past_the_end_of_the_run_and_of_the_picture(monkeypatch):
    monkeypatch.setattr("ui.exports.cell.MOST_STEPS", 5)
    options = {"method": "steepest-descent", "line_search": "fixed", "alpha": 1}
    assert lab.show("x^2", [1, -1] * 5, **options).comparison.k is None
    assert lab.show("x^2", [1, -1] * 4 + [1, 3], **options).comparison.k == 9


CENTRE = np.array([[1.0], [3.0]])
HALVING = np.hstack([CENTRE * (1 - 0.5**k) for k in range(6)])


@pytest.mark.parametrize("centre", [CENTRE, CENTRE.ravel()])
@pytest.mark.parametrize("history", [HALVING, HALVING.T])
def test_a_history_is_read_by_rows_or_by_columns(history, centre):
    options = {"method": "steepest-descent", "line_search": "fixed", "alpha": 0.25, "args": (centre,)}
    assert lab.show(lambda x, c: np.sum((x - c) ** 2), history, **options).comparison.k is None


def test_a_few_points_of_many_variables_stay_rows():
    points = np.array([[-1.2, 1, 1, 1, 1], [-1, 1.1, 1, 1, 1], [-0.9, 1, 1.05, 1, 1]])
    assert scene_in(lab.show(optimize.rosen, points))["tracks"][0]["points"] == points.tolist()


@pytest.mark.parametrize("jac", [optimize.rosen_der, None])
@pytest.mark.parametrize(("theirs", "ours"), [("BFGS", "bfgs"), ("CG", "conjugate-gradient")])
def test_scipy_s_directions_agree_with_any_line_search(theirs, ours, jac):
    points = [(-1.2, 1)]
    optimize.minimize(optimize.rosen, points[0], jac=jac, method=theirs, callback=lambda x: points.append(x.copy()))
    assert lab.show(optimize.rosen, points, method=ours, line_search="any").comparison.k is None


@pytest.mark.parametrize(
    ("method", "direction", "k", "reason"),
    [
        ("newton", lambda g, *_: -g / [1, 9], None, ""),
        ("newton", lambda g, *_: g / [1, 9], 1, "opposite way"),
        ("bfgs", lambda g, *_: -g, 2, "Steepest descent"),
        ("conjugate-gradient", lambda g, *_: -g, 2, "Steepest descent"),
        ("conjugate-gradient", lambda g, old, p: -g + g @ g / (old @ old) * p, None, ""),
        (
            "conjugate-gradient",
            lambda g, old, p: -g + (g @ g / (old @ old)) ** 0.5 * p,
            2,
            "0.64, not 0.41",
        ),
    ],
)
def test_a_wrong_direction_departs_whatever_its_length(method, direction, k, reason):
    points, old, p = [np.array([9.0, 1.0])], np.ones(2), np.zeros(2)
    for alpha in (0.1, 0.05, 0.07, 0.02, 0.03, 0.04, 0.06):
        g = points[-1] * [1, 9]
        p, old = direction(g, old, p), g
        points.append(points[-1] + alpha * p)
    found = lab.show(BOWL, points, method=method, line_search="any").comparison
    assert found.k == k and reason in found.reason


@pytest.mark.parametrize(
    ("decimals", "method", "k", "says"),
    [(4, "bfgs", None, "agrees"), (2, "bfgs", None, "prevents a check"), (4, "steepest-descent", 2, "departs")],
)
def test_rounded_points_are_not_called_wrong(decimals, method, k, says):
    points = optimize.minimize(optimize.rosen, (-1.2, 1), jac=optimize.rosen_der, options={"return_all": True}).allvecs
    found = lab.show(optimize.rosen, np.round(points, decimals), method=method, line_search="any").comparison
    assert found.k == k and says in found.message


def test_a_departure_gives_both_directions():
    found = lab.show("x^2 + y^2", [(3, 4), (3, 2)], method="steepest-descent", line_search="any").comparison
    assert "your direction is (0, −1), and that of the method is (−0.6, −0.8)" in found.message


def test_a_list_of_runs_is_a_race():
    runs = [lab.minimize(BOWL, (9, 1), line_search=rule, max_iterations=3) for rule in ("exact", "backtracking")]
    scene = scene_in(lab.show([*runs, lab.minimize(BOWL, (9, 1), method="newton")]))
    assert [track["name"].split(", ")[-1] for track in scene["tracks"][:2]] == ["exact", "backtracking"]
    assert "Newton" in scene["ranking"]["title"]
    with pytest.raises(lab.InputError, match="different functions"):
        lab.show([runs[0], lab.minimize("x^2 + y^2", (9, 1))])


@pytest.mark.parametrize("start", [(2,), (2, 1), (2, 1, 3, 1)])
def test_a_black_box_is_drawn_from_its_own_values(start):
    run = lab.minimize(lambda x: complex(np.cosh(x).sum()), start, method="bfgs")
    grids = scene_in(lab.show(run))["tape"]["grids"]
    corners = [np.add(grid["centre"], np.sum(grid["axes"], axis=0)) for grid in grids]
    assert grids and [grid["values"][-1] for grid in grids] == pytest.approx(np.cosh(corners).sum(axis=1))
