"""Iteration 0 of every interval method: the walk that finds a bracket, and the search's first probes."""

import math
from collections.abc import Callable

from engine.core.text import count, number
from engine.methods.interval.adapter import FirstBracket
from engine.univariate.bracketing import Bracketing, BracketingProbe
from engine.univariate.brackets import Probe

from ...board import Board
from ...canvas import Role
from ..poles import crossing_at
from .brackets import Wording, ends, show_bracket

_MOST_PROBES_SHOWN = 40
_PAST_A_DIP = 2  # times its distance from the start: how much is shown of a walk that went back to it


def start_with(first_probes: Callable[[Board[FirstBracket], Probe], str]) -> Callable[[Board[FirstBracket]], None]:
    """`first_probes` is given the best point so far. It draws how the search begins, and says so."""

    def tell(board: Board[FirstBracket]) -> None:
        if board.now.bracket is None:
            board.begin("The walk from there ends before it finds a bracket.")
            return
        bracketing, sense = board.now.detail.bracketing, board.sense
        low, high = ends(board)[1]
        found = f"The search starts with {Wording(board, ends=(low, high)).interval(low, high)}."
        if bracketing is not None:
            _walk(board, bracketing)
            if bracketing.pattern is None:
                walked = f"After {count(len(bracketing.probes), 'probe')} f has still not {sense.risen}"
                board.beat(f"{walked}, at {number(bracketing.lowest.x)}, so there is no bracket.", "bracket")
                return
            words, middle = Wording(board, *bracketing.pattern), bracketing.pattern.middle
            has_pole = board.now.crossings and math.inf in (end.f for end in bracketing.pattern)
            three = "The pole takes the place of one end. That makes" if has_pole else "Three probes make"
            found = (
                f"{three} a pattern, with {words.probe(middle)} {sense.lowest}, "
                f"so a {sense.minimum} lies in {words.interval(low, high)}."
            )
        board.beat(found, "bracket", "start")
        show_bracket(board)
        if bracketing is not None and bracketing.pattern is not None:
            board.main.path(bracketing.pattern, Role.ACCEPTED, weight=1.5)
        board.beats[-1]["caption"] += " " + first_probes(board, Probe(board.now.x[0], board.now.f))

    return tell


def _walk(board: Board, bracketing: Bracketing) -> None:
    start = previous = bracketing.start
    where = Wording(board, start).probe(start)
    board.beat(f"There is no interval yet. Start at {where} and walk {board.sense.downhill}.", "bracket")
    board.main.point(start, Role.CURRENT, radius=4)
    board.focus.append((start.x,))
    shown = bracketing.probes[:_MOST_PROBES_SHOWN]
    went_back = any(tried.purpose == "back" for tried in bracketing.probes)
    if went_back and bracketing.pattern:
        reach = _PAST_A_DIP * max(abs(probe.x - start.x) for probe in (shown[0].point, *bracketing.pattern))
        shown = tuple(tried for tried in shown if tried.purpose != "back" and abs(tried.point.x - start.x) < reach)
    for place, tried in enumerate(shown, start=1):
        board.beat(_caption(board, start, previous, tried, board.options["growth"]), "bracket")
        if crossing := crossing_at(board, tried.point.x):
            board.main.point((tried.point.x, crossing.f), Role.REJECTED, str(place), pinned=True)
            continue
        board.main.point(tried.point, Role.PROBE, "" if tried.purpose == "slope" else str(place), pinned=True)
        board.focus.append((tried.point.x,))
        previous = tried.point
    if went_back:
        sense = board.sense
        board.beat(
            f"Further on f only {sense.falls}, but the walk has passed over a {sense.minimum}. Go back.", "bracket"
        )


def _caption(board: Board, start: Probe, previous: Probe, tried: BracketingProbe, growth: float | None) -> str:
    ratio = number(growth) if growth else "τ = 1.618"
    new, purpose = tried
    against = previous if purpose == "grow" else start
    words = Wording(board, new, against)
    move = {
        "first": "Try one step Δ",
        "grow": f"Go {ratio} times as far from the start",
        "shrink": f"Come {ratio} times nearer to the start",
        "slope": f"Look very near the start, to see which way is {board.sense.downhill}",
        "turn": "Turn round",
    }[purpose]
    if crossing := crossing_at(board, new.x):
        pole = number(crossing.pole.x[0])
        return f"{move}: {words.probe(Probe(new.x, crossing.f))} is beyond the pole at {pole}, so it does not count."
    if against.f == math.inf:
        return f"{move}: {words.probe(new)}."
    return f"{move}: {words.probe(new)} is {words.height(new, against)} {words.probe(against)}."
