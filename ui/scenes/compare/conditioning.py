"""A quadratic with a chosen condition number and rotation, beside the same problem in rescaled variables."""

import math

import numpy as np

from engine import Run
from engine.core.arrays import Matrix, Vector
from engine.core.text import count, number

from ...links.compare import CONDITIONING
from ...links.link import Link, View, as_text
from ...links.runs import run_of, setup_of
from ..canvas import Canvas, Role, sketch_of
from ..run_scene import run_scene
from ..scene import Scene, Slider

_RADIUS = 9
_VIEW = View((-10.5, 10.5), (-10.5, 10.5))


def axes_of(link: Link) -> Matrix:
    """The valley's direction and the one across it, as columns."""
    angle = math.radians(float(link["rotation"]))
    return np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])


def worst_start(link: Link) -> str:
    """There the gradient is at 45° to both axes, and every step meets the bound."""
    start = axes_of(link) @ [_RADIUS, _RADIUS / float(link["kappa"])]
    return as_text([float(f"{value:.6g}") for value in start.round(12)])


def formula(hessian: Matrix) -> str:
    a, b, c = (f"{round(value, 12) + 0:.10g}" for value in (hessian[0, 0], 2 * hessian[0, 1], hessian[1, 1]))
    mixed = "" if b == "0" else f" + {b}*x*y".replace("+ -", "- ")
    return f"({a}*x^2{mixed} + {c}*y^2)/2"


def hessian_of(link: Link) -> Matrix:
    return np.asarray(axes_of(link) @ np.diag([1, float(link["kappa"])]) @ axes_of(link).T)


def explorer_link(link: Link) -> dict[str, str]:
    start = link.get("start") or worst_start(link)
    return {"f": formula(hessian_of(link)), "start": start, "method": "steepest-descent", "line_search": "exact"}


def scene_of(link: Link) -> Scene:
    link = with_numbers(link)
    hessian, own = hessian_of(link), explorer_link(link)
    if link["scaling"] == "full":
        scale = axes_of(link) @ np.diag([1, float(link["kappa"]) ** -0.5]) @ axes_of(link).T
    else:
        scale = np.diag(np.diag(hessian) ** -0.5)
    scaled_hessian = scale @ hessian @ scale  # with x = scale · x̂
    start = np.linalg.solve(scale, setup_of(own).start)
    run, scaled = run_of(own), run_of({**own, "f": formula(scaled_hessian), "start": as_text(start.tolist())})
    scene = run_scene(run, _VIEW)
    scene.subject = scene.story = "conditioning"
    scene.layout, scene.code, scene.charts = "twin", [], []
    scene.sliders = [
        Slider("kappa", "Condition number κ", float(link["kappa"]), 1, 1000, log=True),
        Slider("rotation", "Rotation, in degrees", float(link["rotation"]), 0, 90),
    ]
    for step in scene.steps:
        step["sketches"] = {}
    canvas, reach = Canvas(), 1.15 * max(float(np.linalg.norm(start)), 1e-9)
    canvas.contours((0, 0), scale[:, 0], scale[:, 1])
    canvas.trail([snapshot.x for snapshot in scaled.snapshots], Role.CURRENT)
    title = f"Rescaled: κ = {number(np.linalg.cond(scaled_hessian), 3)}, {count(scaled.snapshots[-1].k, 'step')}"
    span = (-reach, reach)
    scene.sketches = {"rescaled": sketch_of(title, canvas.marks, span, span, ("x̂", "ŷ"), equal=True)}
    rows = [["Original", *_summary(run, hessian)], ["Rescaled", *_summary(scaled, scaled_hessian)]]
    scene.facts = {"rows": rows, "link": own}
    return scene


def with_numbers(link: Link) -> Link:
    """The link with every setting present, checked, and written as a plain decimal."""
    own = {setting.name: setting.read(link.get(setting.name) or setting.default, ()) for setting in CONDITIONING}
    return {**link, **{name: value if isinstance(value, str) else as_text(float(value)) for name, value in own.items()}}


def _summary(run: Run, hessian: Matrix) -> list[str]:
    """κ, the bound on the share of f that a step leaves, the share that it did leave, and the steps taken."""
    kappa = float(np.linalg.cond(hessian))
    values: Vector = np.array([snapshot.f for snapshot in run.snapshots[:2]])
    share = values[-1] / values[0] if values[0] else 0.0
    steps = f"{'over ' * (run.outcome == 'limit')}{run.snapshots[-1].k:,}"
    return [number(kappa), *(number(round(value, 12)) for value in (((kappa - 1) / (kappa + 1)) ** 2, share)), steps]
