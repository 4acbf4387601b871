"""What the workings of projected gradient, the active-set method and SQP share."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from engine.core.arrays import is_finite
from engine.core.text import listing
from engine.methods.constrained.linear import ProjectedStart

from ..constraint_names import indexed
from .expression import Value
from .lagrangian import the_lagrangian
from .lines import RunWorking, Writers, light
from .moves import begin
from .numbers import MOST_ENTRIES

_MOST_TRIALS = 8
_AT_EACH_END = 3


def begin_constrained(w: RunWorking[Any]) -> None:
    """The point, the gradient and L. A quadratic program has fractions as its numbers, as in a book."""
    w.prefers_fractions = w.function.is_rational_quadratic and bool(w.function.constraints.is_linear.all())
    begin(w)
    the_lagrangian(w)


def projected_start(w: RunWorking[Any]) -> None:
    if isinstance(start := w.now.detail, ProjectedStart):
        remark = "This start is infeasible, so the run begins at the feasible point nearest to it."
        w.display(r"x_{\text{given}} = <0>", start.given, remark=remark, lights=light("path", start.given, w.now.x))


def normals(w: RunWorking[Any], name: str, chosen: Sequence[int], formula: str = "") -> None:
    """The matrix A of some constraints. If they are linear it is only stated."""
    rows = listing(indexed("∇c", i) for i in chosen) if len(chosen) <= MOST_ENTRIES else "the active constraints' ∇c"
    matrix = w.function.constraints.jacobian(w.before.x)[[*chosen]]
    w.line(name, "A", formula, matrix, f"Its {'rows are' if chosen[1:] else 'row is'} {rows}.", ask=bool(formula))


def multiplier_symbol(chosen: Sequence[int], raised: str = "") -> str:
    """The column of the chosen constraints' multipliers."""
    entries = [rf"\lambda_{{{i + 1}}}{raised}" for i in chosen]
    if len(entries) > MOST_ENTRIES:
        return rf"\lambda{raised}"
    return r"\begin{bmatrix}" + r" \\ ".join(entries) + r"\end{bmatrix}" if entries[1:] else entries[0]


def solution_or_stated(w: RunWorking[Any], name: str, symbol: str, formula: str, result: Value, **look: Any) -> None:
    """A line that solves a linear system. If that is singular, the method's choice among its solutions is stated."""
    if is_finite(w.evaluate(formula)):
        w.line(name, symbol, formula, result, ask=True, **look)
    else:
        w.line(name, symbol, "", result, "The system is singular. This is one of its solutions.", **look)


def trials_to_write(w: RunWorking[Any], trials: int) -> Iterator[int]:
    """Their numbers, each after its heading. Of many, only those at each end."""
    if "c1" in w.options:  # by its value, because c₁ is also the first constraint
        w.given("c1", np.format_float_positional(w.options["c1"]), w.options["c1"], is_told=False)
        w.constants({"shrink": r"\rho"})
    hidden = range(_AT_EACH_END + 1, trials - _AT_EACH_END + 1) if trials > _MOST_TRIALS else range(0)
    for j in range(1, trials + 1):
        if j not in hidden:
            w.heading(f"Trial {j}" if "c1" in w.options else "The fixed step", is_branch=j > 1)
            yield j
        elif j == hidden.start:
            w.note(f"Trials {hidden.start} to {hidden.stop - 1} fail too, and are left out here.")


def trial_length(w: RunWorking[Any], j: int, alpha: float) -> None:
    formula = f"shrink * alpha{j - 1}" if f"alpha{j - 1}" in w.values else ""
    symbol = rf"\alpha^{{({j})}}" if "c1" in w.options else r"\alpha"
    w.line(f"alpha{j}", symbol, formula, alpha, ask=bool(formula))


def judge(w: RunWorking[Any], j: int, formula: str, *, is_accepted: bool, at: Value) -> None:
    """The test of sufficient decrease. A trial can pass it and still be refused."""
    if is_accepted and not w.evaluate(formula):
        w.note("It misses the bound only by rounding error, so it is accepted.")
        return
    yes, no = "so it is accepted" * is_accepted, "so it is rejected"
    if w.test(f"decreases{j}", formula, None, yes, no, ask=True, lights=light("points", at)) and not is_accepted:
        w.note("But a gradient is undefined there, so it is rejected.")


STARTS: Writers = dict.fromkeys(("projected-gradient", "active-set"), projected_start)
