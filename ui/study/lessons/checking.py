"""Run a lesson's screens, and name each mistake with its line: for `descent-lab check`, and for the page's notices."""

import re
from collections.abc import Callable, Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import get_args

from engine import InputError
from engine.core.snapshot import EventKind
from engine.core.text import count, listing

from ...links.activity import MARK, Activity, activity_of
from ...links.lessons import MINE
from ...links.link import Link, page_of, without
from ...links.pages import PAGES
from ...links.reader import notice, read_link
from ...links.runs import objective_in
from ...scenes import builders
from ...scenes.lesson.goals import RULES
from ...scenes.lesson.scene import scene_of
from .decoding import decode
from .files import course, picture_of
from .lesson import Mistake, Screen, key_at_fault
from .place import Place, has_scene
from .reading import read_with_mistakes

Faults = dict[str, str]  # what is wrong, by the key of the line at fault

# The words that a measure of a goal can equal.
_WORDS = {rule: ["passes", "fails"] for rule in RULES} | {"event": [kind.lower() for kind in get_args(EventKind)]}


def check(target: Path) -> int:
    """Print the mistakes of a folder, or of one file in it. Returns the command's exit status."""
    if not target.exists():
        print(f"There is no folder or file {target}.")
        return 2
    found = course(target if target.is_dir() else target.parent)
    own = [file for file in (found.file, *found.files.values()) if file and _is_within(file, target)]
    if not own:
        print(f"There is no lesson in {target}. A lesson is a file whose name ends in .md or .txt.")
        return 2
    total = 0
    for file in own:
        mistakes = found.mistakes if file == found.file else mistakes_in(file)
        total += len(mistakes)
        for mistake in mistakes:
            print(f"{file}:{mistake.line}: {mistake.text}", flush=True)
    print(f"{count(total, 'mistake') if total else 'No mistakes'} in {count(len(own), 'file')}.")
    return 1 if total else 0


def _is_within(file: Path, target: Path) -> bool:
    return target.resolve() in (file.resolve(), file.parent.resolve())


def mistakes_in(file: Path) -> list[Mistake]:
    try:
        screens = read_with_mistakes(decode(file.read_bytes())[0]).screens
    except (InputError, OSError) as error:
        line, text = re.findall(r"(?s)^(?:Line (\d+): )?(.*)", str(getattr(error, "strerror", error)))[0]
        return [Mistake(int(line or 1), text)]
    return sorted({mistake for screen in screens for mistake in mistakes_of(screen, file.parent)})


def mistakes_of(screen: Screen, folder: Path, find: Callable[[Link], Faults] | None = None) -> list[Mistake]:
    """`find` stands for `faults_of`, so that a server can run it elsewhere."""
    found = set(screen.mistakes)
    for picture in screen.pictures:
        try:
            picture_of(picture, folder)
        except InputError as error:
            found.add(Mistake(picture.line, str(error)))
    if any(mistake.is_fatal for mistake in screen.mistakes):
        return sorted(found)
    first = Place(screen, {})
    places = [(first, screen.lines)]
    if screen.question:
        places.append((Place(screen, first.right_answer), screen.last_lines))
    for place, lines in places:
        if place.shows_setup and lines:  # what a screen only takes over was checked where it was written
            try:
                faults = (find or faults_of)(place.setup)
                found |= {Mistake(lines[key], text) for key, text in faults.items() if key in lines}
            except InputError as error:
                found.add(Mistake(lines[key_at_fault(error, lines)], f"This set-up cannot run. {error}"))
    return sorted(found)


def faults_of(link: Link) -> Faults:
    """Of a screen's whole set-up, with its lines that begin with @. One that cannot run raises InputError."""
    activity = activity_of(link)
    setup = {name: text for name, text in without(link, "hide", "answer", "guess").items() if name[0] != MARK}
    if not has_scene(link):
        if "f" in setup:
            objective_in(setup)
        return dict(_unused_keys(setup))
    task = scene_of(link).task
    if activity.game:
        return {}
    faults = dict(_unused_keys(setup)) | dict(_beyond_the_run(setup)) | dict(_unknown_words(activity))
    if task and task.is_goal and "@when" not in faults and "hide" not in link:
        faults |= {"@when": "The goal is reached before anything is moved."} if task.is_done else {}
        faults |= _missed_goal(link, activity)
    return faults


def _unused_keys(setup: Link) -> Iterator[tuple[str, str]]:
    """Those that the set-up's own page would refuse in a link."""
    for text in read_link(PAGES[page_of(setup)], without(setup, "page")).notices:
        for name, value in setup.items():
            if text.startswith(opening := notice(name, value, "")):
                yield name, f"{name[:40]} = {value[:40]} is not used. {text.removeprefix(opening)}"


def _beyond_the_run(setup: Link) -> Iterator[tuple[str, str]]:
    scene, step = builders.scene_of(setup), int(setup.get("step", 0))
    if step >= len(scene.steps):
        yield "step", f"There is no step {step}: the run ends at step {len(scene.steps) - 1}."
    elif int(setup.get("substep", 0)) > (parts := len(scene.steps[step]["beats"])):
        yield "substep", f"There is no sub-step {setup['substep']}: step {step} has {parts}."
    charts = [chart.key for chart in scene.charts]
    if "chart" in setup and setup["chart"] not in charts:
        yield "chart", f"This run has no chart “{setup['chart'][:40]}”. {_advice(setup['chart'], charts)}"


def _unknown_words(activity: Activity) -> Iterator[tuple[str, str]]:
    for measure, _, _, word in activity.when:
        if isinstance(word, str) and word not in _WORDS.get(measure, [word]):
            yield "@when", f"In @when, {measure} is never “{word[:40]}”. {_advice(word, _WORDS[measure])}"


def _missed_goal(link: Link, activity: Activity) -> Faults:
    if not activity.solution:
        return {}
    try:
        task = scene_of({**link, **{MINE + name: text for name, text in activity.solution.items()}}).task
    except InputError as error:
        return {"@when" if "@when" in str(error) else "@solution": f"With @solution, the screen cannot run. {error}"}
    return {"@solution": f"@solution does not reach the goal. {task.note}"} if task and not task.is_done else {}


def _advice(word: str, known: list[str]) -> str:
    close = get_close_matches(word.lower(), known, n=1)
    return f"Did you mean {close[0]}?" if close else f"It can be {listing(known, 'or')}." if known else "It has none."
