"""Sliders for a formula's named numbers and for a method's own, each with a range that suits its value."""

import math

import numpy as np

from engine import Objective, Run
from engine.analysis.theory.conditioning import root_at
from engine.parameters import Number
from engine.running.options import parameters_of

from ..links.constants import CONSTANT
from .kinds import presentation_of
from .scene import Slider

_MOST_CONSTANTS = 8


def constant_sliders(objective: Objective) -> list[Slider]:
    sliders = []
    for name, value, _ in objective.constants[:_MOST_CONSTANTS]:
        high = _round_up(2 * abs(float(value))) if value else 5
        sliders.append(Slider(CONSTANT + name, name, float(value), 0 if value > 0 else -high, high, name=name))
    return sliders


def option_sliders(run: Run) -> list[Slider]:
    """One for each number that the sidebar shows unfolded, unless it is automatic and the run does not say how."""
    setup, sliders = run.setup, []
    first_step = run.snapshots[min(1, len(run.snapshots) - 1)].detail
    numbers = [own for own in parameters_of(setup.method, setup.options) if isinstance(own, Number)]
    unused = presentation_of(setup).unused_options
    for parameter in (own for own in numbers if not own.advanced and own.name not in unused):
        name, value = parameter.name, setup.options[parameter.name]
        value = getattr(first_step, name, None) if value is None else value
        if value is not None and (value or parameter.high <= 1):
            least = setup.options.get(parameter.above, parameter.low)
            most = min([parameter.high, *(setup.options[own.name] for own in numbers if own.above == name)])
            slider = _slider(parameter, setup.sense.say(parameter.label), float(value), float(least), float(most))
            slider.mark = _longest_stable_step(run) if name == "alpha" else None
            sliders.append(slider)
    return sliders


def _slider(parameter: Number, label: str, value: float, least: float, high: float) -> Slider:
    name = parameter.name
    if high > 1:
        decade = round(math.log10(value))
        low = max(10.0 ** (decade - 2), least * 1.02)
        return Slider(name, label, value, low, min(10.0 ** (decade + 1), high), log=True)
    if (parameter.default or 1) < 0.01:
        return Slider(name, label, value, min(parameter.default, high) / 10, 0.9 * high, log=True)
    low = 0 if least in parameter.closed else round(math.floor(100 * least) / 100 + 0.01, 2)
    return Slider(name, label, value, low, high - 0.01)


def _longest_stable_step(run: Run) -> tuple[float, str] | None:
    """On a quadratic, steepest descent with a fixed step diverges beyond 2/λmax, in its own variables."""
    setup = run.setup
    is_fixed = setup.alpha_multiplies_gradient and setup.options["line_search"] == "fixed"
    if not (is_fixed and setup.objective.is_quadratic and run.snapshots[1:]):
        return None
    root = root_at(run, 1)
    largest = float(np.abs(np.linalg.eigvalsh(root @ setup.objective.hessian(setup.start).astype(float) @ root)).max())
    return (2 / largest, "2/λmax") if largest else None


def _round_up(value: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    power = math.floor(math.log10(value))
    return next(top for digit in (1, 2, 5, 10) if (top := float(f"{digit}e{power}")) >= value * (1 - 1e-12))
