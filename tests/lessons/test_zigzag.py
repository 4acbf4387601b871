import numpy as np

import engine


def test_zigzag(lesson):
    with lesson("zigzag") as (downhill, step_ends, for_ever, price, start):
        path = downhill.run.snapshots
        x, g = path[0].x, path[0].gradient
        downhill.says("the gradient is $(9, 9)$", g)
        downhill.claims("lowest point is the origin", np.allclose(downhill.run.stationary_point, 0))
        downhill.answer("No", abs(x[0] * g[1] - x[1] * g[0]) > 1)
        downhill.claims("contours are circles", engine.minimize("x^2 + y^2", (9, 1)).snapshots[1].f == 0)

        step_ends.says(r"\alpha = 0.2", path[1].detail.alpha)
        step_ends.says("from $45$ to $28.8$", path[0].f, path[1].f)
        step_ends.answer("A right angle", abs(path[1].detail.p @ path[2].detail.p) < 1e-12)

        is_copy = all(np.allclose(s.x, 0.8**s.k * np.array([9, (-1) ** s.k])) for s in path)
        for_ever.claims(r"x_k = 0.8^k \left(9, (-1)^k\right)", is_copy)

        price.says("0.8^2 = 0.64", path[5].x[0] / path[4].x[0], path[5].f / path[4].f)
        price.says("from $45$ to $0.519$", path[0].f, path[10].f)
        price.says("by about $87$", path[10].f / path[20].f)
        price.says("f = 0.00598", price.now.f)
        price.answer("the same factor", np.isclose(path[10].f / path[20].f, path[0].f / path[10].f))

        shares = [engine.minimize(start.setup["f"], (9, y)).snapshots[1].f / (40.5 + 4.5 * y * y) for y in range(6)]
        start.claims("tightest from this start", np.argmax(shares) == 1)
        start.claims("one step is enough", start.now.f == 0)
