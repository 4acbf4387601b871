"""A formula's named numbers and its constraints' bounds. Their values are in its text, so they need no other key."""

from engine import Objective
from engine.formula.points import read_number
from engine.formula.syntax.latex import typeset

from .boundaries import BOUNDARY, with_bound
from .link import Link
from .runs import try_objective

CONSTANT = "constant."


def with_constants_moved(link: Link) -> dict[str, str]:
    """A slider says `constant.k=2.5`. Only that number is written, since the formula may have been edited."""
    moved = {key: text for key, text in link.items() if not key.startswith((CONSTANT, BOUNDARY))}
    for key in (key for key in link if key not in moved):
        if (objective := try_objective(moved)) is None:
            continue
        if key.startswith(BOUNDARY):
            moved |= with_bound(objective.constraints, key.removeprefix(BOUNDARY), float(read_number(link[key])))
        for constant in objective.constants:
            if CONSTANT + constant.name == key:
                moved |= objective.rewritten(constant.span, link[key])
    return moved


def without_values(objective: Objective) -> str:
    """The text with its named numbers and its constraints left out: what stays the same in a drag."""
    if objective.constraints and type(objective) is Objective:
        return f"{objective.goal} {typeset(objective.tree)} with {len(objective.constraints)} constraints"
    text = objective.text
    for first, last in sorted((constant.span for constant in objective.constants), reverse=True):
        text = text[:first] + text[last:]
    return text
