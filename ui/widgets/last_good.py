"""While a field is wrong, the last good picture stays."""

from collections.abc import Callable

import streamlit as st

from engine import InputError

from ..links.link import Link
from ..scenes.scene import Scene
from ..server.scene_cache import Encoded, encoded
from .form import Form


def last_good_scene(form: Form, build: Callable[[Link], Scene], example: Link) -> tuple[Encoded, Link]:
    """The scene to show, and the link that it was built from."""
    memory = form.memory
    if not form.has_errors:
        try:
            scene = encoded(build, form.link)
        except InputError as error:
            form.complain(error)
        else:
            memory.last_good = dict(form.link)
            if form.is_fresh and memory.opening and memory.opening.step > scene.last_step:
                form.refuse("step", str(memory.opening.step), f"The run ends at step {scene.last_step}.")
            return scene, memory.last_good
    shown = memory.last_good or example
    st.caption(
        f"Until that is mended, the picture shows {'the last good set-up' if memory.last_good else 'an example'}."
    )
    return encoded(build, shown), shown
