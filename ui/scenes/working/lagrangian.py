"""The constraints in their standard form, and the Lagrangian. Books differ in its signs, so a working prints it."""

from engine.objectives.typeset import typeset_value

from .lines import Working

_MOST_WRITTEN = 12
_MOST_TERMS = 4
_LONGEST_LATEX = 500


def the_constraints(w: Working) -> None:
    """Each as cᵢ = 0 or cᵢ ≤ 0, and then L."""
    constraints = w.function.constraints
    w.heading("The constraints")
    for i, constraint in enumerate([*constraints][:_MOST_WRITTEN]):
        formula = typeset_value(constraint.c) or ""
        written = f" = {formula}" * (0 < len(formula) <= _LONGEST_LATEX)
        sign = "=" if constraint.is_equality else r"\le"
        w.display(f"c_{{{i + 1}}}{written} {sign} 0", remark=f"Constraint {constraints.name(i)}: {constraint.text}.")
    if len(constraints) > _MOST_WRITTEN:
        w.note(f"Those after the first {_MOST_WRITTEN} are left out here.")
    the_lagrangian(w)


def the_lagrangian(w: Working) -> None:
    constraints = w.function.constraints
    terms = [rf"\lambda_{{{i + 1}}} c_{{{i + 1}}}" for i in range(len(constraints))]
    total = " + ".join(terms) if len(terms) <= _MOST_TERMS else r"\textstyle\sum_i \lambda_i c_i"
    remark = "" if constraints.is_equality.all() else "At a solution, an inequality has λ ≥ 0."
    w.display(f"L = {w.sense.choose('', '-')}f + {total}", remark=remark)
