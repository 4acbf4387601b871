"""What one row adds to f, written onto a tape from the model's value and the observed one."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from ...calculus.tape import Tape
from ...parameters import Choice, Number

_LEAST_RESIDUAL = 1e-13  # relative to the data: a residual of 0 would have an infinite weight
_LEAST_CURVATURE = 0.01


class Row(NamedTuple):
    """Entries of the tape."""

    model: int
    observed: int  # 0 or 1 for the logistic loss
    delta: int
    size: int  # of the observed values


class Term(NamedTuple):
    """A row's loss. To Gauss–Newton it is the square of `residual`, which changes `scale` times as fast as the model.

    That square has the loss's slope, so any loss becomes least squares with weights that follow the parameters.
    """

    loss: int
    residual: int
    scale: int


def squares(t: Tape, row: Row) -> Term:
    r = t("sub", row.model, row.observed)
    return Term(t("mul", r, r), r, t.one)


def absolute(t: Tape, row: Row) -> Term:
    r = t("sub", row.model, row.observed)
    size = t("max", t("abs", r), t("mul", t.constant(_LEAST_RESIDUAL), row.size))
    scale = t("sqrt", t("div", t.constant(Fraction(1, 2)), size))
    return Term(t("abs", r), t("mul", scale, r), scale)


def huber(t: Tape, row: Row) -> Term:
    r, delta = t("sub", row.model, row.observed), row.delta
    size = t("abs", r)
    straight = t("mul", delta, t("sub", t("add", size, size), delta))
    scale = t("sqrt", t("div", delta, t("max", size, delta)))
    return Term(t("where", t("le", size, delta), t("mul", r, r), straight), t("mul", scale, r), scale)


def logistic(t: Tape, row: Row) -> Term:
    """ln(1 + eᵘ), where u is the model's value with the sign that makes it large for the wrong class."""
    sign = t("sub", t.one, t("add", row.observed, row.observed))
    u = t("mul", sign, row.model)
    if_wrong = t("add", u, t("log1p", t("exp", t("neg", u))))
    loss = t("where", t("lt", t.zero, u), if_wrong, t("log1p", t("exp", u)))
    wrong = t("div", t.one, t("add", t.one, t("exp", t("neg", u))))  # the loss's slope
    curvature = t("div", wrong, t("add", t.one, t("exp", u)))
    # Far on the wrong side the loss is straight, and its own curvature would ask for an endless step.
    least = t("div", t("mul", t.constant(_LEAST_CURVATURE), wrong), t("add", t.one, t("abs", u)))
    scale = t("sqrt", t("div", t("add", t("max", curvature, least), t.constant(1e-300)), t.constant(2)))
    return Term(loss, t("div", t("mul", sign, wrong), t("add", scale, scale)), scale)


class Loss(NamedTuple):
    title: str
    term: Callable[[Tape, Row], Term]
    latex: str  # of one row, with the residual, the model and the observed value as <r>, <m> and <y>
    has_kink: bool = False


LOSSES = {
    "squares": Loss("Squares", squares, r"\left(<r>\right)^2"),
    "absolute": Loss("Absolute", absolute, r"\left|<r>\right|", has_kink=True),
    "huber": Loss("Huber", huber, r"\operatorname{huber}_{<delta>}\left(<r>\right)"),
    "logistic": Loss("Logistic", logistic, r"\left(\ln\left(1 + e^{z}\right) - <y>\, z\right)"),
}

DELTA = Number("delta", "Huber's δ", 1, "A residual r counts as r² up to this size, and as 2δ|r| − δ² beyond it.")
LOSS = Choice(
    "loss", "Loss", "squares",
    "What each row adds to f. The absolute and Huber losses give an outlier less weight than squares do. The "
    "logistic loss is for a column of two classes, and the model gives the log-odds of the higher one.",
    titles={name: loss.title for name, loss in LOSSES.items()}, brings={"huber": (DELTA,)},
)  # fmt: skip
RIDGE = Number(
    "ridge", "Ridge term", 0, "This multiple of the sum of all squared parameters is added to f.", closed=(0,)
)
