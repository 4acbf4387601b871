import numpy as np
import pytest


def test_taylor_and_convexity(lesson):
    with lesson("taylor-and-convexity") as (models, lowest, downwards, several, convex, is_global, _):
        p = np.array([0.01, 0.005])
        linear = np.exp(p) - 2 * p - (1 - p)
        quadratic = linear - p**2 / 2
        models.answer("a quarter", linear[0] / linear[1] == pytest.approx(4, rel=0.01))
        models.claims("an eighth", quadratic[0] / quadratic[1] == pytest.approx(8, rel=0.01))

        lowest.points("$p = 1$", lowest.now.x)
        lowest.says("lowest at $0.69$", np.log(2))

        downwards.says("between −0.82 and 0.82", -np.sqrt(2 / 3), np.sqrt(2 / 3))
        downwards.claims("3x² − 2", downwards.run.setup.objective.hessian([5]) == pytest.approx(73))

        hessian = several.run.setup.objective.hessian((5, 7))
        several.claims("3x² − 2 and 2", np.allclose(hessian, np.diag([73, 2])))

        convex.claims("$f'' = 3x^2 + c$", convex.run.setup.objective.hessian([5]) == pytest.approx(72))
        convex.claims("The second dip goes earlier", np.isreal(np.roots([1, 0, -0.5, 0.5])).sum() == 1)

        is_global.says("$(0.69, 0.69)$", is_global.run.x)
        is_global.says("$f = 0.61$", is_global.run.f)
        is_global.answer("No", is_global.run.f == pytest.approx(2 - 2 * np.log(2)))
        for start in ((-2.5, -1.5), (3, -1.5), (3, 2.5)):
            assert is_global.run_with(start=start).x == pytest.approx([np.log(2)] * 2, abs=1e-4)
