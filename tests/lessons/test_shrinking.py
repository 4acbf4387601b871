import numpy as np
from scipy.optimize import minimize_scalar

import engine
from ui.scenes.lesson.interval_game import hidden_setup


def test_shrinking(lesson):
    with lesson("shrinking") as screens:
        probes, halving, golden, budget, walk, dips, mirror, game, recap = screens
        step = probes.now
        probes.says("f(0.764) = 0.074$ and $f(1.236) = 0.232", step.detail.left, step.detail.right)
        probes.answer("Right of the higher", step.bracket == (0, step.detail.right.x))
        probes.says("[0, 1.236]", step.bracket)

        halved = halving.run.snapshots
        halving.says("keeps $1.01$ of the length $2$", halved[1].size, halved[0].size)
        halving.claims("ten evaluations buy five halvings", (halved[-1].evaluations.value, halved[-1].k) == (10, 5))
        halving.says("a length of $0.082$", halved[-1].size)

        _, first, second, *_, last = golden.run.snapshots
        golden.says("probes $0.382$ and $0.618$", first.detail.left.x / 2, first.detail.right.x / 2)
        golden.says("keeps $0.618$", first.size / 2)
        golden.says("survivor is $0.618$", first.x[0] / first.size)
        golden.answer("One", second.evaluations.value - first.evaluations.value == 1)
        golden.says("0.618^2 = 0.382", first.size / 2, second.size / 2)
        golden.says("now leave $0.026$", last.size)
        golden.claims("a third", round(halved[-1].size / last.size) == 3 and last.evaluations.value == 10)

        budget.says("8, 5, 3, 2, 1", [s.size for s in budget.run.snapshots[1:]])
        rows = [
            ("an even grid | 99", "exhaustive", {}),
            ("a hundredth | 14", "dichotomous", {"delta": 0.13}),
            ("golden section | 10", "golden-section", {}),
            ("Fibonacci | 9", "fibonacci", {}),
        ]
        for row, method, own in rows:
            n = int(row.split()[-1])
            enough, too_few = (
                engine.minimize(budget.setup["f"], interval=(0, 13), method=method, evaluations=m, **own).snapshots[-1]
                for m in (n, n - (2 if own else 1))
            )
            budget.claims(row, enough.size <= 13 / 50 + 1e-12 < too_few.size)

        found = walk.now.detail.bracketing
        xs, values = zip(*(tried.point for tried in found.probes), strict=True)
        walk.says("each probe $1.618$ times", xs[3] / xs[2])
        walk.claims("the sixth probe is the first to rise", list(np.diff(values) > 0) == [False] * 4 + [True])
        walk.says("[2.118, 5.545]", walk.now.bracket)

        f = dips.run.setup.objective
        heights = f.values(np.linspace(-2, 5, 500)[:, None])
        dips.claims("holds three", (np.diff(np.sign(np.diff(heights))) > 0).sum() == 3)
        deepest = minimize_scalar(lambda x: f.value([x]), bounds=(1, 2))
        dips.says("deepest is near $1.56$", deepest.x)
        dips.says("reaches $-0.96$", heights.min())
        dips.says("ends at $3.593$, where $f = -0.136$", dips.run.x, dips.run.f)
        dips.answer("No", dips.now.bracket[0] > deepest.x and dips.run.outcome == "minimum")

        halving.claims("below 2/32 = 0.0625", 0.0625 < halving.run_with(delta=1e-6).snapshots[-1].size < 0.06251)
        units = [round(13 / budget.run_with(evaluations=n).snapshots[-1].size) for n in (11, 10)]
        budget.says("144 units. Ten cut it into only 89", units)
        walk.claims("turns round", walk.run_with(start=6).snapshots[0].bracket[0] < 2 * np.log(8) < 6)
        first, second = mirror.run.snapshots[1:3]
        mirror.says("[0, 6.18]", first.bracket)
        mirror.says("survivor is $2.36$", first.bracket[1] - first.x[0])
        mirror.points("new probe is $2.36$", second.detail.left.x)
        recap.says("keeps $0.618$", recap.now.size / recap.run.snapshots[3].size)
        game.claims("[0, 10]", hidden_setup(1)["interval"] == "0, 10")
