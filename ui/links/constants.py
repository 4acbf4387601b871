"""A formula's named numbers. Their values are in its text, so the link needs no other key for them."""

from engine import Objective
from engine.formula.syntax.formula import Span

from .link import Link
from .runs import try_objective

CONSTANT = "constant."


def with_constants_moved(link: Link) -> dict[str, str]:
    """A slider says `constant.k=2.5`. Only that number is written, since the formula may have been edited."""
    moved = {key: text for key, text in link.items() if not key.startswith(CONSTANT)}
    for key in link.keys() - moved.keys():
        objective, name = try_objective(moved), key.removeprefix(CONSTANT)
        if objective and (spans := [constant.span for constant in objective.constants if constant.name == name]):
            moved |= rewritten(objective, spans[0], link[key])
    return moved


def rewritten(objective: Objective, span: Span, text: str) -> Link:
    """The field in which a part of the problem was typed, with other text in the place of that part."""
    field, first = objective.place_of(span[0])
    typed = objective.text if field == "f" else objective.subject_to
    return {field: typed[:first] + text + typed[first + span[1] - span[0] :]}


def without_values(objective: Objective) -> str:
    """The text with its named numbers left out: what stays the same as a slider moves."""
    text = objective.text
    for first, last in sorted((constant.span for constant in objective.constants), reverse=True):
        text = text[:first] + text[last:]
    return text
