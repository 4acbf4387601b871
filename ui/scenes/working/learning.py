"""Momentum and the adaptive methods. Powers, roots and quotients of vectors are taken entry by entry."""

from typing import Any

from engine.methods.learning.adaptive import Moments, Rescaled
from engine.methods.learning.momentum import Velocity

from .lines import RunWorking, Writers, light, numbered
from .moves import arrive, batch_gradient, begin

_CONSTANTS = {
    "learning_rate": r"\alpha", "momentum": r"\beta", "decay": r"\rho", "beta1": r"\beta_1", "beta2": r"\beta_2",
    "epsilon": r"\varepsilon",
}  # fmt: skip
_BY_ENTRY = "Entry by entry."


def momentum(w: RunWorking[Velocity]) -> None:
    step, last = w.now.detail, w.before.detail
    _begin(w, with_gradient=not step.looks_ahead)
    w.given("last_v", numbered("v"), last.coast + last.push if last else 0 * w.before.x)
    if step.looks_ahead:
        ahead = w.before.x + step.coast
        w.point("ahead", "y", "x + momentum * last_v", ahead, "The look-ahead point.", ask=True)
        if w.now.batch:
            batch_gradient(w, ahead)
        else:
            w.derive("g", "g", "grad(ahead)", ask=True, lights=light("direction", ahead, w.evaluate("grad(ahead)")))
    formula, lights = f"momentum * last_v {w.minus} learning_rate * g", light("path", w.before.x, w.now.x)
    w.line("v", numbered("v", 0), formula, step.coast + step.push, ask=True, lights=lights)
    arrive(w, "x + v")


def adaptive(w: RunWorking[Rescaled]) -> None:
    _begin(w)
    w.given("last_s", numbered("s"), w.before.detail.root**2 if w.before.detail else 0 * w.before.x)
    formula = "decay * last_s + (1 - decay) * g ** 2" if "decay" in w.options else "last_s + g ** 2"
    w.line("s", numbered("s", 0), formula, w.now.detail.root**2, _BY_ENTRY, ask=True)
    _move(w, "g", "s")


def adam(w: RunWorking[Moments]) -> None:
    _begin(w)
    last, now, k = w.before.detail, w.now.detail, w.k
    w.given("k", "k", k)
    w.given("last_m", numbered("m"), w.typed(last.mean) * (1 - w.options["beta1"] ** (k - 1)) if last else 0 * now.mean)
    w.given("last_s", numbered("s"), last.root**2 * (1 - w.options["beta2"] ** (k - 1)) if last else 0 * now.mean)
    w.derive("m", numbered("m", 0), "beta1 * last_m + (1 - beta1) * g", ask=True)
    w.derive("s", numbered("s", 0), "beta2 * last_s + (1 - beta2) * g ** 2", _BY_ENTRY, ask=True)
    w.line("mean", r"\hat m", "m / (1 - beta1 ** k)", w.typed(now.mean), ask=True)
    w.line("square", r"\hat s", "s / (1 - beta2 ** k)", now.root**2, ask=True)
    _move(w, "mean", "square")


def _begin(w: RunWorking[Any], *, with_gradient: bool = True) -> None:
    begin(w, with_gradient=with_gradient)
    w.constants(_CONSTANTS)


def _move(w: RunWorking[Any], slope: str, square: str) -> None:
    formula = f"{w.minus}learning_rate * ({slope} / (sqrt({square}) + epsilon))"
    lights = light("path", w.before.x, w.now.x)
    w.line("move", r"\Delta x", formula, w.now.detail.move, _BY_ENTRY, ask=True, lights=lights)
    arrive(w, "x + move")


STEPS: Writers = {"momentum": momentum, "nesterov": momentum, "adagrad": adaptive, "rmsprop": adaptive, "adam": adam}
