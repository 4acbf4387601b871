"""A direction that the angle test turned, or that a steepest step replaced."""

from typing import Any

from engine.linesearch import Step
from engine.linesearch.safeguards import ANGLE_TEST, TurnedStep

from .lines import RunWorking, light, numbered


def turned_direction(w: RunWorking[Any], formula: str, step: Step, remark: str) -> bool:
    """Write the proposed direction and then p, if they differ."""
    if not isinstance(step, TurnedStep):
        return False
    proposed, taken = (light("direction", step.origin, p) for p in (step.proposed, step.p))
    w.line("proposed", numbered(r"\tilde p"), formula, step.proposed, remark, ask=True, lights=proposed)
    if step.cause != ANGLE_TEST:
        w.line("p", numbered("p"), f"{w.minus}g", step.p, step.cause.text, ask=True, lights=taken)
        return True
    w.given("least_cosine", r"\delta", w.options["least_cosine"])
    w.derive("cosine", r"\cos\theta", f"{w.minus}dot(g, proposed) / (norm(g) * norm(proposed))", lights=proposed)
    w.test("angle_test", "cosine >= least_cosine", False, no="so the direction is turned", turns=False)
    w.line("p", numbered("p"), "", step.p, "It keeps its length, and now cos θ = δ.", lights=taken)
    return True
