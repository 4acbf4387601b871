"""In place of an explorer's player: one step of its run as an exercise, and the check of a column of iterates."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from hashlib import blake2s

from engine import InputError

from ..links.link import DISPLAY_KEYS, Link, only, query, without
from ..links.reader import what_applies
from ..links.runs import PROBLEM_KEYS
from ..study.iterates import Variant, compare_text
from ..study.practice.own_step import step_to_do
from .exercise import attempt_at, is_revealed, picture, questions
from .form import Form
from .messages import markdown_table, plain
from .parts import Button, Field, Fold, Group, Notice, Part, Text

_MOST_ROWS = 8  # of the table that shows how a column was read


@dataclass
class _Kept:
    iterates: str = ""  # as they were pasted
    load_id: str = ""
    name: str = ""  # of the exercise that was last shown


def own_step(form: Form, shown: Link, last_step: int) -> list[Part]:
    """It has a player only if the link asks for a step, and the run has one. `shown` is the last good set-up."""
    if "myself" not in form.link:
        return []
    setup, k = without(shown, *DISPLAY_KEYS), min(int(form.link["myself"]), last_step)
    accepted = [pair for back in (2, 1) for pair in attempt_at(form, _name(setup, k - back)).accepted]
    link = {**setup, **only(shown, "view"), "page": form.page.path}
    try:
        found = form.host.in_worker(step_to_do, link, k, accepted) if k else None
    except InputError as error:
        return [Notice(plain(str(error)), "error")]
    if found is None:
        return [Notice("This run takes no step, so there is none to do yourself.", "info")]
    k, exercise = found
    form.link["myself"], name = str(k), _name(setup, k)
    kept = form.state.kept("own-step", _Kept)
    # An edit of the set-up keeps the rest of the link, but must not give the new step away.
    if kept.load_id == form.memory.load_id and kept.name != name:
        form.forget("solution")
        form.link.pop("solution", None)
    kept.load_id, kept.name = form.memory.load_id, name
    work = [_column_of_iterates(form, setup, kept), *questions(form, exercise, name), _ways_on(form, k, last_step)]
    beside = [*picture(form, exercise, name, hide_after="future" * (k < last_step), has_link=False)]
    return [Group([Group([Group(work), Group(beside)], "own-step", "columns", (5, 7))], "study")]


def _name(setup: Link, k: int) -> str:
    return f"{blake2s(query(setup).encode(), digest_size=8).hexdigest()}-{k}"


def _ways_on(form: Form, k: int, last_step: int) -> Group:
    is_done = is_revealed(form)
    onward = Button(
        "next-step", f"Do step {k + 1}", partial(_do, form, k + 1), look="primary" if is_done else "secondary"
    )
    run = {**without(form.link, "myself", "solution"), "step": str(k if is_done else k - 1)}
    back = Button("to-the-run", "Back to the run", partial(form.load, run), look="tertiary")
    return Group([onward, back] if k < last_step else [back], look="row")


def _do(form: Form, k: int) -> None:
    form.load({**without(form.link, "solution"), "myself": str(k)})


def _column_of_iterates(form: Form, setup: Link, kept: _Kept) -> Fold:
    keep, example = partial(setattr, kept, "iterates"), "One to a line, such as\n7.2, -0.8"
    parts: list[Part] = [
        Field("iterates", "Your iterates", kept.iterates, keep, look="lines", placeholder=example),
        Button("compare-iterates", "Compare", lambda: None),  # it takes the focus, and so the field reports
    ]
    if kept.iterates.strip():
        parts += _comparison(form, setup, kept.iterates)
    return Fold("own-iterates", "Or paste your iterates, and find the first that is wrong", parts)


def _comparison(form: Form, setup: Link, iterates: str) -> Iterator[Part]:
    try:
        found = form.host.in_worker(compare_text, setup, iterates)
    except InputError as error:
        yield Notice(plain(str(error)), "error")
        return
    if found.k is None:
        yield Notice(plain(found.message), "success")
    else:
        yield Notice(f"{plain(found.message)}\n\n{plain(found.reason)}", "warning")
    yield Text(plain(found.reading), "caption")
    rows = [[*map(plain, row)] for row in found.table]
    if len(rows) > _MOST_ROWS:
        rows[2 : 3 - _MOST_ROWS] = [["…"] * 3]
    yield Text(markdown_table(("Row", "Yours", "The method's"), rows))
    offers = []
    if found.variant:
        offers.append(Button("variant", "Switch to that variant", partial(_switch, form, found.variant)))
    if found.k and str(found.k) != form.link["myself"]:
        offers.append(Button("wrong-step", f"Do step {found.k} myself", partial(_do, form, found.k)))
    yield Group(offers, look="row")


def _switch(form: Form, variant: Variant) -> None:
    kept = only(form.link, *PROBLEM_KEYS, "method", "fractions", "view", "myself", *variant.kept)
    form.load(what_applies(form.page, kept | variant.changes))
