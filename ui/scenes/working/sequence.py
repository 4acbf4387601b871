"""The penalty, barrier and augmented Lagrangian methods: a subproblem, its solution, λ, and the next weight."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

from engine import METHODS, Objective
from engine.core.text import count
from engine.methods.constrained.sequence import Subproblem
from engine.objectives.typeset import typeset_gradient, typeset_value

from ..inner_end import InnerEnd, estimates, inner_end
from ..region import violation_at
from .lagrangian import the_lagrangian
from .lines import RunWorking, Writers, light_move, numbered

_MOST_WRITTEN = 5  # constraints, or variables
_LONGEST_LATEX = 160


class _Term(NamedTuple):
    """LaTeX for what a constraint adds to f, and for its derivative with respect to c. It has {c}, {w} and {lam}."""

    value: str
    slope: str
    is_subtracted: bool = False


_SQUARE = _Term(r"\frac{{{w}}}{{2}} \left({c}\right)^2", r"{w} \left({c}\right)")
_ONE_SIDED = _Term(r"\frac{{{w}}}{{2}} \max\left(0,\ {c}\right)^2", r"{w} \max\left(0,\ {c}\right)")
_LOGARITHM = _Term(r"{w} \ln\left(-\left({c}\right)\right)", r"\frac{{{w}}}{{-\left({c}\right)}}", is_subtracted=True)
_FOR_AN_EQUALITY = _Term(r"\frac{{\left({c}\right)^2}}{{2 \cdot {w}}}", r"\frac{{{c}}}{{{w}}}")
_MOVED = _Term(
    r"\left[{lam} \left({c}\right) + \frac{{{w}}}{{2}} \left({c}\right)^2\right]",
    r"\left({lam} + {w} \left({c}\right)\right)",
)
_MOVED_ONE_SIDED = _Term(
    r"\frac{{\max\left(0,\ {lam} + {w} \left({c}\right)\right)^2 - {lam}^2}}{{2 \cdot {w}}}",
    r"\max\left(0,\ {lam} + {w} \left({c}\right)\right)",
)


def penalty(w: RunWorking[Subproblem]) -> None:
    _subproblem(w, "P", r"\rho", _SQUARE, _ONE_SIDED)
    formula, remark = _clipped(w, "c_new")
    _estimate(w, f"weight * {formula}", remark)
    _next_weight(w, r"\rho", "rho_factor")


def barrier(w: RunWorking[Subproblem]) -> None:
    _subproblem(w, "B", r"\mu", _FOR_AN_EQUALITY, _LOGARITHM)
    is_equality = w.function.constraints.is_equality
    if is_equality.any():
        remark = "It is c/μ for an equality, and μ/(−c) for an inequality."
        _estimate(w, *(("c_new / weight", "") if is_equality.all() else ("", remark)))
    else:
        _estimate(w, "weight / -c_new", "Entry by entry." * (len(is_equality) > 1))
    _next_weight(w, r"\mu", "mu_factor")


def augmented_lagrangian(w: RunWorking[Subproblem]) -> None:
    last = w.before.detail
    w.given("lam", r"\lambda^{(<k-1>)}", estimates(last) if last else w.before.multipliers)
    _subproblem(w, "A", r"\rho", _MOVED, _MOVED_ONE_SIDED)
    _estimate(w, *_clipped(w, "lam + weight * c_new"))
    subproblem = w.now.detail
    if last and w.options["rho_factor"] > 1:
        w.heading("Is ρ large enough?")
        w.given("last_violation", numbered("V"), violation_at(w.function, w.before.x))
        formula = f"largest({_clipped(w, 'c_new')[0]})"
        w.line("violation", numbered("V", 0), formula, violation_at(w.function, w.now.x), "The largest violation.")
        stays = subproblem.next_weight == subproblem.weight
        w.test("is_enough", "violation <= last_violation / 4", stays, "so ρ stays", turns=False)
    if subproblem.next_weight > subproblem.weight:
        _next_weight(w, r"\rho", "rho_factor", "")


def first_phase(w: RunWorking[Subproblem | None]) -> None:
    for event in w.now.events:
        w.note(f"{event.text} It takes the least squares of the distances to a margin inside each boundary.")


def _subproblem(w: RunWorking[Subproblem], name: str, weight: str, of_equality: _Term, of_inequality: _Term) -> None:
    subproblem, sense = w.now.detail, w.sense
    w.heading("The subproblem")
    the_lagrangian(w)
    w.point("x", w.iterate(-1), "", w.before.x)
    w.line("weight", numbered(weight, 0), "", subproblem.weight, " ".join(event.text for event in w.now.events))
    _write_out(w, name, weight, lambda is_equality: of_equality if is_equality else of_inequality)
    end = inner_end(subproblem, w.options["tolerance"])
    title, steps = sense.say(METHODS[w.options["inner"]].title), count(subproblem.inner.snapshots[-1].k, "step")
    remark = {
        InnerEnd.UNFINISHED: f"{title} stops here after {steps}, although ∇{name} is not 0.",
        InnerEnd.NO_MINIMUM: f"Solve ∇{name} = 0. {title} takes {steps} to this root, which is no {sense.minimum}.",
    }.get(end, f"Solve ∇{name} = 0. {title} does that in {steps} from the last iterate.")
    lights = light_move(w.before.x, w.now.x)
    w.line("x_new", w.iterate(), "", w.now.x, remark, ask=end is not InnerEnd.UNFINISHED, lights=lights)
    w.line("f_new", f"f({w.iterate()})", "f(x_new)", w.typed(w.now.f), ask=True, lights=lights[1:])


def _write_out(w: RunWorking[Subproblem], name: str, weight: str, term_of: Callable[[bool], _Term]) -> None:
    """The function and the equation for its gradient: in symbols, and then in full if that is short."""
    constraints = w.function.constraints
    kinds = sorted({*constraints.is_equality.tolist()})
    sums = [r"\sum_{\text{inequalities}} ", r"\sum_{\text{equalities}} "] if kinds[1:] else [r"\sum_i "]
    general = [
        (total, term_of(kind), {"c": "c_i", "w": weight, "lam": r"\lambda_i"}, r"\nabla c_i")
        for total, kind in zip(sums, kinds, strict=True)
    ]
    forms: list[tuple[str, str, Any, list[float]]] = [("f", r"\nabla f", general, [])]
    if formulas := _formulas(w.function):
        (f, gradient), *others = formulas
        in_full = [
            ("", term_of(constraint.is_equality), {"c": c, "w": "<0>", "lam": f"<{i + 1}:base>"}, normal)
            for i, (constraint, (c, normal)) in enumerate(zip(constraints, others, strict=True))
        ]
        forms.append((f, gradient, in_full, [w.now.detail.weight, *w.values.get("lam", ())]))
    for f, _, terms, numbers in forms:
        added = (
            f"{w.minus if term.is_subtracted else w.plus} {total}{term.value.format(**parts)}"
            for total, term, parts, _ in terms
        )
        w.display(f"{name} = {f} {' '.join(added)}".replace(r"\left(c_i\right)", " c_i"), *numbers)
    for _, gradient, terms, numbers in forms:
        added = (rf"{w.plus} {total}{term.slope.format(**parts)}\, {normal}" for total, term, parts, normal in terms)
        w.display(rf"\nabla {name} = {gradient} {' '.join(added)} = 0".replace(r"\left(c_i\right)", " c_i"), *numbers)


@lru_cache(4)
def _formulas(f: Objective) -> list[tuple[str, str]]:
    """LaTeX for f and each c, with its gradient. Empty if that would be too long."""
    if max(len(f.constraints), len(f.variables)) > _MOST_WRITTEN or f.column_latex:
        return []
    parts = [(typeset_value(one) or "", typeset_gradient(one) or "") for one in (f, *(c for c, *_ in f.constraints))]
    if not all(0 < len(c) <= _LONGEST_LATEX and 0 < len(g) <= 3 * _LONGEST_LATEX for c, g in parts):
        return []
    return [(c, g.replace("{pmatrix}", "{bmatrix}") if f.variables[1:] else rf"\left({g}\right)") for c, g in parts]


def _clipped(w: RunWorking[Subproblem], formula: str) -> tuple[str, str]:
    """The formula with no negative entry for an inequality, and a remark on its notation."""
    is_equality = w.function.constraints.is_equality
    if is_equality.any() and not is_equality.all():
        return f"clipped({formula})", "[ ]⁺ takes max(0, ·) of an inequality's entry, and leaves an equality's."
    return formula if is_equality.all() else f"max(0, {formula})", ""


def _estimate(w: RunWorking[Subproblem], formula: str, remark: str) -> None:
    w.heading("The multipliers")
    w.line("c_new", "c", "c(x_new)", w.function.constraints.values(w.now.detail.x), ask=True)
    why = "With these λ, the subproblem's equation is ∇L = 0."
    w.line("lam_new", r"\lambda^{(<k+0>)}", formula, estimates(w.now.detail), f"{remark} {why}".strip(), ask=True)


def _next_weight(w: RunWorking[Subproblem], weight: str, factor: str, heading: str = "The next subproblem") -> None:
    if heading:
        w.heading(heading)
    w.given(factor, r"\text{factor}", w.options[factor])
    w.line("next_weight", numbered(weight, 1), f"{factor} * weight", w.now.detail.next_weight)


STEPS: Writers = {"penalty": penalty, "barrier": barrier, "augmented-lagrangian": augmented_lagrangian}
STARTS: Writers = {"barrier": first_phase}
