"""Gauss–Newton, plain and damped, on typed sums of squares."""

import numpy as np
import pytest

import engine
from engine.methods.least_squares.linear import Steps, Tangents

BOTH = ["gauss-newton", "damped-gauss-newton"]
ROSENBROCK = "100(y - x^2)^2 + (1 - x)^2"


@pytest.mark.parametrize(
    ("text", "count", "constant"),
    [
        (ROSENBROCK, 2, 0),
        ("(x^2 + 9y^2)/2 - 7", 2, -7),
        ("3x*x + y^4 + x^2*y^2", 3, 0),
        ("5 - (-(x - 1)^2 - abs(y)^2)", 2, 5),
        ("A = [[1, 0], [1, 1], [2, 5]]; b = [1, 2, 3]; ||A x - b||^2", 3, 0),
        ("t = [0, 1, 2]; y = [1, 3, 4]; sum((y - a*exp(b*t))^2)", 3, 0),
        ("(x - 2)^2/y^2 + Sum(i*(x - i*y)^2, (i, 1, 3))", 4, 0),
    ],
)
def test_the_residuals_of_a_sum_of_squares_give_f_and_its_gradient(text, count, constant):
    f, x = engine.Objective(text), np.array([0.7, -1.3])
    r, jacobian = f.squares.linearized(x)
    assert (len(r), r @ r + constant) == (count, pytest.approx(f.value(x)))
    assert 2 * r @ jacobian == pytest.approx(f.gradient(x))


@pytest.mark.parametrize("method", BOTH)
@pytest.mark.parametrize("text", ["x^2 - y^2", "x^2 + x*y + y^2", "x^3 + y^2", "x*y^2", "maximize x^2 + y^2"])
def test_any_other_function_is_refused(text, method):
    with pytest.raises(engine.InputError, match="sum of squares") as caught:
        engine.minimize(text, (1, 1), method=method)
    assert caught.value.field == "method"


def test_gauss_newton_solves_rosenbrocks_equations_in_two_steps():
    run = engine.minimize(ROSENBROCK, (-1.2, 1), method="gauss-newton")
    assert np.array([now.x for now in run.snapshots[1:]]) == pytest.approx(np.array([(1, -3.84), (1, 1)]))
    assert run.outcome == "minimum"


def test_large_residuals_repel_the_unit_step_but_not_a_shorter_one():
    text, start = "(x + 1)^2 + (-2x^2 + x - 1)^2", 1e-4  # near 0, a unit step multiplies x by −2
    plain = engine.minimize(text, start, method="gauss-newton", max_iterations=50)
    assert plain.snapshots[1].x == pytest.approx(-2 * start, rel=1e-2)
    assert plain.outcome != "minimum"
    for options in ({"method": "gauss-newton", "line_search": "backtracking"}, {"method": "damped-gauss-newton"}):
        run = engine.minimize(text, 0.3, **options)
        assert (run.outcome, run.x) == ("minimum", pytest.approx(0, abs=1e-5))


@pytest.mark.parametrize("method", BOTH)
def test_a_step_keeps_the_digits_that_the_normal_equations_lose(method):
    lauchli = "(x + y - 3)^2 + (1e-9(x - 1))^2 + (1e-9(y - 2))^2"  # in floating point, JᵀJ is singular
    run = engine.minimize(lauchli, (0, 0), method=method, max_iterations=1)
    assert run.snapshots[1].x == pytest.approx((1, 2), rel=1e-5)


def test_dependent_columns_give_the_shortest_step():
    step = engine.minimize("(x + y - 2)^2", (0, 0), method="gauss-newton").snapshots[1]
    assert (step.x, step.events[0].kind) == (pytest.approx((1, 1)), "dependent columns")


@pytest.mark.parametrize("rows", [2, 9])
def test_a_damped_step_solves_its_linear_problem_on_the_edge_of_the_region(rows):
    rng = np.random.default_rng(rows)
    jacobian, r, scales = rng.normal(size=(rows, 3)), rng.normal(size=rows), rng.uniform(0.1, 9, 3)
    steps = Steps(Tangents.of(r, jacobian), scales)
    damping = steps.damping_for(radius := steps.length(0) / 20)
    stacked = np.vstack([jacobian, np.sqrt(damping) * np.diag(scales)])
    p = np.linalg.lstsq(stacked, -np.concatenate([r, np.zeros(3)]))[0]
    assert steps(damping) == pytest.approx(p)
    assert 0.999 * radius <= np.linalg.norm(scales * p) <= 1.1 * radius
    assert steps.decrease(damping) == pytest.approx(r @ r - np.sum((r + jacobian @ p) ** 2))
    assert steps.slope(damping) == pytest.approx(2 * r @ jacobian @ p)


def test_a_step_keeps_its_digits_however_much_the_scaled_columns_differ():
    generator = np.random.default_rng(0)
    for _ in range(50):
        jacobian, r = generator.normal(size=(9, 6)), generator.normal(size=9)
        steps = Steps(Tangents.of(r, jacobian), scales=10 ** generator.uniform(0, 40, 6))
        assert steps(0) == pytest.approx(np.linalg.lstsq(jacobian, -r)[0], rel=1e-8)


def test_the_damped_path_does_not_depend_on_the_units_of_the_variables():
    run = engine.minimize(ROSENBROCK, (-1.2, 1), method="damped-gauss-newton")
    scaled = engine.minimize("100(1e8y - x^2)^2 + (1 - x)^2", (-1.2, 1e-8), method="damped-gauss-newton")
    assert run.outcome == "minimum"
    assert any(now.detail.damping for now in run.snapshots[1:])
    for now, twin in zip(run.snapshots[:10], scaled.snapshots, strict=False):
        assert twin.x * (1, 1e8) == pytest.approx(now.x)
