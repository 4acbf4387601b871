"""A derived line's result comes from its own formula, so something else must vouch for it.

Either a later line needs it in order to reach one of the method's own numbers, or it is worked out here another way.
"""

import ast
import sys
from functools import cache
from itertools import permutations
from pathlib import Path

import numpy as np
import pytest
import scipy.linalg
import scipy.optimize
import scipy.spatial

import engine
from tests.registry import suited
from ui.scenes import working as package
from ui.scenes.builders import solution_of
from ui.scenes.working import ending_of, workings_of
from ui.scenes.working.expression import evaluate
from ui.scenes.working.lines import Working

QUARTIC, CURVE, VALLEY = "x^4 + x*y + (1 + y)^2", "x^4 - 3x + cos(x)", "100(y - x^2)^2 + (1 - x)^2"
THREE = "x*y + 3x*z + 2y*z + x^4 + y^4 + z^4 + x - 2y"
MODIFIED = {"method": "modified-newton", "start": "0.1, 0.2, 0.3"}
RUNS = [
    *((f, {"start": "1, 2", "method": name, **constraints}) for name, entry in engine.METHODS.items()
      if not (entry.one_variable or entry.needs_squares) for f, constraints in [suited(entry, QUARTIC)]),
    *((VALLEY, {"start": "-1.2, 1", "method": name}) for name, entry in engine.METHODS.items() if entry.needs_squares),
    *((CURVE, {"interval": "0, 2", "method": name}) for name, entry in engine.METHODS.items() if entry.takes_interval),
    *((THREE, {**MODIFIED, "modification": name})
      for name in ("eigen-floor", "cholesky-shift", "modified-cholesky", "symmetric-indefinite")),
    (QUARTIC, {"start": "0, 0", "method": "modified-newton", "modification": "symmetric-indefinite", "delta": 0.1}),
    (QUARTIC, {"start": "1, 1", "line_search": "interpolation", "alpha": 3}),
    (QUARTIC, {"start": "1, 1", "line_search": "strong-wolfe", "zoom": "quadratic"}),
    (QUARTIC, {"start": "0, 0", "method": "trust-region", "radius": 1.5}),
    (QUARTIC, {"start": "0, 0", "method": "trust-region", "subproblem": "exact"}),
    (QUARTIC, {"start": "1, 2", "method": "bfgs", "rescale": True, "least_cosine": 0.99}),
    (QUARTIC, {"start": "1, 2", "method": "conjugate-gradient", "beta": "polak-ribiere", "stop": "relative-gradient"}),
    (QUARTIC, {"start": "1, 2", "method": "conjugate-gradient", "beta": "hessian"}),
    (QUARTIC, {"start": "1, 2", "method": "steepest-descent", "normalize": "true"}),
    (QUARTIC, {"start": "1, 2", "method": "l-bfgs", "rescale": True}),
    ("2(x^2 + y^2 - 1) - x s.t. x^2 + y^2 = 1", {"start": "0.8, 0.6", "hessian": "bfgs"}),
    ("x*y s.t. x^2 + 2y^2 <= 4", {"start": "1, 0.5", "hessian": "bfgs"}),
    ("x^2 + 3y^2 + x*y", {"start": "1, 2"}),
    ("x^2 + 3y^2 + x*y", {"start": "1, 2", "method": "newton"}),
    ("sqrt(abs(x)) + sqrt(abs(y))", {"start": "0, 0", "method": "nelder-mead", "vertices": "1, 0; 0, 1"}),
    (CURVE, {"interval": "0, 2", "method": "dichotomous", "delta": 0.1}),
]  # fmt: skip


def slope_by_differences(w):
    x, p = w.now.x, w.values["p"]
    return (w.function.value(x + 1e-6 * p) - w.function.value(x - 1e-6 * p)) / 2e-6


def hessian_by_differences(w):
    return scipy.optimize.approx_fprime(w.values["x"], w.function.gradient)


def nearest_vertex(w, name):
    return min(w.now.detail.after.vertices, key=lambda vertex: np.abs(vertex - w.values[name]).max())


def remainder_from_the_factors(w, name):
    """What the method's last pivots were taken from."""
    repair, size = w.now.detail.repair, len(w.values[name])
    if blocks := repair.blocks:
        lower, middle = blocks.lower[-size:, -size:], blocks.middle[-size:, -size:]
        remainder = lower @ middle @ lower.T
        orders = map(list, permutations(range(size)))
        return min((remainder[rows][:, rows] for rows in orders), key=lambda c: np.abs(c - w.values[name]).max())
    rows = sorted(repair.order[-size:])
    factor = repair.factor[rows][:, rows]
    return factor @ np.diag(repair.pivots[rows]) @ factor.T - repair.correction[rows][:, rows]


def second_leg(w, _):
    g, step = w.before.gradient, w.now.detail
    along = scipy.optimize.minimize_scalar(lambda t: t * g @ g + t**2 * g @ step.hessian @ g / 2).x
    return step.proposal.aim - along * g


# By the line's name, without its number.
OTHER_WAYS = {
    "slope_end": lambda w, _: slope_by_differences(w),
    "cosine": lambda w, _: 1 - scipy.spatial.distance.cosine(-w.before.gradient, w.now.detail.step.proposed),
    "B": lambda w, _: (repair := w.now.detail.repair).factor @ np.diag(repair.pivots) @ repair.factor.T,
    "promised": lambda w, _: np.diff(w.now.bracket)[0],
    "needed": lambda w, _: 1.005 * 2 / w.options["tolerance"],
    "C": remainder_from_the_factors,
    "d": second_leg,
    "shrunk": nearest_vertex,
    "eigenvalues": lambda w, _: scipy.linalg.eigvalsh(hessian_by_differences(w)),
}


@cache
def derived_lines():
    """For each call of `derive` in the source, the workings that it wrote in, each with the line's name."""
    calls, derive = {}, Working.derive

    def recorded(w, name, *arguments, **options):
        caller = sys._getframe(1)
        calls.setdefault((Path(caller.f_code.co_filename).name, caller.f_lineno), []).append((w, name))
        vars(w).setdefault("derived", set()).add(name)
        derive(w, name, *arguments, **options)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Working, "derive", recorded)
        for function, options in RUNS:
            run = engine.minimize(function, max_iterations=4, **options)
            list(workings_of(run))
            ending_of(run)
        list(solution_of({"page": "line-search", "f": QUARTIC, "start": "1, 2", "direction": "newton"}).steps)
    return calls


def calls_in_the_source():
    for path in sorted(Path(package.__file__).parent.glob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "derive":
                yield path.name, node.lineno


def agreement_with_the_method(w, wrong=""):
    """Whether each of the method's numbers follows from the lines before it, with one derived line made wrong."""
    values = dict(w.values)
    for line in w.lines:
        if line.formula is None or isinstance(line.result, bool):
            continue
        found = evaluate(line.formula, values, w.function)
        if line.name in w.derived:
            values[line.name] = 1.1 * found if line.name == wrong else found
        else:
            yield np.allclose(found, line.result, rtol=1e-4, atol=1e-9)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
def test_every_derived_line_is_confirmed():
    unconfirmed = []
    for call in calls_in_the_source():
        lines = derived_lines().get(call, [])
        assert all(all(agreement_with_the_method(w)) for w, _ in lines), call
        if any(not all(agreement_with_the_method(w, name)) for w, name in lines):
            continue
        if not lines or not (other_way := OTHER_WAYS.get(lines[0][1].rstrip("0123456789"))):
            unconfirmed.append((call, lines[0][1] if lines else "No run above reaches it."))
            continue
        for w, name in lines:
            assert w.values[name] == pytest.approx(other_way(w, name), rel=1e-5, abs=1e-5), (call, name)
    assert unconfirmed == []
