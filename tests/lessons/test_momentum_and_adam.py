import numpy as np

import engine


def path_of(run):
    return np.array([snapshot.x for snapshot in run.snapshots])


def test_momentum_and_adam(lesson):
    with lesson("momentum-and-adam") as (fixed, remember, coast, too_much, adam, units, _):
        path = path_of(fixed.run)
        fixed.claims(r"$y$ by $1 - 25\alpha$", np.allclose(path[1] / path[0], (1 - 0.06, 1 - 25 * 0.06)))
        fixed.says("takes $148$ steps", len(path) - 1)
        heights = [abs(fixed.run_with(alpha=alpha).snapshots[1].x[1]) for alpha in (0.079, 0.081)]
        fixed.claims("Beyond 2/25 = 0.08", heights[0] < 1 < heights[1])

        remember.says("needs $115$ steps", remember.run.snapshots[-1].k)

        first, second = coast.run.snapshots[1:3]
        coast.says("$v = (-2, -3)$. It ended at $(6, 0)$", first.detail.push, first.x)
        coast.says("(-1.5, 0)", second.detail.push)
        coast.points("(-1.6, -2.4)$, and the push takes it on to $(2.9, -2.4)$", second.detail.coast, second.x)

        swings = path_of(too_much.run)[:, 0]
        too_much.says("takes $33$ steps", too_much.run_with(momentum=0.65).snapshots[-1].k)
        too_much.answer("Overshoot", swings.min() < -4 and too_much.run.outcome == "minimum")
        too_much.says("It takes $273$ steps", len(swings) - 1)
        too_much.claims("more than with no momentum", len(swings) > len(path))
        roots = np.roots([1, -(1 + 0.95 - 0.06), 0.95])
        too_much.claims(r"only by $\sqrt\beta$ a step", np.allclose(abs(roots), 0.95**0.5))
        beyond = engine.minimize(fixed.setup["f"], (9, 1), method="momentum", learning_rate=0.1, momentum=0.65)
        too_much.claims("raises the largest stable", beyond.outcome == "minimum")

        adam.says("(9, 50)", adam.run.snapshots[0].gradient)
        adam.points("$(-1, -1)$", adam.now.detail.move.round(6))

        flat, steep = (path_of(units.run_with(k=k))[:60] for k in (1, 1000))
        units.claims("the path does not", np.allclose(flat, steep, atol=1e-5))
        cg = engine.minimize(units.setup["f"], (9, 2), method="conjugate-gradient", line_search="exact")
        units.claims(
            "over a hundred steps, where CG takes two", units.run.snapshots[-1].k > 100 > 2 == cg.snapshots[-1].k
        )
