"""Newton's method and the seven repairs of its Hessian."""

from fractions import Fraction

import numpy as np
import pytest
import scipy.linalg
import scipy.optimize

import engine
from engine.analysis.theory.limit import limit_of
from engine.analysis.theory.order import errors_of, observed
from engine.methods.newton.blocks import bunch_kaufman
from engine.methods.newton.modifications import MODIFICATIONS

ROSENBROCK = "100(y - x^2)^2 + (1 - x)^2"
HIMMELBLAU = "(x^2 + y - 11)^2 + (x + y^2 - 7)^2"
GEAR_TRAIN = "(12 + x^2 + (1 + y^2)/x^2 + (x^2*y^2 + 100)/(x*y)^4)/10"
INDEFINITE = "x - 3y + 2z + 5x^2 + 3y^2/2 - z^2/2"  # at 0, g = (1, −3, 2) and H = diag(10, 3, −1)
BLOCKS = np.array([[0, 1, 2, 3], [1, 2, 2, 2], [2, 2, 3, 3], [3, 2, 3, 4]], dtype=float)
KEEP_EVERY_DIRECTION = [name for name in MODIFICATIONS if name != "eigen-drop"]
DELTA = 1e-3


def symmetric_matrices(count=60):
    """Each with a gradient. Some have a zero diagonal, some are singular, and their sizes vary."""
    random = np.random.default_rng(0)
    for index in range(count):
        n = 1 + index % 6
        a = random.normal(size=(n, n)) * 10.0 ** random.integers(-1, 3)
        h = a + a.T
        if index % 5 == 0:
            np.fill_diagonal(h, 0)
        if index % 7 == 0:
            h = np.outer(a[0], a[0])
        yield h, random.normal(size=n)


def first_step(f, start, **options):
    return engine.minimize(f, start, max_iterations=1, **options).snapshots[1]


def test_one_step_finishes_a_quadratic_in_fractions():
    run = engine.minimize("2x^2 + 6y^2 + 2x*y + 2x + 3y + 3", (0, 0), method="newton", fractions=True)
    assert [list(now.x) for now in run.snapshots] == [[0, 0], [Fraction(-9, 22), Fraction(-2, 11)]]


def test_pure_newton_follows_scipys_derivatives_on_rosenbrock():
    run, x = engine.minimize(ROSENBROCK, (-1.2, 1), method="newton"), np.array([-1.2, 1])
    for now in run.snapshots:
        assert now.x == pytest.approx(x, rel=1e-8)
        x = x - np.linalg.solve(scipy.optimize.rosen_hess(x), scipy.optimize.rosen_der(x))
    assert (run.outcome, run.x) == ("minimum", pytest.approx([1, 1]))


def test_newtons_step_goes_uphill_on_the_indefinite_hessian():
    step = first_step(INDEFINITE, (0, 0, 0), method="newton").detail.step
    assert step.p == pytest.approx([-0.1, 1, 2])
    assert step.slope0 == pytest.approx(0.9)
    assert engine.minimize(INDEFINITE, (0, 0, 0), method="newton", line_search="backtracking").outcome == "breakdown"


@pytest.mark.parametrize(
    ("modification", "p"),
    [
        ("eigen-floor", [-0.1, 1, -2e8]),
        ("eigen-flip", [-0.1, 1, -2]),
        ("eigen-drop", [-0.1, 1, 0]),
        ("shift", [-1 / 11, 3 / 4, -2e8]),
        ("cholesky-shift", [-1 / 11.001, 3 / 4.001, -2000]),
        ("modified-cholesky", [-0.1, 1, -2]),
        ("symmetric-indefinite", [-0.1, 1, -2e8]),
    ],
)
def test_each_repair_of_the_indefinite_hessian(modification, p):
    now = first_step(INDEFINITE, (0, 0, 0), method="modified-newton", modification=modification)
    assert now.detail.step.p == pytest.approx(p)
    assert [event.kind for event in now.events] == ["modified Hessian"]


def test_the_block_factorization():
    blocks = MODIFICATIONS["symmetric-indefinite"](BLOCKS, DELTA).blocks
    assert blocks.lower @ blocks.middle @ blocks.lower.T == pytest.approx(BLOCKS[np.ix_(blocks.order, blocks.order)])
    assert np.triu(blocks.lower) == pytest.approx(np.eye(4))
    assert not np.triu(blocks.middle, 2).any()
    assert blocks.inertia == (3, 1, 0)


@pytest.mark.parametrize(
    ("hessian", "shifts"),
    [
        ([[2, 1], [1, 2]], [0]),
        ([[-1, 0], [0, 2]], [1.001]),
        ([[-1, 2], [2, -1]], [1.001, 2.002, 4.004]),  # λmin = −3
        ([[1, 1.003], [1.003, 1]], [0, 0.001, 0.002, 0.004]),  # λmin = −0.003
    ],
)
def test_the_shifts_that_cholesky_tries(hessian, shifts):
    assert MODIFICATIONS["cholesky-shift"](np.array(hessian, dtype=float), 1e-3).shifts == pytest.approx(shifts)


def test_modified_cholesky_by_hand():
    """β² = max(1, 2/√3), so d₁ = 2²/β² = 2√3. That leaves c₂₂ = 1 − 2/√3 < 0, and d₂ = −c₂₂."""
    repair = MODIFICATIONS["modified-cholesky"](np.array([[1.0, 2], [2, 1]]), 1e-8)
    assert repair.correction == pytest.approx(np.diag([2 * 3**0.5 - 1, 2 * (2 / 3**0.5 - 1)]))


def test_modified_cholesky_bounds_its_factor():
    for h, _ in symmetric_matrices():
        repair, n = MODIFICATIONS["modified-cholesky"](h, DELTA), len(h)
        beta_squared = max(np.abs(np.diag(h)).max(), np.abs(np.tril(h, -1)).max() / max(n * n - 1, 1) ** 0.5, DELTA)
        assert ((repair.factor - np.eye(n)) ** 2 * repair.pivots).max() <= beta_squared * (1 + 1e-12)


@pytest.mark.parametrize("name", KEEP_EVERY_DIRECTION)
def test_a_repair_is_positive_definite_and_leads_downhill(name):
    for h, g in symmetric_matrices():
        repair = MODIFICATIONS[name](h, DELTA)
        b, p = h + repair.correction, repair.direction(g)
        assert np.linalg.eigvalsh(b)[0] > 0
        assert p == pytest.approx(np.linalg.solve(b, -g), rel=1e-4)
        assert g @ p < 0


def test_dropping_moves_only_along_upward_curvature_and_downhill():
    for h, g in symmetric_matrices():
        values, vectors = np.linalg.eigh(h)
        p = MODIFICATIONS["eigen-drop"](h, DELTA).direction(g)
        assert p @ vectors[:, values < 0] == pytest.approx(0, abs=1e-9)
        assert g @ p < 0 or (values < 0).all()


@pytest.mark.parametrize("name", MODIFICATIONS)
def test_a_safely_positive_definite_hessian_is_left_alone(name):
    for a, g in symmetric_matrices():
        h = a @ a + np.eye(len(a))
        repair = MODIFICATIONS[name](h, DELTA)
        assert not repair.is_needed
        assert repair.direction(g) == pytest.approx(np.linalg.solve(h, -g), rel=1e-5)


def test_flooring_is_the_least_change_in_the_frobenius_norm():
    """The conditions for a projection on the cone B ⪰ δI: E ⪰ 0, and E is orthogonal to B − δI."""
    for h, _ in symmetric_matrices():
        e, rounding = MODIFICATIONS["eigen-floor"](h, DELTA).correction, 1e-12 * (1 + np.abs(h).max())
        slack = h + e - DELTA * np.eye(len(h))
        assert min(np.linalg.eigvalsh(e)[0], np.linalg.eigvalsh(slack)[0]) >= -rounding
        assert abs(np.sum(e * slack)) <= rounding * (1 + np.abs(h).max())


def test_shifting_is_the_least_change_in_the_2_norm():
    """By Weyl's inequality, no E moves an eigenvalue further than ‖E‖₂."""
    for h, _ in symmetric_matrices():
        e = MODIFICATIONS["shift"](h, DELTA).correction
        assert np.linalg.norm(e, 2) == pytest.approx(max(0, DELTA - np.linalg.eigvalsh(h)[0]), abs=1e-9)
        assert np.linalg.eigvalsh(h + e)[0] >= DELTA - 1e-9


@pytest.mark.parametrize("modification", KEEP_EVERY_DIRECTION)
@pytest.mark.parametrize(
    ("f", "start", "x", "value"),
    [(ROSENBROCK, (-1.2, 1), (1, 1), 0), (GEAR_TRAIN, (0.5, 5), (1.743452, 2.029695), 1.744152)],
)
def test_the_worked_examples(f, start, x, value, modification):
    run = engine.minimize(f, start, method="modified-newton", modification=modification)
    assert run.outcome == "minimum"
    assert [*np.abs(run.x), run.f] == pytest.approx([*x, value], abs=2e-6)  # the gear train is even in x and y


@pytest.mark.parametrize(("start", "outcome"), [((4, 3), "minimum"), ((1, 3), "saddle"), ((0, 0), "maximum")])
def test_pure_newton_finds_any_kind_of_stationary_point_of_himmelblau(start, outcome):
    run = engine.minimize(HIMMELBLAU, start, method="newton")
    x, y = run.x
    u, v = x * x + y - 11, x + y * y - 7
    assert (4 * x * u + 2 * v, 2 * u + 4 * y * v) == pytest.approx((0, 0), abs=1e-4)
    hessian = [[4 * u + 8 * x * x + 2, 4 * (x + y)], [4 * (x + y), 4 * v + 8 * y * y + 2]]
    assert run.outcome == outcome == ("maximum", "saddle", "minimum")[(np.linalg.eigvalsh(hessian) > 0).sum()]
    repaired = engine.minimize(HIMMELBLAU, start, method="modified-newton")
    assert (repaired.outcome, repaired.f) == ("minimum", pytest.approx(0, abs=1e-9))


def test_dropping_stalls_on_a_ridge_and_names_the_cure():
    run = engine.minimize("x^2 - y^2 + y^4/4", (1, 0.5), method="modified-newton", modification="eigen-drop")
    assert (run.outcome, list(run.x)) == ("stalled", [0, 0.5])
    assert "eigen-flip" in run.message


def test_newton_does_not_depend_on_the_coordinates():
    plain = engine.minimize("exp(x) - x + y^4 + y^2 + x*y", (1, 1), method="newton")
    mixed = engine.minimize("exp(x + 2y) - (x + 2y) + (9y)^4 + (9y)^2 + (x + 2y)*9y", "7/9, 1/9", method="newton")
    for one, other in zip(plain.snapshots[:5], mixed.snapshots[:5], strict=True):
        assert one.x == pytest.approx(np.array([[1, 2], [0, 9]]) @ other.x)


@pytest.mark.parametrize("method", ["newton", "modified-newton", "trust-region"])
def test_the_order_is_2(method):
    run = engine.minimize("x^2 + x^3 + 2y^2 + y^3 + x*y", (0.5, 0.6), method=method, tolerance=1e-30)
    assert observed(errors_of(run, limit_of(run))).order == pytest.approx(2, abs=0.1)


def test_modified_cholesky_without_pivoting_is_the_textbooks():
    # d₁ = (3/2)², c₂₂ = 2/9, d₂ = (5/6)², c₃₃ = −4 and d₃ = 4.
    f = "H = [1 2 3; 2 2 1; 3 1 4]; x'H x/2 + x1^4"
    options = {"method": "modified-newton", "modification": "modified-cholesky", "factor_bound": 2, "max_iterations": 1}
    plain, pivoted = (
        engine.minimize(f, (0, 1, 1), **options, **more).snapshots[1].detail.repair
        for more in ({"pivoting": False}, {})
    )
    assert plain.correction == pytest.approx(np.diag([5 / 4, 17 / 36, 8]))
    assert (plain.order, pivoted.order[0]) == ((0, 1, 2), 2)


def test_bunch_and_kaufmans_pivots_and_factors_are_lapacks():
    generator = np.random.default_rng(0)
    halves = [generator.normal(size=(n, n)) for n in range(1, 9) for _ in range(15)]
    halves += [half - np.diag(half.diagonal()) for half in halves[::3]]  # these need 2 × 2 blocks
    halves += [np.zeros((3, 3)), np.ones((3, 3)), np.diag([0.0, -1, 2]), np.eye(4, k=2)]
    for half in halves:
        outer, middle, order = scipy.linalg.ldl(half + half.T)
        blocks = bunch_kaufman(half + half.T)
        assert blocks.order.tolist() == order.tolist()
        assert blocks.lower == pytest.approx(outer[order])
        assert blocks.middle == pytest.approx(middle)
