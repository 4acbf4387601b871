"""What was written or stored against a release keeps working.

The files here were recorded from commit 442f016, and are never recorded again. Edit an entry only to correct a
result that was wrong, and say why in the commit.
"""

import json
import re
from dataclasses import asdict
from pathlib import Path

import numpy as np
import pytest

import engine
from engine.formula.points import read_number
from ui.scenes.exhibits import exhibit_of
from ui.scenes.pictures import PICTURES
from ui.scenes.run_scene import run_scene
from ui.study.lessons.shelf import load
from ui.study.practice.exercise import Dice
from ui.study.practice.exercises import TOPICS

HERE = Path(__file__).parent


def recorded(name):
    return json.loads((HERE / f"{name}.json").read_text(encoding="utf-8"))


def near(values):
    return pytest.approx(np.array(values, dtype=float), rel=1e-6, abs=1e-7, nan_ok=True)


def holds(now, then):
    """Whether all that was there then is there now. More may have been added."""
    if isinstance(then, dict):
        return all(holds(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


@pytest.mark.parametrize("then", recorded("links"), ids=lambda then: f"/{then['page']}?{then['query'][:60]}")
def test_a_link_shows_the_same(screen, then):
    now = screen(then["page"], then["query"])
    for name, text in then["address"].items():
        assert now.address[name] == text or read_number(now.address[name]) == pytest.approx(read_number(text))
    assert now.refused == then["refused"]
    assert now.headings[: len(then["headings"])] == then["headings"]
    if "paths" in then:
        assert now.position == then["opens_at"]
        assert now.scene["variables"] == then["variables"]
        assert (now.scene["ending"] or {}).get("outcome") == then["outcome"]
        for track, path in zip(now.scene["tracks"], then["paths"], strict=True):
            assert np.array(track["points"][:4], dtype=float) == near(path)
    if "trials" in then:
        assert [step["row"][1] for step in now.scene["steps"]] == then["trials"]


@pytest.mark.parametrize("then", recorded("calls"), ids=lambda then: " ".join(map(str, then["call"].values())))
def test_a_call_takes_the_same_steps_with_the_same_defaults(then):
    run = engine.minimize(**then["call"])
    first = run.snapshots[:5]
    assert run.outcome == then["outcome"]
    assert np.array([snapshot.x for snapshot in first], dtype=float) == near(then["x"])
    assert list(first[-1].evaluations) == then["evaluations"]
    assert holds(run.setup.options, then["options"])
    for snapshot, trials in zip(first[1:], then.get("trials", ()), strict=False):
        assert [trial.alpha for trial in snapshot.detail.trials] == near(trials)


def test_a_seed_gives_the_same_problem():
    for then in recorded("practice"):
        exercise = TOPICS[then["topic"]].make(Dice(then["seed"]))
        assert holds(exercise.before, then["before"])
        for question, answer in zip(exercise.questions, then["answers"], strict=True):
            is_choice = isinstance(answer, str)
            assert question.answer == answer if is_choice else np.ravel(question.answer).astype(float) == near(answer)


@pytest.mark.parametrize("then", recorded("lessons"), ids=lambda then: then["file"])
def test_a_lesson_file_opens_whole(then):
    lesson = load(HERE / "lessons" / then["file"])
    assert holds(asdict(lesson), then["lesson"])
    assert all(exhibit_of(screen.last_setup).steps for screen in lesson.screens)


def test_a_method_written_from_the_manual_runs_and_is_drawn(monkeypatch):
    steps, picture = re.findall(r"```python\n(.*?)```", (HERE / "adding-a-method.md").read_text("utf-8"), re.DOTALL)
    method, drawing = {"__package__": "engine.methods.gradient"}, {"__package__": "ui.scenes.pictures.gradient"}
    exec(steps, method)
    exec(picture, drawing)
    monkeypatch.setitem(engine.METHODS, "sign-descent", method["SIGN_DESCENT"])
    monkeypatch.setitem(engine.setup.METHOD.titles, "sign-descent", "Sign descent")
    monkeypatch.setitem(PICTURES, "sign-descent", drawing["SIGN_DESCENT"])
    run = engine.minimize("x^2/2 + 9y^2/2", (9, 1), method="sign-descent")
    assert "p = (−1, −1)" in run_scene(run).steps[1]["beats"][-1]["caption"]
