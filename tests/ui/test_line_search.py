"""The line-search page's scenes, and the claims of its presets and of the step rules' examples."""

import json
import re

import numpy as np
import pytest

import engine
from ui.links.examples import examples
from ui.links.line_search import setup_of
from ui.links.runs import run_of
from ui.scenes.line_search.scene import scene_of

AWKWARD = [
    {"f": "100(y - x^2)^2 + (1 - x)^2", "start": "-1.2, 1", "alpha": "1"},
    {"f": "x^2 + y^2 + z^4", "start": "1, 2, 3", "alpha": "1e-9"},
    {"f": "x^2 - y^2", "start": "0.1, 1", "direction": "newton"},
    {"f": "x^2 + y^2", "start": "1, 0", "direction": "own", "p": "0, 1"},
    {"f": "x^4", "start": "2", "alpha": "1e300"},
    {"f": "x^2", "start": "2", "alpha": "1e-300", "width": "1e-300"},
    {"f": "1e-200(x^2 + y^2)", "start": "1, 1"},
    {"f": "-t"},
    {"f": "-exp(t)"},
    {"f": "abs(t - 1)"},
    {"f": "sqrt(1 - t)"},
    {"f": "1/(t - 1)"},
    {"f": "0t + 1"},
    {"f": "t^2 - t", "c1": "0.9", "c2": "0.1"},
]


def table(link):
    scene = scene_of(link)
    return [dict(zip(scene.columns, step["row"], strict=True)) for step in scene.steps]


def ticks(row):
    return "".join(row[name] for name in ("Armijo", "Goldstein", "Wolfe", "strong Wolfe"))


@pytest.mark.parametrize("rule", engine.LINE_SEARCHES)
def test_a_scene_is_well_formed(rule):
    for link in [*AWKWARD, examples("line-search")["zoom"].link]:
        scene = json.loads(scene_of({**link, "line_search": rule}).encode())
        assert all(low < high for low, high in filter(None, scene["view"].values())), link
        for step in scene["steps"]:
            (beat,) = step["beats"]
            assert not re.search(r"\b(nan|inf|None)\b", beat["caption"])
            assert set(beat["lines"]) <= dict(scene["code"]).keys()
            assert all(low < high for low, high in (step["sketches"]["phi"][axis] for axis in "xy")), link


# On α²/2 − α with c₁ = 0.2 and c₂ = 0.3: Armijo is (0, 1.6], Goldstein from 0.4, Wolfe from 0.7, strong Wolfe to 1.3.
@pytest.mark.parametrize(
    ("alpha", "expected"), [(0.39, "✓✗✗✗"), (0.41, "✓✓✗✗"), (0.71, "✓✓✓✓"), (1.31, "✓✓✓✗"), (1.61, "✗✗✗✗")]
)
def test_the_ticks_and_the_strips_follow_the_conditions(alpha, expected):
    link = {"f": "t^2/2 - t", "c1": "0.2", "c2": "0.3", "alpha": str(alpha)}
    assert ticks(table(link)[0]) == expected

    def within(value, bounds):
        low, high = bounds or (None, None)
        return (low is None or low <= value) and (high is None or value <= high)

    strips = [mark for mark in scene_of(link).steps[0]["sketches"]["phi"]["marks"] if mark["kind"] == "holds"]
    drawn = [within(alpha / 2 - 1, strip["chord"]) and within(alpha - 1, strip["slope"]) for strip in strips[::-1]]
    assert drawn == [tick == "✓" for tick in expected]


@pytest.mark.parametrize(
    ("link", "field"),
    [
        ({"f": "x^2 + y^2", "start": "0, 0"}, "start"),
        ({"f": "log(x) + y", "start": "-1, 0"}, "start"),
        ({"f": "x + y^2", "start": "1, 1", "direction": "newton"}, "direction"),
        ({"f": "x + y^2", "start": "1, 1", "direction": "own", "p": "0, 0"}, "p"),
        ({"f": "log(t)"}, "f"),
    ],
)
def test_a_line_that_does_not_exist_names_its_field(link, field):
    with pytest.raises(engine.InputError) as refusal:
        setup_of(link)
    assert refusal.value.field == field


@pytest.mark.parametrize(
    ("rule", "cause"), [("goldstein", "c₁ below ½"), ("wolfe", "c₂ = 0.5 and c₁ = 0.6, some φ have none")]
)
def test_constants_that_do_not_suit_the_rule_leave_the_strips(rule, cause):
    scene = scene_of({"f": "t^2 - t", "c1": "0.6", "c2": "0.5", "line_search": rule})
    assert cause in scene.ending["message"]
    assert len(scene.steps) == 1


def test_the_presets_show_what_they_say():
    rows = {name: table(preset.link) for name, preset in examples("line-search").items()}
    assert all(found[-1]["verdict"] == "accepted" for found in rows.values())
    assert (rows["c1-above-half"][0]["φ′(α)"], ticks(rows["c1-above-half"][0])) == ("0", "✗✗✗✗")
    assert (rows["goldstein-misses"][0]["φ′(α)"], ticks(rows["goldstein-misses"][0])) == ("0", "✓✗✓✓")
    assert ticks(rows["decrease"][-1]) == "✗✗✗✗"
    assert ticks(rows["wolfe-overshoots"][-1]).endswith("✓✗")
    assert (rows["newton"][0]["α"], ticks(rows["newton"][0])) == ("1", "✓✓✓✓")
    assert "undefined" in [row["φ(α)"] for row in rows["undefined"]]
    fitted = [step["beats"][0]["lines"][0] for step in scene_of(examples("line-search")["fits"].link).steps[2:4]]
    assert fitted == ["parabola", "cubic"]


def test_the_examples_show_what_they_say():
    def run(name):
        return run_of(examples()[name].link, seconds=60)

    assert abs(run("decrease-stops-short").x[0]) == pytest.approx(1, abs=1e-3)
    halved = next(s for s in run("sufficient-decrease").snapshots[1:] if s.detail.alpha == 0.5)
    assert abs(halved.x[0]) < 0.2
    assert all(len(s.detail.trials) == 1 for s in run("backtracking-too-short").snapshots[1:])
    assert run("armijo-lengthens").snapshots[1].detail.alpha == 64
    assert run("armijo-parabola").snapshots[3].x == pytest.approx(0.8**3 * np.array([9, -1]))
    assert max(len(s.detail.trials) for s in run("strong-wolfe-zoom").snapshots[1:]) <= 5
    first = run("strong-wolfe-kink").snapshots[1].detail
    assert all(abs(trial.slope) > 0.9 * abs(first.slope0) for trial in first.trials if trial.slope is not None)
    assert first.x[0] <= 0


@pytest.mark.parametrize("rule", ["exact", "strong-wolfe"])
def test_at_the_bottom_of_a_round_bowl_the_value_and_the_slope_are_zero(rule):
    last = scene_of({"f": "0.3x^2 + 0.3y^2", "start": "1.3, 0.7", "line_search": rule}).steps[-1]
    assert last["row"][1:4] == ["1.667", "0", "0"]  # α = 1/0.6
    assert "e−" not in last["beats"][0]["caption"]
