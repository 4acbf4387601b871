"""A bound on α, and a cap on the length of a step."""

import math
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest

import engine
from engine.linesearch import line_search_of


def lengths(run):
    return [np.linalg.norm(after.x - before.x) for before, after in pairwise(run.snapshots)]


@pytest.mark.parametrize("rule", engine.LINE_SEARCHES)
@pytest.mark.parametrize("f", ["(x - 30)^2 + (y - 40)^2", "((x - 30)^2 + (y - 40)^2 + 1)^1.1"])
def test_far_from_the_minimum_every_rule_steps_as_far_as_the_cap(f, rule):
    run = engine.minimize(f, (0, 0), line_search=rule, step_cap=0.5, max_iterations=4)
    assert run.snapshots[-1].x == pytest.approx([1.2, 1.6])


@pytest.mark.parametrize("rule", engine.LINE_SEARCHES)
def test_no_trial_is_above_the_largest_alpha(rule):
    run = engine.minimize("x^2 + cosh(y)", (3, 1), line_search=rule, alpha_max=0.2)
    assert max(trial.alpha for now in run.snapshots[1:] for trial in line_search_of(now).trials) == 0.2
    assert run.outcome == "minimum"


def test_the_exact_step_finds_a_minimum_just_inside_the_cap():
    run = engine.minimize("cosh(x - 2.9)", 0, step_cap=3)
    assert run.snapshots[1].x == pytest.approx([2.9])


@pytest.mark.parametrize("method", ["newton", "newton-1d", "modified-newton", "bfgs"])
def test_a_cap_keeps_a_method_in_the_nearest_valley(method):
    run = engine.minimize("sin(x)", -0.1 if method.startswith("newton") else 1, method=method, step_cap=1)
    assert run.x == pytest.approx([-math.pi / 2])
    assert max(lengths(run)) <= 1 + 1e-12


def test_the_largest_alpha_keeps_fractions_exact():
    run = engine.minimize("x^2", 1, alpha_max="1/3", fractions=True, max_iterations=2)
    assert run.snapshots[2].x[0] == Fraction(1, 9)


@pytest.mark.parametrize("f", ["(x - 3)^2 + (y + 4)^2 + x*y", "cosh(x - 3) + (y + 4)^2"])
def test_powell_keeps_each_search_within_the_cap(f):
    run = engine.minimize(f, (0, 0), method="powell-safeguarded", step_cap=0.5)
    legs = [leg for now in run.snapshots[1:] for leg in (*now.detail.legs, now.detail.extra) if leg]
    assert max(np.linalg.norm(leg.x - leg.origin) for leg in legs) == pytest.approx(0.5)
    assert run.outcome == "minimum"
