from itertools import combinations

import numpy as np

import engine


def test_conjugate(lesson):
    with lesson("conjugate") as screens:
        spoils, disguise, free, solver, curved, aim, _, _ = screens
        path, hessian = spoils.run.snapshots, np.array([[4, 2], [2, 12]])
        d1, d2 = (direction.d for direction in path[1].detail.directions)
        spoils.says("d_1 = (1, 0)", d1)
        spoils.says("d_2 = (-1/2, 1)", d2)
        spoils.answer("d_1^T H d_2 = 0", d1 @ hessian @ d2 == 0 == path[2].gradient @ d1)
        spoils.claims("moving in $y$ changes the slope", hessian[0, 1] != 0)
        spoils.claims("ends at the minimum", not path[2].gradient.any())

        other = disguise.run.snapshots
        disguise.says("from $(1, 1)$ and $(0, 1)$", [direction.u for direction in other[1].detail.directions])
        disguise.claims("the same end", (other[2].x == path[2].x).all() and (other[1].x != path[1].x).any())

        path = free.run.snapshots
        free.says(r"\beta = 0.64", path[2].detail.beta)
        free.answer("at the minimum", np.allclose(path[2].x, 0))
        free.claims("back up across the valley", -path[1].gradient[1] > 0 > path[1].detail.step.p[1])
        free.claims("at a right angle to $g_1$", abs(path[1].gradient @ path[1].detail.step.p) < 1e-12)

        path, a = solver.run.snapshots, np.diag([1, 2, 3])
        directions = [now.detail.step.p for now in path[1:]]
        solver.says("diag}(1, 2, 3)", solver.run.setup.objective.hessian(path[0].x).diagonal())
        solver.says("b = (1, 1, 1)", -path[0].gradient)
        solver.answer("Yes", all(one @ a @ other == 0 for one, other in combinations(directions, 2)))
        solver.claims("every earlier gradient", all(path[2].gradient @ now.gradient == 0 for now in path[:2]))
        solver.says("three steps give $(1, 1/2, 1/3)$", path[3].x)

        def steps(**options):
            setup = curved.run.setup
            run = engine.minimize(
                setup.objective, setup.start, method=setup.method.name, line_search="exact", **options
            )
            return run.snapshots[-1].k

        curved.says("takes 34 steps", steps())
        curved.claims("about twice as many", round(steps(restart=0) / steps()) == 2)
        curved.says("it needs 21", steps(beta="polak-ribiere", restart=0))

        curved.claims("Both are slow", curved.run_with(restart=1).snapshots[-1].k > 60)
        runs = [free.run_with(k=k, start=x) for k in (1.5, 30) for x in ((3, 4), (-1, -2.75))]
        free.claims("It never does", all(run.snapshots[-1].k <= 2 for run in runs))
        spoils.claims("always enough", not spoils.run_with(start=(0.35, -0.4)).snapshots[2].gradient.any())
        solver.claims("different eigenvalues", [solver.run_with(a=a).snapshots[-1].k for a in (1, 2, 2.5)] == [2, 2, 3])
        aim.claims("Straight to the minimum", np.allclose(aim.now.x, 0))
        aim.points("Straight")
