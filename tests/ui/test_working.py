"""Each line of the working, with its numbers put in, must give the result that it states."""

import re
from fractions import Fraction

import numpy as np
import pytest

import engine
from benchmarks.poles import searches
from engine.linesearch.first_trial import FIRST_TRIAL_RULES
from engine.parameters import Choice, Flag
from tests.registry import suited
from ui.scenes.builders import scene_of, solution_of
from ui.scenes.working import STEPS, ending_of, workings_of
from ui.scenes.working.expression import OPERATIONS, evaluate
from ui.scenes.working.written import Writing

QUADRATIC = ("3x^2/2 + y^2/2 - x*y - 2x", "-2, 4")
SEVERAL = [QUADRATIC, ("100(y - x^2)^2 + (1 - x)^2", "-1.2, 1"), ("x^4 - 2x^2 + x*y + cosh(y) + z^2", "0.2, 0.5, 1")]
SQUARES = [SEVERAL[1], ("(x + y - 1)^2", "2, 3"), ("(exp(x) - 2)^2 + (x*y - 1)^2 + 3(y - z)^2 + z^4", "3, 0.5, 1")]
QUARTIC = "x^4 + x*y + (1 + y)^2"
ONE = [("0.5 - x*exp(-x^2)", {"interval": "0, 2"}), ("x^4 - 3x + 1", {"start": "2"})]


def magnitude(node, working):
    """What a formula would give if nothing in it cancelled."""
    if node.operation == "/":
        return magnitude(node.operands[0], working) / abs(evaluate(node.operands[1], working.values, working.function))
    if node.operation not in ("+", "-", "*", "negative", "dot", "outer"):
        return abs(evaluate(node, working.values, working.function))
    sizes = [magnitude(operand, working) for operand in node.operands]
    return sizes[0] if node.operation == "negative" else OPERATIONS[node.operation.replace("-", "+")](*sizes)


def faults(working, share=1e-6):
    """The lines whose formulas do not give their results."""
    for line in working.lines:
        if line.formula is None:
            continue
        with np.errstate(all="ignore"):
            found = evaluate(line.formula, working.values, working.function)
            if isinstance(line.result, bool) or isinstance(np.ravel(line.result)[0], Fraction):
                agrees = np.array_equal(found, line.result)
            else:
                found, result = np.asarray(found, float), np.asarray(line.result, float)
                size = np.max(np.asarray(magnitude(line.formula, working), float))
                room = share * np.abs(result).max() + 1e-11 * size + 1e-11 * (not np.all(result))
                agrees = (
                    np.abs(found - result).max() <= room if np.isfinite(result).all() else not np.isfinite(found).all()
                )
        if not agrees:
            yield working.k, line.name, found, line.result


def check(function, maximizes=False, **options):
    solve, text = (engine.maximize, f"-({function})") if maximizes else (engine.minimize, function)
    run = solve(text, **{"max_iterations": 6, **options})
    # The verdict may take H just beside x*, where it is the same to four digits.
    for working, share in (*((step, 1e-6) for step in workings_of(run)), (ending_of(run), 2e-4)):
        assert list(faults(working, share)) == [], options
        assert Writing(working).entries()
    return run


def variants(entry):
    """The defaults, and each other choice in turn."""
    yield {}
    for parameter in entry.parameters:
        if isinstance(parameter, Choice) and parameter.name not in ("initial_step", "inner"):
            yield from ({parameter.name: name} for name in parameter.titles if name != parameter.default)
        elif isinstance(parameter, Flag):
            yield {parameter.name: not parameter.default}


def latex(run, k, digits=4):
    working = list(workings_of(run))[k]
    return [" ".join(written.latex(k, digits)) or written.template.text for written in Writing(working).entries()]


def results(run, k):
    return {line.name: np.ravel(line.result).tolist() for line in list(workings_of(run))[k].lines}


@pytest.mark.parametrize("maximizes", [False, True])
@pytest.mark.parametrize("method", engine.METHODS.values(), ids=engine.METHODS)
def test_every_line_of_every_method_gives_its_result(method, maximizes):
    problems = (
        ONE
        if method.one_variable
        else [(f, {"start": start}) for f, start in (SQUARES if method.needs_squares else SEVERAL)]
    )
    for options in variants(method):
        for function, beginning in problems[-1:] if options else problems:
            if method.takes_interval or "start" in beginning:
                f, constraints = suited(method, function)
                check(f, maximizes, method=method.name, **beginning, **constraints, **options)
    if method.fractions:
        check(QUADRATIC[0], maximizes, start=QUADRATIC[1], method=method.name, fractions=True, max_iterations=3)


@pytest.mark.parametrize("maximizes", [False, True])
@pytest.mark.parametrize("rule", engine.LINE_SEARCHES.values(), ids=engine.LINE_SEARCHES)
def test_every_line_of_every_step_rule_gives_its_result(rule, maximizes):
    for options in (*variants(rule), {"alpha": 1e-4}, {"alpha": 1e-4, "step_cap": 0.05}):
        for function, start in SEVERAL[1:2] if options else SEVERAL:
            check(function, maximizes, start=start, line_search=rule.name, max_iterations=3, **options)


@pytest.mark.parametrize("maximizes", [False, True])
def test_first_trials_and_safeguards(maximizes):
    function, start = SEVERAL[1]
    for name in FIRST_TRIAL_RULES:
        check(function, maximizes, start=start, line_search="wolfe", initial_step=name, max_iterations=3)
    for options in ({"least_cosine": 0.9}, {"steepest_every": 2}):
        run = check(function, maximizes, start=start, method="bfgs", **options)
        assert any("proposed" in working.values for working in workings_of(run))


@pytest.mark.parametrize("method", ["dichotomous", "fibonacci", "golden-section"])
def test_a_tie_drops_both_outer_parts(method):
    run = check("x^2", interval="-1, 1", method=method, tie="drop-both")
    assert "The two values tie, so both outer parts go." in latex(run, 1)


def test_a_point_beyond_a_pole_is_explained():
    run = check("x + 1/x + y^2", start="3, 0", line_search="backtracking", alpha=8)
    assert "It is beyond a pole, so it counts as +∞." in [line.remark for line in list(workings_of(run))[1].lines]
    assert any("aim" in working.values for working in workings_of(check("x + 1/x", start="5", method="secant")))


def test_a_search_that_ends_at_a_kink_and_a_step_out_of_the_domain():
    run = check("abs(x) + 2abs(y)", start="1, 0.7", method="conjugate-gradient", max_iterations=2)
    assert any("kink" in line.remark for working in workings_of(run) for line in working.lines)
    assert results(check("x - log(x)", start="3", method="secant"), 2)["aim"] == pytest.approx([-2.4])


def test_conjugate_gradients_as_in_the_book():
    run = engine.minimize(*QUADRATIC, method="conjugate-gradient", fractions=True)
    second = results(run, 2)
    assert second["g"] == [Fraction(6, 17), Fraction(12, 17)]
    assert second["beta"] == [Fraction(1, 289)]
    assert second["p"] == [Fraction(-90, 289), Fraction(-210, 289)]
    assert second["alpha"] == [Fraction(17, 10)]
    assert any(line.endswith(r"= \frac{\frac{180}{289}}{180} = \frac{1}{289}") for line in latex(run, 2))


def test_a_later_line_follows_from_a_students_own_value():
    _, first, *_ = workings_of(engine.minimize("3x^2/2 + y^2/2 + x*y + 3x + y", "0, 0"))
    new_point = next(line for line in first.lines if line.name == "x_new")
    found = evaluate(new_point.formula, {**first.values, "alpha": 0.31}, first.function)
    assert found == pytest.approx([-0.93, -0.31])


def test_maximizing_shows_the_function_as_typed():
    run = engine.maximize("10 - x^2 - 4y^2", "2, 1", line_search="backtracking")
    first = results(run, 1)
    assert (first["g"], first["p"], first["phi0"], first["slope0"]) == ([-4, -8], [-4, -8], [2], [80])
    assert any(r"\stackrel{?}{\ge}" in line for line in latex(run, 1))


def test_phi_is_written_out_for_an_exact_step():
    lines = latex(engine.minimize("x^4 + y^2", "1, 1"), 1)  # (1 − 4α)⁴ + (1 − 2α)²
    assert any(line.endswith(r"2 -20\,\alpha +100\,\alpha^2 -256\,\alpha^3 +256\,\alpha^4") for line in lines)


def test_rounding_error_is_shown_as_zero_and_small_numbers_are_not():
    run = engine.minimize("(x - 0.1)^2 + 3(y - 0.7)^2 + x*y - 0.7x - 0.1y + 0.07", "3, 1", method="newton")
    assert latex(run, 1)[-1].endswith("= 0")
    assert "10^{-30}" in latex(engine.minimize("1e-30(x^2 + 3y^2)", "1, 1"), 1)[1]


def test_the_last_step_gives_the_stopping_test_and_the_check_of_the_point():
    run = engine.minimize("x^2 - 3y^2 + x^4", "1, 0.5", method="newton", stop="gradient", tolerance=1e-3)
    text = " ".join(" ".join([*line.latex(0, 3), line.template.text]) for line in Writing(ending_of(run)).entries())
    assert r"\le 0.001 Yes." in text
    assert r"= -6,\ 2" in text  # the eigenvalues of H at the saddle
    assert "saddle" in text


def test_what_is_left_out_is_said():
    many = check("Sum(i*x_i^4, (i, 1, 20))", start=[1] * 20, line_search="backtracking", alpha=1024, max_iterations=1)
    lines, trials = latex(many, 1), len(many.snapshots[1].detail.trials)
    assert f"Trials 4 to {trials - 3} are left out here: {trials - 6} too long." in lines
    assert lines[-1] == "Dots stand for entries 3 to 19. The arithmetic uses all 20."


def test_a_method_with_no_working_of_its_own_gets_the_general_one(monkeypatch):
    monkeypatch.delitem(STEPS, "bfgs")
    monkeypatch.delitem(STEPS, "adam")
    assert {"g", "p", "alpha", "x_new"} < {*results(check(QUADRATIC[0], start="1, 2", method="bfgs"), 1)}
    assert {"g", "s", "x_new"} < {*results(check(QUADRATIC[0], start="1, 2", method="adam"), 1)}


@pytest.mark.parametrize("maximizes", [False, True])
def test_trials_beyond_a_pole_ties_and_caps(maximizes):
    for options in searches(1).values():
        check("x^2 + 0.002/x", maximizes, start=0.9, **options)
    for method in ("golden-section", "fibonacci", "dichotomous"):
        check("(x - 1)^2", maximizes, interval=(0, 2), method=method, tie="drop-both")
    check("(x - 1)^2", maximizes, interval=(0, 3), method="fibonacci", evaluations=4, offset=0)
    for method in ("newton-1d", "powell"):
        check("x^4", maximizes, start=9, method=method, step_cap=1)


@pytest.mark.parametrize("rule", engine.LINE_SEARCHES)
@pytest.mark.parametrize("line", [{"f": "maximize 3 - x^4 - y^2", "start": "1, 2"}, {"f": "t^4 - 3t + cos(t)"}])
def test_the_line_search_page_works_each_of_its_steps(rule, line):
    link = {"page": "line-search", "line_search": rule, "alpha": "3", **line}
    steps = list(solution_of(link).steps)
    assert len(steps) == len(scene_of(link).steps) > 1
    assert [fault for step in steps for fault in faults(step)] == []


def printed_system(line):
    """The matrices and vectors in a line, as a student reads them."""
    bodies = re.findall(r"\\begin\{bmatrix\}(.*?)\\end", re.sub(r"\{\\times\}10\^\{(-?\d+)\}", r"e\1", line))
    return [np.array([row.split("&") for row in body.split(r"\\")], float) for body in bodies]


def test_the_cubic_of_strong_wolfe_is_worked_out():
    # φ(α) = (1 − 5α)⁴ + (1 − 5α)² + (2 − 5α)², so φ(0) = 6, φ′(0) = −50, φ(1) = 281 and φ′(1) = 1350.
    first = results(check(QUARTIC, start="1, 1", method="bfgs", initial_step="constant"), 1)
    assert [first[name] for name in ("slope1", "low2", "high2")] == [[1350], [0], [1]]
    cube, square = np.linalg.solve([[1, 1], [3, 2]], [281 - 6 + 50, 1350 + 50])
    assert first["square2"] + first["cube2"] == pytest.approx([square, cube])


def test_modified_cholesky_column_by_column():
    options = {"method": "modified-newton", "modification": "modified-cholesky", "factor_bound": 2, "pivoting": False}
    first = results(check("H = [1 2 3; 2 2 1; 3 1 4]; x'H x/2 + x1^4", start="0, 1, 1", max_iterations=1, **options), 1)
    found = [first[name][0] for name in ("theta1", "d1", "theta2", "d2", "d3", "e1", "e2", "e3")]
    assert found == pytest.approx([3, 9 / 4, 5 / 3, 25 / 36, 4, 5 / 4, 17 / 36, 8])
    assert "P" not in first


@pytest.mark.parametrize("modification", ["modified-cholesky", "symmetric-indefinite"])
def test_pivoting_is_said_and_leaves_l_lower_triangular(modification):
    first = results(check(QUARTIC, start="0, 0", method="modified-newton", modification=modification), 1)
    assert (first["P"], first["L"]) == ([0, 1, 1, 0], [1, 0, 0.5, 1])


def test_a_nearly_singular_system_is_printed_with_the_digits_that_give_its_step():
    run = engine.minimize("(x + sqrt(2) y)^2/3 + 0.0001x^2 + x", "1, 0", method="newton")
    matrix, gradient, step = next(printed_system(line) for line in latex(run, 1) if "Rightarrow" in line)
    assert np.linalg.solve(matrix, -gradient) == pytest.approx(step, rel=2e-3)


def test_delta_is_printed_where_the_step_is_divided_by_it():
    run = engine.minimize(QUARTIC, "0, 0", method="modified-newton", modification="eigen-floor")
    above, below, *_, z = next(printed_system(line) for line in latex(run, 1) if line.startswith("z = "))
    assert below[0] == 1e-8
    assert -above / below == pytest.approx(z, rel=2e-3)


def test_the_trust_region_tests_no_tie_and_gives_its_shift():
    assert "inside" not in results(check(QUARTIC, start="1, 1", method="trust-region"), 1)
    run = check(QUARTIC, start="0, 0", method="trust-region", radius=1.5)
    assert results(run, 1)["tau"] == pytest.approx([2 * (np.sqrt(2) - 1)])  # H's eigenvalues are 1 ± √2
    assert any(r"\left(p_C^T d\right)" in line for line in latex(run, 1))


def test_failed_dampings_are_listed():
    lines = latex(check(QUARTIC, start="0, 0", method="levenberg-marquardt", damping=0.01), 1)
    assert [re.findall(r"[\d.]+", line)[0] for line in lines if "pivots" in line] == ["0.01", "0.04", "0.16"]


def test_gauss_newton_writes_out_r_and_j():
    lines = "".join(latex(engine.minimize("(x^2 - y)^2 + 4(x - 1)^2", "2, 1", method="gauss-newton"), 0))
    assert r"J = \begin{bmatrix}2 x & -1 \\[0.4em] 2 & 0" in lines
    fit = engine.fit("y ~ a*exp(b*t)", {"t": [0, 1, 2], "y": [1, 3, 7]}, "1, 1")
    assert any(line.startswith("r_i = ") for line in latex(fit, 0))


def test_a_line_along_an_axis_has_no_term_that_is_zero():
    lines = latex(engine.minimize("exp(x) + x^2 + cosh(y)", "2, 3", method="powell"), 1)
    assert not any(re.search(r"[+-][01]\\,\\alpha", line) for line in lines)


def test_fibonacci_search_finds_its_n_and_its_lengths():
    run = check("x^4 - 3x", interval="0, 2", method="fibonacci", tolerance=0.1)  # F₆ = 13 < 20.1 ≤ F₇ = 21
    assert results(run, 0)["n"] == [7]
    assert results(run, 2)["promised"] == pytest.approx([2 * 8 / 21])


def test_the_check_says_at_which_point_each_number_is_taken():
    ending = ending_of(check("x^4 - 3x", interval="0, 2", method="golden-section", evaluations=4))
    assert ending.values["exact"] == pytest.approx([0.75 ** (1 / 3)])
    assert ending.values["curvature"] == pytest.approx([12 * 0.75 ** (2 / 3)], rel=1e-3)
    assert "size" not in [written.template.text for written in Writing(ending).entries()]
