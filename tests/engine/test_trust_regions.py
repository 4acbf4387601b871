"""The trust region's subproblems and radius rule, and Levenberg–Marquardt's damping."""

from itertools import pairwise

import numpy as np
import pytest
import scipy.optimize
from numpy.linalg import eigvalsh, norm

import engine
from engine.methods.trust.region import SUBPROBLEMS

ROSENBROCK = "100(y - x^2)^2 + (1 - x)^2"
HIMMELBLAU = "(x^2 + y - 11)^2 + (x + y^2 - 7)^2"
GEAR_TRAIN = "(12 + x^2 + (1 + y^2)/x^2 + (x^2*y^2 + 100)/(x*y)^4)/10"
RIDGE = "x^2 - y^2 + y^4/4"
ROUGH_RUNS = [(ROSENBROCK, (-1.2, 1)), (HIMMELBLAU, (0, 0)), ("sqrt(1 + x^2) + sqrt(1 + 4y^2)", (30, 10))]


def subproblems():
    """Definite, indefinite and singular, and in or near the hard case."""
    random = np.random.default_rng(0)
    for index in range(300):
        n, kind = 2 + index % 4, index % 5
        vectors = np.linalg.qr(random.normal(size=(n, n))).Q
        values, slopes = np.sort(random.normal(size=n)) * 10.0 ** random.integers(-2, 3), random.normal(size=n)
        if kind < 2:
            values = np.sort(np.abs(values))
            values[0] *= kind
        if kind > 2:
            slopes[0] = (0, 1e-9)[kind - 3]
        hessian = (vectors * values) @ vectors.T
        yield vectors @ slopes, (hessian + hessian.T) / 2, 10 ** random.uniform(-2, 2)


def model(g, h, p):
    return g @ p + p @ h @ p / 2


def cauchy_point(g, h, radius):
    share = 1 if g @ h @ g <= 0 else min(norm(g) ** 3 / (radius * g @ h @ g), 1)
    return -share * radius * g / norm(g)


def steps_of(run):
    """Each step with the iterate before it, and R worked out afresh."""
    f = run.setup.objective
    for before, now in pairwise(run.snapshots):
        p = now.detail.agreement.x - before.x
        if norm(p) > 1e-5:
            ratio = (f.value(before.x + p) - before.f) / model(f.gradient(before.x), f.hessian(before.x), p)
            yield before, now, p, ratio


@pytest.mark.parametrize("name", SUBPROBLEMS)
def test_a_step_stays_inside_and_does_as_well_as_the_cauchy_point(name):
    for g, h, radius in subproblems():
        proposal = SUBPROBLEMS[name](g, h, radius)
        assert norm(proposal.p) <= radius * (1 + 1e-12)
        assert proposal.is_on_edge == (norm(proposal.p) > radius * (1 - 1e-12))
        assert model(g, h, proposal.p) <= model(g, h, cauchy_point(g, h, radius)) * (1 - 1e-10)


def test_the_cauchy_point_is_the_textbooks():
    for g, h, radius in subproblems():
        assert SUBPROBLEMS["cauchy"](g, h, radius).p == pytest.approx(cauchy_point(g, h, radius))


def test_the_exact_step_meets_the_conditions_for_a_global_minimum():
    kinds = set()
    for g, h, radius in subproblems():
        proposal = SUBPROBLEMS["exact"](g, h, radius)
        shifted = h + proposal.multiplier * np.eye(len(g))
        assert proposal.multiplier >= 0
        assert norm(shifted @ proposal.p + g) <= 1e-9 * (norm(g) + norm(h) * radius)
        assert eigvalsh(shifted)[0] >= -1e-12 * norm(h)
        assert proposal.multiplier == 0 or norm(proposal.p) == pytest.approx(radius)
        kinds.add(proposal.kind)
    assert kinds == {"Newton", "edge", "hard case"}


def test_the_hard_case_by_hand():
    """λ = 2 gives p₁ = −2/(2 + 2), and the eigenvector (0, 1) makes up the rest of the radius."""
    proposal = SUBPROBLEMS["exact"](np.array([2.0, 0]), np.diag([2.0, -2]), 1)
    assert (proposal.kind, proposal.multiplier) == ("hard case", 2)
    assert [proposal.p[0], abs(proposal.p[1])] == pytest.approx([-0.5, 0.75**0.5])


@pytest.mark.parametrize(("subproblem", "outcome"), [("cauchy", "saddle"), ("dogleg", "saddle"), ("exact", "minimum")])
def test_only_the_exact_step_leaves_a_ridge(subproblem, outcome):
    assert engine.minimize(RIDGE, (1, 0), method="trust-region", subproblem=subproblem).outcome == outcome


def test_the_dogleg_visits_the_points_that_scipys_does():
    path, start = [], (-1.2, 1)
    derivatives = {"jac": scipy.optimize.rosen_der, "hess": scipy.optimize.rosen_hess}
    scipy.optimize.minimize(scipy.optimize.rosen, start, method="dogleg", callback=path.append, **derivatives)
    ours = [now.x for now in engine.minimize(ROSENBROCK, start, method="trust-region", radius=1).snapshots[1:]]

    def moves(points):
        return np.array([after for before, after in pairwise([start, *points]) if (before != after).any()])

    assert len(moves(path)) > 15
    assert moves(ours)[: len(moves(path))] == pytest.approx(moves(path))


@pytest.mark.parametrize("subproblem", SUBPROBLEMS)
def test_r_decides_the_move_and_the_radius(subproblem):
    seen = set()
    for f, start in ROUGH_RUNS:
        run = engine.minimize(f, start, method="trust-region", subproblem=subproblem, max_iterations=60)
        for before, now, p, ratio in steps_of(run):
            step, kinds = now.detail, [event.kind for event in now.events]
            factor = 1 / 4 if ratio < 0.25 else 2 if ratio > 0.75 and np.isclose(norm(p), step.radius) else 1
            assert step.next_radius == factor * step.radius or "repeated shrinking" in kinds
            assert (now.x != before.x).any() == (ratio > 0.15) == ("rejected step" not in kinds)
            seen.add(factor)
    assert seen == {1 / 4, 1, 2}


def test_shrinking_past_a_rejected_newton_step_is_an_event():
    """Newton's step on √(1 + x²) is −x(1 + x²) = −10, so 1000 must be quartered four times to exclude it."""
    first = engine.minimize("sqrt(1 + x^2)", 2, method="trust-region", radius=1000).snapshots[1]
    assert first.detail.next_radius == 1000 / 4**4
    assert [event.kind for event in first.events] == ["rejected step", "repeated shrinking"]


def test_the_radius_keeps_to_its_limit():
    run = engine.minimize("x^2 + y^2", (30, 40), method="trust-region", radius=1, max_radius=5)
    assert [now.detail.radius for now in run.snapshots[1:6]] == [1, 2, 4, 5, 5]


@pytest.mark.parametrize(
    "own", [{"method": "trust-region", "radius": 50}, {"method": "levenberg-marquardt", "damping": 1e-3}]
)
def test_a_step_to_where_f_is_undefined_is_rejected(own):
    run = engine.minimize("x - log(x) + y^2", (5, 1), **own)
    assert list(run.snapshots[1].x) == [5, 1]
    assert (run.outcome, run.x) == ("minimum", pytest.approx([1, 0], abs=1e-5))


def test_damped_steps_solve_their_system_and_r_decides_the_damping():
    seen = set()
    for f, start in ROUGH_RUNS:
        run = engine.minimize(f, start, method="levenberg-marquardt", damping=1e-3)
        for before, now, p, ratio in steps_of(run):
            step, h = now.detail, run.setup.objective.hessian(before.x)
            assert (h + step.damping * np.eye(2)) @ p == pytest.approx(-before.gradient, rel=1e-6, abs=1e-9)
            assert step.damping > -eigvalsh(h)[0]
            is_raised = step.first_damping <= -eigvalsh(h)[0]
            assert is_raised == ("raised damping" in [event.kind for event in now.events])
            assert not is_raised or step.damping / 4 <= -eigvalsh(h)[0]
            factor = 4 if ratio < 0.25 else 1 / 2 if ratio > 0.75 else 1
            assert step.next_damping == factor * step.damping
            assert (now.x != before.x).any() == (ratio > 0)
            seen |= {factor, "raised" * bool(is_raised)}
    assert seen >= {4, 1, 1 / 2, "raised"}


def test_a_damped_step_is_the_exact_step_for_its_own_length():
    for before, now, p, _ in steps_of(engine.minimize(HIMMELBLAU, (0, 0), method="levenberg-marquardt")):
        assert SUBPROBLEMS["exact"](before.gradient, now.detail.hessian, norm(p)).p == pytest.approx(p, rel=1e-6)


@pytest.mark.parametrize(
    "own",
    [{"method": "trust-region"}, {"method": "trust-region", "subproblem": "exact"}, {"method": "levenberg-marquardt"}],
)
@pytest.mark.parametrize(
    ("f", "start", "x", "value"),
    [
        (ROSENBROCK, (-1.2, 1), (1, 1), 0),
        (GEAR_TRAIN, (0.5, 5), (1.743452, 2.029695), 1.744152),
        (HIMMELBLAU, (1, 1), (3, 2), 0),
    ],
)
def test_the_worked_examples(f, start, x, value, own):
    run = engine.minimize(f, start, **own)
    assert run.outcome == "minimum"
    assert [*run.x, run.f] == pytest.approx([*x, value], abs=5e-6)
    assert all(now.f <= before.f for before, now in pairwise(run.snapshots))


@pytest.mark.parametrize(("function", "radius"), [("x^2/2 + 9y^2/2", 0.2 * 9 * 2**0.5), ("x^4 - 500y^2", 1)])
def test_the_first_radius_is_the_fall_of_the_model_along_the_gradient(function, radius):
    start = (9, 1) if radius > 1 else (0, 1)
    run = engine.minimize(function, start, method="trust-region", max_iterations=1)
    assert run.snapshots[1].detail.radius == pytest.approx(radius)
