"""Every method's picture is well formed, on the examples and on functions that go wrong."""

import json
import re

import pytest

import engine
from tests.registry import objective, suited
from ui.links.examples import examples
from ui.links.runs import run_of
from ui.scenes.run_scene import run_scene

SEVERAL = [
    ("x^2/2 + 9y^2/2", "9, 1"),
    ("100(y - x^2)^2 + (1 - x)^2", "-1.2, 1"),
    ("x^2 + 2y^2 + 3z^2 + x*y + z^4", "1, 2, -1"),
    ("Sum((x_i - i)^2 + x_i^4/10, (i, 1, 8))", "1, 1, 1, 1, 1, 1, 1, 1"),
    ("x - log(x) + y^2", "5, 1"),
    ("sqrt(x) + y^2", "-1, 1"),
    ("sqrt(x) + y^2", "1, 1"),
    ("x + y^2", "0, 1"),
    ("-exp(x) - y^4", "1, 1"),
    ("x^2 - y^2", "1, 0.5"),
    ("x^2 + y^2", "0, 0"),
    ("1/(x*y)", "1, -1"),
    ("abs(x) + 2abs(y)", "1, 0.7"),
    ("0x + 0y + 1", "1, 1"),
    ("(x + y - 1)^2", "2, 3"),
    ("1e200(x^2 + 3y^2)", "1e50, 1e50"),
    ("1e-200(x^2 + 3y^2)", "1, 1"),
    ("x^4 - x", "2"),
]
SQUARES = [
    ("log(x)^2 + y^2", "9, 1"),
    ("(sqrt(x) + 1)^2 + y^2", "-1, 1"),
    ("(sqrt(x) + 1)^2 + y^2", "0, 1"),
    ("exp(-x)^2 + (x*y)^2", "1, 1"),
    ("(1/x - 2)^2 + y^2", "3, 1"),
    ("(x^2 + 1)^2 + (y^2 + 1)^2", "1e-90, 1"),
    ("(exp(x) - 1)^2 + y^2", "354, 1"),
]
ONE = [
    ("0.5 - x*exp(-x^2)", "1", "0, 2"),
    ("x - log(x)", "3", "-1, 4"),
    ("sqrt(x)", "-1", "-3, -1"),
    ("-x", "0", "0, 1"),
    ("1/x", "-1", "-1, 2"),
    ("tan(x)", "1", "0, 3"),
    ("abs(x - 0.3)", "1", "-1, 1"),
    ("0x + 1", "0", "0, 1"),
    ("x^2", "0", "-1, 1"),
    ("sqrt(1 + x^2)", "1.5", "-1e300, 1e300"),
]


def check(run):
    scene = json.loads(run_scene(run).encode())
    keys = {key for key, _ in scene["code"]}
    assert len(scene["steps"]) == len(run.snapshots)
    assert all(low < high for low, high in filter(None, scene["view"].values()))
    for step in scene["steps"]:
        assert len(step["row"]) == len(scene["columns"])
        assert step["beats"]
        for beat in step["beats"]:
            assert re.search(r"\d|undefined", beat["caption"]) or len(step["beats"]) > 1
            assert not re.search(r"\b(nan|inf|None)\b", beat["caption"])
            assert keys & set(beat["lines"]) or step is scene["steps"][0]


@pytest.mark.parametrize("name", examples())
def test_example(name):
    check(run_of({**examples()[name].link, "max_iterations": "40"}))


@pytest.mark.parametrize("method", engine.METHODS.values(), ids=engine.METHODS)
def test_a_picture_survives_awkward_functions(method):
    calls = [(f, {"start": start}) for f, start, *_ in (ONE if method.one_variable else SEVERAL)]
    calls += [(f, {"interval": interval}) for f, _, interval in ONE if method.takes_interval]
    if method.needs_squares:
        calls = [(f, {"start": start}) for f, start in SQUARES] + [c for c in calls if objective(c[0]).squares]
    for function, beginning in calls:
        f, constraints = suited(method, function)
        steps = 6 if constraints else 60  # one of these may be a whole run
        check(engine.minimize(objective(f, **constraints), **beginning, method=method.name, max_iterations=steps))


@pytest.mark.parametrize("method", engine.METHODS.values(), ids=engine.METHODS)
def test_a_run_that_has_no_time_is_drawn(method):
    function, start = ("x^4 - x", "2") if method.one_variable else SEVERAL[1]
    f, constraints = suited(method, function)
    run = engine.minimize(objective(f, **constraints), start, method=method.name, time_limit=0)
    assert "time limit" in run.message
    check(run)


@pytest.mark.parametrize("rule", engine.LINE_SEARCHES)
def test_a_step_rules_picture_survives_awkward_functions(rule):
    for function, start in SEVERAL:
        check(engine.minimize(objective(function), start, line_search=rule, max_iterations=30))


@pytest.mark.parametrize("name", [name for name, method in engine.METHODS.items() if method.fractions])
def test_a_picture_in_fractions(name):
    check(engine.minimize("3x^2/2 + y^2/2 - x*y - 2x", "-2, 4", method=name, fractions=True, max_iterations=8))


def test_a_scene_grows_linearly_with_the_run():
    short, long = (
        len(run_scene(run_of({**examples()["slow"].link, "max_iterations": str(steps)})).encode())
        for steps in (100, 1000)
    )
    assert 8 * short < long < 10.5 * short


def test_the_checks_open_at_the_last_step():
    scene = run_scene(engine.minimize("x^2 + 3y^2", (1, 1), method="newton"))
    *earlier, last = scene.steps
    assert not any("checks" in step["sketches"] for step in earlier)
    assert ["Eigenvalues: λ(H) = 2, 6"] in last["sketches"]["checks"]["marks"][0]["rows"]


def test_rounding_error_shows_as_zero_and_a_small_value_as_itself():
    def last_words(f, **options):
        scene = run_scene(engine.minimize(f, (9, 1), **options))
        return f"{scene.steps[-1]['beats'][-1]['caption']} {scene.ending['message']}"

    exact = {"method": "conjugate-gradient", "line_search": "exact"}
    assert re.search(r"from 28.8 to 0\..*with f = 0,", last_words("x^2/2 + 9y^2/2", **exact))
    assert "f = 2.88e−31" in last_words("1e-32(x^2/2 + 9y^2/2)", **exact, max_iterations=1)


def test_a_scene_that_is_too_large_leaves_out_its_middle_steps_and_says_so(monkeypatch):
    scene = run_scene(run_of({"f": "x^2 + 400y^2", "start": "400, 1", "max_iterations": "200"}))
    whole = json.loads(scene.encode())["steps"]
    monkeypatch.setattr("ui.scenes.scene._MOST_DRAWN", len(scene.encode()) // 5)
    steps = json.loads(scene.encode())["steps"]
    brief = [k for k, step in enumerate(steps) if step != whole[k]]
    assert 0 < brief[0] < brief[-1] < 200 < 2 * len(brief)
    assert f"steps {brief[0]} to {brief[-1]} show only the path" in steps[100]["beats"][0]["caption"]
    assert [step["row"] for step in steps] == [step["row"] for step in whole]
