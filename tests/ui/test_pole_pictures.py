"""A trial beyond a pole is drawn and explained, and so are the textbooks' variants."""

import pytest

import engine
from benchmarks.poles import searches
from ui.scenes.run_scene import run_scene


def captions(step):
    return " ".join(beat["caption"] for beat in step["beats"])


@pytest.mark.parametrize("solve", [engine.minimize, engine.maximize])
@pytest.mark.parametrize(("f", "start"), [("x^2 + 0.002/x", [0.9]), ("x*y + 0.002/x + 0.002/y", [0.5, 0.9])])
def test_every_crossing_is_marked_and_never_called_undefined(f, start, solve):
    marked = 0
    for options in searches(len(start)).values():
        run = solve(f if solve is engine.minimize else f"-({f})", start, max_iterations=4, **options)
        for snapshot, step in zip(run.snapshots, run_scene(run).steps, strict=True):
            assert "undefined" not in captions(step), options
            if snapshot.crossings:
                assert {"pole", "other branch"} <= {mark.get("label") for mark in step["marks"]}
                assert "beyond" in step["events"][0]
                marked += 1
    assert marked > 10


def test_the_sketch_shows_the_trial_at_its_true_height():
    step = run_scene(engine.minimize("x + 1/x", 3, line_search="backtracking", alpha=4.5)).steps[1]
    marks = {mark.get("label"): mark for mark in step["sketches"]["phi"]["marks"]}
    assert marks["1"]["at"] == pytest.approx((4.5, -2))
    assert marks["pole"]["at"][0] == pytest.approx(27 / 8)
    assert "φ = −2 is lower, but it is beyond the pole at α = 3.375" in captions(step)


@pytest.mark.parametrize(
    ("query", "says"),
    [
        ("f=x^4-3x&interval=0,1,4&method=quadratic-fit", "f(1) = −2"),
        ("f=x^4-3x&interval=0,1,4&method=quadratic-fit&stop=relative-size", "(c − a)/|b|"),
        ("f=x^2&interval=-1,1&method=fibonacci&tie=drop-both", "Drop both"),
        ("f=x^2&interval=-1,2&method=fibonacci&offset=0&evaluations=4", "coincide"),
        ("f=x^2&start=-9&method=brent&growth=2", "Go 2 times as far"),
        ("f=x^3-12x&start=9&method=brent&first_step=12", "Go back"),
        ("f=3x-x^3&start=-2.2&method=brent&first_step=3", "f(2.654) = −10.73"),
        ("f=x^2&start=9&method=newton-1d&step_cap=4", "cut to the cap of 4"),
        ("f=-exp(x)&start=7&method=brent", "ends before it finds a bracket"),
        ("f=x%2B1/x&start=3&method=secant", "halved until"),
    ],
)
def test_a_link_opens_with_its_caption(screen, query, says):
    page = screen("one-variable", query)
    assert not page.refused
    assert says in " ".join(map(captions, page.scene["steps"]))
