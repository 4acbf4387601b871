"""From the condition number κ to the rate of steepest descent, and the number of steps that it needs."""

import math
from fractions import Fraction

import numpy as np

import engine

from ....links.link import as_text
from ..exercise import Exercise, Figure, Question, SeededRandom, Slip, polynomial
from ..worked import blank_working, worked


def rate(rng: SeededRandom) -> Exercise:
    while True:
        v, low = np.array(rng.choice([(1, 0), (0, 1), (1, 1), (1, -1), (1, 2), (2, -1)])), rng.integer(1, 2)
        high, power = rng.integer(2 * low, 19 if abs(v).sum() < 3 else 9), rng.integer(2, 6)
        kappa, share = Fraction(high, low), Fraction(1, 10**power)
        ratio = _ratio(kappa)
        exact_steps = math.log(share) / math.log(ratio)
        if 0.1 < exact_steps % 1 < 0.9:  # so that a rounded ratio gives the same count
            break
    across, steps = np.array([-v[1], v[0]]), math.ceil(exact_steps)
    half = high * np.outer(v, v) + low * np.outer(across, across)
    least, most = (2 * int(v @ v) * size for size in (low, high))
    f = engine.Objective(polynomial((half[0, 0], "x^2"), (2 * half[0, 1], "x*y"), (half[1, 1], "y^2")))
    worst_start = low * v + high * across
    link = {"f": f.text, "start": as_text(worst_start.tolist()), "method": "steepest-descent"}
    link |= {"max_iterations": str(steps + 10)}
    w = blank_working(f)
    w.line("H", "H", "", 2 * half)
    w.derive("eigenvalues", r"\lambda", "eigenvalues(H)")
    w.given("least", r"\lambda_{\min}", least)
    w.given("most", r"\lambda_{\max}", most)
    w.line("kappa", r"\kappa", "most / least", kappa)
    w.derive("r", "r", "((kappa - 1) / (kappa + 1)) ** 2")
    w.display(rf"k \ge \frac{{\ln 10^{{-{power}}}}}{{\ln r}} = <0>", exact_steps, remark=f"So {steps} steps.")
    return Exercise(
        statement=(
            f"$${f.latex}$$\n\nSteepest descent runs with exact steps. How many steps make sure, from any start, that "
            f"$f - f^*$ is at most $10^{{-{power}}}$ of what it was?"
        ),
        questions=(
            Question(
                r"The condition number $\kappa$ of $H$",
                kappa,
                [
                    Slip(1 / kappa, r"That is upside down: $\kappa = \lambda_{\max}/\lambda_{\min}$."),
                    Slip(
                        Fraction(int(half.diagonal().max()), int(half.diagonal().min())),
                        "That uses the diagonal of $H$. With a term in $xy$, the eigenvalues are not the diagonal.",
                    ),
                ],
            ),
            Question(
                "The most that is left of $f - f^*$ after one step, as a share",
                ratio,
                [
                    Slip((kappa - 1) / (kappa + 1), "That is the rate for the distance. For $f$, square it."),
                    Slip(1 - 1 / kappa, r"That bound is true but weaker. Use $((\kappa - 1)/(\kappa + 1))^2$."),
                    Slip(1 - ratio, "That is the share that goes. Give the share that is left."),
                ],
                follow=_ratio,
            ),
            Question(
                "The number of steps",
                steps,
                [
                    Slip(steps - 1, "Round up: after that many steps a little too much is left."),
                    Slip(exact_steps, "Steps are whole, so round that up."),
                ],
                follow=lambda _, ratio: math.ceil(math.log(share) / math.log(ratio)),
            ),
        ),
        hint=(
            r"$\kappa = \lambda_{\max}/\lambda_{\min}$. A step leaves at most $r = ((\kappa - 1)/(\kappa + 1))^2$. "
            rf"Take logarithms to find the least $k$ with $r^k \le 10^{{-{power}}}$."
        ),
        worked=worked(w),
        before=link,
        after={**link, "step": str(steps)},
        figures=(Figure("The narrower the contours, the larger κ, and the slower the method.", has_run=False), None),
    )


def _ratio(kappa: Fraction) -> Fraction:
    return ((kappa - 1) / (kappa + 1)) ** 2
