"""The public way to fit a model."""

from typing import Any

from ..run import Run
from ..runner import minimize
from .objective import FitObjective


def fit(
    model: str,
    data: Any,
    start: Any = None,
    *,
    loss: str | None = None,
    ridge: Any = None,
    delta: Any = None,
    method: str | None = None,
    **options: Any,
) -> Run:
    """Minimize a model's loss on data. It takes every option of `minimize`."""
    return minimize(FitObjective(model, data, loss, ridge, delta), start, method=method or "trust-region", **options)
