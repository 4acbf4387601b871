"""Conjugate gradients and conjugate directions."""

import math

from engine.methods.conjugate.conjugate_directions import DirectionSearch
from engine.methods.conjugate.conjugate_gradient import ConjugateStep

from .expression import parse
from .lines import RunWorking, Writers, numbered
from .moves import along, arrive, begin, hessian, search_along

_BETAS = {
    "fletcher-reeves": ("dot(g, g) / dot(last_g, last_g)", "Fletcher–Reeves."),
    "polak-ribiere": ("dot(g, y) / dot(last_g, last_g)", "Polak–Ribière."),
    "hestenes-stiefel": ("{plus}dot(g, y) / dot(last_p, y)", "Hestenes–Stiefel."),
    "hessian": ("{plus}dot(g, H * last_p) / dot(last_p, H * last_p)", "It makes p conjugate to the last direction."),
}
_MOST_SHARES = 3


def conjugate_gradient(w: RunWorking[ConjugateStep]) -> None:
    begin(w)
    step, beta = w.now.detail.step, w.now.detail.beta
    period = len(w.now.x) if w.options["restart"] is None else w.options["restart"]
    causes = " ".join(w.sense.say(event.text) for event in w.now.events if event.kind == "restart")
    if w.k == 1 or w.before.detail.age == period:
        search_along(w, f"{w.minus}g", step, causes)
        return
    w.given("last_g", numbered("g", -2), w.typed(w.run.snapshots[w.k - 2].gradient))
    w.given("last_p", numbered("p", -2), w.before.detail.step.p)
    formula, name = _BETAS[w.options["beta"]]
    if "y" in parse(formula := formula.format(plus=w.plus)).names:
        w.derive("y", "y", "g - last_g")
    if "H" in parse(formula).names:
        hessian(w, w.run.setup.objective.hessian(w.before.x))
    conjugate, lights = f"{w.minus}g + beta * last_p", along(w, w.values["last_p"])
    if beta is not None:
        w.line("beta", numbered(r"\beta"), formula, beta, name, ask=True, lights=lights)
        search_along(w, conjugate, step)
        return
    assert w.now.detail.quotient is not None
    above, below = w.now.detail.quotient
    if below and abs(above / below) < math.inf:
        w.line("beta", numbered(r"\beta"), formula, above / below, name, lights=lights)
        w.test("descends", f"dot(g, {conjugate}) < 0", False)
    search_along(w, f"{w.minus}g", step, causes)


def conjugate_directions(w: RunWorking[DirectionSearch]) -> None:
    begin(w)
    detail = w.now.detail
    i, new = detail.i + 1, detail.directions[detail.i]
    if i == 1:
        w.line("H", "H", "hess(x)", w.typed(detail.hessian), ask=True)
    else:
        w.line("H", "H", "", w.typed(detail.hessian), "As where this set of directions began.")
    w.matrix = "H"
    w.given("u", f"u_{{{i}}}", new.u)
    formula, remark = "u", ""
    if len(new.shares) > _MOST_SHARES:
        w.display(rf"c_j = \frac{{u_{{{i}}}^T H d_j}}{{d_j^T H d_j}}, \quad d_{{{i}}} = u_{{{i}}} - \sum_j c_j d_j")
        formula, remark = "", f"The sum has {len(new.shares)} terms, which are left out here."
    else:
        for j, (share, old) in enumerate(zip(new.shares, detail.directions, strict=False), 1):
            w.given(f"d{j}", f"d_{j}", old.d)
            quotient = f"dot(u, H * d{j}) / dot(d{j}, H * d{j})" if old.curvature > 0 else ""
            why = "" if quotient else f"H does not curve {w.sense.upwards} along this direction."
            w.line(f"share{j}", f"c_{j}", quotient, share, why, ask=True, lights=along(w, old.d))
            formula += f" - share{j} * d{j}"
    w.line("d", f"d_{{{i}}}", formula, new.d, remark, ask=True, lights=along(w, new.d))
    if detail.step:
        yes, no = (f"so {way} leads {w.sense.downhill}" for way in ("d", "−d"))
        is_forwards = w.test("is_forwards", "dot(g, d) < 0", detail.length > 0, yes, no)
        search_along(w, "d" if is_forwards else "-d", detail.step)
    else:
        w.note(f"Neither way along it leads {w.sense.lower}.")
        arrive(w, "x")


STEPS: Writers = {"conjugate-gradient": conjugate_gradient, "conjugate-directions": conjugate_directions}
