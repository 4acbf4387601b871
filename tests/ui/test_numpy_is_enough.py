"""A run, its scene and its working need no SciPy, Plotly, threads or other processes."""

import json
import subprocess
import sys

import pytest

import engine
from benchmarks.harness import ROOT
from tests.registry import suited

BARE_PYTHON = """
import json, subprocess, sys, threading

def refuse(*arguments, **options):
    raise AssertionError("A thread or a process was started.")

sys.modules.update(dict.fromkeys(["scipy", "plotly", "streamlit", "multiprocessing"]))
threading.Thread.start = subprocess.Popen.__init__ = refuse

from engine import InputError
from ui.links.runs import run_of
from ui.scenes.builders import scene_of, working_of

results = {}
for name, link in json.load(sys.stdin).items():
    try:
        assert scene_of(link).encode() and working_of(link)
        run = run_of(link)
        results[name] = [run.outcome, run.x.tolist()]
    except InputError as error:
        results[name] = str(error)
print(json.dumps(results))
"""
BOWL = {"f": "(x - 1)^2 + (y - x^2)^2", "start": "0, 1"}
CURVE = {"page": "one-variable", "f": "x^4 - 3x", "start": "2"}
LINE = {"page": "fit", "model": "y ~ a + b*x", "start": "0, 0", "method": "damped-gauss-newton"}
LINKS = {
    **{
        name: {**link, "f": f, **constraints, "method": name, "max_iterations": "2"}
        for name, method in engine.METHODS.items()
        for link in [CURVE if method.one_variable else BOWL]
        for f, constraints in [suited(method, link["f"])]
    },
    "pivots": {**BOWL, "method": "modified-newton", "modification": "symmetric-indefinite"},
    "outlier": {**LINE, "loss": "absolute", "data": "x,y\n0,1\n1,3\n2,50\n3,7\n4,9"},
    "separable": {**LINE, "loss": "logistic", "data": "x,y\n0,0\n1,0\n1,1\n2,1"},
    "erf": {**CURVE, "f": "(erf(x) - 1/2)^2", "start": "0", "method": "brent"},
    "bessel": {**CURVE, "f": "besselj(0, x)", "method": "brent"},
}


@pytest.fixture(scope="module")
def results():
    command = [sys.executable, "-c", BARE_PYTHON]
    done = subprocess.run(command, input=json.dumps(LINKS), cwd=ROOT, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def test_every_method_runs_and_is_drawn(results):
    assert [name for name in engine.METHODS if results[name][0] not in ("limit", "minimum")] == []
    assert results["pivots"] == ["minimum", pytest.approx([1, 1], abs=1e-5)]


def test_fits_get_their_verdicts(results):
    assert results["outlier"] == ["minimum", pytest.approx([1, 2], abs=1e-5)]
    assert results["separable"][0] == "diverged"


def test_only_rare_functions_ask_for_scipy(results):
    assert results["erf"] == ["minimum", pytest.approx([0.476936], abs=1e-5)]
    assert "besselj needs SciPy" in results["bessel"]
