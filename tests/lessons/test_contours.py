import numpy as np
from scipy.optimize import minimize_scalar


def test_contours(lesson):
    with lesson("contours") as (heights, steepest, level, saddle, curvature, local, _):
        heights.says("$f = 13$", heights.now.f)

        f = steepest.run.setup.objective
        steepest.claims("$(2x, 8y)$", np.allclose(f.gradient((5, 7)), (10, 56)))
        steepest.points("(-6, -8)", -f.gradient(steepest.now.x))

        f = level.run.setup.objective
        level.claims("x² − 1 and y", np.allclose(f.gradient((3, 5)), (8, 5)))
        level.claims("(1, 0) and (−1, 0)", not f.gradient((1, 0)).any() and not f.gradient((-1, 0)).any())

        saddle.says("the height $0.67$", saddle.now.f)
        saddle.answer("Neither", saddle.run.outcome == "saddle")
        saddle.claims("down along $x$ and up along $y$", np.allclose(f.hessian((-1, 0)), np.diag([-2, 1])))

        hessian = curvature.run_with(b=3).setup.objective.hessian((0, 0))
        curvature.claims("$2 + b$ and $2 - b$", np.allclose(np.linalg.eigvalsh(hessian), (-1, 5)))
        curvature.claims("down along y = −x", hessian.diagonal().min() > 0 > np.array([1, -1]) @ hessian @ (1, -1))

        f = local.run.setup.objective
        lowest = min(minimize_scalar(lambda x: f.value((x, 0)), bounds=side).fun for side in ((-5, 0), (0, 5)))
        local.says("$f = -0.33$", local.run.f)
        local.claims("the global minimum", np.isclose(local.run_with(start=(-2, 1)).f, lowest))
