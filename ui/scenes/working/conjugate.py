"""Conjugate gradients and conjugate directions."""

from engine.methods.conjugate.conjugate_directions import DirectionSearch
from engine.methods.conjugate.conjugate_gradient import ConjugateStep

from .lines import RunWorking, Writers, numbered
from .moves import along, arrive, begin, search_along

_BETAS = {
    "fletcher-reeves": ("dot(g, g) / dot(last_g, last_g)", "Fletcher–Reeves."),
    "polak-ribiere": ("dot(g, y) / dot(last_g, last_g)", "Polak–Ribière."),
    "hestenes-stiefel": ("{plus}dot(g, y) / dot(last_p, y)", "Hestenes–Stiefel."),
}
_MOST_SHARES = 3


def conjugate_gradient(w: RunWorking[ConjugateStep]) -> None:
    begin(w)
    step, beta = w.now.detail.step, w.now.detail.beta
    if beta is None:
        causes = [w.sense.say(event.text) for event in w.now.events if event.kind == "restart"]
        search_along(w, f"{w.minus}g", step, " ".join(causes))
        return
    w.given("last_g", numbered("g", -2), w.typed(w.run.snapshots[w.k - 2].gradient))
    w.given("last_p", numbered("p", -2), w.before.detail.step.p)
    formula, name = _BETAS.get(w.options["beta"], ("", ""))
    if ", y)" in formula:
        w.derive("y", "y", "g - last_g")
    lights = along(w, w.values["last_p"])
    w.line("beta", numbered(r"\beta"), formula.format(plus=w.plus), beta, name, ask=True, lights=lights)
    search_along(w, f"{w.minus}g + beta * last_p", step)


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
        search_along(w, "d" if detail.length > 0 else "-d", detail.step, f"This way is {w.sense.downhill}.")
    else:
        w.note(f"Neither way along it leads {w.sense.lower}.")
        arrive(w, "x")


STEPS: Writers = {"conjugate-gradient": conjugate_gradient, "conjugate-directions": conjugate_directions}
