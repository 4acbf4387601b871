import numpy as np

import engine
from ui.scenes.exhibits import exhibit_of


def test_zigzag(lesson):
    with lesson("zigzag") as screens:
        downhill, step_ends, for_ever, price, start, turn, _, _ = screens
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
        start.claims("$(9, 1)$, is close by, and yet no start is slower", np.argmax(shares) == 1)
        start.claims("one step is enough", start.now.f == 0)
        assert "right angle" not in exhibit_of(start.setup).steps[1]["beats"][-1]["caption"]

        start.says("leaves $0.64$", max(shares))
        worst = [start.run_with(start=x).snapshots[:2] for x in ((4.5, 0.5), (2.25, -0.25))]
        start.claims("y = ±x/9", all(np.isclose(b.f / a.f, 0.64) for a, b in worst))
        start.says("at 45°", np.degrees(np.arctan2(*worst[0][0].gradient)))
        downhill.claims("On either axis", downhill.run_with(start=(0, 2)).snapshots[-1].k == 1)
        for_ever.claims("at 1 the contours are circles", for_ever.run_with(k=1).snapshots[-1].k == 1)
        values = np.log([s.f for s in price.run_with(start=(5, 2)).snapshots[:8]])
        price.claims("stays straight", np.allclose(np.diff(values, 2), 0))

        first, second = (s.detail.p for s in turn.run.snapshots[1:3])
        turn.claims("by a right angle", abs(first @ second) < 1e-12)
        turn.points("$(3.33, 2.78)$", turn.now.x)
