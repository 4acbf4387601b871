"""The lines that most methods in several variables share. They name x, fx, g, H, p, alpha, x_new and f_new."""

from typing import Any

from engine.core.arrays import Matrix, identity_like
from engine.core.text import listing
from engine.linesearch import Step, line_search_of
from engine.linesearch.safeguards import ANGLE_TEST, TurnedStep

from .expression import Value
from .lines import Light, RunWorking, light, light_move, numbered
from .step_rules import step_length

_MOST_ROWS = 8


def begin(w: RunWorking[Any], *, with_gradient: bool = True) -> None:
    """The point where the step begins, and the gradient there."""
    before = w.before
    w.point("x", w.iterate(-1), "", before.x)
    w.given("fx", f"f({w.iterate(-1)})", w.typed(before.f))
    w.given("I", "I", identity_like(before.x), is_told=False)
    if with_gradient and w.now.batch:
        batch_gradient(w, before.x)
    elif with_gradient and before.gradient is not None:
        g = w.typed(before.gradient)
        w.line("g", numbered("g"), "grad(x)", g, ask=True, lights=along(w, g))


def batch_gradient(w: RunWorking[Any], at: Value) -> None:
    assert w.now.batch is not None
    rows, g = w.now.batch
    listed = listing([*(str(row + 1) for row in rows[:_MOST_ROWS]), *["others"] * (len(rows) > _MOST_ROWS)])
    remark = f"From {'row' if len(rows) == 1 else 'rows'} {listed} alone, scaled up to the whole table."
    w.line("g", numbered("g"), "", g, remark, lights=light("direction", at, g))


def hessian(w: RunWorking[Any], seen: Matrix) -> None:
    w.line("H", numbered("H"), "hess(x)", w.typed(seen), ask=True, lights=light("points", w.before.x))
    w.matrix = "H"


def along(w: RunWorking[Any], direction: Value) -> tuple[Light, ...]:
    return light("direction", w.before.x, direction)


def search_along(w: RunWorking[Any], formula: str, step: Step, remark: str = "") -> None:
    """The direction that the method's formula gives, the step length, and the new point."""
    if not _turned_direction(w, formula, step, remark):
        w.line("p", numbered("p"), formula, step.p, remark, ask=True, lights=along(w, step.p))
    step_length(w, step, line_search_of(w.before))
    arrive(w, "x + alpha * p")


def _turned_direction(w: RunWorking[Any], formula: str, step: Step, remark: str) -> bool:
    """Write the proposed direction and then p, if the angle test or a steepest step made them differ."""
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


def arrive(w: RunWorking[Any], formula: str, heading: str = "New point") -> None:
    now = w.now
    w.heading(heading)
    lights = light_move(w.before.x, now.x)
    w.line("x_new", w.iterate(), formula, now.x, ask=True, lights=lights)
    w.line("f_new", f"f({w.iterate()})", "f(x_new)", w.typed(now.f), ask=True, lights=lights[1:])


def any_step(w: RunWorking[Any]) -> None:
    """For a method with no working of its own: all that its snapshots tell."""
    begin(w)
    if step := line_search_of(w.now):
        search_along(w, "", step, "The method's direction.")
    else:
        move = w.now.x - w.before.x
        w.line("s", numbered("s"), "", move, "The method's step.", ask=True, lights=light("path", w.before.x, w.now.x))
        arrive(w, "x + s")
