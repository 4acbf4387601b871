"""The conjugate and quasi-Newton pictures, charts and examples show what they claim."""

import numpy as np
import pytest

import engine
from engine.analysis.theory.limit import limit_of
from ui.links.examples import examples
from ui.links.runs import run_of
from ui.scenes.pictures.quasi_newton.ellipses import curvature_of
from ui.scenes.run_scene import tell
from ui.scenes.theory import THEORY_CHARTS


def example(name, **changes):
    return run_of({**examples()[name].link, **changes}, seconds=60)


def steps(run):
    return run.snapshots[-1].k


def labelled(marks):
    return {mark["label"]: mark for mark in marks if "label" in mark}


def dennis_more(run):
    return THEORY_CHARTS["dennis-more"].chart(run, limit_of(run))


def test_the_two_parts_of_a_conjugate_direction_add_up_to_the_step():
    marks = labelled(tell(example("conjugate-gradient"), 2).main.marks)
    # From (7.2, −0.8): α = 5/9, g = (7.2, −7.2), β = 0.64 and p₀ = (−9, −9).
    assert marks["−g"]["vector"] == pytest.approx([-4, 4])
    assert marks["βp₀"]["vector"] == pytest.approx([-3.2, -3.2])


def test_conjugate_steps_are_at_a_right_angle_among_circles():
    marks = tell(example("conjugate-directions"), 2).sketches["circles"]["marks"]
    one, other = (labelled(marks)[name]["vector"] for name in ("along d₁", "along d₂"))
    assert one @ other == pytest.approx(0, abs=1e-12)
    axes = np.array([marks[0]["u"], marks[0]["v"]])
    curvatures = axes @ [[4, 2], [2, 12]] @ axes.T
    assert curvatures / curvatures[0, 0] == pytest.approx(np.eye(2))


def test_the_estimate_touches_the_true_ellipse_at_the_old_point():
    marks = labelled(tell(example("bfgs"), 1).main.marks)
    # s = (−5, −5) and y = (−5, −25): both ellipses have the normal y there, and sᵀy = 150.
    for name in ("estimate", "true H"):
        axes = marks[name]["axes"]
        assert np.linalg.solve(axes.T @ axes, [-5, -5]) == pytest.approx(np.array([-5, -25]) / 150)


def test_dennis_more_goes_to_zero_and_unit_steps_are_accepted():
    chart = dennis_more(example("bfgs-rosenbrock", tolerance="1e-10"))
    gaps, alphas, _ = (line.y for line in chart.series)
    assert gaps[-1] < 1e-3 * max(gaps[1:])
    assert alphas[-3:] == [1, 1, 1]
    # With B = I and H = diag(1, 5), the first p = (−5, −5) gives ‖(0, 20)‖/‖p‖.
    assert dennis_more(example("bfgs")).series[0].y[1] == pytest.approx(20 / 50**0.5)


@pytest.mark.parametrize(("f", "start"), [("x^4 + y^2", (1.3, 1)), ("x^2 - y^2 + y^4", (1, 0))])
def test_dennis_more_draws_nothing_without_a_bowl(f, start):
    chart = dennis_more(engine.minimize(f, start, method="bfgs"))
    assert chart.series == []
    assert "positive definite" in chart.note


def test_the_conjugate_examples_are_true():
    assert steps(example("conjugate-directions-bend")) > 10
    jammed = example("fletcher-reeves-jams")
    assert jammed.outcome == "limit"
    assert np.median([now.detail.beta for now in jammed.snapshots[2:]]) == pytest.approx(1, abs=0.05)
    assert example("fletcher-reeves-jams", restart="4").outcome == "minimum"


def test_the_quasi_newton_examples_are_true():
    wood = example("wood")
    assert sum(7.86 < now.f < 7.89 for now in wood.snapshots) > 4
    assert wood.x == pytest.approx([1] * 4, abs=1e-5)
    assert example("bfgs-skips").snapshots[1].events
    assert not any(now.events for now in example("bfgs-skips", line_search="wolfe").snapshots)
    assert (example("dfp").snapshots[2].detail.after @ [[4, 2], [2, 2]] == np.eye(2)).all()
    assert (steps(example("dfp-slow")) > 100, steps(example("dfp-slow", method="bfgs"))) == (True, 12)
    assert (example("sr1").snapshots[2].detail.after @ [[2, 1], [1, 3]] == np.eye(2)).all()
    assert example("sr1-saddle").outcome == "saddle"
    chain = example("l-bfgs")
    slow = engine.minimize(chain.setup.objective, chain.setup.start, max_iterations=3 * steps(chain))
    assert (chain.outcome, slow.outcome) == ("minimum", "limit")
    assert steps(example("l-bfgs-forgets")) > 2 * steps(example("l-bfgs-forgets", memory="5"))


@pytest.mark.parametrize("units", [(1, 1), (1e-12, 1e12)])
def test_whether_an_estimate_is_singular_does_not_depend_on_the_units(units):
    scales = np.outer(units, units)
    assert curvature_of(np.array([[2, 1], [1, 1]]) * scales) * scales == pytest.approx(np.array([[1, -1], [-1, 2]]))
    assert np.isnan(curvature_of(np.array([[1, 1], [1, 1 + 1e-15]]) * scales)).all()
