"""The second step of conjugate gradients on a quadratic."""

from engine import Run

from ..exercise import Drawn, Exercise, Question, SeededRandom, Slip, distance, has_small_denominators, tex
from ..worked import step_of, worked
from .first_step import simple_runs


def conjugate_gradient(rng: SeededRandom) -> Exercise:
    link, run = next(found for found in simple_runs(rng, "conjugate-gradient") if _suits_hand_work(found[1]))
    f, first, second = run.setup.objective, run.snapshots[1].detail, run.snapshots[2].detail
    x, g1, p0, p1 = first.step.x, first.step.gradient, first.step.p, second.step.p
    beta, alpha, hessian = second.beta, second.step.alpha, f.hessian(first.step.x)
    return Exercise(
        statement=(
            f"$${f.latex}$$\n\nFrom $x_0 = {tex(first.step.origin)}$, an exact search along $p_0 = -g_0 = {tex(p0)}$ "
            f"reached $x_1 = {tex(x)}$. Take the next step of Fletcher–Reeves conjugate gradients, also exact."
        ),
        questions=(
            Question(
                r"$\beta$",
                beta,
                [
                    Slip(1 / beta, r"$\beta$ is upside down: the new gradient goes on top."),
                    Slip(float(beta) ** 0.5, "That is the ratio of the gradients' lengths. Square them."),
                    Slip(-beta, r"$\beta$ is a ratio of squares, so it cannot be negative."),
                ],
            ),
            Question(
                "The direction $p_1$",
                p1,
                [
                    Slip(-g1, r"That is steepest descent. Add $\beta p_0$."),
                    Slip(g1 + beta * p0, "Mind the sign of the gradient: start from $-g_1$."),
                    Slip(-g1 - beta * p0, r"You added $\beta g_0$. The last direction is $p_0 = -g_0$."),
                    Slip(-g1 + p0 / beta, r"Your $\beta$ is upside down: the new gradient goes on top."),
                    Slip(-g1 + beta * (x - first.step.origin), r"$\beta$ multiplies $p_0$, not the step along it."),
                ],
                follow=lambda beta: -g1 + beta * p0,
                drawn=Drawn("p₁", x),
            ),
            Question(
                "The new point $x_2$",
                second.step.x,
                [
                    Slip(x + p1, r"That is a step of length 1. Find the exact $\alpha$ first."),
                    Slip(x + first.step.alpha * p1, r"That is the old $\alpha$. Each direction needs its own."),
                    Slip(x - alpha * p1, r"Mind the sign: $g_1^T p_1$ is negative, so $\alpha$ is positive."),
                ],
                follow=lambda _, p: x - (g1 @ p) / (p @ hessian @ p) * p,
                drawn=Drawn("x₂"),
                scale=distance(x, second.step.x),
            ),
        ),
        hint=(
            r"Find $g_1 = \nabla f(x_1)$. Then $\beta = g_1^T g_1 / g_0^T g_0$ and $p_1 = -g_1 + \beta p_0$. The exact "
            r"step is $\alpha = -g_1^T p_1 / p_1^T H p_1$."
        ),
        worked=worked(step_of(link, 2), last="x_new"),
        before={**link, "step": "1"},
        after={**link, "step": "2"},
    )


def _suits_hand_work(run: Run) -> bool:
    turn = run.snapshots[2].detail
    return turn.beta != 1 and has_small_denominators(turn.step.p, largest=25)
