import numpy as np

import engine
from ui.scenes.exhibits import exhibit_of


def series_of(screen):
    (chart,) = (chart for chart in exhibit_of(screen.setup).charts if chart.key == screen.setup["chart"])
    return chart.series


def test_quasi_newton(lesson):
    with lesson("quasi-newton") as screens:
        measures, closes_in, nothing, finish, when, units, aim, _ = screens
        path, hessian = measures.run.snapshots, np.diag([1, 5])
        first = path[1].detail
        measures.says("s = (-5, -5)", first.s)
        measures.says("y = (-5, -25)", first.y)
        measures.claims("overshot", path[1].f > path[0].f)
        measures.answer("My = s", np.allclose(first.after @ first.y, first.s))
        measures.claims("still wrong elsewhere", not np.allclose(first.after @ hessian, np.eye(2)))

        errors = [np.linalg.norm(np.linalg.inv(now.detail.after) - hessian) for now in path[1:]]
        closes_in.claims("closes in on", errors[4] < errors[0] / 10)
        closes_in.says("from $15$", path[0].f)
        closes_in.claims("below $0.00001$", path[5].f < 0.00001)
        exact = engine.minimize(measures.setup["f"], (5, 1), method="bfgs", fractions=True)
        closes_in.claims("$M = H^{-1}$", (exact.snapshots[2].detail.after @ hessian == np.eye(2)).all())

        update = nothing.now.detail
        nothing.claims("has $s^T y < 0$", update.s @ update.y < 0)
        nothing.answer("Skip", (update.after == update.before).all())
        wolfe = engine.minimize(nothing.setup["f"], (3, 0.7), method="bfgs", line_search="wolfe").snapshots
        nothing.claims("makes $s^T y > 0$", all(now.detail.s @ now.detail.y > 0 for now in wolfe[1:]))

        gaps, alphas, _ = (line.y for line in series_of(finish))
        finish.claims("falls away", gaps[-1] < gaps[1] / 1000)
        finish.claims(r"$\alpha$ stays at $1$", alphas[-4:] == [1] * 4)

        run = when.run
        when.claims(r"\le 10^{-6}", run.setup.options["tolerance"] == 1e-6)
        when.claims("multiplied by $10^{-8}$", np.isclose(run.snapshots[0].f / finish.run.snapshots[0].f * 1e8, 1))
        when.says(r"only $2.3 \times 10^{-6}$", np.linalg.norm(run.snapshots[0].gradient))
        when.answer("Almost at once", run.outcome != "minimum" and run.stopped_by == "gradient")
        when.claims("Two short steps", run.snapshots[-1].k == 2)
        when.says("about $2$ from", np.linalg.norm(run.x - 1))

        run, lines = units.run, {line.name.partition(":")[0]: line.y for line in series_of(units)}
        units.says("goes on to $(1, 1)$", run.x.round(5))
        units.claims("default rule", run.stopped_by == "distance")
        units.claims("far too early", max(lines["Gradient norm"][2], lines["Relative change in f"][2]) < 1e-6)

        units.claims(
            "always ends at the minimum", all(units.run_with(s=s).outcome == "minimum" for s in (1e-6, 1e-3, 1))
        )
        lasts = {k: closes_in.run_with(k=k).snapshots[-1].detail.after for k in (1.5, 3, 8)}
        closes_in.claims(
            "that one too", all(np.allclose(m @ np.diag([1, k]), np.eye(2), atol=0.1) for k, m in lasts.items())
        )
        cg = engine.minimize(aim.setup["f"], aim.setup["start"], method="conjugate-gradient", line_search="exact")
        aim.claims("the same steps", np.allclose([s.x for s in cg.snapshots], [s.x for s in aim.run.snapshots]))
        aim.claims("At the minimum", np.allclose(aim.now.x, 0))
        aim.points("At the minimum")
