import numpy as np
import pytest

import engine


def problem(screen):
    return engine.Objective(screen.last_setup["f"], screen.last_setup["subject_to"])


def kkt_points(screen):
    return engine.kkt_points(screen.last_setup["f"], subject_to=screen.last_setup["subject_to"])


def multiplier_at(screen, x):
    f = problem(screen)
    return np.linalg.lstsq(f.constraints.jacobian(np.array(x, float)).T, -f.gradient(x))[0]


def test_lagrange(lesson):
    with lesson("lagrange") as screens:
        line, parallel, lagrangian, two, price, bends, cusp, recap = screens
        line.claims("the line crosses the contours", problem(line).gradient((0, 3)) @ (1, -1) != 0)

        (best,) = kkt_points(parallel)
        parallel.says("best feasible point is $(2, 1)$", best.x)
        parallel.says(r"$\nabla f = (4, 4)$", problem(parallel).gradient(best.x))
        parallel.says(r"with $\lambda = -4$", best.multipliers)
        parallel.answer("a multiple of", problem(parallel).gradient(best.x) @ (1, -1) == 0)

        lagrangian.points(r"gives $(1, 2)$, and $\lambda = -2$", lagrangian.now.x, lagrangian.run.multipliers)

        lowest, highest = kkt_points(two)
        two.says(r"At $(1, 1)$ the equations hold, with $\lambda = -0.5$", highest.x, highest.multipliers)
        two.answer("it is the maximum", (lowest.kind, highest.kind) == ("minimum", "maximum"))

        price.says("greatest at $(5, 5)$", price.now.x)
        price.says(r"and $\lambda = 5$", price.run.multipliers)
        price.says("from $25$ to $30.25$", price.run.f, price.run_with(b=11).f)
        price.answer(r"By $\lambda$", price.run_with(b=10.001).f == pytest.approx(25.005))
        price.claims("The best area is b²/4", price.run_with(b=13).f == pytest.approx(13**2 / 4))

        curvature = problem(bends).constraints.hessian(np.zeros(2), multiplier_at(bends, (0, 0)))[0, 0]
        bends.claims("that curvature is $2k$", curvature == 2)

        found = kkt_points(cusp)
        cusp.answer("None", not len(found) and np.array(found.without_multipliers).tolist() == [[0, 0]])
        recap.claims("four candidates", len(kkt_points(recap)) == 4)


def test_kkt(lesson):
    with lesson("kkt") as screens:
        active, sign, corner, four, saddle, guess, project, _ = screens
        active.says("its multiplier is $0$", active.run.multipliers)

        sign.says(r"holds with $\lambda = -2$", multiplier_at(sign, (2, 2)))
        sign.answer("falls into the region", problem(sign).value((1.9, 1.9)) < problem(sign).value((2, 2)))

        (best,) = kkt_points(corner)
        corner.claims("the other two have the multiplier 0", (best.multipliers > 0).tolist() == [1, 1, 0, 0])
        four.says("there are $16$ guesses", 2 ** len(best.multipliers))
        four.answer("An inactive constraint", not (best.multipliers * problem(four).constraints.values(best.x)).any())

        lowest, origin = kkt_points(saddle)
        saddle.claims("this is a saddle", origin.kind == "saddle" and not origin.multipliers.any())
        saddle.claims("Here λ is positive", lowest.multipliers[1] > 0)

        before = guess.run.snapshots[3].detail
        guess.claims("the working set is empty", (before.dropped, before.next_working) == (4, ()))
        guess.points("in its way: $(1, 1.5)$", guess.now.x)
        guess.says("the solution $(1.4, 1.7)$", guess.run.snapshots[5].x)
        project.claims("centre of the circles", project.run_with(alpha=0.5).snapshots[1].detail[0].u.tolist() == [3, 1])


def test_penalties_and_barriers(lesson):
    with lesson("penalties-and-barriers") as screens:
        pay, plane, huge, wall, _, valley, _ = screens
        pay.says("here $0.5$", pay.now.x)
        pay.claims(r"$x = \rho/(2 + \rho)$", pay.run_with(rho=18).snapshots[1].x == pytest.approx(0.9))
        pay.answer("Outside", pay.now.x[0] < 1)

        plane.points("At $(0.5, 0.5)$", plane.now.x)
        plane.says("the solution $(1, 1)$", plane.run.x)

        first, second = (now.detail for now in huge.run_with(rho=7).snapshots[1:3])
        huge.claims(r"$\kappa = 1 + \rho$", np.linalg.cond(first.function.hessian(first.x)) == pytest.approx(8))
        huge.says("by $10$ each time", second.weight / first.weight)

        nearer = wall.run_with(mu=0.25).snapshots[1]
        wall.claims(r"$x = 1 + \mu$", nearer.x == pytest.approx(1.25))
        wall.answer("smaller", nearer.x[0] < wall.now.x[0])

        steps = valley.run.snapshots[1:5]
        valley.says("ends with $c = -1$", steps[0].x.sum() - 2)
        valley.says("ends at $(0.75, 0.75)$", steps[1].x)
        valley.answer("same valley", [1 - now.x[0] for now in steps] == pytest.approx([1 / 2, 1 / 4, 1 / 8, 1 / 16]))
        valley.says(r"$\kappa$ stays $2$", np.linalg.cond(steps[3].detail.function.hessian(steps[3].x)))
        alone = engine.minimize(problem(valley), (2, 0), method="penalty", rho=90).snapshots[1]
        valley.claims("more than ten times", 2 - alone.x.sum() > 0.02)
