"""Any page's scene from a set-up alone."""

from importlib import import_module

from engine import InputError

from ..links.link import Link, page_of
from ..links.pages import PAGES
from .scene import Scene
from .sliders import constant_sliders


def scene_of(setup: Link) -> Scene:
    page = PAGES.get(page_of(setup))
    if page is None or not page.scenes:
        raise InputError(f"The page “{page_of(setup)[:40]}” has no picture to show.")
    scene: Scene = import_module(f".{page.scenes}", __package__).scene_of(setup)
    scene.sliders = [*constant_sliders(scene.objective), *scene.sliders]
    return scene
