"""Any page's scene, and its working, from a set-up alone."""

from importlib import import_module
from types import ModuleType

from engine import InputError

from ..links.constants import with_constants_moved
from ..links.link import DISPLAY_KEYS, Link, page_of, query, without
from ..links.pages import PAGES
from .scene import Scene, to_json
from .sliders import constant_sliders
from .working.lines import Solution
from .working.written import for_player


def scene_of(setup: Link) -> Scene:
    builder, setup = _builder(setup), with_constants_moved(setup)
    scene: Scene = builder.scene_of(setup)
    scene.sliders = [*constant_sliders(scene.objective), *scene.sliders]
    if hasattr(builder, "solution_of") and scene.working_title and not scene.ranking:  # a race has no one run
        needed = without(setup, *DISPLAY_KEYS, *getattr(builder, "NOT_IN_THE_WORKING", ()))
        scene.working = query(dict(sorted({**needed, "page": page_of(setup)}.items())))
    return scene


def solution_of(setup: Link) -> Solution:
    builder = _builder(setup)
    if not hasattr(builder, "solution_of"):
        raise InputError(f"The page “{page_of(setup)}” has no working to show.")
    solution: Solution = builder.solution_of(setup)
    return solution


def working_of(setup: Link) -> bytes:
    """For the player, which asks for it only when it is to be shown."""
    return to_json(for_player(solution_of(setup)))


def _builder(setup: Link) -> ModuleType:
    page = PAGES.get(page_of(setup))
    if page is None or not page.scenes:
        raise InputError(f"The page “{page_of(setup)[:40]}” has no picture to show.")
    return import_module(f".{page.scenes}", __package__)
