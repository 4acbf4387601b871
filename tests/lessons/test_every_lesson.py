from pathlib import Path

import pytest

from ui.links.lessons import MINE, numbers_in
from ui.scenes.kinds.fit import DATA
from ui.scenes.lesson.scene import scene_of
from ui.study.lessons.files import lesson_files, load, picture_of
from ui.study.lessons.place import Place


def places_of(screen):
    """Before the answer and after it."""
    first = Place(screen, {})
    return [first, Place(screen, first.right_answer)] if screen.question else [first]


def can_be_set(scene, name, numbers):
    """Whether a control goes there, on its grid and within its range or the picture."""
    sliders = [slider for slider in scene.sliders if slider.key == MINE + name]
    controls = sliders or [handle for handle in scene.handles if handle.key == MINE + name]
    grid, (x, y) = controls[0].grid, scene.view
    if sliders:
        spans, first = [(sliders[0].low, sliders[0].high)], sliders[0].low
    elif controls[0].on == DATA:
        spans, first = [(column.min(), column.max()) for column in scene.data["columns"]], 0
    else:
        spans, first = [scene.steps[0]["sketches"][controls[0].on]["x"]] if controls[0].on else [x, y or x], 0
    is_on_grid = not grid or all((n - first) / grid == pytest.approx(round((n - first) / grid)) for n in numbers)
    return is_on_grid and all(low <= n <= high for n, (low, high) in zip(numbers, spans, strict=False))


@pytest.mark.parametrize("name", lesson_files())
def test_every_screen_runs_as_far_as_its_step_and_its_goal_can_be_reached(name):
    for screen in load(file := lesson_files()[name]).screens:
        assert not screen.mistakes
        assert all(picture_of(picture, file.parent) for picture in screen.pictures)
        for place in (place for place in places_of(screen) if place.shows_setup):
            scene, setup, activity = scene_of(place.setup), place.setup, place.activity
            assert len(scene.steps[int(setup.get("step", 0))]["beats"]) >= int(setup.get("substep", 1))
            assert not (place.is_open and scene.code), "the pseudo-code would give the answer"
            if "chart" in setup and not place.is_open:
                assert (scene.layout, scene.chart) == ("chart", setup["chart"])
            if activity.goal:
                solved = Place(screen, {**place.link, **dict(scene.task.buttons)["Show me"]})
                solved = Place(screen, {key: text for key, text in solved.link.items() if text})
                assert not scene.task.is_done, screen.title
                assert scene_of(solved.setup).task.is_done, screen.title
                assert all(can_be_set(scene, own, numbers_in(text)) for own, text in activity.solution.items())
        if screen.question:
            assert all(answer.reason for answer in screen.question.answers)


@pytest.mark.parametrize("name", lesson_files())
def test_it_is_done_by_hand_and_ends_with_a_recap(name):
    screens = load(lesson_files()[name]).screens
    activities = [places_of(screen)[-1].activity for screen in screens]
    assert sum(bool(activity.move) for activity in activities) > len(screens) / 2
    assert any(activity.goal for activity in activities)
    assert any(activity.predict for activity in activities)
    assert screens[-1].title == "Recap"
    assert activities[-1].practice or name == "why-optimize"  # it teaches no method


@pytest.mark.parametrize("name", lesson_files())
def test_its_text_has_a_test(name):
    assert any(f'lesson("{name}")' in file.read_text("utf-8") for file in Path(__file__).parent.glob("test_*.py"))
