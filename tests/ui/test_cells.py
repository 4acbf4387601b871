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
