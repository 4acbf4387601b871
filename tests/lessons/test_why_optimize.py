import numpy as np
import pytest
from scipy.optimize import brentq

from ui.links.examples import examples
from ui.links.runs import run_of
from ui.scenes.lesson.scene import scene_of

RADIUS = (500 / np.pi) ** (1 / 3)
SHOPS = np.array([[0, 0], [8, 0], [2, 6]])
LEAST_DISTANCE = np.sqrt((64 + 40 + 72) / 2 + 2 * np.sqrt(3) * 24)  # Fermat's, from the sides and the area


def pull(place):
    return sum((shop - place) / np.linalg.norm(shop - place) for shop in SHOPS)


def test_why_optimize(lesson):
    with lesson("why-optimize") as (which, function, answer, beam, depot, direction, recap):
        which.answer("One", True)
        which.claims("one litre, or $1000$ cm³", True)

        height = 1000 / (np.pi * RADIUS**2)
        surface = 2 * np.pi * RADIUS * (RADIUS + height)
        function.claims(r"$h = 1000/(\pi r^2)$", function.run.f == pytest.approx(surface))

        answer.says("$r = 5.42$, with $f = 554$", answer.run.x, surface)
        answer.says("$10.8$ cm wide and $10.8$ cm high", 2 * RADIUS, height)
        answer.answer("$10.8$ cm wide", answer.run.x == pytest.approx(RADIUS))
        answer.claims(r"$1000/(\pi r^2)$", True)

        width, square = 30 / np.sqrt(3), 30 / np.sqrt(2)
        beam.says("17.3 cm wide and 24.5 cm high", beam.run.x, np.sqrt(900 - width**2))
        beam.says("9% stronger", 100 * (beam.run.f / square**3 - 1))

        depot.says("(2.6, 2.1), with 13.08 km", depot.run.x, LEAST_DISTANCE)

        p = -direction.now.gradient
        direction.points("sum of the three pulls")
        assert p == pytest.approx(pull(np.array([7, 5])))
        direction.claims("they cancel", np.allclose(pull(direction.run.x), 0, atol=1e-4))
        recap.claims("3. Let", True)
        recap.claims("4. Give", True)


def test_the_stories_among_the_examples_give_their_answers():
    entry = brentq(lambda x: x / np.hypot(20, x) / 5 - (40 - x) / np.hypot(20, 40 - x) / 1.5, 0, 40)  # Snell's law
    seconds = np.hypot(20, entry) / 5 + np.hypot(20, 40 - entry) / 1.5
    assert f"x = {entry:.1f} m takes {seconds:.1f} s" in examples()["lifeguard"].shows
    for name, best in {"can": RADIUS, "beam": 30 / np.sqrt(3), "lifeguard": entry}.items():
        assert run_of(examples()[name].link).x == pytest.approx(best, rel=1e-4)
    assert run_of(examples()["depot"].link).f == pytest.approx(LEAST_DISTANCE)


def test_a_curve_with_hidden_arrows_shows_no_derivative():
    (step,) = scene_of({"page": "function", "f": "r^2", "start": "3", "@hide": "arrows"}).steps
    assert (step["marks"], step["beats"][0]["caption"]) == ([], "At 3, f = 9.")
