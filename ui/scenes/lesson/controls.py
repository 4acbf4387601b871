"""Of a scene's handles and sliders, those that a screen offers. They write the lesson's link, under `my.`."""

from collections.abc import Sequence
from dataclasses import replace

from engine import InputError
from engine.core.text import listing
from engine.formula.points import read_number, split_numbers

from ...links.activity import Control
from ...links.boundaries import BOUNDARY
from ...links.constants import with_constants_moved
from ...links.lessons import MINE, numbers_in
from ...links.link import Link, only
from ...links.runs import try_objective
from ..scene import Scene, Slider

_LOG_FROM = 100  # the ratio of a range's ends


def with_moves(setup: Link, controls: Sequence[Control], link: Link) -> dict[str, str]:
    """The set-up as the student has changed it."""
    changed = dict(setup)
    for name in (control.name for control in controls if MINE + control.name in link):
        text, objective = link[MINE + name], try_objective(changed)
        spans = [constant.span for constant in objective.constants if constant.name == name] if objective else []
        entry = _entry(name, changed)
        if (spans or entry) and len(numbers_in(text)) != 1:
            raise InputError(f"{name} is one number.")
        if objective and spans:
            changed |= objective.rewritten(spans[0], text)
        elif name.startswith(BOUNDARY):
            changed = with_constants_moved(changed | {name: text})
        elif entry:
            key, entries, i = entry
            changed[key] = ", ".join([*entries[:i], text, *entries[i + 1 :]])
        else:
            changed |= {name: text} | ({"direction": "own"} if name == "p" else {})
    return changed


def _entry(name: str, setup: Link) -> tuple[str, list[str], int] | None:
    """`scales.2` names the second number of `scales`: that key, its numbers, and the place among them."""
    key, _, place = name.rpartition(".")
    entries = split_numbers(setup[key], None) if key in setup else []
    places = [str(i + 1) for i in range(len(entries))]
    return (key, entries, places.index(place)) if place in places else None


def keep_controls(scene: Scene, setup: Link, controls: Sequence[Control]) -> None:
    all_handles, all_sliders = scene.handles, {slider.name or slider.key: slider for slider in scene.sliders}
    scene.handles, scene.sliders = [], []
    for control in controls:
        handles = [handle for handle in all_handles if handle.key == control.name]
        for handle in handles:
            own = replace(handle, key=MINE + control.name, also=only(handle.also, "step"), grid=control.grid)
            scene.handles.append(replace(own, limits=control.ends) if control.ends and len(handles) == 1 else own)
        if not handles:
            offered = [*dict.fromkeys(handle.key for handle in all_handles), *all_sliders]
            scene.sliders.append(_ranged(all_sliders.get(control.name) or _new(control, setup, offered), control))


def _new(control: Control, setup: Link, offered: list[str]) -> Slider:
    """For a number of the set-up that its own page gives no slider."""
    entry = _entry(control.name, setup)
    text = entry[1][entry[2]] if entry else setup.get(control.name)
    if not (control.ends and text):
        raise InputError(
            f"@move names {control.name}, but here {listing(offered or ['nothing'])} can move. "
            "Another number needs a value in the set-up and a range, as in evaluations from 2 to 12 by 1."
        )
    return Slider(control.name, control.name, float(read_number(text)), *control.ends)


def _ranged(slider: Slider, control: Control) -> Slider:
    own = replace(slider, key=MINE + control.name, name=control.name, grid=control.grid)
    own.label = control.label or slider.label
    if control.ends:
        own.low, own.high = control.ends
        own.log = 0 < _LOG_FROM * own.low <= own.high
    own.log = own.log and not control.grid
    return own
