import numpy as np
import pytest

import engine
from engine.objectives.typeset import typeset_derivatives
from tests.registry import UNCONSTRAINED
from tests.ui.test_working import faults
from ui.scenes.run_scene import run_scene
from ui.scenes.working import ending_of, workings_of
from ui.scenes.working.written import Writing

DATA = {"x": [0, 1, 2, 3], "u": [1, 0, 2, 0], "y": [2, 3, 5, 9], "kind": [0, 1, 0, 1]}
GROWTH = "y ~ a*exp(b*x)"


def check(run):
    assert len(run_scene(run).steps) == len(run.snapshots)
    for working in (*workings_of(run), ending_of(run)):
        assert list(faults(working)) == []


@pytest.mark.parametrize("method", [name for name, method in UNCONSTRAINED.items() if not method.one_variable])
def test_every_method_has_its_picture_and_working_on_a_fit(method):
    batches = {"batch_size": 2} if engine.METHODS[method].takes_batches else {}
    check(engine.fit(GROWTH, DATA, (2, 0), method=method, max_iterations=3, **batches))


@pytest.mark.parametrize("method", ["gauss-newton", "damped-gauss-newton"])
@pytest.mark.parametrize(
    ("model", "options"),
    [
        ("y ~ a*b*x", {}),
        ("y ~ a*x", {}),
        ("y ~ a*x + b*u", {"loss": "huber", "ridge": 1}),
        (GROWTH, {"loss": "absolute"}),
        ("kind ~ a*x + b", {"loss": "logistic"}),
    ],
)
def test_both_methods_on_other_fits(method, model, options):
    check(engine.fit(model, DATA, method=method, max_iterations=8, **options))


@pytest.mark.parametrize("model", [GROWTH, "y ~ a*b*x"])
def test_an_exact_step_does_not_take_one_rows_loss_for_f(model):
    run = engine.fit(model, DATA, (2, 0.5), method="steepest-descent", line_search="exact", max_iterations=1)
    check(run)
    assert r"\varphi(\alpha) = f(x + \alpha p), \quad" in str(Writing(list(workings_of(run))[1]).entries()).replace(
        "\\\\", "\\"
    )


def test_the_gradient_is_written_as_a_sum_over_the_rows():
    assert (
        typeset_derivatives(engine.FitObjective("y ~ a*x", DATA))[1] == r"f'' = \sum_{\text{rows}} \left(2 x^{2}\right)"
    )


def test_the_sketch_shows_the_linearized_model_against_the_data():
    scene = run_scene(engine.fit(GROWTH, DATA, (2, 0), method="gauss-newton", max_iterations=1))
    data, before, linearized = scene.steps[1]["sketches"]["tangents"]["marks"]
    assert (data["at"][:, 1].tolist(), before["through"][:, 1].tolist()) == (DATA["y"], [2] * 4)
    assert linearized["through"][:, 1] == pytest.approx(1.3 + 2.3 * np.arange(4))


def test_the_sidebar_lists_them_only_for_a_sum_of_squares(screen):
    def listed(page):
        return sum(title.startswith("Least squares") for title in page.field("Method").titles.values())

    page = screen("", "f=x^4 - x*y&start=1,1&method=bfgs&max_iterations=2")
    assert listed(page) == 0
    assert listed(page.set("Function", "(x - y)^2 + y^4")) == 2
    assert "needs a sum of squares" in page.set("Method", "gauss-newton").set("Function", "x^4 - x*y").errors
