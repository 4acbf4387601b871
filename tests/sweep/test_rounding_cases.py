"""Single cases of the rule for rounding error, whose right values are known exactly."""

import json
import math

import pytest

import engine
from engine.core.text import number
from ui.scenes.run_scene import run_scene
from ui.scenes.working import ending_of, working_of
from ui.scenes.working.written import Writing


def last_caption(run):
    return run_scene(run).steps[-1]["beats"][-1]["caption"]


@pytest.mark.parametrize("factor", ["1", "1e-20", "1e12"])
@pytest.mark.parametrize("method", ["powell", "powell-safeguarded"])
def test_powell_ends_as_it_does_in_fractions(method, factor):
    run = engine.minimize(f"{factor}*(x1 - x2 + 2x1^2 + 2x1 x2 + x2^2)", start=(0, 0), method=method)
    assert last_caption(run) == "No direction leads lower, so the stage stays at (−1, 1.5)."


def test_the_points_of_a_cycle_print_unlike():
    run = engine.minimize("(x-4000)^2", start=4000.25, method="steepest-descent", line_search="fixed", alpha=1)
    assert "4000.25 and 3999.75" in run.message


def test_the_ends_of_a_short_bracket_give_its_length():
    run = engine.minimize("(x - 3)^2", interval=(0, 5), method="golden-section")
    lines = (" ".join(entry.latex(0, 4)) for entry in Writing(ending_of(run)).entries())
    line = next(text for text in lines if "= b - a" in text)
    b, a = map(float, line.split("=")[2].split("-"))
    assert b - a == pytest.approx(run.snapshots[-1].size, rel=0.02)


@pytest.mark.parametrize(
    ("function", "start", "gradient"),
    [("exp(x) + y^2", (50, 0.5), "(5.185e21, 1)"), ("(x - 1e-20)^2 + (y - 1)^2", (0, 0), "(−2e−20, −2)")],
)
def test_a_small_entry_beside_a_large_one_is_shown(function, start, gradient):
    scene = run_scene(engine.minimize(function, start=start, method="newton", max_iterations=1))
    assert scene.steps[0]["row"][scene.columns.index("g")] == gradient


def test_a_minimum_just_beside_zero_is_not_moved_to_it():
    scene = run_scene(engine.minimize("(x - 1e-12)^2 + y^2", start=(1, 1), method="newton"))
    assert float(scene.steps[-1]["row"][1].replace("−", "-")) == pytest.approx(1e-12, rel=1e-3, abs=0)


def test_a_coordinate_that_runs_away_does_not_hide_the_other():
    run = engine.minimize("(x*y - 1)^2 + (exp(x) - 2)^2", start=(3, 3), method="momentum")
    assert all("0" not in step["row"][1:3] for step in run_scene(run).steps)


def test_no_view_is_so_narrow_that_f_is_level_in_floating_point():
    scene = run_scene(engine.minimize("1 + (x - 1)^2", interval=(0, 3), method="brent"))
    assert 1e-7 < json.loads(scene.encode())["least_width"] < 1e-5  # 1 + d² is 1 for d below 1e-8


def working_text(working):
    return " ".join(" ".join([*entry.latex(0, 4), entry.template.text]) for entry in Writing(working).entries())


def test_a_shifted_stage_of_powell_shows_its_points_and_values():
    f = "(x-2020)^2 + 4(y-1995)^2 + (x-2020)(y-1995) + 1000000"
    text = working_text(working_of(engine.minimize(f, start=(2000, 2000), method="powell"), 2))
    assert r"(2019.8,\ 1994.7\right) = 1000000.47" in text  # f(2019.8, 1994.6964) is 1000000.469


def test_a_gradient_that_leads_along_a_flat_valley_is_not_zero():
    run = engine.minimize("(x-2)^4 + (x-2y)^2", start=(3, 2), method="bfgs")
    scene = run_scene(run)
    assert all(step["row"][scene.columns.index("‖∇f‖")] != "0" for step in scene.steps)
    assert f"is {number(abs(run.x[0] - 2) / 3, 2)}, within" in run.message  # Newton's step on a fourth power
    assert "The formula cannot go below 0." in working_text(ending_of(run))


def test_a_result_has_no_digits_finer_than_the_tolerance():
    run = engine.minimize("max (p-20)*(5000-40p)-30000", interval=(20, 125), method="golden-section")
    assert "maximum at 72.5," in run.message


def test_probes_that_tie_keep_their_digits():
    scene = run_scene(engine.minimize("2*pi*r^2 + 710/r", interval=(1, 10), method="golden-section"))
    least = 1065 / (355 / (2 * math.pi)) ** (1 / 3)
    assert float(scene.steps[-1]["row"][scene.columns.index("f(x₁)")]) == pytest.approx(least, rel=1e-13)


def test_no_column_has_the_heading_of_a_variable():
    columns = run_scene(engine.minimize("(c - 1)^2 + (k - 2)^2 + r^2", start=(0, 0, 1), method="nelder-mead")).columns
    assert columns[:4] == ["step", "c", "k", "r"]
    assert len({*columns}) == len(columns)


def test_a_value_at_the_end_of_a_step_is_0_only_if_it_is_rounding_error():
    def last_value(least):
        run = engine.minimize(f"x^2 - 0.2x + 0.01 + y^2 + {least}", start=(1, 1), method="newton")
        assert run.f != 0
        return run_scene(run).steps[-1]["row"][3]

    assert last_value("0") == "0"  # it is (x − 0.1)² + y², with terms that cancel
    assert float(last_value("1e-11").replace("−", "-")) == pytest.approx(1e-11, rel=1e-4, abs=0)
