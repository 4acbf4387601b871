import math

import numpy as np
import pytest

import engine
from engine.analysis.theory.limit import limit_of
from engine.analysis.theory.order import errors_of, observed


def order_of(run):
    return observed(errors_of(run, limit_of(run))).order


def golden_evaluations(screen):
    return engine.minimize(screen.setup["f"], interval=screen.setup["interval"]).evaluations.value


def test_fitting(lesson):
    with lesson("fitting") as screens:
        values, stuck, brent, newton, secant, blind, tangent, recap = screens
        fit = values.now.detail
        values.says("f(b) = 0.078$, and the probe at $u = 0.869$ gives $0.092", fit.pattern.middle.f, fit.new)
        values.answer("$c$", values.now.bracket == (0, fit.new.x))
        values.claims("$a$, the highest", fit.pattern.left.f > fit.pattern.right.f)
        values.says("needs $11$ evaluations", values.run.evaluations.value)
        values.says("Golden section needs $31$", golden_evaluations(values))

        creeping = stuck.run.snapshots[1:100]
        stuck.claims("the right end standing still", {s.bracket[1] for s in creeping} == {5})
        stuck.claims("on the same side", all(s.detail.new.x < math.log(2) for s in creeping))
        stuck.says("needs $131$ evaluations", stuck.run.evaluations.value)
        stuck.says("only $35$", golden_evaluations(stuck))

        brent.claims("as in this step", brent.now.detail.objection == "too slow")
        brent.says("takes $14$ evaluations", brent.run.evaluations.value)

        errors = [abs(s.x[0] - 0.5**0.5) for s in newton.run.snapshots]
        newton.says("is $0.0071$, and after three $0.000035$", errors[2:4])
        newton.says("$0.00002$, about half", errors[3] / 2)
        newton.says(r"2 \times 10^{-7}", errors[3] ** 2 / errors[2])
        newton.answer("about its square", 0.5 < errors[4] / errors[3] ** 2 < 2)
        newton.says(r"8.5 \times 10^{-10}", errors[4])

        secant.claims("order is $1.618$", order_of(secant.run) == pytest.approx(1.618, abs=0.05))
        gains = -np.diff(np.log([abs(s.x[0] - math.log(2)) for s in secant.run.snapshots]))
        secant.claims("as the two before it together", gains[-1] == pytest.approx(gains[-3:-1].sum(), rel=0.02))
        f = secant.setup["f"]
        for row, run in [
            ("values | 1.325", engine.minimize(f, interval=(0, 2), method="quadratic-fit", fit_to="latest")),
            ("a cubic | 2", engine.minimize(f, 1.5, method="cubic-fit")),
            ("$f''$ | 2", engine.minimize(f, 1.5, method="newton-1d")),
        ]:
            secant.claims(row, order_of(run) == pytest.approx(float(row.split()[-1]), abs=0.05))

        blind.claims("falls to the right", blind.run.snapshots[0].gradient[0] < 0)
        blind.says("f'' = -0.52", blind.now.detail.curvature)
        blind.answer("At the maximum", blind.run.outcome == "maximum" and abs(blind.run.x[0]) < 1e-6)

        (a, fa), (b, fb), (c, fc) = fit.pattern
        r, s = (b - a) * (fb - fc), (b - c) * (fb - fa)
        vertex = b - ((b - a) * r - (b - c) * s) / (2 * (r - s))
        values.claims(r"u = b - \dfrac{(b - a)\,r - (b - c)\,s}{2\,(r - s)}", vertex == pytest.approx(fit.new.x))
        counts = [brent.run_with(interval=(-4, end)).evaluations.value for end in (2, 4, 6)]
        brent.claims("It hardly changes now", max(counts) < 20)
        for ends in ((-4, 2), (-3, 5)):
            assert stuck.reaches_goal(interval=ends)
            stuck.claims("No end stays far up the wall", stuck.run_with(interval=ends).snapshots[-1].bracket[1] <= 2)
        slopes = [abs(s.gradient[0]) for s in newton.run_with(start=0.4).snapshots[-2:]]
        newton.claims("the square of the one above it", 0.1 < slopes[1] / slopes[0] ** 2 < 10)
        newton.says("minimum is at $0.7071$", newton.run.x)

        f = tangent.run.setup.objective
        slope, curvature = f.gradient([2.0]), f.hessian([2.0])
        tangent.says("$f' = 5.39$ and the curvature is $f'' = 7.39$", slope, curvature)
        tangent.points("= 1.27$", tangent.now.x)
        tangent.says("minimum at $0.69$", math.log(2))
        recap.says("secant method $1.618$", (1 + 5**0.5) / 2)
