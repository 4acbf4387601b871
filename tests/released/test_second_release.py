"""What the second release added keeps working: fits, maximizing, constants, lines with @, later topics and progress.

The files in 863f8d7/ were recorded from that commit, and are never recorded again. Edit an entry only to correct a
result that was wrong, and say why in the commit. tests/browser/test_stored.py opens what only a browser can hold.
"""

import json
import re
from dataclasses import asdict
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest

import engine
from ui.scenes.lesson.scene import scene_of
from ui.scenes.pictures import PICTURES
from ui.scenes.run_scene import run_scene
from ui.study.lessons.files import lesson_files, load
from ui.study.lessons.place import Place
from ui.study.practice.exercises import exercise_of
from ui.study.practice.mixed import mixed_set

from .test_released import holds, near

HERE = Path(__file__).parent / "863f8d7"


def recorded(name):
    return json.loads((HERE / f"{name}.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("then", recorded("links"), ids=lambda then: f"/{then['page']}?{then['query'][:60]}")
def test_a_link_shows_the_same(screen, then):
    now = screen(then["page"], then["query"])
    assert holds(now.address, then["address"])
    assert (now.refused, now.position, now.scene["variables"]) == (then["refused"], then["opens_at"], then["variables"])
    assert (now.scene["ending"] or {}).get("outcome") == then["outcome"]
    for track, path in zip(now.scene["tracks"], then["paths"], strict=True):
        assert np.array(track["points"][:4], dtype=float) == near(path)


@pytest.mark.parametrize("then", recorded("calls"), ids=lambda then: f"{then['function']} {then['call'].get('method')}")
def test_a_call_takes_the_same_steps_with_the_same_defaults(then):
    run = getattr(engine, then["function"])(**then["call"])
    first = run.snapshots[:5]
    assert run.outcome == then["outcome"]
    assert np.array([snapshot.x for snapshot in first], dtype=float) == near(then["x"])
    assert list(first[-1].evaluations) == then["evaluations"]
    assert holds(run.setup.options, then["options"])


def test_a_seed_gives_the_same_problem():
    for then in recorded("practice"):
        exercise = exercise_of(then["topic"], then["seed"])
        assert holds(exercise.before, then["before"])
        for question, answer in zip(exercise.questions, then["answers"], strict=True):
            is_choice = isinstance(answer, str)
            assert question.answer == answer if is_choice else np.ravel(question.answer).astype(float) == near(answer)


def test_a_seed_gives_the_same_mixed_set():
    for then in recorded("mixed"):
        assert [list(problem) for problem in mixed_set(then["seed"])] == then["problems"]


@pytest.mark.parametrize("then", recorded("lessons"), ids=lambda then: then["file"])
def test_a_lesson_file_opens_whole(then):
    lesson = load(HERE / "lessons" / then["file"])
    assert holds(asdict(lesson), then["lesson"])
    assert all(scene_of(Place(screen, {}).setup).steps for screen in lesson.screens)


def test_stored_progress_names_the_same_screens_and_goals():
    for then in recorded("course"):
        screens = load(lesson_files()[then["name"]]).screens
        assert len(screens) == then["screens"]
        assert [i for i, screen in enumerate(screens, 1) if "@goal" in screen.answered_activity] == then["goals"]


@pytest.mark.parametrize(
    "name",
    [
        "arrays.Vector", "entries.Method", "fitting.batches.on_data", "formula.editing.with_constant",
        "formula.editing.with_goal", "formula.points.read_matrix", "formula.points.read_point", "outcome.Halt",
        "parameters.Coordinates", "problem.Problem", "ray.Ray", "sense.worded", "snapshot.Iterate",
        "suggestions.EXACT_STEPS", "suggestions.Suggestion", "survey.Survey", "text.point",
    ],
)  # fmt: skip
def test_a_name_from_the_manual_can_be_imported(name):
    module, _, member = f"engine.{name}".rpartition(".")
    assert hasattr(import_module(module), member)


def test_a_method_written_from_the_manual_runs_and_is_drawn(monkeypatch):
    steps, picture = re.findall(r"```python\n(.*?)```", (HERE / "adding-a-method.md").read_text("utf-8"), re.DOTALL)
    method, drawing = {"__package__": "engine.methods.gradient"}, {"__package__": "ui.scenes.pictures.gradient"}
    exec(steps, method)
    exec(f"{picture}\nfrom ...board import Picture", drawing)
    monkeypatch.setitem(engine.METHODS, "sign-descent", method["SIGN_DESCENT"])
    monkeypatch.setitem(engine.setup.METHOD.titles, "sign-descent", "Sign descent")
    monkeypatch.setitem(PICTURES, "sign-descent", drawing["Picture"](drawing["start"], drawing["step"]))
    run = engine.minimize("x^2/2 + 9y^2/2", (9, 1), method="sign-descent")
    assert "p = (−1, −1)" in run_scene(run).steps[1]["beats"][-1]["caption"]
