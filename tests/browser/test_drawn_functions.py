"""The player evaluates f itself to draw it, so each operation must agree with NumPy's and SciPy's."""

import numpy as np
import pytest

from engine import Objective
from ui.scenes.scene import tape_of

FORMULAS = """
    sin(x) cos(x) tan(x) asin(x) acos(x) atan(x) atan2(x,x-1) sinh(x) cosh(x) tanh(x) asinh(x) acosh(x) atanh(x)
    exp(x) expm1(x) log(x) log1p(x) sqrt(x) cbrt(x) x^x x^(1/3) x^-3 Abs(x) sign(x) floor(x) ceiling(x) Mod(x,2)
    Max(x,1) Min(x,1) Heaviside(x) Piecewise((x,(x>0)&(x<=2)),(1,(x<-2)|(x>=5)),(log(-x),True)) sinc(x)
    erf(x) erfc(x) erfi(x) erfinv(x) gamma(x) loggamma(x) digamma(x) polygamma(2,x) LambertW(x) Ei(x) Si(x) Ci(x)
    besselj(0,x) besselj(3,x) bessely(1,x) besseli(2,x) besselk(1,x)
"""
PLACES = [-7.3, -2.6, -0.85, -0.3, 0.07, 0.6, 0.95, 1.7, 3.2, 9.4]
EVALUATE = """async ([tapes, places]) => {
    const { Objective } = await import("./math/objective.js");
    return tapes.map((tape) => new Objective(tape, 1)).map((f) => places.map((x) => [f.value([x]), f.slope([x], [1])]));
}"""


def test_values_and_slopes_agree_with_the_engine(app):
    functions = [Objective(text) for text in FORMULAS.split()]
    app.page.goto(f"{app.url}/lab/player.css")
    drawn = np.array(app.page.evaluate(EVALUATE, [[tape_of(f) for f in functions], PLACES]))
    for f, pairs in zip(functions, drawn, strict=True):
        true = np.array([[f.value([x]), f.gradient([x])[0]] for x in PLACES])
        true[~np.isfinite(true[:, 0])] = np.nan
        assert pairs == pytest.approx(true, rel=1e-3, abs=1e-6, nan_ok=True), f.text
