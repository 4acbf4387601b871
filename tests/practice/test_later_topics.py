"""Each topic's answers, worked out again from its picture's link or its statement by SymPy, SciPy or counting."""

import math
import re
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
import scipy.optimize
import sympy

import engine
from ui.links.runs import run_of
from ui.study.practice.exercises import exercise_of

X, Y = sympy.symbols("x y")
SEEDS = range(25)


@cache
def function(text):
    f = sympy.Poly(text.replace("^", "**"), X, Y)
    return f, [f.diff(X), f.diff(Y)], [[f.diff(a, b) for a in (X, Y)] for b in (X, Y)]


def at(parts, point):
    return sympy.Matrix([at(part, point) for part in parts]) if isinstance(parts, list) else parts(*point)


def hessian(rows, point):
    return sympy.Matrix([[part(*point) for part in row] for row in rows])


def point(text):
    return sympy.Matrix([sympy.Rational(part) for part in text.split(",")])


def problems(topic):
    for seed in SEEDS:
        exercise = exercise_of(topic, seed)
        yield exercise, [question.answer for question in exercise.questions], *function(exercise.after["f"])


def test_stationary_points():
    seen = set()
    for _, (a, b, *kinds), _, g, h in problems("stationary-points"):
        assert sorted(sympy.solve_poly_system(g, X, Y)) == [tuple(a), tuple(b)]
        for where, kind in zip((a, b), kinds, strict=True):
            rising = sum(np.linalg.eigvalsh(np.array(hessian(h, where), dtype=float)) > 0)
            assert kind == ("a maximum", "a saddle", "a minimum")[rising]
        seen.update(kinds)
    assert len(seen) == 3


def test_descent_direction():
    signs = set()
    for exercise, (gradient, slope, verdict), f, g, _ in problems("descent-direction"):
        x = point(exercise.before["start"])
        p = point(re.search(r"p = \\left\((.*?)\\right", exercise.statement)[1].replace("\\", ""))
        assert (list(gradient), slope) == (list(at(g, x)), at(g, x).dot(p))
        assert (verdict == "Yes") == bool(at(f, x + p / 10**6) < at(f, x))
        signs.add(np.sign(slope))
    assert signs == {-1, 0, 1}


def test_the_worst_start_needs_exactly_the_steps_that_kappa_gives():
    for exercise, (kappa, ratio, steps), _, _, h in problems("rate"):
        h, x = np.array(hessian(h, (0, 0)), dtype=float), np.array(point(exercise.after["start"]), dtype=float).ravel()
        share, values = 10.0 ** int(re.search(r"10\^\{(-\d)", exercise.statement)[1]), [x @ h @ x]
        while values[-1] > share * values[0]:
            g = h @ x
            x = x - g @ g / (g @ h @ g) * g
            values.append(x @ h @ x)
        assert [kappa, ratio, steps] == pytest.approx([np.linalg.cond(h), values[1] / values[0], len(values) - 1])


def test_the_searches_reach_the_length_with_those_evaluations_and_no_fewer():
    for exercise, (factor, *counts), *_ in problems("evaluations"):
        wanted = float(re.search(r"at most \$(.*?)\$", exercise.statement)[1])
        low, high = point(exercise.after["interval"])
        assert float(factor) == pytest.approx(float(high - low) / wanted)
        for method, n, stride in zip(("golden-section", "fibonacci", "dichotomous"), counts, (1, 1, 2), strict=True):
            options = {"method": method, "interval": (low, high), **({"delta": wanted / 10} if stride == 2 else {})}
            runs = [engine.minimize("(x - sqrt(2))^2", evaluations=m, **options) for m in (n, n - stride)]
            enough, too_few = (np.ptp(run.snapshots[-1].bracket) for run in runs)
            assert enough <= wanted < too_few


def test_trust_region():
    changes = set()
    for exercise, (predicted, actual, ratio, radius, fate), f, g, h in problems("trust-region"):
        step = run_of(exercise.after).snapshots[1].detail
        p = sympy.Matrix([Fraction(value).limit_denominator(100) for value in step.proposal.p])
        assert predicted == -at(g, (0, 0)).dot(p) - p.dot(hessian(h, (0, 0)) * p) / 2
        assert (actual, ratio) == (f(0, 0) - at(f, p), actual / predicted)
        assert (radius, fate == "taken") == (step.next_radius, step.agreement.is_accepted)
        changes.add((radius / step.radius, ratio > 0.75))
    assert changes == {(0.25, False), (1, False), (1, True), (2, True)}


def test_hessian_shift():
    for exercise, (values, tau, p), _, g, h in problems("hessian-shift"):
        h = hessian(h, (0, 0))
        assert values == sorted(h.eigenvals())
        assert min((h + tau * sympy.eye(2)).eigenvals()) == int(exercise.after["delta"])
        assert list((h + tau * sympy.eye(2)).solve(-at(g, (0, 0)))) == list(p)


def test_powells_safeguard_keeps_the_most_conjugate_pair():
    """Powell's criterion: the largest determinant of the directions, each scaled so that dᵀHd = 1."""
    seen = set()
    for exercise, (decreases, fall, bound, decision), f, g, h in problems("powell-safeguard"):
        h, (d1, d2), path = hessian(h, (0, 0)), sympy.eye(2).columnspace(), [point(exercise.after["start"])]
        for d in (d1, d2, None):
            d = d or path[2] - path[0]
            path.append(path[-1] - at(g, path[-1]).dot(d) / d.dot(h * d) * d)
        values = [at(f, t) for t in path]
        assert (decreases, fall) == ([values[0] - values[1], values[1] - values[2]], values[0] - values[3])
        assert bound == pytest.approx(math.sqrt(fall / max(decreases)))
        pairs = {"Keep both": (d1, d2), "Replace d₁": (d, d2), "Replace d₂": (d1, d)}
        sizes = {name: a.row_join(b).det() ** 2 / a.dot(h * a) / b.dot(h * b) for name, (a, b) in pairs.items()}
        assert decision == max(sizes, key=sizes.get)
        seen.add(decision)
    assert len(seen) == 3


def test_nelder_mead_agrees_with_scipy():
    seen = set()
    for exercise, (values, c, r, move, new), f, *_ in problems("nelder-mead"):
        rows = [exercise.after["start"], *exercise.after["vertices"].split(";")]
        corners, f = np.array([list(point(row)) for row in rows], dtype=float), sympy.lambdify([(X, Y)], f.as_expr())
        options = {"initial_simplex": corners, "maxiter": 2}  # SciPy counts the first simplex as an iteration
        after = scipy.optimize.minimize(f, corners[0], method="Nelder-Mead", options=options).final_simplex[0]
        *kept, worst = sorted(corners.tolist(), key=f)
        assert sorted(after.tolist()) == sorted([*kept, new.tolist()])
        assert values == [f(corner) for corner in corners]
        assert (list(c), list(r)) == (list(np.mean(kept, axis=0)), list(np.sum(kept, axis=0) - worst))
        share = {"reflect": 1, "expand": 2, "contract outside": 0.5, "contract inside": -0.5}[move]
        assert list(new) == list(c + share * (c - worst))
        seen.add(move)
    assert len(seen) == 4


def test_momentum():
    for exercise, (x1, v2, x2), *_ in problems("momentum"):
        first, second = (snapshot.x for snapshot in run_of(exercise.after).snapshots[1:3])
        assert np.allclose(np.array([x1, v2, x2], dtype=float), [first, second - first, second])
