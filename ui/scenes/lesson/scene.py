"""A screen's scene, from its set-up, its lines that begin with @, and what the student has done."""

from functools import lru_cache
from typing import Any

from ...links.activity import MARK, Activity, activity_of
from ...links.lessons import MINE, moved
from ...links.link import Link, only, without
from ..exhibits import exhibit_of
from ..scene import Scene, Task
from . import gradient_game, interval_game
from .controls import keep_controls, with_moves
from .goals import goal_task
from .hidden import hide_the_arrows, hide_the_function
from .pointing import ask_to_point, show_the_guess

_STUDENTS_KEYS = ("guess", "moves", "seed")
_LAYOUTS = {"table": "table", "picture": "alone"}


def scene_of(link: Link) -> Scene:
    """`hide=future` says that the screen's question is still open."""
    activity = activity_of(link)
    written = {name: text for name, text in without(link, *_STUDENTS_KEYS).items() if not name.startswith((MARK, MINE))}
    if activity.game:
        return _game(activity, written, link)
    setup, is_open = with_moves(written, activity.move, link), bool(link.get("hide"))
    scene = exhibit_of({**setup, "hide": "future"} if "future" in activity.hide else setup, keeps_controls=True)
    keep_controls(scene, setup, activity.move)
    scene.task = _task(scene, setup, activity, link)
    if activity.predict and is_open:
        ask_to_point(scene, setup, activity.predict)
    elif activity.predict and not moved(link):
        show_the_guess(scene, setup, activity.predict, link["guess"])
    if "arrows" in activity.hide:
        hide_the_arrows(scene)
    if "function" in activity.hide:
        hide_the_function(scene)
    else:
        scene.facts = {"setup": without(setup, "hide")}
    _lay_out(scene, setup, activity)
    if is_open:
        scene.code = []  # it states the rule that the question asks for
    if setup != written and (scene.layout == "chart" or scene.data):
        _keep_the_axes(scene, written)
    scene.story += " open" * is_open
    scene.opens_at = only(setup, "step", "substep")
    return scene


def _game(activity: Activity, written: Link, link: Link) -> Scene:
    game = interval_game if activity.game == "interval" else gradient_game
    scene: Scene = game.scene_of(activity, written, int(link.get("seed", activity.seed)), link.get("moves", ""))
    if link.get("moves") and scene.task:
        scene.task.buttons.append(("Start again", {"moves": ""}))
    return scene


def _task(scene: Scene, setup: Link, activity: Activity, link: Link) -> Task | None:
    if not activity.move and not activity.hint:
        return None
    task = goal_task(scene, setup, activity) if activity.goal else Task("Try it", activity.hint or _hint(scene))
    if activity.move:
        task.buttons.append(("Reset", dict.fromkeys(moved(link), "")))
    return task


def _hint(scene: Scene) -> str:
    ways = ["drag a ring in the picture"] * bool(scene.handles) + ["move a slider"] * bool(scene.sliders)
    return f"{', or '.join(ways).capitalize()}."


def _lay_out(scene: Scene, setup: Link, activity: Activity) -> None:
    """The chart or the table that the text speaks of stands beside the picture."""
    if scene.layout not in ("full", "brief"):
        return
    has_chart = any(chart.key == setup.get("chart") for chart in scene.charts)
    scene.layout = _LAYOUTS.get(activity.show, "chart" if has_chart else scene.layout)
    if scene.layout == "alone":
        scene.working = ""


def _keep_the_axes(scene: Scene, written: Link) -> None:
    """Axes that shrank to fit each move would hide what it does: a line would never seem to tilt."""
    ranges, rows = _before_any_move(tuple(written.items()))
    for chart in scene.charts:
        chart.includes = ranges.get(chart.key)
    if scene.data:
        scene.data["includes"] = rows


@lru_cache(maxsize=32)
def _before_any_move(written: tuple[tuple[str, str], ...]) -> tuple[dict[str, Any], dict[str, Any] | None]:
    scene = exhibit_of(dict(written))
    return {chart.key: chart.ranges for chart in scene.charts}, scene.data
