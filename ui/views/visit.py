"""One visit to the app, as a host sees it: open an address, report what the user does, and ask what to draw."""

from collections.abc import Iterator
from dataclasses import replace
from importlib import import_module
from typing import Any

from engine import InputError

from ..links.link import AFTER_THE_HASH, Link, only, query
from ..links.pages import PAGES
from .form import Form
from .host import Host
from .messages import plain
from .parts import Action, Button, Choice, Description, Fold, Group, Input, Notice, Player, Script, Text
from .player import player
from .state import State

# The paths under each heading. The front page and the pages for study have entries of their own.
MENU = {
    heading: [path for path, page in PAGES.items() if page.is_listed and bool(path and page.scenes) == bool(heading)]
    for heading in ("", "More to explore")
}


class Visit:
    def __init__(self, host: Host | None = None) -> None:
        self.state = State(host or Host())
        self._actions: dict[str, Action] = {}
        self._latest: Form | None = None

    def open(self, path: str, link: str = "") -> None:
        """`path` is a key of PAGES, and `link` the query of the address. With none, a page is as it was left."""
        if path != self.state.path and path in self.state.memories:
            self.state.memories[path].opened.clear()
        self.state.arrive(path, link or query(self._function_to_bring(path)))
        self._actions = {}

    def act(self, id: str, value: Any = None) -> None:
        """A report from an input that is no longer on the page is ignored."""
        if id in self._actions:
            self._actions[id](value)

    def describe(self) -> Description:
        form = self._latest = Form(self.state)
        page = self._content(form)
        # The style shows these only while the sidebar is folded away, as it is on a phone.
        folded = [
            Notice(plain(f"{error} Mend it under “Menu and set-up”."), "error")
            for error in form.errors
            if error.field in form.link and error.field not in ("f", "model", "subject_to")
        ]
        main = [Group(folded, "folded-errors"), *form.with_errors(page.main)]
        page = replace(page, main=main, sidebar=form.with_errors(page.sidebar), is_unfinished=form.is_unfinished)
        if form is self._latest:  # on a server, a description that waited for its scene may have been overtaken
            page, self.state.toasts = replace(page, toasts=self.state.toasts), []
            form.memory.opened &= {part.id for part in page if isinstance(part, Fold)}
            self._actions = dict(_actions_of(page))
        return page

    def _content(self, form: Form) -> Description:
        if self.state.arrival["query"] == AFTER_THE_HASH:
            waiting = "Opening a long link. If this stays, the link has lost its part after the # sign."
            return Description([Text(waiting, "caption"), player(form)])
        try:
            page: Description = import_module(f".pages.{form.page.script}", __package__).describe(form)
        except InputError as error:  # from a worker that died or took too long, where no field is at fault
            form.link = dict(form.values)
            return Description([Notice(plain(str(error)), "error"), player(form)])
        return page

    def _function_to_bring(self, path: str) -> Link:
        """The function and start of the page that is being left, for the view with no method.

        They come once, so that a look at another page does not replace what the user has since typed in that view.
        """
        state = self.state
        left = None if state.path in (None, path) else state.memories.get(state.path or "")
        if path != "function" or left is None or "f" not in (left.last_good or {}):
            return {}
        problem, brought = (
            only(left.last_good or {}, "f", "subject_to", "start"),
            state.kept("brought", dict[str, Link]),
        )
        is_new, brought[path] = problem != brought.get(path), problem
        return problem if is_new else {}


def _actions_of(page: Description) -> Iterator[tuple[str, Action]]:
    for part in page:
        if isinstance(part, Script | Player):
            yield from ((f"{part.id}.{event}", action) for event, action in part.on.items())
        elif isinstance(part, Button):
            yield part.id, _without_value(part)
        elif isinstance(part, Choice) and part.look != "several":
            yield part.id, _if_offered(part)
        elif isinstance(part, Input) and part.act:
            yield part.id, part.act


def _if_offered(choice: Choice) -> Action:
    return lambda value: value in choice.titles and choice.act(value)


def _without_value(button: Button) -> Action:
    return lambda _: button.is_disabled or button.act()
