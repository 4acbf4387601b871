"""The safeguard's test, with its numbers."""

import math

from engine.core.text import digits_to_tell_apart, number, subscript
from engine.methods.direct.powell import Safeguard, Stage

from ...board import Board
from ...canvas import Role

_MOST_LISTED = 6
_MOST_DIGITS = 7  # a line search finds no more of α


def comparison(test: Safeguard) -> str:
    threshold = math.sqrt(test.fall / test.largest_decrease)
    digits = min(digits_to_tell_apart(abs(test.alpha), threshold), _MOST_DIGITS)
    size, bound = number(abs(test.alpha), digits), number(threshold, digits)
    side = "about equal to" if size == bound else "below" if test.keeps_old_set else "not below"
    return f"|α*| = {size} is {side} {bound}"


def tell_test(board: Board, stage: Stage, test: Safeguard) -> None:
    sense = board.sense
    board.beat(
        f"The largest {sense.decrease}, d = {number(test.largest_decrease)}, came from d{subscript(test.m + 1)}. "
        f"The stage {sense.lowered} f by {number(test.fall)} and ends at t₀ + α*Δ, where {comparison(test)} = "
        f"√({number(test.fall)} ÷ d).",
        "test",
        show="test",
    )
    listed = sorted(sorted(range(len(stage.legs)), key=lambda i: -stage.legs[i].decrease)[:_MOST_LISTED])
    rows = [[f"along d{subscript(i + 1)}", number(stage.legs[i].decrease), "= d" * (i == test.m)] for i in listed]
    roles = [[Role.PROBE if i == test.m else ""] * 3 for i in listed]
    rows.append(["whole stage", number(test.fall), ""])
    verdict = "keep the set" if test.keeps_old_set else f"drop d{subscript(test.m + 1)}"
    title = f"{sense.decrease.capitalize()} in f"
    board.sketch("test", "Test").matrix(rows, title, roles=roles, footer=f"{comparison(test)}: {verdict}")
    board.cell("α*", test.alpha)
