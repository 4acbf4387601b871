import math

import numpy as np
import pytest
import sympy
from scipy.optimize import curve_fit, least_squares, linprog

import engine
from benchmarks.fits import PROBLEMS, digits
from tests.registry import UNCONSTRAINED

SMALL = {"x": [0, 1, 2, 3], "y": [2, 3, 5, 9]}
X = np.arange(8.0)
OUTLIER = {"x": X, "y": np.array([0.1, 1.2, 1.9, 3.3, 9, 5.1, 5.8, 7.2])}
CLASSES = {"x": X, "y": np.array([0, 0, 1, 0, 1, 0, 1, 1])}
LINE, GROWTH = "y ~ a + b*x", "y ~ a*exp(b*x)"
DESIGN = np.column_stack([np.ones(8), X])
SEVERAL = [name for name, method in UNCONSTRAINED.items() if not method.one_variable]


@pytest.mark.parametrize("problem", PROBLEMS, ids=[problem["name"] for problem in PROBLEMS])
def test_nists_certified_values_from_both_starts(problem):
    for start in problem["starts"]:
        run = engine.fit(problem["model"], problem["data"], start, tolerance=1e-10, max_iterations=5000)
        assert run.outcome == "minimum"
        assert digits(run.x, problem["certified"]) >= 6
        if problem["name"] != "Lanczos1":  # its residuals are only rounding error
            assert run.standard_errors == pytest.approx(problem["standard_errors"], rel=1e-5)


@pytest.mark.parametrize("method", ["gauss-newton", None])
def test_a_line_takes_one_step(method):
    run = engine.fit("y ~ a + bx", SMALL, (0, 0), method=method)
    assert (run.outcome, len(run.snapshots)) == ("minimum", 2)
    assert run.parameters == pytest.approx({"a": 1.3, "b": 2.3})
    assert run.residuals == pytest.approx([-0.7, 0.6, 0.9, -0.8])


def test_growth_as_worked_by_hand():
    run = engine.fit("y ~ a·e^(bx)", SMALL, (2, 0), method="gauss-newton")
    first, second = run.snapshots[:2]
    assert (first.f, first.gradient / 2) == (59, pytest.approx((-11, -56)))
    assert second.detail.tangents.hessian / 2 == pytest.approx(np.array([[4, 12], [12, 56]]))
    assert second.x - first.x == pytest.approx((-0.7, 1.15))
    assert (*run.x, run.f) == pytest.approx((1.767632, 0.539503, 0.101589), abs=2e-6)


def test_the_covariance_is_that_of_curve_fit():
    expected = curve_fit(lambda x, a, b: a * np.exp(b * x), X, OUTLIER["y"], (1, 0), xtol=1e-14, ftol=1e-14)[1]
    assert engine.fit(GROWTH, OUTLIER, (1, 0)).covariance == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("options", [{"loss": "huber"}, {"ridge": 1}, {"max_iterations": 1}])
def test_standard_errors_are_only_for_solved_least_squares(options):
    assert engine.fit(GROWTH, OUTLIER, (1, 0), **options).standard_errors is None


@pytest.mark.parametrize("loss", ["squares", "absolute", "huber", "logistic"])
def test_the_loss_and_its_derivatives_are_sympys(loss):
    data, (a, b), at = CLASSES if loss == "logistic" else OUTLIER, sympy.symbols("a b", real=True), (0.8, 0.3)
    total, values = (a**2 + b**2) / 4, {a: at[0], b: at[1]}
    for x, y in zip(X, data["y"], strict=True):
        z = a * sympy.exp(b * x) - b * x
        size = (z - y) * sympy.sign((z - y).subs(values))
        huber = size**2 if size.subs(values) < 1.5 else 3 * size - 2.25
        terms = {"squares": size**2, "absolute": size, "huber": huber, "logistic": sympy.log(1 + sympy.exp(z)) - y * z}
        total += terms[loss]
    f = engine.FitObjective("y ~ a*exp(b*x) - b*x", data, loss, ridge=0.25, delta=1.5)
    gradient = [float(total.diff(name).subs(values)) for name in (a, b)]
    assert (f.value(at), *f.values([at, at])) == pytest.approx([float(total.subs(values))] * 3)
    assert (*f.gradient(at), *f.gradients([at])[0]) == pytest.approx(gradient * 2)
    assert f.hessian(at) == pytest.approx(np.array(sympy.hessian(total, (a, b)).subs(values), dtype=float))


def test_a_long_table_gives_numpys_polynomial():
    x = np.linspace(-1, 1, 7001)
    run = engine.fit("y ~ a*x^2 + b*x + c", {"x": x, "y": np.exp(x)})
    assert run.x == pytest.approx(np.polyfit(x, np.exp(x), 2))


def test_each_loss_reaches_an_independent_solution():
    y = OUTLIER["y"]
    ridge = np.linalg.solve(DESIGN.T @ DESIGN + 3 * np.eye(2), DESIGN.T @ y)
    huber = least_squares(lambda p: DESIGN @ p - y, (0, 0), loss="huber", f_scale=0.5, ftol=1e-14).x
    parts, bounds = np.hstack([DESIGN, np.eye(8), -np.eye(8)]), [(None, None)] * 2 + [(0, None)] * 16
    absolute = linprog([0, 0] + [1] * 16, A_eq=parts, b_eq=y, bounds=bounds).x[:2]
    cases = [({"ridge": 3}, ridge), ({"loss": "huber", "delta": 0.5}, huber), ({"loss": "absolute"}, absolute)]
    for options, expected in cases:
        run = engine.fit(LINE, OUTLIER, **options)
        assert (run.outcome, run.x) == ("minimum", pytest.approx(expected, abs=1e-5))


@pytest.mark.parametrize("start", [(0, 0), (300, -2000)])
def test_logistic_regression_on_two_groups_gives_their_log_odds(start):
    data = {"x": [0] * 4 + [1] * 5, "y": [-1, -1, -1, 1, -1, 1, 1, 1, 1]}
    run = engine.fit(LINE, data, start, loss="logistic")
    assert (run.outcome, run.x) == ("minimum", pytest.approx((math.log(1 / 3), math.log(12))))
    assert run.predictions[[0, -1]] == pytest.approx((1 / 4, 4 / 5))


@pytest.mark.parametrize("method", [None, "bfgs", "nelder-mead", "adam"])
@pytest.mark.parametrize("x", [[0, 1, 2, 3, 4, 5], [0, 1, 2, 2, 4, 5]], ids=["apart", "touching"])
def test_separable_classes_have_no_minimum_without_a_ridge_term(x, method):
    data = {"x": x, "y": [0, 0, 0, 1, 1, 1]}
    run = engine.fit(LINE, data, loss="logistic", method=method, max_iterations=100)
    assert (run.outcome, "separable" in run.message) == ("diverged", True)
    assert engine.fit(LINE, data, loss="logistic", ridge=0.1).outcome == "minimum"


def test_classes_that_overlap_are_not_called_separable():
    assert engine.fit(LINE, CLASSES, loss="logistic", max_iterations=1).outcome == "limit"


@pytest.mark.parametrize(("model", "outcome"), [("y ~ a*b*x + c", "inconclusive"), ("y ~ a*x + 2b*x + c", "minimum")])
def test_parameters_that_cannot_be_told_apart(model, outcome):
    run, line = engine.fit(model, OUTLIER, (1, 1, 1)), engine.fit(LINE, OUTLIER)
    assert (run.outcome, run.undetermined, line.undetermined) == (outcome, ("a", "b"), ())
    assert "a and b cannot be told apart" in run.message
    assert run.standard_errors == pytest.approx((math.inf, math.inf, line.standard_errors[0]))


def test_a_hessian_that_is_singular_only_by_rounding_does_not_end_a_fit_early():
    years = np.arange(1990.0, 2020)
    least = np.polyfit(years - 2005, np.sin(years), 3, full=True)[1][0]
    for options in ({}, {"radius_factor": 1e-3}, {"method": "bfgs"}):
        run = engine.fit("y ~ a + b*x + c*x^2 + d*x^3", {"x": years, "y": np.sin(years)}, **options)
        assert (run.outcome == "minimum") == (run.f == pytest.approx(least))
        assert run.outcome == "minimum" or "method" in options


@pytest.mark.parametrize("method", SEVERAL)
def test_every_method_runs_as_on_the_sum_typed_out(method):
    options = {"start": (1.5, 0.5), "method": method, "max_iterations": 3}
    typed = engine.minimize("x = [0, 1, 2, 3]; y = [2, 3, 5, 9]; sum((a*exp(b*x) - y)^2)", **options)
    run = engine.fit(GROWTH, SMALL, **options)
    assert run.snapshots[-1].x == pytest.approx(typed.snapshots[-1].x, rel=1e-5)
    # The best curve of this form is a constant, which it only nears as b grows.
    falling = engine.fit("y ~ a*(1 - exp(-b*x))", {"x": [1, 2, 3], "y": [5, 4, 3]}, (4, 2), method=method)
    assert falling.outcome != "minimum"


@pytest.mark.parametrize("size", [1e-15, 1e15])
def test_data_in_tiny_or_huge_units_from_a_start_near_1(size):
    run = engine.fit(GROWTH, {"x": X, "y": size * np.exp(-X / 3)}, (1, 1) if size < 1 else (1, 0))
    assert (run.outcome, run.x / (size, 1)) == ("minimum", pytest.approx((1, -1 / 3), rel=1e-4))


@pytest.mark.parametrize("method", [None, "bfgs", "powell", "nelder-mead"])
def test_parameters_smaller_than_the_tolerance_do_not_end_a_fit_early(method):
    data = {"x": 1e-9 * X, "y": 2e-9 * np.exp(-X / 3)}
    run = engine.fit("y ~ a*exp(-x/tau)", data, (1e-6, 1e-9), method=method)
    assert (run.outcome == "minimum") == (1e9 * run.x == pytest.approx((2, 3), rel=1e-3))
    assert run.outcome == "minimum" or method


def test_a_start_with_an_enormous_loss_is_no_measure_of_the_end():
    years = np.arange(1800.0, 2000, 20)
    data = {"x": years, "y": np.exp((years - 1800) / 50) + np.sin(years)}
    run, near = engine.fit(GROWTH, data, (0.1, 0.05)), engine.fit(GROWTH, data, (np.exp(-36), 0.02))
    assert (run.outcome, run.f) == ("minimum", pytest.approx(near.f))


def test_the_default_start_tells_like_terms_apart():
    run = engine.fit("y ~ a*exp(-b*x) + c*exp(-d*x)", {"x": X, "y": 3 * np.exp(-0.3 * X) + 5 * np.exp(-2 * X)})
    assert (run.outcome, sorted(run.x)) == ("minimum", pytest.approx([0.3, 2, 3, 5], rel=1e-4))


def test_only_parameters_count_towards_the_limit_on_variables():
    design = np.random.default_rng(0).normal(size=(30, 21))
    data = {f"x{i}": column for i, column in enumerate(design.T)} | {"y": design[:, :20] @ np.arange(20)}
    terms = [f"b{i}*x{i}" for i in range(21)]
    assert engine.fit(f"y ~ {' + '.join(terms[:20])}", data).x == pytest.approx(np.arange(20))
    with pytest.raises(engine.InputError, match="21 parameters"):
        engine.fit(f"y ~ {' + '.join(terms)}", data)


def test_a_fit_is_not_maximized():
    with pytest.raises(engine.InputError, match="always minimizes"):
        engine.maximize(engine.FitObjective(LINE, SMALL), (0, 0), method="bfgs")


def test_one_parameter():
    assert engine.fit("y ~ m", SMALL).x == pytest.approx(4.75)
    assert engine.fit("y ~ a*x", SMALL, interval=(0, 9)).x == pytest.approx(40 / 14, abs=1e-5)
    median = engine.fit("y ~ m", SMALL, loss="absolute")
    assert (median.outcome, median.f) == ("minimum", pytest.approx(9))


def test_a_power_law_with_a_row_at_zero():
    run = engine.fit("y ~ a*x^b", {"x": X, "y": 3 * np.sqrt(X)}, (1, 1))
    assert (run.outcome, run.x) == ("minimum", pytest.approx((3, 0.5)))


def test_an_undefined_start_names_the_row():
    run = engine.fit("y ~ a*log(b - x)", SMALL, (1, 2.5))
    assert (run.outcome, "in row 4." in run.message) == ("undefined", True)


@pytest.mark.parametrize("method", [name for name, method in engine.METHODS.items() if method.takes_batches])
def test_mini_batches_are_seeded_and_cover_the_table(method):
    def path(**options):
        run = engine.fit(LINE, OUTLIER, method=method, learning_rate=0.001, max_iterations=4, **options)
        return run.snapshots, run.snapshots[-1].x.tolist()

    snapshots, end = path(batch_size=2, seed=5)
    assert snapshots[0].batch is None
    assert sorted(row for now in snapshots[1:] for row in now.batch.rows) == list(range(8))
    assert path(batch_size=2, seed=5)[1] == end != path(batch_size=2, seed=6)[1]
    assert path(batch_size=99)[1] == pytest.approx(path()[1])
    with pytest.raises(engine.InputError, match="no option"):
        engine.minimize("x^2 + y^2", (1, 1), method=method, batch_size=2)


def test_stochastic_gradient_descent_steps_by_its_batch():
    options = {"method": "momentum", "momentum": 0, "learning_rate": 0.001, "max_iterations": 1}
    now = engine.fit(LINE, OUTLIER, (0, 0), batch_size=2, **options).snapshots[1]
    rows = now.batch.rows
    assert now.x == pytest.approx(0.001 * 4 * 2 * OUTLIER["y"][rows] @ DESIGN[rows])


def test_data_as_text_and_as_a_file(tmp_path):
    text, path = "x,name,y\n0,p,2\n1,q,3\n2,r,5\n3,s,9\n", tmp_path / "table.csv"
    path.write_text(text)
    for data in (text, path, str(path)):
        assert engine.fit(LINE, data).x == pytest.approx((1.3, 2.3))
    with pytest.raises(engine.InputError, match="cannot be read"):
        engine.fit(LINE, str(tmp_path / "other.csv"))
    with pytest.raises(engine.InputError, match="named columns"):
        engine.FitObjective(LINE, str(path))


@pytest.mark.parametrize(
    ("model", "columns", "parameters", "value"),
    [
        ("y = ax + b", "Y|X", "a b", 3),
        ("y(x) = b10 + b2*x", "y|x", "b2 b10", 3),
        ("y ~ a*x + b", "y|x|B", "a b", 3),
        ("v ~ Vmax*S/(Km + S)", "v|S", "Km Vmax", 2 / 3),
        ("body mass ~ a*Time^2", "Body Mass (kg)|time [s]", "a", 4),
        ("body_mass ~ a*(Time (s)) + b", "body mass|Time (s)", "a b", 3),
        ('`=a%` ~ A e^(-E/"2 I")', "=a%|2 I", "A E", math.exp(-0.5)),
        ("log(y) ~ a*exp(b*exp)", "y|exp", "a b", math.exp(2)),
        ("k = 3; y ~ a*u^k; u = 2x", "y|x", "a", 64),
        ("y ~ a + b*x + c*x^2 + d*x^3 + e*x^4", "y|x", "a b c d e", 31),
        ("z ~ β*θ + b*x₁ + c*x_2", "z|θ|x1|x2", "b beta c", 6),
        ("f(x) = a*exp(b*x)", "x|y|z", "a b", math.exp(2)),
        ("g(t) = exp(b*t); N(t) = a*g(t)", "t|counts", "a b", math.exp(2)),
        ("Pos ~ a*Time", "#Time|Pos", "a", 2),
        ("Pos ~ a*Time", "Time （s）|Pos", "a", 2),
        ("Größe ~ a*länge", "größe|Länge / cm", "a", 2),
    ],
)
def test_how_models_are_read(model, columns, parameters, value):
    f = engine.FitObjective(model, {name: [2.0] for name in columns.split("|")})
    assert f.variables == tuple(parameters.split())
    assert f.predictions(np.ones(len(f.variables))) == pytest.approx([value])
    assert "Q9" not in f.latex + f.model.latex + "".join(f.notes)


def test_a_columns_name_stays_text_in_latex():
    f = engine.FitObjective(r"y ~ a*`\input{x} 5%`", {"y": [1], r"\input{x} 5%": [1]})
    assert f.model.latex == r"y \sim a\, \text{\textbackslash{}input\{x\} 5\%}"


@pytest.mark.parametrize(
    ("model", "data", "options", "field", "says"),
    [
        ("a*x + b", SMALL, {}, "model", "which column"),
        ("y ~ ", SMALL, {}, "model", "both of its sides"),
        ("w ~ a*x", SMALL, {}, "model", "no column w. The table has x and y"),
        ("y ~ a*t", SMALL, {}, "model", "no column t"),
        ("y ~ a*Temp", {"y": [1], "Temperature": [1]}, {}, "model", "no column Temp"),
        ("f(x) = a*x", {"x": [1], "u": [1], "v": [1]}, {}, "model", "in place of f"),
        (LINE, SMALL, {"sigma": "dy"}, "sigma", "no column “dy”"),
        (LINE, SMALL, {"sigma": "x"}, "sigma", "above 0.* row 1"),
        (LINE, SMALL, {"sigma": [1, 2]}, "data", "has 2"),
        (LINE, CLASSES, {"sigma": "x", "loss": "logistic"}, "sigma", "Classes"),
        ("log(y) ~ a*x", "x,y\n1,\n2,3\n3,0", {"skip_gaps": True}, "data", "row 3"),
        ("y ~ x", SMALL, {}, "model", "no parameter"),
        ("y ~ a*time", {"y": [1], "time (s)": [1], "time (h)": [1]}, {}, "model", "could be"),
        ("log(x) ~ a*y", SMALL, {}, "data", "row 1"),
        (LINE, {"x": [1, 2], "y": [1]}, {}, "data", "has 2 rows"),
        (LINE, {"x": [1, None], "y": [1, 2]}, {}, "data", "Row 2 of the column “x” has no value"),
        (LINE, {"x": [1, 2], "y": ["1", "two"]}, {}, "data", "Row 2 of the column “y” holds “two”"),
        (LINE, {"x": [], "y": []}, {}, "data", "no rows"),
        (LINE, SMALL, {"loss": "logistic"}, "loss", "two classes"),
        ("y ~ 1/(1 + exp(-a - b*x))", CLASSES, {"loss": "logistic"}, "model", "Type only z"),
        ("y ~ sigmoid(a + b*x)", CLASSES, {"loss": "logistic"}, "model", "Type only z"),
        (LINE, SMALL, {"ridge": -1}, "ridge", "at least 0"),
        (LINE, SMALL, {"start": (1, 2, 3)}, "start", "a and b"),
    ],
)
def test_bad_input_names_its_cause(model, data, options, field, says):
    with pytest.raises(engine.InputError, match=says) as caught:
        engine.fit(model, data, **options)
    assert caught.value.field == field


def test_an_error_points_at_what_was_typed():
    model = "body mass ~ a*time + (b"
    with pytest.raises(engine.InputError) as caught:
        engine.fit(model, {"body mass": [1], "time": [1]})
    assert caught.value.position == model.index("(")


@pytest.mark.parametrize(
    ("model", "x", "truth"),
    [
        ("y ~ K/(1 + exp(-r*(x - t0)))", np.linspace(0, 20, 21), (100, 0.6, 9)),
        ("y ~ K/(1 + exp(a - r*x))", np.linspace(1990, 2020, 31), (601.2, 90, 0.3)),
        ("y ~ A*exp(-(x - mu)^2/s^2)", np.linspace(400, 700, 500), (0.03, 530, 25)),
        ("y ~ c + a*exp(-x/tau)", np.linspace(0, 3000, 9), (65, 22, 700)),
        ("y ~ c - a/(1 + ((x - m)/g)^2)", np.linspace(2860, 2880, 60), (0.05, 1, 0.4, 2871)),
        ("y ~ A*sin(2*pi*f*x + p)", np.linspace(0, 0.01, 100), (0.3, 2440, 2)),
        ("y ~ A*sin(w*x)", np.arange(0.0, 400, 20), (8, 0.0575)),  # w = 1 gives the same rows
        ("y ~ a*(c - x)^b", np.linspace(500, 620, 30), (3, 0.33, 627)),
        ("y ~ a + b*max(x - c, 0)", np.linspace(1900, 2020, 61), (1, 0.2, 1975)),
    ],
)
def test_with_no_start_the_curve_that_made_the_data_is_found(model, x, truth):
    y = engine.FitObjective(model, {"x": x, "y": x}).predictions(truth)
    run = engine.fit(model, {"x": x, "y": y})
    assert (run.outcome, abs(run.x)) == ("minimum", pytest.approx(truth, rel=1e-4))


@pytest.mark.parametrize("name", ["ENSO", "Hahn1", "MGH10", "Nelson"])
def test_nists_hard_problems_with_no_start(name):
    problem = next(problem for problem in PROBLEMS if problem["name"] == name)
    run = engine.fit(problem["model"], problem["data"])
    assert run.f == pytest.approx(run.objective.value(problem["certified"]))


ERRORS = np.array([0.1, 0.2, 0.1, 0.3, 4, 0.2, 0.5, 0.3])


@pytest.mark.parametrize("absolute", [False, True])
@pytest.mark.parametrize("sigma", ["dy", ERRORS], ids=["by name", "as numbers"])
def test_errors_weigh_the_rows_as_in_curve_fit(sigma, absolute):
    x, covariance = curve_fit(
        lambda x, a, b: a * np.exp(b * x), X, OUTLIER["y"], (1, 0), ERRORS, absolute, xtol=1e-14, ftol=1e-14
    )
    run = engine.fit(GROWTH, OUTLIER | {"dy (cm)": ERRORS}, sigma=sigma, absolute_sigma=absolute, tolerance=1e-9)
    assert (run.x, run.covariance) == (pytest.approx(x, rel=1e-5), pytest.approx(covariance, rel=1e-4))
    assert run.f == pytest.approx(np.sum((run.residuals / ERRORS) ** 2))


@pytest.mark.parametrize("loss", ["squares", "absolute", "huber"])
def test_errors_are_the_same_as_dividing_both_sides(loss):
    data = OUTLIER | {"s": ERRORS}
    weighted = engine.fit(LINE, data, loss=loss, sigma="s")
    divided = engine.fit("y/s ~ (a + b*x)/s", data, loss=loss)
    assert (weighted.outcome, weighted.x) == ("minimum", pytest.approx(divided.x, abs=1e-5))
    assert weighted.objective.hessian((1, 1)) == pytest.approx(divided.objective.hessian((1, 1)))


@pytest.mark.parametrize(
    "data",
    [
        "x,y,z\n0,2,\n1,3,1\n,7,1\n2,5,1\n9,#DIV/0!,1\n3,9,",
        {"x": [0, 1, None, 2, 9, 3], "y": [2, 3, 7, 5, math.nan, 9]},
    ],
)
def test_rows_with_gaps_in_the_columns_used_can_be_left_out(data):
    run = engine.fit(LINE, data, skip_gaps=True)
    assert (run.x, "leaves out 2 rows" in run.message) == (pytest.approx((1.3, 2.3)), True)


@pytest.mark.parametrize(("word", "is_near"), [("Temp", True), ("Temperatrue", True), ("c", False), ("offset", False)])
def test_a_name_that_nearly_matches_a_column_is_pointed_out(word, is_near):
    run = engine.fit(f"y ~ a*x + {word}", SMALL | {"Temperature": [1, 2, 4, 3]})
    assert ("If you mean “Temperature”" in run.message) == is_near


def test_a_curve_that_explains_little_is_called_so():
    wave = {"x": X, "y": np.sin(2 * X)}
    run = engine.fit(LINE, wave)
    assert run.r_squared == pytest.approx(np.corrcoef(X, wave["y"])[0, 1] ** 2)
    assert (run.outcome, "of the variation in y" in run.message) == ("minimum", True)
    far_outlier = {"x": X, "y": X + 100 * (X == 3)}
    for fine in (engine.fit(LINE, SMALL), engine.fit("y ~ m", wave), engine.fit(LINE, far_outlier, loss="huber")):
        assert "variation" not in fine.message
