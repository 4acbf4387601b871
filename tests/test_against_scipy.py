"""BFGS and conjugate gradients hold their own against SciPy's. The benchmark runs all of the problems."""

import pytest

from benchmarks.against_scipy import mean_ratio, race
from ui.links.problems import problems

QUICK = (
    "rosenbrock", "freudenstein-roth", "brown-badly-scaled", "beale", "jennrich-sampson", "helical-valley", "bard",
    "powell-singular", "wood", "brown-dennis", "extended-rosenbrock-10", "broyden-banded-10",
)  # fmt: skip


@pytest.mark.parametrize("method", ["bfgs", "conjugate-gradient"])
def test_it_reports_each_minimum_at_no_great_cost(method):
    races = {name: race(method, problems()[name]) for name in QUICK}
    assert {name: one.ours[:2] for name, one in races.items()} == dict.fromkeys(QUICK, (True, "minimum"))
    assert mean_ratio(list(races.values()), "evaluations") <= 1.25
