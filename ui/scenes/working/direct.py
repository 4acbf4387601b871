"""Hooke–Jeeves, Powell's methods and Nelder–Mead."""

from typing import Any

import numpy as np

from engine.methods.direct.hooke_jeeves import Exploration, GridPoint
from engine.methods.direct.line_minimum import LineMinimum
from engine.methods.direct.nelder_mead import Candidate, Move, Simplex, SimplexStep
from engine.methods.direct.powell import Stage

from .exact_step import write_out_phi
from .lines import RunWorking, Writers, light, light_move
from .numbers import MOST_ENTRIES

_CANDIDATES = {
    Move.REFLECT: ("r", "c + (c - {w})", "Reflect"),
    Move.EXPAND: ("e", "c + 2 * (c - {w})", "Expand"),
    Move.OUTSIDE: ("u", "c + (c - {w}) / 2", "Contract outside"),
    Move.INSIDE: ("u", "c - (c - {w}) / 2", "Contract inside"),
}
_CONTRACTIONS = ("so it contracts outside", "so it contracts inside")


def hooke_jeeves(w: RunWorking[Exploration]) -> None:
    found, n = w.now.detail, len(w.now.x)
    w.point("x", w.iterate(-1), "", w.before.x, "The base.")
    w.line("f_x", f"f({w.iterate(-1)})", "f(x)", w.typed(w.before.f))
    w.line("delta", r"\Delta", "", found.delta)
    here = "x"
    if found.follows_pattern:
        w.heading("Pattern move")
        w.given("last", w.iterate(-2), w.rounding.point(w.run.snapshots[w.k - 2].x))
        _trial(w, here := "t0", "t_0", "x + (x - last)", found.centre)
    for i, (axis, sign, point, is_kept) in enumerate(found.trials, 1):
        name, symbol, unit = f"t{i}", f"t_{{{axis + 1}}}^{{{'+' if sign > 0 else '-'}}}", f"e{axis + 1}"
        if n > MOST_ENTRIES and 1 < axis < n - 1:
            w.given(name, symbol, point.x)
            w.given(f"f_{name}", f"f({symbol})", w.typed(point.f))
            if (axis, sign) == (2, 1):
                w.note(f"Axes 3 to {n - 1} are left out here.")
        else:
            w.heading(f"{'Forwards' if sign > 0 else 'Backwards'} along {w.function.variables[axis]}", is_branch=i > 1)
            w.given(unit, f"e_{{{axis + 1}}}", np.eye(n, dtype=int)[axis], is_told=False)
            _trial(w, name, symbol, f"{here} {'+' if sign > 0 else '-'} delta * {unit}", point)
            w.test(f"helps{i}", f"f_{name} < f_{here}", is_kept, "so it is kept", ask=True)
        here = name if is_kept else here
    w.heading("New base", is_branch=True)
    if found.follows_pattern:
        w.test("is_better", f"f_{here} < f_x", found.is_better, no="so the pattern is dropped", ask=True)
    elif not found.is_better:
        w.given("shrink", r"\rho", w.options["shrink"])
        w.line("delta_new", r"\Delta'", "shrink * delta", w.now.size, "No step helped, so Δ shrinks.", ask=True)
    w.point("x_new", w.iterate(), here if found.is_better else "x", w.now.x, ask=True)


def _trial(w: RunWorking[Any], name: str, symbol: str, formula: str, point: GridPoint | Candidate) -> None:
    lights = light("points", point.x)
    w.line(name, symbol, formula, point.x, ask=True, lights=lights)
    w.trial_value(f"f_{name}", f"f({symbol})", f"f({name})", point.f, ask=True, lights=lights)


def powell(w: RunWorking[Stage]) -> None:
    stage, n = w.now.detail, len(w.now.x)
    w.point("t0", "t_0", "", w.before.x)
    w.line("f_t0", "f(t_0)", "f(t0)", w.typed(w.before.f))
    for i, leg in enumerate(stage.legs, 1):
        if n > MOST_ENTRIES and 2 < i < n:
            w.given(f"t{i}", f"t_{{{i}}}", leg.x)
            w.given(f"f_t{i}", f"f(t_{{{i}}})", w.typed(leg.f))
            if i == 3:
                w.note(f"Searches 3 to {n - 1} are left out here.")
            continue
        w.heading(f"Search {i}")
        w.line(f"d{i}", f"d_{{{i}}}", "", leg.direction, lights=light("direction", leg.origin, leg.direction))
        _leg(w, leg, f"t{i - 1}", f"d{i}", (f"t{i}", f"t_{{{i}}}"))
    if stage.extra is None:
        w.note("The stage did not move, so there is no new direction.")
        return
    w.heading("Search along the net move")
    w.line(
        "net",
        r"\Delta",
        f"t{n} - t0",
        stage.extra.direction,
        ask=True,
        lights=light("path", w.before.x, stage.extra.origin),
    )
    _leg(w, stage.extra, f"t{n}", "net", ("x_new", w.iterate()))
    w.heading("Directions")
    if test := stage.safeguard:
        w.line("alpha_star", r"\alpha^*", "1 + alpha_net", test.alpha, "The step from t₀.", ask=True)
        w.line("fall", "D", w.sense.choose("f_t0 - f_x_new", "f_x_new - f_t0"), test.fall)
        remark = f"The largest {w.sense.decrease} in one search: that of search {test.m + 1}."
        ends = w.sense.choose("f_t{0} - f_t{1}", "f_t{1} - f_t{0}")
        w.line("most", "d", ends.format(test.m, test.m + 1), test.largest_decrease, remark, ask=True)
        keeps = "so the directions stay"
        w.test("keeps", "alpha_star ** 2 * most < fall", test.keeps_old_set, keeps, turns=False, ask=True)
    if stage.dropped is not None:
        w.note(f"Direction {stage.dropped + 1} is dropped, and Δ is added as the last.")


def _leg(w: RunWorking[Stage], leg: LineMinimum, origin: str, direction: str, end: tuple[str, str]) -> None:
    name, symbol = end
    lights = light_move(leg.origin, leg.x)
    if leg.is_capped:
        w.note(f"f still {w.sense.falls} at the longest step allowed, so that is taken.")
    else:
        write_out_phi(w, leg.origin, leg.direction, rf"{w.symbols[origin]} + \alpha {w.symbols[direction]}")
    remark = f"The root at which φ has its {w.sense.minimum}." * (not leg.is_capped)
    w.line(f"alpha_{direction}", r"\alpha", "", leg.alpha, remark, ask=True, lights=lights)
    w.line(name, symbol, f"{origin} + alpha_{direction} * {direction}", leg.x, ask=True, lights=lights)
    w.line(f"f_{name}", f"f({symbol})", f"f({name})", w.typed(leg.f), lights=lights[1:])


def first_simplex(w: RunWorking[Simplex | None]) -> None:
    if w.now.detail is None:  # f is undefined at the start
        return
    if w.options["vertices"] is None:
        edge = (
            "the length that you chose" if w.options["edge"] else "a quarter of that coordinate's size, and at least ¼"
        )
        w.note(f"The simplex is the start and one point along each axis from it, at {edge}.")
    _simplex(w, w.now.detail, "First simplex")


def nelder_mead(w: RunWorking[SimplexStep]) -> None:
    step, n = w.now.detail, len(w.now.x)
    _simplex(w, step.before, "Simplex")
    names = [f"v{i}" for i in range(1, n + 1)]
    formula, remark = f"({' + '.join(names)}) / {n}" * (n <= MOST_ENTRIES), "The centroid of all but the worst."
    w.point("c", "c", formula, step.centroid, remark, ask=True)
    best, second_worst, worst = "f_v1", f"f_v{n}", f"f_v{n + 1}"
    reflected, *more = step.tried
    move, is_kept = more[0].move if more else Move.REFLECT, step.kept is step.tried[-1]
    _candidate(w, reflected)
    if w.test("beats_best", f"f_r < {best}", move is Move.EXPAND, "so a longer step is tried"):
        _candidate(w, more[0])
        w.test("keeps", "f_e < f_r", is_kept, "so e is taken", "so r is taken", ask=True)
    elif not w.test("beats_second", f"f_r < {second_worst}", move is Move.REFLECT, "so r is taken", ask=True):
        is_outside = w.test("beats_worst", f"f_r < {worst}", move is Move.OUTSIDE, *_CONTRACTIONS)
        _candidate(w, more[0])
        formula = "f_u <= f_r" if is_outside else f"f_u < {worst}"
        w.test("keeps", formula, is_kept, "so u is taken", "so the simplex shrinks", ask=True)
    if step.kept is None:
        w.heading("Shrink", is_branch=True)
        if n > MOST_ENTRIES:
            w.display(r"v_i \leftarrow \frac{v_1 + v_i}{2}")
        else:
            for i in range(2, n + 2):
                w.derive(f"shrunk{i}", f"v_{{{i}}}'", f"(v1 + v{i}) / 2")
    _list_vertices(w, step.after, "New simplex")


def _candidate(w: RunWorking[SimplexStep], tried: Candidate) -> None:
    name, formula, title = _CANDIDATES[tried.move]
    w.heading(title, is_branch=tried.move is not Move.REFLECT)
    _trial(w, name, name, formula.format(w=f"v{len(tried.x) + 1}"), tried)


def _simplex(w: RunWorking[Any], simplex: Simplex, title: str) -> None:
    for i, (vertex, value) in enumerate(zip(*simplex, strict=True), 1):
        w.given(f"v{i}", f"v_{{{i}}}", vertex)
        w.given(f"f_v{i}", f"f(v_{{{i}}})", w.typed(value))
    _list_vertices(w, simplex, title)


def _list_vertices(w: RunWorking[Any], simplex: Simplex, title: str) -> None:
    w.heading(f"{title}, best first")
    n = len(simplex.values) - 1
    for i, (vertex, value) in enumerate(zip(*simplex, strict=True), 1):
        if n <= MOST_ENTRIES or not 2 < i < n:
            latex = rf"v_{{{i}}} = (<0:list>), \quad f(v_{{{i}}}) = <1>"
            w.display(
                latex,
                w.rounding.point(vertex),
                w.typed(w.rounding.value(value, vertex)),
                lights=light("points", vertex),
            )
        elif i == 3:
            w.note(f"Vertices 3 to {n - 1} are left out here.")


STEPS: Writers = {
    "hooke-jeeves": hooke_jeeves,
    "powell": powell,
    "powell-safeguarded": powell,
    "nelder-mead": nelder_mead,
}
STARTS: Writers = {"nelder-mead": first_simplex}
