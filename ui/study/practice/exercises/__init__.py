"""The kinds of exercise, in course order, by their names in links.

A seed in a lecturer's link must give the same exercise for good, so a published kind must go on drawing the
same random numbers in the same order.
"""

from ....links.link import Link
from ..exercise import Exercise, SeededRandom, Topic
from . import (
    conjugate,
    constrained_step,
    descent_direction,
    evaluations,
    gauss_newton,
    hessian_shift,
    interval,
    kkt_point,
    lagrange,
    momentum,
    nelder_mead,
    newton,
    powell,
    powell_safeguard,
    quasi_newton,
    rate,
    stationary_points,
    steepest_descent,
    step_rules,
    subproblem,
    trust_region,
)

TOPICS = {
    "golden-section": Topic("Golden section", interval.golden_section, "shrinking"),
    "fibonacci": Topic("Fibonacci search", interval.fibonacci, "shrinking"),
    "quadratic-fit": Topic("Quadratic fit", interval.quadratic_fit, "fitting"),
    "evaluations": Topic("Evaluations needed", evaluations.evaluations, "shrinking"),
    "stationary-points": Topic("Stationary points", stationary_points.stationary_points, "newton"),
    "find-stationary-points": Topic("Is a minimum global?", stationary_points.global_minimum, "taylor-and-convexity"),
    "descent-direction": Topic("Is it a descent direction?", descent_direction.descent_direction, "acceptable-steps"),
    "armijo": Topic("Armijo backtracking", step_rules.armijo, "acceptable-steps"),
    "wolfe": Topic("The Wolfe conditions", step_rules.wolfe, "acceptable-steps"),
    "steepest-descent": Topic("Steepest descent", steepest_descent.steepest_descent, "zigzag"),
    "rate": Topic("Rate and steps from κ", rate.rate, "conditioning"),
    "newton": Topic("A Newton step", newton.newton, "newton"),
    "hessian-shift": Topic("A Hessian shift", hessian_shift.hessian_shift, "newton"),
    "trust-region": Topic("A trust-region ratio", trust_region.trust_region, "trust-regions"),
    "conjugate-gradient": Topic("Conjugate gradient", conjugate.conjugate_gradient, "conjugate"),
    "bfgs": Topic("A BFGS update", quasi_newton.bfgs, "quasi-newton"),
    "powell": Topic("A stage of Powell", powell.powell, "powell"),
    "powell-safeguard": Topic("Powell's safeguard", powell_safeguard.powell_safeguard, "powell"),
    "nelder-mead": Topic("A Nelder–Mead move", nelder_mead.nelder_mead),
    "gauss-newton": Topic("Gauss–Newton", gauss_newton.gauss_newton, "least-squares"),
    "momentum": Topic("Two steps with momentum", momentum.momentum, "momentum-and-adam"),
    "lagrange": Topic("Solve by Lagrange's rule", lagrange.lagrange, "lagrange"),
    "kkt-point": Topic("Is this a KKT point?", kkt_point.kkt_point, "kkt"),
    "constrained-step": Topic("A projected or active-set step", constrained_step.constrained_step, "kkt"),
    "penalty-minimizer": Topic("A penalty or barrier minimizer", subproblem.subproblem, "penalties-and-barriers"),
}
FIRST_TOPIC = "golden-section"  # for a link that names none


def exercise_of(topic: str, seed: int) -> Exercise:
    return TOPICS[topic].make(SeededRandom(seed))


def exercise_in(link: Link) -> Exercise:
    return exercise_of(link["topic"], int(link["seed"]))
