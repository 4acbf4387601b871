"""The list of KKT points: against printed answers, against points found by hand, and against SciPy's root finder."""

import json
import math
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
import sympy
from scipy.optimize import root

import engine
from engine.analysis.closed_forms import closed_form
from engine.analysis.kkt import KktPoints

STATEMENTS = json.loads((Path(__file__).parent / "statements.json").read_text(encoding="utf-8"))
R = math.sqrt(0.5)


def assert_same_points(found, expected, tolerance=1e-9):
    assert len(found) == len(expected), found
    for x in expected:
        assert any(y == pytest.approx(x, rel=tolerance, abs=tolerance) for y in found), (x, found)


@pytest.mark.parametrize("case", STATEMENTS, ids=lambda case: case["call"]["function"][:30])
def test_a_printed_problem_has_its_points_with_the_solution_first(case):
    points = engine.kkt_points(case["call"]["function"])
    best = points[0]
    assert best.kind in case["outcomes"]
    assert [*best.x, *best.multipliers, best.f] == pytest.approx([*case["x"], *case["multipliers"], case["f"]])
    assert ("may be incomplete" in points.message) == (case["kkt_points"] is None) == (not points.is_complete)
    assert_same_points([point.x for point in points], case["kkt_points"] or [case["x"]])


@pytest.mark.parametrize(
    ("problem", "isolated", "has_a_curve"),
    [
        ("(x^2 + y^2)^2 s.t. x <= 1", {(0, 0): "minimum"}, False),  # the one real point of a complex curve
        ("(x^2 + y^2 - 1)^2 s.t. x <= 2", {(0, 0): "maximum"}, True),
        ("x^2 s.t. x^2 + y^2 <= 1; y >= 1", {(0, 1): "minimum"}, False),  # a line of which one point is feasible
        ("x + y s.t. x + y >= 1; x, y >= 0", {}, True),
        ("x^2 + y^2 s.t. x + y = 1; 2x + 2y = 2", {(0.5, 0.5): "minimum"}, False),
        ("x^2 + y^2 s.t. sqrt(2) x + y = 3; 2x + sqrt(2) y = sqrt(18)", {(2 * R, 1): "minimum"}, False),
        ("x^2 + y^2 s.t. x^2 + y^2 = 2; x*y = 1; x >= 0", {(1, 1): "inconclusive"}, False),
        ("x + y s.t. x >= 0; y >= 0; x + y >= 0; x + 2y >= 0", {(0, 0): "minimum"}, False),
        ("(x - 1e6)^2 + (y + 3e7)^4 s.t. x + y <= 0", {(1e6, -3e7): "minimum"}, False),
        ("x^3 - 3 sqrt(2) x^2 + 6x + y^2 s.t. y <= 1", {(2 * R, 0): "saddle"}, False),  # a double root, rounded
        ("max x*y s.t. x^2 + y^2 = 1; x >= 0", {(R, R): "maximum", (R, -R): "minimum", (0, -1): "maximum"}, False),
        ("x^2 s.t. x >= 1; x <= 0", {}, False),
    ],
)
def test_degenerate_problems(problem, isolated, has_a_curve):
    points = engine.kkt_points(problem)
    assert points.is_complete
    assert_same_points([point.x for point in points if point.is_isolated], isolated)
    assert any(not point.is_isolated for point in points) == has_a_curve == ("curve" in points.message)
    for x, kind in isolated.items():
        assert [point.kind for point in points if point.x == pytest.approx(x)] == [kind]


@pytest.mark.parametrize(
    ("subject_to", "cusp"),
    [("y^2 = (1 - x)^3", (1, 0)), ("y <= (1 - x)^3; y >= 0", (1, 0)), ("x^2 + y^2 <= 1; x + y >= sqrt(2)", (R, R))],
)
def test_a_feasible_point_without_multipliers_is_named(subject_to, cusp):
    points = engine.kkt_points("-x + 0y", subject_to=subject_to)
    assert not points
    assert_same_points(points.without_multipliers, [cusp])
    assert "No multipliers exist" in repr(points)


def test_a_pole_on_a_boundary_is_no_kkt_point():
    points = engine.kkt_points("1/x + 4/y + 9/z s.t. x + y + z = 12; x, y, z >= 0")
    assert_same_points([point.x for point in points], [(2, 4, 6)])


def test_a_spent_budget_leads_to_a_search_that_says_so():
    points = KktPoints(engine.Objective("x^4 + y^4 - 4x*y s.t. x^2 + y^2 <= 8"), operations=100)
    assert "too large" in points.message
    assert_same_points([point.x for point in points if point.kind == "minimum"], [(1, 1), (-1, -1)])


def test_a_problem_without_constraints_is_refused():
    with pytest.raises(engine.InputError, match="need constraints"):
        engine.kkt_points("x^2")


def random_problem(seed):
    random = np.random.default_rng(seed)
    names = "xyz"[: 2 + seed % 2]

    def polynomial(degree):
        terms = ["*".join(random.choice([*names], random.integers(1, degree + 1))) for _ in range(4)]
        return " + ".join(f"({random.choice([-3, -2, -1, 1, 2, 3])})*{term}" for term in [*terms, *names])

    signs = ["=" if seed % 3 == 0 else "<=", *["<="] * (1 + seed % 5)]
    relations = [f"{polynomial(random.integers(1, 3))} {sign} {random.integers(1, 6)}" for sign in signs]
    return engine.Objective(polynomial(3), "; ".join(relations))


def kkt_points_by_scipy(f, starts):
    """The full equations in x and λ, for each set of active constraints."""
    n, constraints, random = len(f.variables), f.constraints, np.random.default_rng(0)
    sets = (list(each) for size in range(n + 1) for each in combinations(range(len(constraints)), size))
    for active in (each for each in sets if {*np.flatnonzero(constraints.is_equality)} <= {*each}):

        def equations(v, active=active):
            x = v[:n]
            return [*(f.gradient(x) + v[n:] @ constraints.jacobian(x)[active]), *constraints.values(x)[active]]

        for start in 3 * random.normal(size=(starts, n + len(active))):
            v = root(equations, start, tol=1e-13).x
            is_solved = np.abs(equations(v)).max() < 1e-11 and constraints.violation(v[:n]) < 1e-9
            if is_solved and (v[n:][~constraints.is_equality[active]] > -1e-9).all() and np.abs(v).max() < 1e3:
                yield v[:n]


@pytest.mark.parametrize("seed", range(6))
def test_a_random_problem_lacks_no_point_that_scipy_finds_and_has_no_false_one(seed, starts=4):
    f = random_problem(seed)
    points, constraints = engine.kkt_points(f), f.constraints
    assert points.is_complete
    for x, multipliers, *_ in points:
        terms = np.vstack([f.gradient(x), multipliers[:, None] * constraints.jacobian(x)])
        assert np.abs(terms.sum(axis=0)).max() <= 1e-9 * (1 + np.abs(terms).max())
        assert constraints.distance_outside(x) <= 1e-9 * (1 + np.abs(x).max())
        assert (multipliers[~constraints.is_equality] >= 0).all()
        assert np.abs(constraints.distances(x)[multipliers != 0]).max(initial=0) <= 1e-9 * (1 + np.abs(x).max())
    if all(point.is_isolated for point in points):
        for x in kkt_points_by_scipy(f, starts):
            assert any(point.x == pytest.approx(x, abs=1e-3) for point in points), x


@pytest.mark.parametrize(
    "text",
    ["-22/7", "sqrt(14)/14", "(500/pi)**(1/3)", "3*pi/4", "15 + 2*sqrt(14)", "(1 - sqrt(3))/2", "-log(2)", "1/E"],
)
def test_a_closed_form_is_recognized(text):
    exact = sympy.sympify(text)
    assert abs(sympy.N(closed_form(float(exact)) - exact, 40, chop=True)) < 1e-30


def test_random_numbers_get_no_closed_form():
    assert not any(map(closed_form, np.random.default_rng(0).lognormal(0, 2, 200).tolist()))
