"""Powell's methods and Nelder–Mead, against their theorems and against SciPy."""

from itertools import combinations, pairwise
from statistics import geometric_mean

import numpy as np
import pytest
from scipy import optimize

import engine
from benchmarks.against_scipy import race
from ui.links.examples import examples
from ui.links.problems import problems
from ui.links.runs import run_of
from ui.scenes.board import Board
from ui.scenes.pictures.direct import hooke_jeeves

ROSENBROCK = "100(y - x^2)^2 + (1 - x)^2"


def random_quadratic(seed, n):
    """The text of ½(x − m)ᵀH(x − m), with H and m, and a start."""
    rng = np.random.default_rng(seed)
    root = rng.integers(1, 5, (n, n))
    hessian, minimum = root @ root.T + np.eye(n, dtype=int), rng.integers(-5, 6, n)
    gaps = [f"(x{i + 1} - ({m}))" for i, m in enumerate(minimum)]
    text = " + ".join(f"({h})*{gaps[i]}*{gaps[j]}/2" for (i, j), h in np.ndenumerate(hessian))
    return text, hessian, minimum, ", ".join(f"{value}/97" for value in rng.integers(-900, 900, n))


@pytest.mark.parametrize("seed", range(12))
def test_powell_ends_in_n_stages_with_conjugate_directions(seed):
    n = 2 + seed % 3
    f, hessian, minimum, start = random_quadratic(seed, n)
    last = engine.minimize(f, start, method="powell", fractions=True, tolerance=0, max_iterations=n).snapshots[-1]
    assert list(last.x) == list(minimum)
    assert not any(u @ hessian @ v for u, v in combinations(last.detail.after, 2))
    assert engine.minimize(f, start, method="powell").snapshots[n].x == pytest.approx(minimum, abs=1e-5)


@pytest.mark.parametrize("seed", range(8))
def test_the_safeguard_never_makes_the_directions_less_conjugate(seed):
    f, hessian, minimum, start = random_quadratic(seed, 3 + seed % 3)
    run = engine.minimize(f, start, method="powell-safeguarded")

    def conjugacy(directions):  # Powell's measure: the determinant, with each dᵀHd scaled to 1
        return abs(np.linalg.det([d / np.sqrt(d @ hessian @ d) for d in directions]))

    for stage in (snapshot.detail for snapshot in run.snapshots[1:] if snapshot.f > 1e-9):
        exchanged = [*np.delete(stage.before, stage.safeguard.m, axis=0), stage.extra.direction]
        assert conjugacy(stage.after) == pytest.approx(max(conjugacy(stage.before), conjugacy(exchanged)))
    assert (run.outcome, run.x) == ("minimum", pytest.approx(minimum, abs=1e-5))


def test_each_of_powells_searches_ends_at_a_minimum_of_its_line():
    run = engine.minimize(ROSENBROCK, (-1.2, 1), method="powell")
    f = run.setup.objective
    for leg in (leg for s in run.snapshots[1:10] for leg in (*s.detail.legs, s.detail.extra)):
        d = leg.direction / np.linalg.norm(leg.direction)
        assert abs(f.gradient(leg.x) @ d) < 1e-6 * (d @ f.hessian(leg.x) @ d)


def test_safeguarded_powell_costs_no_more_than_scipys():
    names = ("rosenbrock", "freudenstein-roth", "powell-badly-scaled", "beale", "helical-valley", "bard", "wood")
    races = [race("powell-safeguarded", problems()[name]) for name in names]
    assert all(one.ours.solved and one.ours.outcome == "minimum" for one in races)
    assert geometric_mean(one.ratio("evaluations") for one in races) <= 1.25


@pytest.mark.parametrize(
    ("text", "start"),
    [
        (ROSENBROCK, (-1.2, 1)),
        ("x^2 + 2y^2 + 3z^2 + x*y + sin(3z)", (1.1, 2.3, -1.7)),
        ("x^2 + y^2 + 3sin(9x)*cos(7y)", (2.1, 3.3)),
        ("x^4 - x", (2.3,)),
    ],
)
def test_nelder_mead_takes_scipys_steps(text, start):
    run = engine.minimize(text, start, method="nelder-mead", edge=0.9, tolerance=0, max_iterations=20)
    simplex = np.vstack([start, start + 0.9 * np.eye(len(start))])
    options = {"initial_simplex": simplex, "maxiter": 21, "xatol": 0, "fatol": 0}
    found = optimize.minimize(run.setup.objective.value, start, method="Nelder-Mead", options=options)
    assert run.snapshots[20].detail.after.vertices == pytest.approx(found.final_simplex[0])
    assert run.evaluations == (found.nfev, 0, 0)


def test_a_shrink_halves_the_simplex_and_is_announced():
    # The worst vertex is (0, 1). Its reflection and the inside contraction (¼, ½) are both higher.
    f = "x/2 + y^2 - y/4 + 9sin(pi*y)^2"
    first = engine.minimize(f, (0, 0), method="nelder-mead", edge=1).snapshots[1]
    assert sorted(first.detail.after.vertices.tolist()) == [[0, 0], [0, 0.5], [0.5, 0]]
    assert [event.kind for event in first.events] == ["shrink"]


def test_equal_values_on_both_sides_of_a_maximum_do_not_stop_nelder_mead():
    run = engine.minimize("(x^2 - 1)^2 + y^2", (0.5, 0), method="nelder-mead")
    assert (run.outcome, run.f) == ("minimum", pytest.approx(0, abs=1e-9))
    assert all(later.f <= earlier.f for earlier, later in pairwise(run.snapshots))


def test_mckinnons_simplex_goes_flat_and_is_not_believed():
    run = run_of(examples()["mckinnon"].link)
    assert {snapshot.detail.kept.move for snapshot in run.snapshots[1:]} == {"contract inside"}
    assert (run.outcome, list(run.x)) == ("stalled", [0, 0])
    assert "flat" in run.message


@pytest.mark.parametrize("vertices", ["1, 0", "1, 0; 0", "1, 0; 0, q", 3, [(1, 0), (0, 1), (1, 1)]])
def test_bad_vertices_are_refused(vertices):
    with pytest.raises(engine.InputError, match="semicolons"):
        engine.minimize(ROSENBROCK, (0, 0), method="nelder-mead", vertices=vertices)


@pytest.mark.parametrize("method", ["powell", "powell-safeguarded"])
@pytest.mark.parametrize("far", [1e8, 1e20])
def test_a_bend_hidden_by_a_huge_value_is_found(method, far):
    run = engine.minimize(f"(x - {far})^2 + 1e10(y + 3)^2", (0, 0), method=method)
    assert (run.outcome, run.x) == ("minimum", pytest.approx([far, -3]))


@pytest.mark.parametrize("f", ["x + y^2", "x^2 - y^2", "1e13 + x + y^2"])
def test_powell_reports_a_quadratic_with_no_bottom(f):
    assert engine.minimize(f, (1, 1), method="powell").outcome == "diverged"


def test_hooke_jeeves_on_himmelblaus_function_as_worked_by_hand():
    run = engine.minimize("(x^2 + y - 11)^2 + (x + y^2 - 7)^2", (0, 0), method="hooke-jeeves", first_step=0.5)
    steps = run.snapshots[1:6]
    assert [tuple(step.detail.centre.x) for step in steps] == [(0, 0), (1, 1), (2.5, 2.5), (4.5, 2.5), (3, 2)]
    assert [tuple(step.x) for step in steps] == [(0.5, 0.5), (1.5, 1.5), (3, 2), (3, 2), (3, 2)]
    assert [step.detail.end.f for step in steps] == [144.125, 63.125, 0, 50, 0]
    assert [step.evaluations.value for step in steps] == [3, 6, 10, 15, 19]
    assert run.snapshots[6].detail.delta == 0.25
    assert run.outcome == "minimum"


def test_hooke_jeeves_explains_its_pattern_and_its_rejected_points():
    run = engine.minimize("(x-3)^2 + 2(y-1)^2 + x*y", (-2, 3), method="hooke-jeeves")
    second, fourth = Board(run, 2), Board(run, 4)
    hooke_jeeves.step(second)
    hooke_jeeves.step(fourth)
    assert "repeats the last move, x₀ to x₁" in second.beats[-1]["caption"]
    assert "beats f(x₁) = 18.38" in second.beats[-1]["caption"]
    assert (-2, 3) in map(tuple, second.focus)
    labels = {tuple(mark["at"]): mark.get("label") for mark in fourth.main.marks if "at" in mark}
    assert (labels[5.5, -0.75], labels[4, 0]) == ("no better", "no better than x₃")
    assert "the length of its moves" in run.message


def test_hooke_jeeves_takes_no_move_of_rounding_error_for_a_pattern():
    run = engine.minimize("(x - 0.72)^2 + 3(y + 0.41)^2", (0.1, 0.2), method="hooke-jeeves", first_step=0.1, shrink=0.3)
    for before, now in zip(run.snapshots, run.snapshots[1:], strict=False):
        assert not 0 < abs(now.x - before.x).max() < 0.99 * now.detail.delta
    assert run.x == pytest.approx((0.72, -0.41), abs=1e-5)
