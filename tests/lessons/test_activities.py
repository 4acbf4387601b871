"""Controls, goals, pointing and the games, on the lessons' page and on set-ups of a lecturer's own."""

import json

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

import engine
from engine import InputError
from ui.scenes.lesson import gradient_game, interval_game
from ui.scenes.lesson.scene import scene_of
from ui.study.lessons.place import place_of
from ui.study.lessons.reading import read_lesson
from ui.views.parts import PageLink, Script

BOWL = {"f": "k = 4; x^2 + k*y^2", "start": "4, 1", "method": "steepest-descent"}
OWN = {"f": "(x - 3.17)^2", "interval": "0, 13", "@game": "interval"}


def test_a_moved_control_is_in_the_link_and_the_route_builds_the_same_scene(screen):
    page = screen("lessons", "lesson=zigzag&screen=1&answer=2&my.start=0,2&my.k=3")
    assert page.refused == ["my.k"]
    assert page.address["my.start"] == "0, 2"
    assert page.scene["task"]["is_done"]
    assert json.loads(scene_of(place_of(page.address).setup).encode()) == page.scene


@pytest.mark.parametrize(
    ("query", "refused"),
    [("screen=5&my.start=1,2,3", "my.start"), ("screen=6&guess=1", "guess"), ("screen=7&moves=1,2,3", "moves")],
)
def test_what_cannot_be_used_is_named_and_the_screen_opens(screen, query, refused):
    page = screen("lessons", f"lesson=zigzag&{query}")
    assert page.refused == [refused]
    assert page.scene["task"]
    assert refused not in page.address


def test_axes_keep_room_for_what_they_showed_before_a_move():
    scene = scene_of(place_of({"lesson": "zigzag", "screen": "4", "answer": "2", "my.start": "5, 2"}).setup)
    (_, last), (lowest, highest) = next(chart.includes for chart in scene.charts if chart.key == "convergence")
    assert last > len(scene.steps)
    assert (lowest, highest) == pytest.approx((45 * 0.64**last, 45))  # f from the first start, (9, 1)
    scene = scene_of(place_of({"lesson": "least-squares", "screen": "4", "my.row8": "8, 5"}).setup)
    assert (max(scene.data["observed"]), max(scene.data["includes"]["observed"])) == (5, 12)


def test_a_wrong_choice_shows_the_right_one_and_its_reason(screen):
    page = screen("lessons", "lesson=zigzag&screen=2&answer=1")
    assert "used up" in page.notices("warning")[0]
    assert "A right angle  \nAt the lowest point" in page.notices("info")[0]


@pytest.mark.parametrize(
    ("when", "is_done"),
    [
        ("f at 0 = 20 and gradient at 0 > 11.3 and gradient at 0 < 11.4", True),  # ∇f = (8, 8)
        ("x at 1 = 2.4 and y at 1 = -0.6 and ratio at 1 = 0.36", True),  # α = 1/5
        ("curvature = 2 and k = 4 and outcome = minimum and event != restart", True),
        ("outcome = minimum and steps <= 1", False),
    ],
)
def test_a_goal_measures_the_run(when, is_done):
    assert scene_of({**BOWL, "@move": "k", "@goal": "Do it.", "@when": when}).task.is_done == is_done


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ({"@move": "radius"}, "but here start and k can move"),
        ({"@move": "k", "@goal": "Do it.", "@when": "speed > 1"}, "names speed, but here it can name x, y, steps"),
        ({"@move": "k", "@goal": "Do it.", "@when": "steps = many"}, "steps is a number"),
        ({"@move": "k", "@goal": "Do it.", "@when": "outcome = minimal"}, "outcome is minimum, "),
        ({"@predict": "point", "guess": "1, 1"}, "needs step = N"),
        ({"@game": "interval"}, "a function of one variable"),
    ],
)
def test_a_lecturers_mistake_is_named(lines, message):
    with pytest.raises(InputError, match=message):
        scene_of(BOWL | lines)


def test_a_guess_is_measured_against_the_real_step():
    asked = {**BOWL, "step": "1"}
    assert "(2.4, −0.6), 5 away" in scene_of({**asked, "@predict": "point", "guess": "5.4, 3.4"}).task.text
    assert "45° from" in scene_of({**asked, "@predict": "direction", "guess": "-3, 0"}).task.text
    assert scene_of({**asked, "@predict": "direction", "guess": "-1, -1.1"}).task.is_done


@pytest.mark.parametrize(("scale", "guess"), [(1, "2.9, -2.4"), (1e-20, "2.9e-20, -2.4e-20")])
def test_an_exact_guess_is_no_distance_away_at_any_scale(scale, guess):
    run = {"f": "x^2/2 + 2y^2", "start": f"{8 * scale}, {3 * scale}", "method": "momentum", "tolerance": "1e-40"}
    asked = {"learning_rate": "0.25", "momentum": "0.8", "step": "2", "@predict": "point", "guess": guess}
    chosen, real = scene_of(run | asked | {"max_iterations": "3"}).task.text.split(". The real point is ")
    assert real == f"{chosen.removeprefix('You chose ')}, 0 away."


@pytest.mark.parametrize("before", ["f = x^2\nstart = 5\nstep = 1", "f = x^4\nstart = 3\nstep = 6"])
def test_a_prediction_is_asked_on_its_own_run_before_its_step(before):
    asked = "f = x^4\nstart = 3\nstep = 2\n@predict = point"
    lesson = read_lesson(f"# T\n## A\n```setup\n{before}\n```\n## B\n### Where?\n```setup\n{asked}\n```")
    assert lesson.screens[1].setup == {"f": "x^4", "start": "3", "step": "1"}


def test_a_prediction_on_a_fit_is_asked_on_its_own_table():
    before, asked = (f"model = y ~ a*x\ndata = x, y; 1, 2; 2, {y}\nstart = 0" for y in (3, 9))
    question = f"### Where?\n```setup\n{asked}\nstep = 1\n@predict = point\n```"
    lesson = read_lesson(f"# T\n## A\n```setup\n{before}\n```\n## B\n{question}")
    assert lesson.screens[1].setup["data"].endswith("2, 9")


def test_a_probe_can_be_predicted_on_a_hidden_curve():
    search = {"f": OWN["f"], "interval": "0, 13", "method": "golden-section", "step": "1", "hide": "future"}
    scene = scene_of({**search, "@hide": "function", "@predict": "point"})
    assert [handle.on for handle in scene.handles] == [scene.main]
    assert b"3.17" not in scene.encode()


@pytest.mark.parametrize("setup", [{**OWN, "moves": "5, 8"}, {**BOWL, "f": "(x - 3.17)^2 + y^2", "@game": "steps"}])
def test_a_hidden_function_is_not_in_the_scene(setup):
    scene = scene_of(setup)
    assert b"3.17" not in scene.encode()
    assert (json.loads(scene.encode())["tape"]["operations"], scene.working, scene.facts) == ([], "", {})


@pytest.mark.parametrize("query", ["screen=1", "screen=8&seed=5&moves=4,6"])
def test_nor_in_anything_else_that_the_page_sends(screen, query):
    page = screen("lessons", f"lesson=shrinking&{query}")
    assert (page.scene["formula"], page.scene["tape"]["operations"], page.head["source"]) == ("", [], None)
    assert not page.parts(PageLink)


def test_fibonaccis_own_probes_tie_with_it():
    scene = scene_of({**OWN, "moves": "5, 8, 3, 2, 4, 3.005"})
    yours, fibonacci, golden = (np.ptp(track.brackets[-1]) for track in scene.tracks)
    assert (yours, fibonacci, golden) == pytest.approx((1, 1, 13 * 0.618034**5), abs=0.006)
    assert scene.task.is_done
    assert not scene_of({**OWN, "moves": "7, 8, 9, 10, 11, 12"}).task.is_done


def test_following_the_arrow_is_steepest_descent_and_a_conjugate_direction_ends_the_game():
    game = {**BOWL, "@game": "directions", "@moves": "3"}
    yours, steepest, _ = (track.points for track in scene_of({**game, "moves": "-1, -1, -1, 1, 1, 1"}).tracks)
    assert np.allclose(yours, steepest)
    ended = scene_of({**game, "moves": "-1, -1, -4, 1"})
    assert np.allclose(ended.tracks[0].points[-1], 0)
    assert ended.task.is_done


def test_the_picture_holds_a_search_that_ends_outside_the_first_view():
    scene = scene_of({**BOWL, "view": "3, 6, 0, 2", "@game": "directions", "moves": "-1, -1"})
    sketch = scene.steps[0]["sketches"][scene.main]
    assert sketch["x"][0] < 2.4
    assert sketch["y"][0] < -0.6


@pytest.mark.parametrize("seed", range(8))
def test_a_seeds_functions_suit_the_games(seed):
    f = engine.Objective(interval_game.hidden_setup(seed)["f"])
    slopes = np.sign(np.diff(f.values(np.linspace(0, 10, 400)[:, None])))
    assert list(slopes[np.flatnonzero(np.diff(slopes, prepend=0))]) == [-1, 1]
    low, high = interval_game.bracket_of([(x, f.value([x])) for x in (7, 2, 4.5)], (0, 10))
    assert low < minimize_scalar(lambda x: f.value([x]), bounds=(0, 10)).x < high

    f = engine.Objective(gradient_game.hidden_setup(seed)["f"])
    hessian = f.hessian((0, 0))
    assert 3.8 < np.linalg.cond(hessian) < 10.5
    assert (abs(np.linalg.solve(hessian, f.gradient((0, 0)))) < (5.1, 3.1)).all()


def test_the_course_lists_every_lesson_and_the_front_page_points_to_it(screen):
    links = screen("course").parts(PageLink)
    assert "Why optimize" in links[0].label
    assert any("Momentum and Adam" in link.label for link in links)
    names = {path: [part.id for part in screen(path).parts(Script)] for path in ("", "one-variable")}
    assert "course-pointer" in set(names[""]) - set(names["one-variable"])


def test_an_open_question_hides_the_sketch_of_a_later_substep():
    setup = {"f": "sqrt(1 + x^2) + sqrt(1 + 4y^2)", "start": "3, 1", "method": "trust-region", "step": "1"}
    asked, answered = (scene_of({**setup, "substep": "3", **hide}).steps[1] for hide in ({"hide": "future"}, {}))
    assert "along" in asked["sketches"]
    assert answered["sketches"].keys() - asked["sketches"].keys() == {"ratio"}
