"""BFGS, DFP, SR1 and L-BFGS. M estimates the inverse of H, so it is negative definite when maximizing."""

from typing import Any

from engine.core.arrays import norm
from engine.core.rounding import ACCUMULATED
from engine.methods.quasi_newton.full_matrix import RESCALED, REVERSED, SKIPPED, STEEPEST, Update
from engine.methods.quasi_newton.limited_memory import LimitedUpdate

from .lines import RunWorking, Writers, light, numbered
from .moves import begin, search_along

_MOST_PAIRS = 5


def bfgs(w: RunWorking[Update]) -> None:
    m = _up_to_the_update(w)
    if _has_curvature(w):
        w.derive("V", "V", "I - outer(s, y) / sy")
        _update(w, f"V * {m} * transpose(V) + outer(s, s) / sy")


def dfp(w: RunWorking[Update]) -> None:
    m = _up_to_the_update(w)
    if _has_curvature(w):
        w.derive("My", "u", f"{m} * y")
        w.derive("yMy", "y^T u", "dot(y, My)")
        _update(w, f"{m} - outer(My, My) / yMy + outer(s, s) / sy")


def sr1(w: RunWorking[Update]) -> None:
    m = _up_to_the_update(w)
    w.derive("v", "v", f"s - {m} * y", ask=True)
    if SKIPPED in w.now.events and norm(w.values["v"]) <= ACCUMULATED * norm(w.values["s"]):
        w.note("v is 0, so My = s holds already, and the update is skipped.")
        return
    w.derive("vy", "v^T y", "dot(v, y)", ask=True)
    w.given("r", "r", w.options["skip"])
    is_made = SKIPPED not in w.now.events
    if w.test("updates", "abs(vy) > r * norm(v) * norm(y)", is_made, no="so the update is skipped", turns=False):
        _update(w, f"{m} + outer(v, v) / vy")


def l_bfgs(w: RunWorking[LimitedUpdate]) -> None:
    begin(w)
    pairs = w.now.detail.before
    if len(pairs) > _MOST_PAIRS:
        _search(w, "", f"From two loops over {len(pairs)} pairs, which are left out here.")
    else:
        _search(w, _two_loops(w) if pairs else f"{w.minus}g")
    _pair(w)
    if _has_curvature(w):
        w.note(f"The pair is kept{', and the oldest is dropped' * (len(pairs) == len(w.now.detail.after))}.")


def _two_loops(w: RunWorking[LimitedUpdate]) -> str:
    """The formula for p, from the lines that it writes."""
    pairs, q = list(enumerate(w.now.detail.before)), "g"
    w.heading("First loop, from the newest pair")
    for i, pair in reversed(pairs):
        back = pair.k - 1 - w.k
        w.given(f"s{i}", numbered("s", back), pair.s)
        w.given(f"y{i}", numbered("y", back), w.typed(pair.y))
        w.derive(f"a{i}", numbered("a", back), f"dot(s{i}, {q}) / dot(s{i}, y{i})")
        w.derive(f"q{i}", numbered("q", back), f"{q} - a{i} * y{i}")
        q = f"q{i}"
    w.heading("Second loop, from the oldest pair")
    if w.options["rescale"]:
        w.derive("gamma", r"\gamma", "dot(s{0}, y{0}) / dot(y{0}, y{0})".format(len(pairs) - 1))
    r = "r"
    w.derive(r, "r", f"gamma * {q}" if w.options["rescale"] else f"{w.plus}{q}")
    for i, pair in pairs:
        back = pair.k - 1 - w.k
        w.derive(f"b{i}", numbered("b", back), f"dot(y{i}, {r}) / dot(s{i}, y{i})")
        w.derive(f"r{i}", numbered("r", back), f"{r} + (a{i} - b{i}) * s{i}")
        r = f"r{i}"
    return f"-{r}"


def _up_to_the_update(w: RunWorking[Update]) -> str:
    """The name of the matrix that is to be updated."""
    begin(w)
    w.line("M", numbered("M"), "", w.typed(w.now.detail.before), "The estimate of H⁻¹.")
    w.given("M_new", numbered("M", 0), w.typed(w.now.detail.after))
    w.matrix = "M_new"
    _search(w, "-M * g")
    _pair(w)
    if RESCALED not in w.now.events:
        return "M"
    w.derive("M_scaled", r"\tilde M", "dot(s, y) / dot(y, y) * I", "The first matrix is rescaled.")
    return "M_scaled"


def _search(w: RunWorking[Any], formula: str, remark: str = "") -> None:
    if REVERSED in w.now.events:
        formula, remark = formula.lstrip("-"), w.sense.say(REVERSED.text)
    elif STEEPEST in w.now.events:
        formula, remark = f"{w.minus}g", w.sense.say(STEEPEST.text)
    search_along(w, formula, w.now.detail.step, remark)


def _pair(w: RunWorking[Any]) -> None:
    now = w.now
    w.heading("Update")
    g = w.typed(now.gradient)
    lights = light("direction", now.x, g)
    w.line("g_new", numbered("g", 0), "grad(x_new)", g, ask=True, lights=lights)
    w.line("s", "s", "x_new - x", now.detail.s, ask=True, lights=light("path", w.before.x, now.x))
    w.line(
        "y", "y", "g_new - g", w.typed(now.detail.y), ask=True, lights=light("direction", now.x, w.typed(now.detail.y))
    )


def _has_curvature(w: RunWorking[Any]) -> bool:
    w.derive("sy", "s^T y", "dot(s, y)", ask=True)
    is_made = SKIPPED not in w.now.events
    if w.test("updates", "sy > 0", is_made or None, no="so the update is skipped") and not is_made:
        w.note(f"But yᵀMy is not {w.sense.positive}, so the update is skipped.")
    return is_made


def _update(w: RunWorking[Update], formula: str) -> None:
    w.line("M_new", numbered("M", 0), formula, w.typed(w.now.detail.after), ask=True, lights=light("points", w.now.x))


STEPS: Writers = {"bfgs": bfgs, "dfp": dfp, "sr1": sr1, "l-bfgs": l_bfgs}
