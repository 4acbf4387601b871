import numpy as np

import engine
from engine.linesearch import LineSearch, Verdict
from ui.links.line_search import setup_of


def line_of(screen):
    setup = setup_of(screen.last_setup)
    alpha = setup.options["alpha"]
    return setup.phi, list(LineSearch(setup.phi.f, setup.rule_options(alpha)).trials(setup.phi, alpha))


def delivered(phi, alpha):
    return (phi(alpha) - phi.value0) / (alpha * phi.slope0)


def test_acceptable_steps(lesson):
    with lesson("acceptable-steps") as screens:
        lower, sufficient, too_much, not_short, goldstein, zoom, by_eye, _ = screens
        path = lower.run.snapshots
        f = lower.run.setup.objective
        is_convex = all(np.linalg.eigvalsh(f.hessian(s.x)).min() > 0 for s in path)
        lower.claims("convex, with its minimum at the origin", is_convex and not f.gradient(np.zeros(2)).any())
        lower.claims(r"tries $\alpha = 1$", all(s.detail.alpha == 1 for s in path[1:]))
        lower.answer("No", np.all(np.diff([s.f for s in path]) < 0) and min(abs(s.x[0]) for s in path) > 1)
        lower.claims(r"towards $x = \pm 1$", np.allclose(sorted(s.x[0] for s in path[-2:]), (-1, 1), atol=1e-3))
        lower.claims("far from zero", abs(path[-1].gradient[0]) > 2)

        phi, (bounce, half) = line_of(sufficient)
        sufficient.says("only $1.3$%", 100 * delivered(phi, 1))
        sufficient.claims("is refused", bounce.verdict is Verdict.TOO_LONG)
        sufficient.says(r"\alpha = 0.5$ passes", half.alpha)

        phi, trials = line_of(too_much)
        too_much.claims(r"lowest at $\alpha = 1$", phi.slope(1) == 0)
        too_much.claims("exactly half", delivered(phi, 1) == 0.5)
        too_much.answer("No", trials[0].verdict is Verdict.TOO_LONG)
        too_much.claims("up to $0.8$", delivered(phi, 0.799) > 0.6 > delivered(phi, 0.801))

        phi, trials = line_of(not_short)
        enough = [alpha for alpha in np.linspace(0.01, 2, 200) if delivered(phi, alpha) >= 0.01]
        weak = [alpha for alpha in enough if phi.slope(alpha) >= -0.1]
        strong = [alpha for alpha in enough if abs(phi.slope(alpha)) <= 0.1]
        not_short.answer("Only strong Wolfe", np.allclose(strong, 1, atol=0.05) and max(weak) > 1.5)
        not_short.says(r"accepts $\alpha = 1.4$", trials[-1].alpha)

        phi, trials = line_of(goldstein)
        goldstein.claims(r"only minimizer, $\alpha = 1$", phi.slope(1) == 0)
        goldstein.says("$87.5$% where at most $75$%", 100 * delivered(phi, 1), 100 * (1 - float(goldstein.setup["c1"])))
        goldstein.claims("is refused", trials[0].verdict is Verdict.TOO_SHORT)

        phi, trials = line_of(zoom)
        zoom.says(r"trial $4$ is accepted, at $\alpha = 2.55$", len(trials), trials[-1].alpha)
        zoom.claims("tries the cubic's minimum", all(np.isclose(t.alpha, t.fit.lowest) for t in trials[1:]))

        usual = {own.name: own.default for own in engine.LINE_SEARCHES["strong-wolfe"].parameters}
        zoom.says("= 0.9 is usual", usual["c2"])

        step = by_eye.now.detail
        by_eye.says("(-2, -5)", step.p)
        by_eye.claims(r"$\alpha = 0.5$ both land outside", all(t.value > step.value0 for t in step.trials[:2]))
        by_eye.points(r"$\alpha = 0.25$ is accepted, at $(1.5, -0.25)$", step.alpha, step.x)
