import numpy as np
from numpy.linalg import norm

import engine
from engine.methods.newton.modifications import MODIFICATIONS
from engine.methods.trust.agreement import GOOD, POOR
from engine.methods.trust.subproblems import exact


def test_trust_regions(lesson):
    with lesson("trust-regions") as screens:
        how_far, earned, cheapest, dogleg, curve, ridge, walk, _ = screens
        start, now = how_far.run.snapshots[0], how_far.now
        first, tried = now.detail, now.detail.agreement
        how_far.says("lowest point $30$ away", norm(np.linalg.solve(first.hessian, start.gradient)))
        how_far.says("fall of $7.0$. In fact $f$ rises by $4.3$", tried.predicted, -tried.actual)
        how_far.answer("Stay, and shrink", (now.x == start.x).all() and first.next_radius < first.radius)
        how_far.says("$R = -0.61$", tried.ratio)
        how_far.says("quartered, to $1.5$", first.next_radius)
        retry = how_far.run.snapshots[2].evaluations
        how_far.claims("one value of $f$, and no derivatives", now.evaluations[:2] == (2, 1) and retry.hessian == 1)

        steps, second = [now.detail for now in earned.run.snapshots[1:]], earned.now.detail
        earned.says(r"Below $R = \tfrac{1}{4}$", POOR)
        earned.says(r"Above $R = \tfrac{3}{4}$", GOOD)
        earned.says("$R = 0.63$", second.agreement.ratio)
        earned.claims("it stays", second.next_radius == second.radius)
        earned.says("From step $5$", 1 + max(k for k, step in enumerate(steps, 1) if step.proposal.kind != "Newton"))
        earned.claims("tends to $1$", abs(steps[-1].agreement.ratio - 1) < 0.01)

        path = cheapest.run.snapshots[:20]
        steepest = engine.minimize(cheapest.setup["f"], (9, 1), method="steepest-descent", line_search="exact")
        cheapest.answer("As slowly", all(np.allclose(now.x, steepest.snapshots[now.k].x) for now in path))
        cheapest.claims("does not even grow", {now.detail.radius for now in path[1:]} == {4})
        cheapest.says("factor of $0.64$", path[8].f / path[7].f)

        dogleg.says("$f = 15.8$, where the Cauchy point gave $28.8$", dogleg.now.f, path[1].f)
        dogleg.claims("stop at the edge", np.isclose(norm(dogleg.now.detail.proposal.p), 4))
        dogleg.claims("second step ends at the minimum", norm(dogleg.run.snapshots[2].x) < 1e-12)

        first, g = curve.now.detail, curve.run.snapshots[0].gradient
        curve.claims("ball of its own length", np.allclose(exact(g, first.hessian, norm(first.p)).p, first.p))
        curve.says("Here $R = 1$", first.agreement.ratio)
        curve.says("from $4$ to $2$", first.damping, first.next_damping)

        f, proposal = ridge.setup["f"], ridge.now.detail.proposal
        ridge.says("$g = (2, 0)$", ridge.run.snapshots[0].gradient)
        ridge.claims("ends at the saddle", engine.minimize(f, (1, 0), method="trust-region").outcome == "saddle")
        repaired = [engine.minimize(f, (1, 0), method="modified-newton", modification=name) for name in MODIFICATIONS]
        ridge.claims("no part along $y$", all(run.x[1] == 0 for run in repaired))
        ridge.answer("The exact step", ridge.now.x[1] != 0)
        ridge.says("$(-0.5, 0.87)$", proposal.p)
        ridge.claims("hard case", proposal.kind == "hard case")
        ridge.claims("goes on to a minimum", ridge.run.outcome == "minimum")

        larger = [how_far.run_with(radius=radius).snapshots[1] for radius in np.arange(2.75, 6.1, 0.25).tolist()]
        how_far.claims("the largest radius", all((now.x == start.x).all() for now in larger))
        cheapest.claims("The zigzag stays", cheapest.run_with(radius=10).snapshots[-1].k > 50)

        start, hessian = walk.run.snapshots[0], walk.now.detail.hessian
        g = start.gradient
        walk.says("$(4.8, -1.2)$", start.x - g @ g / (g @ hessian @ g) * g)
        walk.points("$(2.62, -0.65)$", walk.now.x)
