"""Trust regions and Levenberg–Marquardt."""

import math
from typing import Any

from engine.core.arrays import Vector, norm
from engine.methods.newton.linear import solve_definite
from engine.methods.trust.agreement import GOOD, POOR, Agreement
from engine.methods.trust.levenberg_marquardt import DampedStep
from engine.methods.trust.region import RegionStep
from engine.methods.trust.subproblems import Kind

from .lines import Light, RunWorking, Writers, light, numbered
from .moves import arrive, begin, hessian


def trust_region(w: RunWorking[RegionStep]) -> None:
    begin(w)
    step = w.now.detail
    hessian(w, step.hessian)
    w.line("radius", numbered(r"\Delta"), "", step.radius)
    w.heading("Step in the region")
    _proposal(w, step)
    agreement(w, step.agreement, _by_the_model(w))
    formula, remark = _band(w, step.agreement, "radius / 4", "2 * radius", "radius"), ""
    if formula == "2 * radius" and not step.proposal.is_on_edge:
        formula, remark = "radius", "The step was not on the edge, so the region does not grow."
    if w.evaluate(formula) != step.next_radius:
        is_largest = step.next_radius >= step.radius
        formula, remark = "", "The largest allowed." if is_largest else "Quartered until this step no longer fits."
    w.line("radius_new", numbered(r"\Delta", 0), formula, step.next_radius, remark, ask=True)
    w.given("eta", r"\eta", w.options["eta"])
    move(w, step.agreement, "eta")


def levenberg_marquardt(w: RunWorking[DampedStep]) -> None:
    begin(w)
    step = w.now.detail
    hessian(w, step.hessian)
    raised = f"Raised until B is {w.sense.positive} definite." * (step.damping > step.first_damping)
    w.line("damping", numbered(r"\varepsilon"), "", step.damping, raised)
    w.derive("B", "B", f"H {w.plus} damping * I", ask=True)
    _step(w, "solve(B, -g)", step.p)
    agreement(w, step.agreement, _by_the_model(w))
    w.given("raise_by", r"c_{\text{raise}}", w.options["raise_by"])
    w.given("lower_by", r"c_{\text{lower}}", w.options["lower_by"])
    formula = _band(w, step.agreement, "raise_by * damping", "damping / lower_by", "damping")
    w.line("damping_new", numbered(r"\varepsilon", 0), formula, step.next_damping, ask=True)
    move(w, step.agreement, "0")


def _proposal(w: RunWorking[RegionStep], step: RegionStep) -> None:
    proposal, kind = step.proposal, step.proposal.kind
    newton = solve_definite(step.hessian, -w.typed(w.values["g"]))
    if w.options["subproblem"] != "cauchy" and newton is not None:
        w.line("newton", "p_N", "solve(H, -g)", newton, "Newton's step.", ask=True, lights=_to(w, newton))
        if w.test("fits", "norm(newton) <= radius", kind is Kind.NEWTON, "so it is taken", turns=False):
            _step(w, "newton", proposal.p)
            return
    elif w.options["subproblem"] != "cauchy":
        w.derive("eigenvalues", r"\lambda", "eigenvalues(H)", f"H is not {w.sense.positive} definite.")
    if kind in (Kind.CAUCHY, Kind.DOGLEG, Kind.SHIFTED):
        _dogleg(w, step)
    elif kind is Kind.EDGE:
        w.line("multiplier", r"\mu", "", proposal.multiplier, "Found by iteration, so that ‖p‖ = Δ.")
        w.derive("B", "B", f"H {w.plus} multiplier * I")
        _step(w, "solve(B, -g)", proposal.p)
    else:
        hard = "The hard case: a multiple of an eigenvector takes the step to the edge."
        _step(w, "", proposal.p, hard if kind is Kind.HARD else f"A {w.sense.minimum} of the model inside the region.")


def _dogleg(w: RunWorking[RegionStep], step: RegionStep) -> None:
    proposal = step.proposal
    w.derive("gHg", "c", "dot(g, H * g)", "The curvature along g.")
    if w.test("curves", "gHg > 0", no=f"so the model {w.sense.falls} all the way to the edge"):
        formula = "-(dot(g, g) / gHg) * g"
        w.derive(
            "cauchy",
            "p_C",
            formula,
            f"The model's {w.sense.minimum} along g.",
            ask=True,
            lights=_to(w, w.evaluate(formula)),
        )
    if proposal.kind is Kind.CAUCHY:
        if "cauchy" in w.values:
            w.test("inside", "norm(cauchy) < radius", no="so it is cut back to the edge", turns=False)
        _step(w, f"{w.minus}(radius / norm(g)) * g" if proposal.is_on_edge else "cauchy", proposal.p)
        return
    assert proposal.aim is not None
    aim = "newton" if "newton" in w.values else "aim"
    if aim == "aim":
        w.line("aim", "p_N", "", proposal.aim, "Newton's step for a shifted H.", lights=_to(w, proposal.aim))
    if norm(proposal.aim) <= step.radius or "cauchy" not in w.values:
        _step(w, aim * ("cauchy" in w.values), proposal.p)
        return
    w.derive("d", "d", f"{aim} - cauchy")
    w.derive("cd", "p_C^T d", "dot(cauchy, d)")
    root = "sqrt(cd ** 2 + dot(d, d) * (radius ** 2 - dot(cauchy, cauchy)))"
    w.derive("t", "t", f"({root} - cd) / dot(d, d)", "There the second leg meets the edge.", ask=True)
    _step(w, "cauchy + t * d", proposal.p)


def _to(w: RunWorking[Any], p: Vector) -> tuple[Light, ...]:
    end = w.before.x + p
    return light("path", w.before.x, end) + light("points", end)


def _step(w: RunWorking[Any], formula: str, p: Vector, remark: str = "") -> None:
    w.line("p", numbered("p"), formula, p, remark, ask=True, lights=_to(w, p))


def _by_the_model(w: RunWorking[Any]) -> str:
    return f"{w.minus}(dot(g, p) + dot(p, H * p) / 2)"


def agreement(w: RunWorking[Any], tried: Agreement, predicted: str) -> None:
    w.heading("Agreement with the model")
    lights = light("points", tried.x)
    w.trial_value("tried", r"f_{\text{trial}}", "f(x + p)", tried.f, ask=True, lights=lights, scale=abs(w.before.f))
    actual = w.sense.choose("fx - tried", "tried - fx")
    w.line("actual", r"\text{actual}", actual, tried.actual, ask=True, lights=lights)
    w.line("predicted", r"\text{predicted}", predicted, tried.predicted, ask=True, lights=lights)
    if hidden := [event.text for event in tried.events if event.kind == "rounding"]:
        w.line("ratio", "R", "", tried.ratio, w.sense.say(hidden[0]))
    elif tried.ratio == -math.inf:
        w.line("ratio", "R", "", tried.ratio, "The quotient has no finite value.")
    else:
        w.line("ratio", "R", "actual / predicted", tried.ratio, ask=True, lights=lights)


def _band(w: RunWorking[Any], tried: Agreement, poor: str, good: str, fair: str) -> str:
    """The formula that R's band calls for."""
    if w.test("poor", "ratio < 1 / 4", tried.ratio < POOR, "the agreement is poor", turns=False):
        return poor
    return good if w.test("good", "ratio > 3 / 4", tried.ratio > GOOD, "the agreement is good", turns=False) else fair


def move(w: RunWorking[Any], tried: Agreement, least: str) -> None:
    yes, no = "so the step is taken", "so the step is rejected"
    w.test(
        "taken", f"ratio > {least}", tried.is_accepted, yes, no, turns=False, ask=True, lights=light("points", tried.x)
    )
    arrive(w, "x + p" if tried.is_accepted else "x")


STEPS: Writers = {"trust-region": trust_region, "levenberg-marquardt": levenberg_marquardt}
