"""Be the method, in one variable: spend a few evaluations, and leave as short a bracket as you can."""

from collections.abc import Sequence
from random import Random

from engine import InputError
from engine.core.text import count, number
from engine.formula.points import read_interval

from ...links.activity import Activity
from ...links.lessons import numbers_in
from ...links.link import Link, View, only
from ...links.runs import objective_of, run_of
from ..canvas import Canvas, Role, one_beat_step, series
from ..scene import Handle, Scene, Task, Track
from .hidden import ask_for_a_move, bare_axes, check_own_function, end_the_game, heights_for

Bracket = tuple[float, float]
Probe = tuple[float, float]

RIVALS = {"fibonacci": "Fibonacci", "golden-section": "Golden section"}
_MOVES = 6
# Each has one dip, at t = 0. A seed in a lecturer's link must give the same function for good.
_SHAPES = ("exp({t}) - {t}", "exp(-{t}) + {t}", "sqrt(1 + 9*({t})^2)", "3 - 2/(1 + ({t})^2)", "log(1 + 4*({t})^2)")


def hidden_setup(seed: int) -> Link:
    generator = Random(seed)
    shape, place, width, lift = (generator.random() for _ in range(4))
    t = f"(x - {0.6 + 8.8 * place:.2f})/{2.5 + 2 * width:.1f}"
    return {"f": f"{_SHAPES[int(shape * len(_SHAPES))].format(t=t)} + {1 + 4 * lift:.1f}", "interval": "0, 10"}


def bracket_of(probes: Sequence[Probe], interval: Bracket) -> Bracket:
    """With one dip, the minimum lies between the neighbours of the lowest probe."""
    if not probes:
        return interval
    best, _ = min(probes, key=lambda probe: probe[1])
    places = [*interval, *(x for x, _ in probes)]
    return max((x for x in places if x < best), default=best), min((x for x in places if x > best), default=best)


def scene_of(activity: Activity, setup: Link, seed: int, moves: str) -> Scene:
    if "f" in setup:
        check_own_function(setup, 1, "interval")
    setup = only(setup, "f", "interval") if "f" in setup else hidden_setup(seed)
    f, interval, budget = objective_of(setup["f"]), read_interval(setup["interval"]), activity.moves or _MOVES
    places, (low, high) = numbers_in(moves), interval
    if len(places) > budget or not all(low <= x <= high for x in places):
        raise InputError(f"There are at most {budget} probes, from {number(low)} to {number(high)}.")
    probes = [(x, value if (value := float(f.value([x]))) == value else float("inf")) for x in places]
    view = View((low - 0.04 * (high - low), high + 0.04 * (high - low)))
    scene = Scene(objective=f, story=f"game {len(probes)}", view=view, tracks=[], steps=[], layout="alone")
    if len(probes) < budget:
        _play(scene, probes, interval, budget)
    else:
        _reveal(scene, setup, probes, interval)
    return scene


def _play(scene: Scene, probes: list[Probe], interval: Bracket, budget: int) -> None:
    view = View(scene.view.x, heights_for([value for _, value in probes]))
    sketch = bare_axes("A hidden function with one dip", scene.objective.variables, view, _marks(probes, interval))
    move = Handle("move", "moves", [sum(bracket_of(probes, interval)) / 2], along="x", limits=interval)
    ask_for_a_move(scene, _caption(probes, interval), sketch, move, [x for x, _ in probes])
    left = count(budget - len(probes), "evaluation")
    scene.task = Task("Your turn", f"Click where f is to be evaluated. You have {left} left.")


def _reveal(scene: Scene, setup: Link, probes: list[Probe], interval: Bracket) -> None:
    """Step k shows the brackets after k evaluations."""
    n = len(probes)
    brackets = {"You": [bracket_of(probes[:k], interval) for k in range(n + 1)]}
    for method, title in RIVALS.items():
        run = run_of({**setup, "method": method, "evaluations": str(n)})
        spent = [(0, interval), *((s.evaluations.value, s.bracket) for s in run.snapshots if s.bracket)]
        brackets[title] = [[bracket for used, bracket in spent if used <= k][-1] for k in range(n + 1)]
    scene.tracks = [Track(name, series(i), [], list(own)) for i, (name, own) in enumerate(brackets.items())]
    focus = [[end] for end in interval]
    scene.steps = [
        one_beat_step(_caption(probes[:k], interval), marks=_marks(probes[:k], interval), focus=focus)
        for k in range(n + 1)
    ]
    yours, fibonacci, golden = (own[-1][1] - own[-1][0] for own in brackets.values())
    if yours < 0.98 * fibonacci:
        verdict = "You beat both on this function. Fibonacci is sure of its length on every function: are you?"
    elif yours <= golden:
        verdict = "That is as short as golden section's, or shorter."
    else:
        verdict = f"Yours is {number(yours / fibonacci, 2)} times as long as Fibonacci's."
    lengths = f"you {number(yours, 3)}, Fibonacci {number(fibonacci, 3)}, golden section {number(golden, 3)}"
    score = Task("Score", f"The bracket after {n} evaluations: {lengths}.", verdict, is_done=yours <= golden)
    end_the_game(scene, score, {**setup, "method": "fibonacci", "evaluations": str(n)})


def _marks(probes: list[Probe], interval: Bracket) -> list[dict[str, object]]:
    canvas, (low, high) = Canvas(), bracket_of(probes, interval)
    canvas.band(low, high, Role.ACCEPTED, "bracket")
    for probe in probes:
        role = Role.ACCEPTED if probe[1] == min(value for _, value in probes) else Role.REJECTED
        canvas.point(probe, role, number(probe[1]), pinned=True)
    return canvas.marks


def _caption(probes: list[Probe], interval: Bracket) -> str:
    (low, high), before = bracket_of(probes, interval), bracket_of(probes[:-1], interval)
    where = f"The minimum is in [{number(low)}, {number(high)}], of length {number(high - low, 3)}."
    if not probes:
        return f"Nothing is known yet. {where}"
    x, value = probes[-1]
    remark = "One value alone rules nothing out. " if len(probes) == 1 else "That ruled nothing out. "
    return f"f({number(x)}) = {number(value)}. {remark * ((low, high) == before)}{where}"
