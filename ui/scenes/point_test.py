"""Test a point: −∇f against the cone of the active constraints' gradients, and the four KKT conditions."""

import re
from functools import lru_cache

import numpy as np

from engine import Objective, Outcome
from engine.analysis.starts import start_in_the_region
from engine.core.arrays import Vector, is_finite, norm
from engine.core.sense import Sense
from engine.core.text import listing, number, short
from engine.kinds.plain import sense_of
from engine.objectives.rounding import Rounding
from engine.running.runner import trial_run
from engine.running.setup import prepare
from engine.verdict.conditions import Conditions
from engine.verdict.tolerances import NEAR

from ..links.constants import without_values
from ..links.link import View
from .canvas import Canvas, Role, one_beat_step, sketch_of
from .constraint_names import indexed, multipliers_of, named
from .framing import frame
from .region import nearby_region
from .scene import Handle, Scene, Track, boundary_handles

_ARROW, _CONE = 80, 110  # pixels
_MOST_LISTED = 6
_BUDGET = 1000  # evaluations, for the run that seeks a solution
_LEAST_DECIMALS = 4  # of a point that is taken to be rounded, as 0.7071 is


def doubt_of(typed: str) -> float:
    """Half a unit of the last digit, for a point that was typed with several decimals."""
    decimals = max(map(len, re.findall(r"\.(\d+)(?![\deE])", typed)), default=0)
    return 0.5 * 10.0**-decimals if decimals >= _LEAST_DECIMALS else 0.0


def scene_of(typed: Objective, x: Vector, view: View | None, doubt: float = 0) -> Scene:
    """Its facts are for a lesson's goal."""
    sense = sense_of(typed)
    f, main, table = sense.minimized(typed), Canvas(), Canvas()
    with np.errstate(all="ignore"):
        at = Conditions(f, x, sense, doubt)
        rounding = Rounding(f, at.x)
        x, value = rounding.point(at.x), rounding.value(float(f.value(at.x)), at.x)
        place = (
            f"At {short(x)}, f = {sense.number(value)}." if np.isfinite(value) else f"At {short(x)}, f is undefined."
        )
        caption = f"{place} {_verdict(f, at, sense)}"
        if at.is_smooth:
            _draw(main, f, at, value, sense)
        _tabulate(table, f, at, sense)
        ends = [] if view else _solution(typed)
        nearby = [*ends, *nearby_region(f, [x, *ends], x)]
    sketches = {"conditions": sketch_of("KKT conditions", table.marks, None, None, None)}
    active = [i for i in at.active if i not in at.violated]
    framed = frame([x], around=view) if view or not nearby else _roomy([x, *nearby])
    point = Handle("start", "start", x, "", "x" * (len(x) == 1), clings=True)
    return Scene(
        objective=typed,
        sense=sense,
        story=f"no method on {without_values(typed)}",
        view=framed,
        nearby=nearby,
        tracks=[Track("", Role.CURRENT, [x if len(x) > 1 else (x[0], value)])],
        steps=[one_beat_step(caption, marks=main.marks, sketches=sketches, focus=[x], active=active)],
        handles=[*boundary_handles(typed), *[point] * (len(x) <= 2)],
        layout="brief",
        facts={
            "kkt": "passes" if at.hold else "fails",
            "kind": str(sense.outcome(at.finding.outcome)) if at.hold and at.finding else "no KKT point",
        },
    )


@lru_cache(4)
def _solution(typed: Objective) -> list[Vector]:
    """Where a short run ends, if that is a KKT point. The view holds it, so that the point can be dragged there."""
    setup = prepare(typed, start_in_the_region(typed), None, None, {})
    found = trial_run(setup, _BUDGET).stationary_point
    return [] if found is None else [found]


def _roomy(points: list[Vector]) -> View:
    """With twice the usual margin, for the arrows at a point of the boundary."""
    return frame(list(zip(*filter(None, frame(points)), strict=True)))


def _verdict(f: Objective, at: Conditions, sense: Sense) -> str:
    constraints, downhill = f.constraints, f"{sense.minus}∇f"
    if at.violated:
        return f"It is not feasible, so it is no KKT point: it violates {named(constraints, at.violated)}."
    if not at.is_smooth:
        return "f or an active constraint has no derivative here, so the KKT conditions cannot be checked."
    if at.hold:
        return _kind(f, at, sense)
    active = named(constraints, at.active)
    if not at.is_qualified:
        return (
            f"It is no KKT point, and yet it may be the {sense.minimum}: the gradients of the active {active} vanish "
            "or depend on each other, as at a cusp."
        )
    if not at.active:
        return f"No constraint is active and ∇f is not 0, so it is no KKT point: f {sense.falls} along {downhill}."
    outside = f"It is no KKT point: {downhill} is not {_in_the_cone(f, at)}."
    assert at.way_down is not None
    rates = at.normals @ at.way_down / np.linalg.norm(at.normals, axis=1) / norm(at.way_down)
    kept = [i for i in at.active if not rates[i] < -NEAR]
    way = f"along {named(constraints, kept)}" if kept else "into the feasible region"
    signs = f" Here {multipliers_of(at.multipliers, at.negative)}, with the wrong sign." if at.negative else ""
    return f"{outside}{signs} A feasible way {sense.down} leads {way}."


def _in_the_cone(f: Objective, at: Conditions) -> str:
    if len(at.active) > 1:
        return f"in the cone of {listing(indexed('∇c', i) for i in at.active)}"
    kind = "a" if f.constraints.is_equality[at.active[0]] else "a positive"
    return f"{kind} multiple of {indexed('∇c', at.active[0])}"


def _kind(f: Objective, at: Conditions, sense: Sense) -> str:
    balance = f"{sense.minus}∇f is {_in_the_cone(f, at)}" if at.multipliers.any() else "∇f is 0"
    if at.finding is None:
        return "The KKT conditions hold only to within rounding error: f is nearly level here."
    kind = {
        Outcome.MINIMUM: f"a {'global' if 'global' in at.finding.headline else 'local'} {sense.minimum}",
        Outcome.MAXIMUM: f"a local {sense.maximum}, not a {sense.minimum}",
        Outcome.SADDLE: f"a saddle, not a {sense.minimum}: f {sense.falls} along a feasible path",
    }.get(at.finding.outcome, "of a kind that the second-order test cannot tell")
    return f"It is a KKT point: {balance}. It is {kind}."


def _draw(main: Canvas, f: Objective, at: Conditions, value: float, sense: Sense) -> None:
    """On a curve every direction is level."""
    is_curve = len(at.x) == 1
    x = (at.x[0], value) if is_curve else at.x

    def arrow(vector: Vector, role: Role, label: str, share: float) -> None:
        if is_finite(vector) and vector.any():
            main.arrow(x, (vector[0], 0) if is_curve else vector, role, label, pixels=share * _ARROW)

    for i in at.violated:
        main.boundary(i, Role.REJECTED)
    active = [i for i in at.active if i not in at.violated]
    if not is_curve:
        main.level(value, Role.GUIDE, weight=1.2, dash=True)
        opposite = [-at.normals[i] for i in active if f.constraints.is_equality[i]]
        main.cone(x, [*at.normals[active], *opposite], Role.MODEL, pixels=_CONE)
    for i in active:
        arrow(at.normals[i], Role.MODEL, indexed("∇c", i), 0.7)
    way, steepest = at.way_down, f"{sense.minus}∇f"
    if way is not None and not at.hold and np.array_equal(way, -at.g):
        arrow(way, Role.ACCEPTED, f"{steepest}: a way {sense.down}", 1.15)
        return
    if at.multipliers.any() or not at.hold:
        arrow(-at.g, Role.CURRENT, steepest, 1.15)
    if way is not None:
        arrow(way, Role.ACCEPTED, f"way {sense.down}", 0.75)


def _tabulate(table: Canvas, f: Objective, at: Conditions, sense: Sense) -> None:
    """Each condition, and under it its numbers. Those that decide come first."""
    is_equality, minus = f.constraints.is_equality, sense.choose("", "−")
    rows: list[tuple[str, str]] = []

    def add(condition: str, numbers: list[str], *, holds: bool) -> None:
        rows.append((f"✓ {condition} holds", Role.ACCEPTED) if holds else (f"✗ {condition} fails", Role.PROBE))
        shown = numbers if len(numbers) <= _MOST_LISTED else [*numbers[: _MOST_LISTED - 1], "…"]
        rows.extend((",  ".join(shown[i : i + 2]), "") for i in range(0, len(shown), 2))

    def compared(letter: str, i: int, value: float) -> str:
        sign = "" if not value else " ≠ 0" if is_equality[i] else " < 0" if value < 0 else " > 0"
        return f"{indexed(letter, i)} = {number(value, 3)}{sign * bool(np.isfinite(value))}"

    order = sorted(range(len(at.values)), key=lambda i: (i not in at.violated, i not in at.active))
    add("Feasibility", [compared("c", i, at.values[i]) for i in order], holds=not at.violated)
    if at.is_smooth:
        terms = "".join(f" + {indexed('λ', i)}{indexed('∇c', i)}" for i in at.active)
        total = f"{minus}∇f{terms if len(at.active) <= 2 else ' + Σ λᵢ∇cᵢ'} = {short(at.lagrangian_gradient, 3)}"
        add("Stationarity", [total], holds=not at.lagrangian_gradient.any())
        signs = [
            f"{multipliers_of(at.multipliers, [i])}, any sign"
            if is_equality[i]
            else compared("λ", i, at.multipliers[i])
            for i in sorted(at.active, key=lambda i: i not in at.negative)
        ]
        add("The sign condition", signs or ["every λᵢ is 0"], holds=not at.negative)
        zeros = [f"{indexed('c' if i in at.active else 'λ', i)}" for i in range(len(at.values)) if not is_equality[i]]
        products = f"λᵢcᵢ = 0: {', '.join(zeros)} = 0" if len(zeros) <= _MOST_LISTED else "λᵢ = 0 wherever cᵢ ≠ 0"
        add("Complementarity", [products if zeros else "there is no inequality"], holds=True)
    footer = "c = left − right (for ≥, the reverse)"
    cells, roles = ([[row[column]] for row in rows] for column in (0, 1))
    table.matrix(cells, f"L = {minus}f + Σ λᵢcᵢ", roles=roles, footer=footer)
