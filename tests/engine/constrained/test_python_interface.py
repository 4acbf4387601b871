"""Constraints in SciPy's forms, and fits with constraints. SciPy gives the expected values."""

import numpy as np
import pytest
from scipy import optimize, sparse, special
from scipy.optimize import Bounds, LinearConstraint, NonlinearConstraint

import descent_lab as lab


def bowl(x):
    return (x[0] - 1) ** 2 + (x[1] - 2.5) ** 2


def boxed(function):
    """Compiled code that cannot be traced."""
    return lambda x: function(special.xlogy(np.asarray(x, dtype=float), np.e))


def disc(x, r=2):
    return r**2 - x[0] ** 2 - x[1] ** 2


A, B = np.array([[1, -2], [-1, -2], [-1, 2]]), np.array([2, 6, 2])
FORMS = {
    "pairs": {"bounds": [(None, 0.5), (1, 2)]},
    "one pair for all": {"bounds": [(0, 2)]},
    "a fixed variable": {"bounds": np.array([(0.25, 0.25), (-np.inf, np.inf)])},
    "Bounds": {"bounds": Bounds([0, -np.inf], 2)},
    "one dictionary": {"constraints": {"type": "eq", "fun": lambda x: x[0] * x[1] - 1}},
    "args": {"constraints": ({"type": "ineq", "fun": disc, "args": (1.5,)},)},
    "a vector": {
        "constraints": [{"type": "ineq", "fun": lambda x: A @ x + B, "jac": lambda x: A}],
        "bounds": [(0, None), (0, None)],
    },
    "LinearConstraint": {"constraints": LinearConstraint(sparse.csr_array([[1, 1], [1, -1]]), [1, 0], [2, 0])},
    "NonlinearConstraint": {"constraints": [NonlinearConstraint(lambda x: [x @ x, x[0]], [1, -np.inf], [4, 0.5])]},
    "a black box": {"constraints": {"type": "ineq", "fun": boxed(disc)}},
    "a black box with jac": {"constraints": {"type": "ineq", "fun": boxed(disc), "jac": lambda x: -2 * x}},
}


@pytest.mark.filterwarnings("ignore::scipy.optimize.OptimizeWarning")
@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("f", [bowl, boxed(bowl), "(x - 1)^2 + (y - 2.5)^2"], ids=["traced", "black box", "text"])
def test_each_of_scipys_forms_gives_scipys_solution(f, form):
    expected = optimize.minimize(bowl, (0.4, 1.2), method="SLSQP", tol=1e-14, **FORMS[form])
    run = lab.minimize(f, (0.4, 1.2), **FORMS[form])
    assert (run.outcome, run.x) == ("minimum", pytest.approx(expected.x, abs=1e-6))
    assert ("black box" in run.message) == ("black box" in form or (f.__class__ is not str and f is not bowl))


@pytest.mark.parametrize("wrap", [lambda f: f, boxed], ids=["traced", "black box"])
def test_a_maximum_keeps_text_then_constraints_then_bounds_and_can_be_shown(wrap):
    budget = {"type": "ineq", "fun": wrap(lambda x: 12 - x[0] - 2 * x[1])}
    run = lab.maximize(
        wrap(lambda x: x[0] * x[1]), (1, 1), subject_to="x1 <= 4", constraints=budget, bounds=[(0, None)] * 2
    )
    assert (run.outcome, run.x) == ("maximum", pytest.approx([4, 4]))
    assert run.multipliers == pytest.approx([2, 2, 0, 0])
    assert "x2 ≥ 0" in lab.show(run).page


def test_a_black_box_is_not_called_a_minimum_at_an_inflection():
    run = lab.minimize(boxed(lambda x: 5 + x[0] ** 3 + x[1]), (0, 1), bounds=[(None, None), (0, None)])
    assert run.outcome != "minimum"


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"bounds": (0, 1)}, "a pair"),
        ({"bounds": [(0, 1)] * 3}, "3 pairs for 2 variables"),
        ({"bounds": [(2, 1), (0, 1)]}, "lower bound 2 and the upper bound 1"),
        ({"constraints": {"type": "less", "fun": disc}}, '"eq" or "ineq"'),
        ({"constraints": [disc]}, r"constraints\[0\]: A constraint must be"),
        ({"constraints": "x1 >= 0"}, "subject_to"),
        ({"constraints": {"type": "eq", "fun": lambda x: x[2]}}, "IndexError"),
        ({"constraints": {"type": "eq", "fun": lambda x: x[0] >= 1}}, "true or false"),
        ({"constraints": {"type": "eq", "fun": disc, "jac": lambda x: 2 * x}}, "own slopes"),
        ({"constraints": LinearConstraint([[1, 2, 3]], 0, 1)}, "3 columns"),
        ({"constraints": NonlinearConstraint(disc, [0, 0], 1)}, "one number"),
    ],
)
def test_a_fault_is_named(given, cause):
    with pytest.raises(lab.InputError, match=cause):
        lab.minimize(bowl, (0, 0), **given)


T = np.linspace(0, 5, 21)
NOISE = np.random.default_rng(1).normal(0, 0.02, len(T))
DECAY = {"t": T, "y": 3 * np.exp(-0.8 * T) + 0.5 + NOISE}


def decay(t, a, k, c):
    return a * np.exp(-k * t) + c


@pytest.mark.parametrize("start", [None, (1, 1, 1)])
def test_a_constraint_that_is_not_active_changes_no_fit(start):
    values, covariance = optimize.curve_fit(decay, T, DECAY["y"])
    fit = lab.fit("y ~ a*exp(-k*t) + c", DECAY, start and dict(zip("akc", start, strict=True)), subject_to="k >= 0")
    order = [fit.objective.variables.index(name) for name in "akc"]
    assert fit.x[order] == pytest.approx(values, rel=1e-6)
    assert fit.standard_errors[order] == pytest.approx(np.sqrt(covariance.diagonal()), rel=1e-4)
    assert "limited" not in fit.message


def test_the_errors_at_a_bound_are_those_of_the_model_with_that_parameter_fixed():
    (a, c), covariance = optimize.curve_fit(lambda t, a, c: decay(t, a, 1, c), T, DECAY["y"])
    fit = lab.fit("y ~ a*exp(-k*t) + c", DECAY, subject_to="k >= 1")
    errors = dict(zip(fit.parameters, fit.standard_errors, strict=True))
    assert fit.objective.constraints.violation(fit.setup.start) == 0
    assert fit.parameters == pytest.approx({"a": a, "k": 1, "c": c})
    assert [errors["a"], errors["c"]] == pytest.approx(np.sqrt(covariance.diagonal()), rel=1e-5)
    assert np.isnan(errors["k"])
    assert "limited by k ≥ 1" in fit.message


def test_the_errors_under_an_equality_are_those_of_the_model_without_one_parameter():
    (a, k), covariance = optimize.curve_fit(lambda t, a, k: decay(t, a, k, 3.4 - a), T, DECAY["y"])
    fit = lab.fit("y ~ a*exp(-k*t) + c", DECAY, subject_to="a + c = 3.4")
    errors = dict(zip(fit.parameters, fit.standard_errors, strict=True))
    assert fit.parameters == pytest.approx({"a": a, "k": k, "c": 3.4 - a}, rel=1e-5)
    assert [errors[name] for name in "akc"] == pytest.approx(np.sqrt(covariance.diagonal())[[0, 1, 0]], rel=1e-4)


@pytest.mark.parametrize(("subject_to", "order"), [("k1 >= k2", 1), ("k1 <= k2", -1)])
def test_the_start_finds_the_one_of_two_equal_fits_that_is_feasible(subject_to, order):
    data = {"t": T, "y": 2 * np.exp(-3 * T) + np.exp(-0.4 * T)}
    fit = lab.fit("y ~ a*exp(-k1*t) + b*exp(-k2*t)", data, subject_to=subject_to)
    assert [fit.parameters["k1"], fit.parameters["k2"]] == pytest.approx([3, 0.4][::order])


def test_the_start_finds_a_phase_a_period_further_on():
    fit = lab.fit("y ~ a*sin(w*t + p)", {"t": T, "y": 2 * np.sin(2.2 * T - 1)}, subject_to="a, w >= 0; 0 <= p <= 2pi")
    assert fit.parameters == pytest.approx({"a": 2, "w": 2.2, "p": 2 * np.pi - 1})
