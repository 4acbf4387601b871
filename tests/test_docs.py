"""The examples in the manual run, and its links lead somewhere."""

import doctest
import re

import pytest

import engine
from benchmarks.harness import ROOT
from ui.scenes.exhibits import exhibit_of
from ui.scenes.lesson.scene import scene_of
from ui.scenes.pictures import PICTURES
from ui.scenes.run_scene import run_scene
from ui.study.lessons.place import Place
from ui.study.lessons.reading import read_lesson

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
TEXTS = {page.name: page.read_text(encoding="utf-8") for page in PAGES}


def blocks(name, language):
    return [body for _, body in re.findall(rf"^(`{{3,}}){language}\n(.*?)^\1$", TEXTS[name], re.MULTILINE | re.DOTALL)]


@pytest.mark.parametrize("name", [name for name in TEXTS if blocks(name, "pycon")])
def test_the_examples_print_what_they_show(name):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(name, "pycon")), {}, name, name, 0)
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples).failed == 0


def test_the_added_method_runs_and_is_drawn(monkeypatch):
    steps, picture = blocks("adding-a-method.md", "python")
    method, drawing = {"__package__": "engine.methods.gradient"}, {"__package__": "ui.scenes.pictures.gradient"}
    exec(steps, method)
    exec(picture, drawing)
    monkeypatch.setitem(engine.METHODS, "sign-descent", method["SIGN_DESCENT"])
    monkeypatch.setitem(engine.setup.METHOD.titles, "sign-descent", "Sign descent")
    monkeypatch.setitem(PICTURES, "sign-descent", drawing["PICTURES"]["sign-descent"])
    run = engine.minimize("x^2/2 + 9y^2/2", (9, 1), method="sign-descent")
    assert run.outcome == "minimum"
    assert run.snapshots[1].x == pytest.approx([7.2, -0.8])
    assert "p = (−1, −1)" in run_scene(run).steps[1]["beats"][-1]["caption"]


def test_the_formulas_in_the_table_of_spellings_can_be_read():
    rows = re.findall(r"^\|.*", TEXTS["formulas.md"].partition("## Readings")[0], re.MULTILINE)
    spellings = re.findall("`(.+?)`", "".join(rows)) + blocks("formulas.md", "text")
    assert len(spellings) > 50
    assert all(engine.Objective(text).variables for text in spellings)


def test_every_method_and_step_rule_is_named():
    assert [name for name in engine.METHODS | engine.LINE_SEARCHES if f"`{name}`" not in TEXTS["methods.md"]] == []


def test_the_sample_lesson_runs():
    (screen,) = read_lesson(blocks("lessons.md", "markdown")[0]).screens
    assert exhibit_of(screen.last_setup).tracks[0].points[1] == pytest.approx([0, 0])


def test_the_sample_lesson_to_do_by_hand_runs():
    screens = read_lesson(blocks("lessons.md", "markdown")[1]).screens
    done = [{"my.k": "1"}, {"guess": "9, 9"}, {"moves": "1, 2, 3, 4, 5"}]
    tasks = [scene_of(Place(screen, link).setup).task for screen, link in zip(screens, done, strict=False)]
    assert [task.title for task in tasks] == ["Goal reached", "Not quite", "Score"]


@pytest.mark.parametrize("page", PAGES, ids=TEXTS)
def test_links_to_files_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http|#)([^)#]+)", re.sub(r"`[^`\n]*`", "code", TEXTS[page.name]))
    assert [target for target in targets if not (page.parent / target).exists()] == []
