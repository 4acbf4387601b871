"""Run `deno test` on the player's pure parts, and give it the engine's values to hold the tape interpreter against."""

import os
import subprocess
from itertools import product
from pathlib import Path

import numpy as np
from deno import find_deno_bin

from engine import Objective
from ui.scenes.scene import tape_of, to_json
from ui.scenes.working.numbers import filled

FORMULAS = """
    sin(x) cos(x) tan(x) asin(x) acos(x) atan(x) atan2(x,x-1) sinh(x) cosh(x) tanh(x) asinh(x) acosh(x) atanh(x)
    exp(x) expm1(x) log(x) log1p(x) sqrt(x) cbrt(x) x^x x^(1/3) x^-3 Abs(x) sign(x) floor(x) ceiling(x) Mod(x,2)
    Max(x,1) Min(x,1) Heaviside(x) Piecewise((x,(x>0)&(x<=2)),(1,(x<-2)|(x>=5)),(log(-x),True)) sinc(x)
    erf(x) erfc(x) erfi(x) erfinv(x) gamma(x) loggamma(x) digamma(x) polygamma(2,x) LambertW(x) Ei(x) Si(x) Ci(x)
    besselj(0,x) besselj(3,x) bessely(1,x) besseli(2,x) besselk(1,x)
"""
PLACES = [-7.3, -2.6, -0.85, -0.3, 0.07, 0.6, 0.95, 1.7, 3.2, 9.4]
TEMPLATES = ["x_{<k-1>} = <0>", "<0:factor> <0:base> <0:row> <0:list>", "<0:signed>"]
NUMBERS = [
    [value]
    for value in (0.0, 0.125, -2.5, 99.996, 1e-4, 9.9999e-5, 123456.5, 1e7, -3e-200, 100.0, 1 / 3, "-5/16", "∞", None)
] + [[[1.5, "1/2", "…", -2.0]]]
MATRIX = ("<0>", [[[1.0, 2.0], "…", [3.0, 4.0]]], 0, 4)


def case(text):
    f = Objective(text)
    values = np.array([[f.value([x]), f.gradient([x])[0]] for x in PLACES])
    values[~np.isfinite(values[:, 0])] = np.nan
    return {"text": text, "tape": tape_of(f), "places": PLACES, "values": values}


def test_the_players_modules(tmp_path):
    cases = tmp_path / "cases.json"
    cases.write_bytes(to_json([case(text) for text in FORMULAS.split()]))
    calls = [MATRIX, *product(TEMPLATES, NUMBERS, [3], [2, 4, 15])]
    slots = tmp_path / "slots.json"
    slots.write_bytes(to_json([(*call, filled(*call)) for call in calls]))
    command = [find_deno_bin(), "test", "--no-check", f"--allow-read={tmp_path}", Path(__file__).parent]
    command += ["--", cases, slots]
    result = subprocess.run(command, capture_output=True, text=True, env=os.environ | {"DENO_NO_UPDATE_CHECK": "1"})
    assert result.returncode == 0, result.stdout + result.stderr
