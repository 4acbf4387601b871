"""What the pictures of Newton's methods and trust regions draw is what the mathematics says."""

import re

import numpy as np
import pytest

import engine
from engine.methods.newton.modifications import MODIFICATIONS
from ui.links.examples import examples
from ui.links.runs import run_of
from ui.scenes.run_scene import run_scene, tell

AWKWARD = [
    ("x^2 - y^2", "1, 0.5"),
    ("x^2 - y^2 + y^4", "1, 0"),
    ("x*y + x^4 + y^4 - x", "0, 0"),
    ("x + y", "0, 0"),
    ("(x + y - 1)^2", "2, 3"),
    ("x^2 + 1e-12y^2", "1, 1"),
    ("x - log(x) + y^2", "5, 1"),
    ("1/(x*y)", "1, -1"),
    ("-exp(x) - y^4", "1, 1"),
    ("1e200(x^2 - 3y^2)", "1e50, 1e50"),
    ("1e-200(x^2 - 3y^2 + y^4)", "1, 0.1"),
    ("cos(x)", "0.5"),
    ("Sum(x[i]^4 - x[i]*x[i + 1], (i, 1, 11)) + x12^4", ", ".join(["0.1"] * 12)),
]
VARIANTS = [
    {"method": "newton", "line_search": "strong-wolfe"},
    {"method": "levenberg-marquardt", "damping": 1e-6},
    *({"method": "modified-newton", "modification": name} for name in MODIFICATIONS),
    *({"method": "trust-region", "subproblem": name, "radius": 10} for name in ("cauchy", "dogleg", "exact")),
]


def first_board(example):
    return tell(run_of(examples()[example].link), 1)


def marks_of(board, kind, label=None):
    return [mark for mark in board.main.marks if mark["kind"] == kind and label in (None, mark.get("label"))]


@pytest.mark.parametrize("variant", VARIANTS, ids=lambda variant: " ".join(map(str, variant.values())))
def test_every_variant_is_told_in_full_on_awkward_functions(variant):
    for f, start in AWKWARD:
        scene = run_scene(engine.minimize(f, start, max_iterations=12, **variant))
        assert scene.encode()
        for step in scene.steps[1:]:
            for place, beat in enumerate(step["beats"]):
                assert not re.search(r"\b(nan|inf|None)\b", beat["caption"])
                assert set(beat["lines"]) <= dict(scene.code).keys()
                if beat["show"]:
                    assert any(mark.get("from", 0) <= place for mark in step["sketches"][beat["show"]]["marks"])


@pytest.mark.parametrize(("example", "label"), [("newton", "model"), ("modified-newton", "model with B")])
def test_the_models_contour_passes_through_the_iterate_and_is_centred_on_the_step(example, label):
    board = first_board(example)
    (ellipse,), p = marks_of(board, "ellipse", label), board.now.detail.step.p
    assert ellipse["at"] == pytest.approx(board.before.x + p)
    assert np.linalg.norm(np.linalg.solve(ellipse["axes"].T, p)) == pytest.approx(1)
    normal = np.linalg.solve(ellipse["axes"].T @ ellipse["axes"], -p)
    assert normal / np.linalg.norm(normal) == pytest.approx(
        board.before.gradient / np.linalg.norm(board.before.gradient)
    )


@pytest.mark.parametrize(
    ("example", "words"),
    [
        ("newton", "a bowl"),
        ("newton-maximum", "a dome"),
        ("newton-saddle", "a saddle"),
        ("eigen-floor", "uphill: gᵀp = 0.9"),
        ("block-factorization", "3 positive, 1 negative and 0 zero"),
        ("many-shifts", "13 times"),
    ],
)
def test_captions_name_what_the_hessian_is(example, words):
    assert any(words in beat["caption"] for beat in first_board(example).beats)


def test_the_block_example_has_the_matrix_that_it_is_about():
    hessian = first_board("block-factorization").now.detail.hessian
    assert hessian.tolist() == [[0, 1, 2, 3], [1, 2, 2, 2], [2, 2, 3, 3], [3, 2, 3, 4]]


def test_the_dogleg_runs_through_the_cauchy_point_to_newtons():
    (path,) = marks_of(first_board("dogleg"), "path")
    assert np.array(path["through"]) == pytest.approx(np.array([(9, 1), (7.2, -0.8), (0, 0)]))


def test_every_point_of_the_curve_of_steps_is_a_damped_step():
    """With H = diag(1, 9) from (9, 3), the step for ε ends at (9ε/(1 + ε), 3ε/(9 + ε))."""
    (path,) = marks_of(first_board("damping-curve"), "path")
    start, *curve = path["through"]
    x, y = np.array(curve).T
    epsilon = x / (9 - x)
    assert [*start, x[-1]] == pytest.approx([9, 3, 0])
    assert y == pytest.approx(3 * epsilon / (9 + epsilon))


@pytest.mark.parametrize(
    ("example", "outcome"),
    [
        ("newton-maximum", "maximum"),
        ("newton-saddle", "saddle"),
        ("indefinite-hessian", "saddle"),
        ("dogleg-saddle", "saddle"),
        ("eigen-drop", "stalled"),
        *((name, "minimum") for name in ("eigen-flip", "least-shift", "modified-cholesky", "block-factorization")),
    ],
)
def test_an_example_ends_as_it_says(example, outcome):
    assert run_of(examples()[example].link).outcome == outcome
