"""Newton's method in one variable, the secant method and cubic fit."""

import math
from typing import Any

import numpy as np

from engine.core.text import digits_to_tell_apart
from engine.linesearch.fits import Interpolant
from engine.methods.slopes.cubic_fit import CubicStep
from engine.methods.slopes.readings import Given, Reading
from engine.methods.slopes.zero_of_slope import Chord, Tangent

from .cubic import cubic_from_slopes, lowest_point
from .lines import RunWorking, Writers, light


def newton(w: RunWorking[Tangent]) -> None:
    tangent = w.now.detail
    _reading(w, "x", w.iterate(-1), tangent.at)
    lights = light("points", tangent.at.x)
    w.line("curvature", f"f''({w.iterate(-1)})", "hess(x)", w.typed(tangent.curvature), ask=True, lights=lights)
    _arrive(w, "x - slope_x / curvature")


def secant(w: RunWorking[Given | Chord]) -> None:
    if isinstance(chord := w.now.detail, Given):
        _second_point(w)
        return
    _reading(w, "last", w.iterate(-2), chord.older)
    _reading(w, "x", w.iterate(-1), chord.newer)
    w.least_digits = digits_to_tell_apart(chord.older.x, chord.newer.x)
    lights = light("points", chord.older.x, chord.newer.x)
    formula, remark = "(slope_x - slope_last) / (x - last)", "It takes the place of f″."
    w.line("curvature", "s", formula, w.typed(chord.curvature), remark, ask=True, lights=lights)
    _arrive(w, "x - slope_x / curvature")


def cubic_fit(w: RunWorking[Given | CubicStep]) -> None:
    if isinstance(step := w.now.detail, Given):
        _second_point(w)
        return
    if step.refused:
        w.note(f"The last two points give no {w.sense.minimum} inside the bracket, so its ends are used.")
    a, b, c2, c3 = step.cubic
    w.least_digits = max(digits_to_tell_apart(a.x, b.x), digits_to_tell_apart(a.f, b.f))
    for name, reading in (("a", a), ("b", b)):
        _reading(w, name, name, reading)
        w.line(f"f_{name}", f"f({name})", f"f({name})", w.typed(reading.f), lights=light("points", reading.x))
    w.heading("The cubic, with t = x − b")
    w.display(r"f(b) + f'(b)\,t + q_2 t^2 + q_3 t^3", remark="It matches f and f′ at both points.")
    fit, base = Interpolant(b.x, b.f, b.slope, c2, c3), ("b", "f_b", "slope_b")
    cubic_from_slopes(w, fit, base, ("a", "f_a", "slope_a"))
    if step.minimum is None:
        _arrive(
            w, "", f"The cubic has no {w.sense.minimum}, so the step goes {w.sense.downhill}, twice as far as the last."
        )
    else:
        _arrive(w, lowest_point(w, fit, base), f"The cubic's {w.sense.minimum}.")


def _second_point(w: RunWorking[Any]) -> None:
    length = "the length that you chose" if w.options["first_step"] else "a tenth of the start's size, and at least 0.1"
    first = f"The method needs a second point. It lies {w.sense.downhill}, at {length}."
    _arrive(w, "", "The other end of the interval." if w.run.setup.interval else first)


def _reading(w: RunWorking[Any], name: str, symbol: str, reading: Reading) -> None:
    lights = light("points", reading.x)
    w.line(name, symbol, "", reading.x, lights=lights)
    slope = w.typed(reading.slope)
    w.line(f"slope_{name}", f"f'({symbol})", f"grad({name})", slope, ask=True, lights=lights)


def _arrive(w: RunWorking[Any], formula: str, remark: str = "") -> None:
    x = float(w.now.x[0])
    lights = light("points", x)
    w.heading("New point")
    aim = w.evaluate(formula) if formula else x
    is_capped = formula and abs(aim - w.before.x[0]) > (w.options.get("step_cap") or math.inf)
    avoids_poles = not isinstance(w.now.detail, Tangent) and w.function.poles and math.isfinite(aim)
    is_halved = avoids_poles and w.function.poles.between(w.before.x, np.array([aim]))
    if is_capped or is_halved or any(not crossing.is_taken for crossing in w.now.crossings):
        if formula:
            w.point("aim", r"\hat x", formula, aim, remark, ask=True)
        formula = ""
        remark = "The step is cut to its cap." if is_capped else "The step is halved until no pole lies on the way."
    w.line("x_new", w.iterate(), formula, x, remark, ask=bool(formula), lights=lights)
    w.line("f_new", f"f({w.iterate()})", "f(x_new)", w.typed(w.now.f), ask=True, lights=lights)


STEPS: Writers = {"newton-1d": newton, "secant": secant, "cubic-fit": cubic_fit}
