"""The same link gives the same screen on any machine: only `time_limit` and guards read the clock."""

import re
from itertools import count

import pytest

from engine.problem import problem
from engine.running import runner
from engine.running.runner import trial_run
from ui.files import ROOT
from ui.links.link import View
from ui.links.runs import run_of, setup_of
from ui.links.suggested import first_try
from ui.scenes.basins import cells_coarse_to_fine, run_cells
from ui.scenes.compare.brackets import contenders
from ui.scenes.compare.profile import solve
from ui.scenes.remedies import remedies_of

ROSENBROCK = {"f": "100(y - x^2)^2 + (1 - x)^2", "start": "-1.2, 1"}
TOO_LONG_STEPS = ROSENBROCK | {"method": "steepest-descent", "line_search": "fixed", "alpha": "0.1"}


@pytest.fixture
def slow_down(monkeypatch):
    """From then on, ten seconds pass between any two looks at the clock."""

    def begin():
        monkeypatch.setattr(problem, "monotonic", count(0, 10).__next__)
        monkeypatch.setattr(runner, "monotonic", float)

    return begin


def test_a_slow_machine_offers_the_same_remedy(slow_down):
    run = run_of(TOO_LONG_STEPS)
    slow_down()
    assert "time limit" in run_of(TOO_LONG_STEPS).message
    assert remedies_of(TOO_LONG_STEPS, run)[0].title == "Use a line search"


@pytest.mark.parametrize(
    "work",
    [
        lambda: first_try(ROSENBROCK | {"method": "momentum"}),
        lambda: run_cells(ROSENBROCK | {"method": "bfgs"}, View((-2, 2), (-2, 2)), cells_coarse_to_fine(), 1000),
        lambda: contenders({"f": "x^4 - 3x", "interval": "0, 2", "accuracy": "0.1"}),
        lambda: solve({"method": "bfgs"}, "rosenbrock"),
    ],
)
def test_a_slow_machine_gives_the_same_answer(work, slow_down):
    usual = work()
    slow_down()
    assert work() == usual


def test_a_budget_ends_a_run_and_allows_fewer_evaluations_of_a_long_formula():
    short = trial_run(setup_of(ROSENBROCK), 500)
    long = trial_run(setup_of(ROSENBROCK | {"f": ROSENBROCK["f"] + " + Sum(sin(i*x), (i, 1, 100))/10^9"}), 500)
    assert short.outcome == long.outcome == "limit"
    assert 2 * sum(long.evaluations) < sum(short.evaluations) <= 500


def test_no_other_module_reads_the_clock():
    sources = [path for folder in ("engine", "ui") for path in (ROOT / folder).rglob("*.py")]
    readers = {path.name for path in sources if re.search(r"^(from|import) time\b", path.read_text("utf-8"), re.M)}
    assert readers <= {"problem.py", "runner.py", "watchdog.py"}
