"""Moving the origin changes no verdict."""

import numpy as np
import pytest

import engine
from tests.registry import UNCONSTRAINED

SHIFTS = [(37, -5), (4000, 2000), (-300_000, 30)]
SEVERAL = [name for name, method in UNCONSTRAINED.items() if not method.one_variable]


def run_shifted(shape, start, shift, **options):
    text = shape.replace("u", f"(x - ({shift[0]}))").replace("v", f"(y - ({shift[1]}))")
    return engine.minimize(text, np.add(start, shift[: len(start)]), **options)


@pytest.mark.parametrize("method", SEVERAL)
def test_a_run_that_stops_short_is_judged_alike_everywhere(method):
    for shift in [(0, 0), *SHIFTS]:
        run = run_shifted("u^4 + v^2", (1, 1), shift, method=method, stop="gradient", tolerance=0.01, max_iterations=60)
        distance = np.abs(run.x - shift).max()
        assert distance <= 0.1 or run.outcome in ("stalled", "limit")  # ten tolerances may count as arrived
        assert distance > 0.01 or run.outcome == "minimum"


@pytest.mark.parametrize("shift", [(0, 0), *SHIFTS])
@pytest.mark.parametrize(
    ("shape", "start", "options", "outcome"),
    [
        ("u^2 + v^2", (2.3, -0.05), {"method": "rmsprop"}, "stalled"),
        ("u^2 + 9v^2", (9, 1), {"method": "steepest-descent"}, "minimum"),
        ("u^2 - v^2 + v^4", (1, 0), {"method": "bfgs"}, "saddle"),
        ("abs(u) + abs(v)", (0, 0), {"method": "powell"}, "minimum"),
        ("u^4 + v^4", (1, 1), {"method": "newton"}, "minimum"),
        ("cos(50u)", (0.01,), {"method": "newton-1d"}, "maximum"),
        ("exp(-u) + v^2", (1, 0), {"line_search": "fixed", "alpha": 0.1, "max_iterations": 9}, "limit"),
        ("cosh(u)", (9,), {"method": "steepest-descent", "line_search": "fixed", "alpha": 0.5}, "diverged"),
        ("u^2 + 0.001/u", (2,), {"method": "bfgs"}, "minimum"),
    ],
)
def test_the_outcome_is_the_same_at_every_shift(shape, start, options, outcome, shift):
    assert run_shifted(shape, start, shift, **options).outcome == outcome


@pytest.mark.parametrize("shift", SHIFTS)
def test_a_kink_that_is_some_way_off_is_not_blamed(shift):
    run = run_shifted("abs(u) + v^2", (0.3, 1), shift, line_search="fixed", alpha=0.01, max_iterations=5)
    assert "kink" not in run.message


def test_a_relative_stopping_rule_is_judged_relative_to_x():
    run = engine.minimize("(x/1e6 - 3)^2 + 9(y/1e6 - 2)^2", (9e6, 3e6), stop="relative-step")
    assert (run.outcome, run.x) == ("minimum", pytest.approx([3e6, 2e6], rel=1e-4))
