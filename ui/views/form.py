"""A page's fields. Each is text, exactly as the address holds it, so bad input is never lost."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any
from urllib.parse import parse_qsl
from uuid import uuid4

from engine import InputError
from engine.core.text import listing

from ..links.examples import set_by_an_example
from ..links.link import Link, as_text, only, without
from ..links.pages import PAGES, Page
from ..links.reader import notice, read_link, what_applies
from ..links.runs import sense_in
from ..links.setups import compared_setups
from .messages import plain
from .parts import Action, Choice, Field, Flag, Fold, Group, Notice, Part
from .state import Memory, State

Then = Callable[[], object] | None  # fits the other fields to a change

_MOST_NOTICES = 8


class Form:
    """`link` gathers the fields as they are described. The picture and the address are both made from it.

    A form serves one description, and then the actions of that description.
    """

    def __init__(self, state: State) -> None:
        self.state, self.host = state, state.host
        self.page: Page = PAGES[state.path or ""]
        self.memory = state.memories.setdefault(self.page.path, Memory())
        self.values = self.memory.values
        self.link: dict[str, str] = {}
        self.defaults: dict[str, str] = {}  # of the options shown
        self.brought: dict[str, set[str]] = {}  # for each choice among them, the options that it brings
        self.ids: dict[str, str] = {}  # of the part that shows each key
        self.errors: list[InputError] = []
        self.has_errors = False
        self.is_unfinished = False
        if state.is_unread:
            state.is_unread = False
            # The navigation leads to a bare path, where a page goes on as the user left it.
            self.load(dict(parse_qsl(state.arrival["query"], keep_blank_values=True)) or dict(self.values))

    def load(self, link: Link) -> None:
        """Open a link, just as a new visitor would."""
        values, self.memory.player, self.memory.notices = read_link(self.page, link)
        self.memory.load_id, self.memory.edited, self.memory.last_good = uuid4().hex, {}, None
        self.memory.picked, self.memory.set_aside, self.memory.last_readable = set(), {}, {}
        self.memory.constraints_aside = []
        examples = set_by_an_example(values) if only(link, "f", "data") else without(set_by_an_example(values), *link)
        self.memory.from_example = examples | without(only(values, "method", "start"), *link)
        self.replace(values)

    def replace(self, values: Link) -> None:
        self.values.clear()
        self.values.update(values)

    def set(self, name: str, text: str) -> None:
        self.values[name] = text
        self.memory.from_example.pop(name, None)
        self.memory.notices.clear()

    def is_users(self, name: str) -> bool:
        """Whether the user or their link chose the value, as against an example or the page."""
        return name in self.values and self.values[name] != self.memory.from_example.get(name)

    def mark_as_default(self, *names: str) -> None:
        """The page chose these values, so like an example's they give way when the problem changes."""
        self.memory.from_example |= only(self.values, *names)

    def forget(self, *names: str) -> None:
        self.replace(without(self.values, *names))

    def keep_what_applies(self) -> None:
        """The box for constraints stays open even if it is empty."""
        before = dict(self.values)
        box = {"subject_to": ""} if before.get("subject_to") == "" else {}
        self.replace(what_applies(self.page, self.memory.edited | before) | box)
        self.mark_as_default(*{"method", "start"} - before.keys())

    def leave_example(self, *kept: str) -> None:
        """An example's settings suit its own problem, so they go, unless they are `kept`.

        A choice also stays if the user has set an option that it brings, such as the α of a fixed step.
        """
        kept = (*kept, "subject_to")  # the constraints are part of the problem
        chosen = {name: text for name, text in self.values.items() if not self._is_unchosen(name)}
        examples = dict(chosen.items() & self.memory.from_example.items())
        needed = [name for name, options in self.brought.items() if options & (chosen.keys() - examples.keys())]
        self.memory.from_example = only(examples, *kept)
        if dropped := without(dict(sorted(examples.items())), *kept, *needed):
            self.forget(*dropped)
            self.keep_what_applies()
            self.memory.picked |= {f"{letter}." for letter in compared_setups(self.values)} or {""}
        changed = without(dropped, "view", "start").items()
        if told := [f"{name} = {text}" for name, text in changed if self.values.get(name) != text]:
            self.tell(f"The example's settings no longer apply: {listing(told)}.")

    def tell(self, text: str) -> None:
        """Say for some seconds what an action has done."""
        self.state.toasts.append(plain(text))

    def text(self, name: str, label: str, default: str = "", *, then: Then = None, **look: Any) -> Field:
        self.link[name], self.ids[name] = self.values.get(name, default), name
        return Field(name, label, self.link[name], self._action(name, then), **look)

    def choice(
        self, name: str, label: str, titles: Mapping[str, str], default: str, *, then: Then = None, **look: Any
    ) -> Choice:
        if self.values.get(name, default) not in titles:
            self.refuse(name, "There is no such entry.")
        self.link[name] = self.values.get(name, default)
        # A browser may remember a choice by its title, and titles change with the sense. So each has its own id.
        self.ids[name] = name + sense_in(self.values).choose("", "-maximizing")
        return Choice(self.ids[name], label, titles, self.link[name], self._action(name, then), **look)

    def flag(self, name: str, label: str, *, default: bool = False, then: Then = None, help: str = "") -> Flag:
        is_on = self.values.get(name, as_text(default)) == "true"
        self.link[name], self.ids[name] = as_text(is_on), name
        return Flag(name, label, is_on, self._action(name, then), help)

    def is_open(self, fold: str) -> bool:
        return fold in self.memory.opened

    def fold(self, id: str, label: str, parts: Sequence[Part], **look: Any) -> Fold:
        """Its parts are left out while it is closed, so ask `is_open` before making any that take time."""

        def turned(is_open: bool) -> None:
            (self.memory.opened.add if is_open else self.memory.opened.discard)(id)

        return Fold(id, label, parts if self.is_open(id) else (), is_open=self.is_open(id), act=turned, **look)

    def complain(self, error: InputError) -> None:
        """The error is shown beside its field, or among the `notices` if that field is not on screen."""
        self.has_errors = True
        self.errors.append(error)

    def refuse(self, name: str, cause: str) -> None:
        """Drop a value that only the page's content shows to be wrong, such as a step past the end of the run."""
        self.memory.notices.append(notice(name, self.values.pop(name, "") or self.memory.player[name], cause))

    def notices(self) -> list[Part]:
        """Ask for them after all that may complain or refuse."""
        errors = [Notice(plain(str(error)), "error") for error in self.errors if error.field not in self.ids]
        return [*errors, *(Notice(plain(text), "warning") for text in self.memory.notices[:_MOST_NOTICES])]

    def with_errors(self, parts: Sequence[Part]) -> list[Part]:
        """Put each error after its field, or after the row that holds the field."""
        errors = {self.ids[error.field]: str(error) for error in self.errors if error.field in self.ids}
        placed: list[Part] = []
        for part in parts:
            beside = part.parts if isinstance(part, Group) and part.is_row else [part]
            ids = [getattr(one, "id", "") for one in beside]
            placed.append(self._with_errors_inside(part) if errors else part)
            placed += [Notice(plain(errors[id]), "error") for id in ids if id in errors]
        return placed

    def _with_errors_inside(self, part: Part) -> Part:
        if isinstance(part, Group) and part.is_row:
            return replace(part, parts=[*map(self._with_errors_inside, part.parts)])
        return replace(part, parts=self.with_errors(part.parts)) if isinstance(part, Group | Fold) else part

    def _action(self, name: str, then: Then) -> Action:
        def changed(value: str | bool) -> None:
            # A default that the address spelt out is not the user's choice, and must not outlast what it belongs to.
            self.forget(*filter(self._is_unchosen, self.defaults))
            self.set(name, as_text(value))
            if name in self.defaults:
                self.memory.edited[name] = self.values[name]
            if then:
                then()

        return changed

    def _is_unchosen(self, name: str) -> bool:
        return name in self.defaults and self.values.get(name) == self.defaults[name] and name not in self.memory.edited
