from pathlib import Path

import pytest

from ui.scenes.exhibits import exhibit_of
from ui.study.lessons.shelf import lesson_files, load


@pytest.mark.parametrize("name", lesson_files())
def test_every_set_up_runs_as_far_as_its_step(name):
    for screen in load(lesson_files()[name]).screens:
        for setup in (screen.setup, screen.last_setup):
            scene = exhibit_of(setup)
            assert len(scene.steps[int(setup.get("step", 0))]["beats"]) >= int(setup.get("substep", 1))
            assert setup.get("chart", "") in ["", *(chart.key for chart in scene.charts)]
        if screen.question:
            assert all(answer.reason for answer in screen.question.answers)


@pytest.mark.parametrize("name", lesson_files())
def test_its_text_has_a_test(name):
    assert any(f'lesson("{name}")' in file.read_text("utf-8") for file in Path(__file__).parent.glob("test_*.py"))
