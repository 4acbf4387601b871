import math

import numpy as np

import engine


def eigenvalues(screen, stretch=(1, 1)):
    hessian = screen.run.setup.objective.hessian(screen.run.x)
    return np.linalg.eigvalsh(hessian / np.outer(stretch, stretch))


def bound(low, high):
    return ((high - low) / (high + low)) ** 2


def test_conditioning(lesson):
    with lesson("conditioning") as screens:
        shape, narrow, units, beyond, tilted, aim, _ = screens
        low, high = eigenvalues(shape)
        f, values = shape.run.setup.objective, np.array([snapshot.f for snapshot in shape.run.snapshots])
        shape.says(r"they are $1$ and $9$, so $\kappa = 9$", low, high, high / low)
        shape.claims(r"\sqrt\kappa = 3$ times as long", f.value((3, 0)) == f.value((0, 1)))
        shape.says("= 0.64", bound(low, high))
        shape.claims("every step is as bad", np.allclose(values[1:] / values[:-1], bound(low, high)))

        low, high = eigenvalues(narrow)
        path = narrow.run.snapshots
        narrow.says(r"\kappa = 800", high / low)
        narrow.says("The bound is $0.995$", bound(low, high))
        narrow.claims("meets it too", np.isclose(path[1].f / path[0].f, bound(low, high)))
        narrow.says("begins at $f = 1$", path[0].f)
        narrow.says("0.995^{500} = 0.08", bound(low, high), narrow.now.f)
        narrow.answer("Near $0.08$", round(narrow.now.f, 2) == 0.08)
        narrow.claims("Still above $0.9$", narrow.now.f < 0.9)
        narrow.says(r"about $0.58\,\kappa$", 500 / -math.log10(narrow.now.f) / 800)

        units.says("here $(1, 1/9)$", units.now.detail.d)
        units.claims("contours are circles", np.allclose(eigenvalues(units, (1, 3)), 1))
        units.answer("One", units.now.k == 1 and np.allclose(units.now.x, 0))

        diagonal = np.diag(beyond.run.setup.objective.hessian(beyond.run.x))
        before, after = eigenvalues(beyond), eigenvalues(beyond, (1, 7))
        beyond.says("minimum $(20, 3)$", beyond.run.x)
        beyond.says("$1.765$ and $108.235$. The bound is $0.937$", before, bound(*before))
        beyond.says("holds $2$ and $108$", diagonal)
        beyond.says("is about $7$", math.sqrt(diagonal[1] / diagonal[0]))
        beyond.says("$1.381$ and $2.824$, and the bound falls to $0.118$", after, bound(*after))

        stretch = tilted.now.detail.d**-0.5
        low, high = eigenvalues(tilted, stretch)
        tilted.claims(r"the first bowl again, with $\kappa = 9$", np.allclose(eigenvalues(tilted), [1, 9]))
        tilted.claims("entries are $5$", np.allclose(stretch**2, 5))
        tilted.answer("Nothing", np.isclose(high / low, 9))
        newton = engine.minimize(tilted.setup["f"], tilted.setup["start"], method="newton")
        tilted.claims("That is Newton's method", np.allclose(newton.snapshots[1].x, 0))

        shape.says("(3/5)² = 0.36", 3 / 5, bound(1, 4))
        shape.claims(
            "Set κ to 4", np.allclose(shape.run_with(kappa=4).setup.objective.hessian((0, 0)), np.diag([1, 4]))
        )
        narrow.claims("far quicker", narrow.run_with(start=(28, 1)).snapshots[-1].k < 100)
        units.claims("zigzag comes back", all(units.run_with(scales_2=s).snapshots[-1].k > 5 for s in (2, 4.5)))

        aim.says("(-4, -8)", -aim.run.snapshots[0].gradient)
        aim.says("(1, 1/16)", aim.now.detail.d)
        aim.points("(-4, -0.5)", aim.now.detail.step.p)
        aim.claims("The right scale, $2$", np.allclose(eigenvalues(aim, (1, 2)), 1))
