"""Pictures of the methods that solve a sequence of unconstrained subproblems."""

from ....board import Picture
from . import augmented_lagrangian, barrier, penalty

PICTURES = {
    name: Picture(module.start, module.step, frames_each_step=True, draws_on_the_curve=True, throughout=path)
    for name, module, path in (
        ("penalty", penalty, penalty.draw_path),
        ("barrier", barrier, barrier.draw_path),
        ("augmented-lagrangian", augmented_lagrangian, None),
    )
}
