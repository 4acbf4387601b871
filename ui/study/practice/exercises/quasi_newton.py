"""One BFGS update of the identity, and the direction that it gives."""

import numpy as np

from engine import Run
from engine.core.arrays import Matrix
from engine.methods.quasi_newton.full_matrix import bfgs_update, dfp_update

from ..exercise import Drawn, Exercise, Question, SeededRandom, Slip, has_small_denominators, tex
from ..worked import step_of, worked
from .first_step import simple_runs


def bfgs(rng: SeededRandom) -> Exercise:
    link, run = next(found for found in simple_runs(rng, "bfgs") if _suits_hand_work(found[1]))
    f, path = run.setup.objective, run.snapshots
    update, g = path[1].detail, path[1].detail.step.gradient
    s, y, m, identity = update.s, update.y, update.after, update.before
    sy, p = s @ y, path[2].detail.step.p
    v, learnt = identity - np.outer(s, y) / sy, np.outer(s, s) / sy
    wrong: list[tuple[Matrix | None, str]] = [
        (dfp_update(identity, s, y), "That is the DFP update. BFGS multiplies $M$ by $V$ on both sides."),
        (dfp_update(identity, y, s), "That is $B$, the estimate of $H$ itself. $M$ is its inverse."),
        (bfgs_update(identity, y, s), "$s$ and $y$ have changed places. Check that $My = s$."),
        (v.T @ v + learnt, "$V$ and $V^T$ have changed places: $V = I - sy^T/s^Ty$ goes on the left."),
        (v @ v.T, "That is $VMV^T$ alone. Add $ss^T/s^Ty$."),
    ]
    return Exercise(
        statement=(
            f"$${f.latex}$$\n\nBFGS started with $M = I$ and stepped from $x_0 = {tex(path[0].x)}$ to "
            f"$x_1 = {tex(path[1].x)}$. Update $M$, its estimate of $H^{{-1}}$, and find the next direction."
        ),
        questions=(
            Question(
                "The change in the gradient, $y$",
                y,
                [
                    Slip(-y, "That is old minus new. Take $g_1 - g_0$."),
                    Slip(g, "That is the new gradient. Subtract the old one."),
                    Slip(s, "That is $s$, the change in $x$."),
                ],
            ),
            Question(
                "The new $M$",
                m,
                [Slip(matrix, why) for matrix, why in wrong],
                follow=lambda y: bfgs_update(identity, s, y),
            ),
            Question(
                "The next direction $p$",
                p,
                [
                    Slip(-p, "That points uphill. Take $p = -Mg_1$."),
                    Slip(-g, "That is steepest descent. Multiply by the new $M$."),
                    Slip(-m @ (g - y), "That uses the old gradient. Take $g_1$."),
                ],
                follow=lambda _, m: -m @ g,
                drawn=Drawn("p", path[1].x),
            ),
        ),
        hint=(
            r"With $s = x_1 - x_0$, $y = g_1 - g_0$ and $V = I - sy^T/s^Ty$, the new $M$ is $VMV^T + ss^T/s^Ty$. "
            "Check that $My = s$."
        ),
        worked=[*worked(step_of(link, 1), first="g_new"), *worked(step_of(link, 2), first="p", last="p")],
        before={**link, "step": "1"},
        after={**link, "step": "1"},
    )


def _suits_hand_work(run: Run) -> bool:
    first = run.snapshots[1]
    return has_small_denominators(first.detail.after, largest=20) and has_small_denominators(first.x, largest=2)
