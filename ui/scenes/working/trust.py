"""Trust regions and Levenberg–Marquardt."""

import math
from typing import Any

from engine.core.arrays import Vector, norm
from engine.methods.newton.linear import solve, solve_definite
from engine.methods.trust.agreement import GOOD, POOR, Agreement
from engine.methods.trust.levenberg_marquardt import DampedStep
from engine.methods.trust.region import RegionStep
from engine.methods.trust.subproblems import Kind

from .factorizations import failed_shifts
from .lines import Light, RunWorking, Writers, light, light_move, numbered
from .moves import arrive, begin, hessian


def trust_region(w: RunWorking[RegionStep]) -> None:
    begin(w)
    step = w.now.detail
    hessian(w, step.hessian)
    formula, remark = "", ""
    if w.k == 1 and not w.options["radius"] and step.radius != w.options["max_radius"]:
        if w.evaluate(f"{w.plus}dot(g, H * g)") > 0:
            formula = f"{w.plus}norm(g) ** 3 / dot(g, H * g)"
            remark = f"The first radius reaches the model's {w.sense.minimum} along {w.sense.minus}g."
        else:
            remark = f"The model has no {w.sense.minimum} along {w.sense.minus}g to give a first radius."
    w.line("radius", numbered(r"\Delta"), formula, step.radius, remark)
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
    w.given("raise_by", r"c_{\text{raise}}", w.options["raise_by"])
    w.given("lower_by", r"c_{\text{lower}}", w.options["lower_by"])
    failed, epsilon = [], step.first_damping
    while epsilon < step.damping:
        failed.append(epsilon)
        epsilon *= w.options["raise_by"]
    formula = "norm(g)" * (w.k == 1 and not w.options["damping"])
    if failed:
        w.line("first_damping", r"\varepsilon", formula, failed[0])
        failed_shifts(w, step.hessian, r"\varepsilon", failed, f"{w.options['raise_by']:g}ε")
        w.given("last_damping", r"\varepsilon_{\text{last}}", failed[-1], is_told=False)
        formula = "raise_by * last_damping"
    w.line("damping", numbered(r"\varepsilon"), formula, step.damping)
    w.derive("B", "B", f"H {w.plus} damping * I", f"Cholesky works, so it is {w.sense.positive} definite.", ask=True)
    _step(w, "solve(B, -g)", step.p)
    agreement(w, step.agreement, _by_the_model(w))
    formula = _band(w, step.agreement, "raise_by * damping", "damping / lower_by", "damping")
    w.line("damping_new", numbered(r"\varepsilon", 0), formula, step.next_damping, ask=True)
    move(w, step.agreement, "0")


def _proposal(w: RunWorking[RegionStep], step: RegionStep) -> None:
    proposal, kind = step.proposal, step.proposal.kind
    newton = solve_definite(step.hessian, -w.typed(w.values["g"]))
    if w.options["subproblem"] != "cauchy" and newton is not None:
        w.line("newton", "p_N", "solve(H, -g)", newton, "Newton's step.", ask=True, lights=_to(w, newton))
        if _is_on_edge(w, "newton") or w.test(
            "fits", "norm(newton) <= radius", kind is Kind.NEWTON, "so it is taken", turns=False
        ):
            _step(w, "newton", proposal.p)
            return
    elif w.options["subproblem"] != "cauchy":
        w.derive("eigenvalues", r"\lambda", "eigenvalues(H)", f"H is not {w.sense.positive} definite.")
    if kind in (Kind.CAUCHY, Kind.DOGLEG, Kind.SHIFTED):
        _dogleg(w, step)
    elif kind is Kind.EDGE:
        w.line("multiplier", r"\mu", "", proposal.multiplier, "Found by iteration, so that ‖p‖ = Δ.")
        w.derive("B", "B", f"H {w.plus} multiplier * I")
        is_regular = solve(w.values["B"], proposal.p) is not None
        remark = "" if is_regular else "B is singular, so this is the shortest solution of Bp = −g."
        _step(w, "solve(B, -g)" * is_regular, proposal.p, remark)
        w.line("length", r"\|p\|", "norm(p)", step.radius, "It is on the edge.")
    else:
        hard = "The hard case: a multiple of an eigenvector takes the step to the edge."
        _step(w, "", proposal.p, hard if kind is Kind.HARD else f"A {w.sense.minimum} of the model inside the region.")


def _dogleg(w: RunWorking[RegionStep], step: RegionStep) -> None:
    proposal, to_the_edge = step.proposal, f"{w.minus}(radius / norm(g)) * g"
    w.derive("gHg", "c", "dot(g, H * g)", "The curvature along g.")
    if not w.test("curves", "gHg > 0", no=f"so the model {w.sense.falls} all the way to the edge"):
        _step(w, to_the_edge * (proposal.kind is Kind.CAUCHY), proposal.p)
        return
    formula, remark = "-(dot(g, g) / gHg) * g", f"The model's {w.sense.minimum} along {w.sense.minus}g."
    w.derive("cauchy", "p_C", formula, remark, ask=True, lights=_to(w, w.evaluate(formula)))
    if _is_on_edge(w, "cauchy"):
        _step(w, "cauchy", proposal.p)
        return
    is_inside = proposal.kind is not Kind.CAUCHY or not proposal.is_on_edge
    if not w.test("inside", "norm(cauchy) <= radius", is_inside, no="so it is cut back to the edge", turns=False):
        _step(w, to_the_edge, proposal.p)
        return
    if proposal.aim is None:
        remark = "A second leg, towards Newton's step for a shifted H, would gain nothing in the model."
        _step(w, "cauchy", proposal.p, remark * (w.options["subproblem"] == "dogleg"))
        return
    aim = "newton" if "newton" in w.values else "aim"
    if aim == "aim":
        w.given("least", rf"\lambda_{{\{w.sense.min}}}", w.values["eigenvalues"][-w.sense.maximizes], is_told=False)
        w.derive("tau", r"\tau", "2 * abs(least)", f"This shift makes H {w.sense.positive} definite.")
        w.derive("B", "B", f"H {w.plus} tau * I")
        is_regular = solve(w.values["B"], proposal.aim) is not None
        remark = (
            "Newton's step for B." if is_regular else "H is singular, so a shift as small as rounding error is used."
        )
        w.line("aim", "p_N", "solve(B, -g)" * is_regular, proposal.aim, remark, lights=_to(w, proposal.aim))
        if w.test("fits", "norm(aim) <= radius", norm(proposal.aim) <= step.radius, "so it is taken", turns=False):
            _step(w, "aim", proposal.p)
            return
    w.derive("d", "d", f"{aim} - cauchy")
    w.derive("cd", "p_C^T d", "dot(cauchy, d)")
    root = "sqrt(cd ** 2 + dot(d, d) * (radius ** 2 - dot(cauchy, cauchy)))"
    w.derive(
        "t",
        "t",
        f"({root} - cd) / dot(d, d)",
        "The positive root of ‖p‖ = Δ, where the second leg meets the edge.",
        ask=True,
    )
    _step(w, "cauchy + t * d", proposal.p)


def _is_on_edge(w: RunWorking[RegionStep], name: str) -> bool:
    """Whether that step was taken with its length equal to Δ. Only rounding could decide a comparison of the two."""
    step, p = w.now.detail, w.values[name]
    if not (math.isclose(norm(p), step.radius) and norm(p - step.proposal.p) <= 1e-6 * step.radius):
        return False
    symbol, remark = rf"\|{w.symbols[name]}\|", "That equals Δ, so it ends on the edge, and is taken."
    w.line(f"length_{name}", symbol, f"norm({name})", step.radius, remark)
    return True


def _to(w: RunWorking[Any], p: Vector) -> tuple[Light, ...]:
    return light_move(w.before.x, w.before.x + p)


def _step(w: RunWorking[Any], formula: str, p: Vector, remark: str = "") -> None:
    w.line("p", numbered("p"), formula, p, remark, ask=True, lights=_to(w, p))


def _by_the_model(w: RunWorking[Any]) -> str:
    return f"{w.minus}(dot(g, p) + dot(p, H * p) / 2)"


def agreement(w: RunWorking[Any], tried: Agreement, predicted: str) -> None:
    w.heading("Agreement with the model")
    lights = light("points", tried.x)
    w.trial_value("tried", r"f_{\text{trial}}", "f(x + p)", tried.f, ask=True, lights=lights)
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
    return poor if is_poor(w, tried) else good if is_good(w, tried) else fair


def is_poor(w: RunWorking[Any], tried: Agreement) -> bool:
    return w.test("poor", "ratio < 1 / 4", tried.ratio < POOR, "the agreement is poor", turns=False)


def is_good(w: RunWorking[Any], tried: Agreement) -> bool:
    return w.test("good", "ratio > 3 / 4", tried.ratio > GOOD, "the agreement is good", turns=False)


def move(w: RunWorking[Any], tried: Agreement, least: str) -> None:
    yes, no = "so the step is taken", "so the step is rejected"
    w.test(
        "taken", f"ratio > {least}", tried.is_accepted, yes, no, turns=False, ask=True, lights=light("points", tried.x)
    )
    arrive(w, "x + p" if tried.is_accepted else "x")


STEPS: Writers = {"trust-region": trust_region, "levenberg-marquardt": levenberg_marquardt}
