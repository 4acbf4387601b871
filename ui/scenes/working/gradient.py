"""Steepest, scaled and coordinate descent."""

import numpy as np

from engine.linesearch import Step
from engine.methods.gradient.coordinate_descent import AxisSearch
from engine.methods.gradient.scaled_descent import NOT_POSITIVE, Scaled

from .lines import RunWorking, Writers
from .moves import arrive, begin, hessian, search_along


def steepest_descent(w: RunWorking[Step]) -> None:
    begin(w)
    search_along(w, f"{w.minus}g" + " / norm(g)" * w.options["normalize"], w.now.detail)


def scaled_descent(w: RunWorking[Scaled]) -> None:
    begin(w)
    d, formula, remark = w.now.detail.d, "", ""
    if w.options["transformation"] is not None:
        w.given("T", "T", w.options["transformation"])
        formula = "T * transpose(T)"
    elif w.options["scales"] is not None:
        remark = "Its diagonal holds 1/sᵢ²."
    elif w.options["scaling_matrix"] is None:
        hessian(w, w.run.setup.objective.hessian(w.before.x))
        is_repaired = NOT_POSITIVE in w.now.events
        remark = (
            w.sense.say(NOT_POSITIVE.text) if is_repaired else f"Its diagonal holds {w.sense.choose('', '−')}1/Hᵢᵢ."
        )
    w.line("D", "D", formula, d if d.ndim == 2 else np.diag(d), remark, ask=bool(formula or remark))
    search_along(w, f"{w.minus}D * g", w.now.detail.step)


def coordinate_descent(w: RunWorking[AxisSearch]) -> None:
    begin(w)
    axis, step = w.now.detail.axis, w.now.detail.step
    w.given("e", f"e_{{{axis + 1}}}", w.values["I"][axis])
    remark = f"This step goes along {w.function.variables[axis]}."
    symbol, slope = rf"\partial_{{{axis + 1}}} f", w.values["g"][axis]
    w.line("partial", symbol, "dot(g, e)", slope, remark, ask=True)
    if step:
        search_along(w, f"{w.minus}e * partial", step)
    else:
        w.note("There is no step to take along this axis.")
        arrive(w, "x")


STEPS: Writers = {
    "steepest-descent": steepest_descent,
    "scaled-descent": scaled_descent,
    "coordinate-descent": coordinate_descent,
}
