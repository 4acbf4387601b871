import numpy as np
from numpy.linalg import eigvalsh, norm

import engine


def test_newton(lesson):
    with lesson("newton") as screens:
        jump, digits, level, smallest, flip, shift, aim, _ = screens
        path, first = jump.run.snapshots, jump.now.detail
        jump.says("from $520$ to $57$", path[0].f, path[1].f)
        jump.claims("ends at their centre", np.allclose(first.hessian @ (path[1].x - path[0].x), -path[0].gradient))

        errors = [norm(now.x - (3, 2)) for now in digits.run.snapshots]
        digits.says("steps $3$, $4$ and $5$", 3, 4, int(digits.setup["step"]))
        digits.says(r"$4 \times 10^{-2}$, $1 \times 10^{-3}$ and $1 \times 10^{-6}$", errors[3:6])
        digits.answer("About $10^{-12}$", round(np.log10(errors[6])) == -12)
        digits.claims("about the square", all(0.5 < errors[k + 1] / errors[k] ** 2 < 2 for k in (3, 4, 5)))
        turned = engine.minimize("((x + y)^2 + 9y - 11)^2 + (x + y + 81y^2 - 7)^2", "41/9, 4/9", method="newton")
        same = [np.allclose([[1, 1], [0, 9]] @ turned.snapshots[k].x, path[k].x) for k in range(5)]
        digits.claims("visits the same points", all(same))

        run, first = level.run, level.run.snapshots[1].detail
        level.says("eigenvalues $-1.25$ and $2$", eigvalsh(first.hessian))
        level.says("is at $(0, 1.41)$", flip.run.x)
        level.answer("saddle, $(0, 0)$", run.outcome == "saddle" and norm(run.x) < 1e-6)
        level.claims("that part of it goes uphill", run.snapshots[0].gradient[1] * first.step.p[1] > 0)

        first, taken = smallest.now.detail, smallest.now.detail.step
        smallest.claims(r"\delta = 10^{-8}", np.isclose(eigvalsh(first.hessian + first.repair.correction)[0] * 1e8, 1))
        smallest.answer("Enormous", abs(taken.p[1]) > 1e7 * abs(taken.p[0]))
        smallest.says(r"about $9 \times 10^{7}$ long", norm(taken.p))
        smallest.says("halves it $26$ times", -np.log2(taken.alpha))
        smallest.claims("nothing is left", abs(taken.x[0] - taken.origin[0]) < 1e-7)

        first, later = flip.now.detail, [now.detail for now in flip.run.snapshots[2:]]
        flip.says("$-1.25$ becomes $1.25$", first.hessian[1, 1], (first.hessian + first.repair.correction)[1, 1])
        flip.claims("whole step is accepted", first.step.alpha == 1)
        flip.claims("Newton's own", all(step.step.alpha == 1 and not step.repair.is_needed for step in later))

        first, g = shift.now.detail, shift.run.snapshots[0].gradient
        failed, worked = first.repair.shifts
        shift.says("eigenvalues $-29.3$ and $-6.7$", eigvalsh(first.hessian))
        shift.says(r"\tau = 26.001$, which fails", failed)
        shift.claims("Twice that works", worked == 2 * failed)
        p, shorter = (np.linalg.solve(first.hessian + tau * np.eye(2), -g) for tau in (worked, 2 * worked))
        shift.claims(
            "shortens the step and turns", norm(shorter) < norm(p) and g @ shorter / norm(shorter) < g @ p / norm(p)
        )

        curvatures = [eigvalsh(run.setup.objective.hessian((1, y)))[0] for y in (0.81, 0.82)]
        level.claims("Above y = 0.82", curvatures[0] < 0 < curvatures[1])
        goals = [y for y in np.arange(-12, 21) / 10 if level.reaches_goal(start=(1, y))]
        assert goals == [y / 10 for y in range(9, 21)]  # from y = −0.7 too the run ends there, but by chance
        starts = [(x, y) for x in (-1.5, 2) for y in (-1, -0.1, 0.1, 0.8, 2)]
        flip.claims("ends at a minimum", all(flip.run_with(start=x).outcome == "minimum" for x in starts))
        aim.points("$(1, 0.5)$", aim.now.x)
