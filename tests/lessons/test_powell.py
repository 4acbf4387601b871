import math

import numpy as np

from engine.methods.direct.powell import independence
from ui.scenes.exhibits import exhibit_of


def test_powell(lesson):
    with lesson("powell") as screens:
        one, parallel, still, collapse, cure, out, finish, _ = screens
        stage = one.now.detail
        one.says("from $(-2, 4)$ to $(2, 4)$ and then $(2, 2)$", stage.legs[0].origin, *(leg.x for leg in stage.legs))
        one.says(r"\Delta = (4, -2)$. That ends at $(26/17, 38/17)$", stage.extra.direction, one.now.x)

        f, stage = parallel.run.setup.objective, parallel.now.detail
        ends, d = (stage.legs[0].origin, stage.legs[1].x), stage.before[1]
        parallel.claims("lowest points of two parallel lines", not any(f.gradient(t) @ d for t in ends))
        parallel.answer("Through the minimum", not f.gradient(parallel.now.x).any())
        parallel.claims(r"\Delta^T H d_2 = 0", stage.extra.direction @ f.hessian(ends[0]) @ d == 0)

        f, stage = still.run.setup.objective, still.now.detail
        still.claims("The minimum is the origin", f.value((0, 0, 0)) == 0)
        still.claims("already lowest along $x$", f.gradient(stage.legs[0].origin)[0] == 0)
        still.says(r"\Delta = (0, -2/3, -2/9)", stage.extra.direction)
        still.says("d_1 = (1, 0, 0)", stage.before[stage.dropped])
        still.answer("can never change", not stage.after[:, 0].any())

        collapse.says("was $1$ for the axes, is $0$", independence(stage.before), independence(stage.after))
        collapse.says("$(1/2, 1/4, 1/4)$, where $f = 1/2$", collapse.now.x, collapse.now.f)
        collapse.says("gradient there is $(2, 0, 0)$", f.gradient(collapse.now.x))
        collapse.claims("reported as *stalled*", collapse.run.outcome == "stalled")

        stage = cure.now.detail
        decreases, fall = [leg.decrease for leg in stage.legs], cure.run.snapshots[0].f - cure.now.f
        cure.says("by $0$, $4/3$ and $4/27$", decreases)
        cure.answer("$d_2$, which gave the most", stage.dropped == np.argmax(decreases) == 1)
        cure.says("$9/8$ is above $1.061$", stage.safeguard.alpha, math.sqrt(fall / max(decreases)))
        cure.claims("would stay independent", 0 < independence(np.array([*stage.before[:2], stage.after[2]])) < 0.5)

        out.says("$(1, 0, 0)$, $(0, 0, 1)$", stage.after[:2])
        out.claims("span all three", independence(stage.after) > 0.9)
        [plane] = [mark["through"] for mark in exhibit_of(out.setup).steps[2]["marks"] if mark.get("fill")]
        out.claims("leaves the shaded plane", np.allclose(np.array(plane)[:, 0], 1 / 2))
        out.claims("lands on the origin", np.allclose(out.now.x, 0))

        starts = [i / 20 for i in range(21)]
        out.claims("from each of these starts", all(out.run_with(start_1=x).outcome == "minimum" for x in starts))
        escapes = [collapse.run_with(start_1=x).outcome == "minimum" for x in (0, 0.45, 0.55, 1)]
        collapse.claims("Any move of the first search", all(escapes))

        finish.points("$(2.57, 2.62)$", finish.now.x)
        finish.claims("before $t_2$, as here", 1 < finish.now.x[0] < finish.now.detail.legs[-1].x[0])


def test_the_table_of_directions_gives_long_fractions_as_decimals():
    setup = {"f": "(x - y + z)^2 + (-x + y + z)^2 + (x + y - z)^2", "start": "0.65, 1, 1/2", "method": "powell"}
    exact, rounded = (
        exhibit_of(setup | more).steps[2]["sketches"]["set"]["marks"][-1]["rows"]
        for more in ({"fractions": "true"}, {})
    )
    assert exact[1][1] == "(−3/20, −2/3, −2/9)"
    assert exact[2] == rounded[2]
