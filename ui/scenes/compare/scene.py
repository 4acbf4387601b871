"""The Compare page's scene for a link."""

from ...links.link import Link
from ..scene import Scene
from . import conditioning, race


def scene_of(link: Link) -> Scene:
    return conditioning.scene_of(link) if link.get("tab") == "conditioning" else race.scene_of(link)
