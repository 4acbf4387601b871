"""The parts from which a page is described.

Texts, labels and help are Markdown, with formulas between dollar signs. So are the titles of radio buttons, but not
those in a list. An icon is the name of a Material symbol. No two parts of a page have the same `id` or `name`, and the
style may refer to either.
"""

from base64 import b64encode
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal

from ..scenes.scene import to_json

Action = Callable[[Any], object]  # is given the value that the host reports


@dataclass(frozen=True)
class Text:
    text: str
    look: Literal["body", "caption", "heading", "subheading", "latex", "code"] = "body"


@dataclass(frozen=True)
class Notice:
    text: str
    look: Literal["error", "warning", "info", "success"]
    icon: str = ""


@dataclass(frozen=True)
class Picture:
    content: bytes | str  # an image file, or the text of an SVG
    caption: str = ""


@dataclass(frozen=True)
class Chart:
    """A figure for Plotly in each theme."""

    light: Mapping[str, Any]
    dark: Mapping[str, Any]


@dataclass(frozen=True)
class Progress:
    share: float
    text: str


@dataclass(frozen=True)
class PageLink:
    path: str
    label: str
    query: str = ""


@dataclass(frozen=True)
class FileLink:
    """It opens a file of `lab/` in a new tab."""

    file: str
    label: str
    query: str
    help: str = ""


@dataclass(frozen=True)
class Button:
    id: str
    label: str
    act: Callable[[], object]
    _: KW_ONLY
    look: Literal["primary", "secondary", "tertiary"] = "secondary"
    is_disabled: bool = False
    icon: str = ""
    help: str = ""


@dataclass(frozen=True)
class Field:
    """It reports its text on Enter and on losing the focus. A live one also reports while the user types."""

    id: str
    label: str
    value: str
    act: Action
    _: KW_ONLY
    look: Literal["line", "live", "lines"] = "line"
    placeholder: str = ""
    icon: str = ""
    help: str = ""
    is_label_hidden: bool = False


@dataclass(frozen=True)
class Choice:
    """It reports a key of `titles`. With the look "several", its value is any number of them, joined by commas."""

    id: str
    label: str
    titles: Mapping[str, str]
    value: str | None
    act: Action
    _: KW_ONLY
    look: Literal["list", "radio", "radio-row", "segments", "slider", "several"] = "list"
    placeholder: str = ""
    help: str = ""
    is_label_hidden: bool = False


@dataclass(frozen=True)
class Flag:
    id: str
    label: str
    value: bool
    act: Action
    help: str = ""


@dataclass(frozen=True)
class Cells:
    """A table to edit. It reports all its rows, which are lists of texts."""

    id: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    act: Action


@dataclass(frozen=True)
class Script:
    """A module in `assets/` that draws itself from `data`. It reports each event of `on` under the id "id.event"."""

    id: str
    file: str
    data: Mapping[str, Any]
    on: Mapping[str, Action] = field(default_factory=dict)


@dataclass(frozen=True)
class Player:
    """A page has exactly one, since it also keeps the address. It reports as a `Script` does."""

    head: Mapping[str, Any]  # a Head of assets/player/host.js
    scene: bytes  # empty on a page with no picture
    on: Mapping[str, Action]
    id: str = "player"


@dataclass(frozen=True)
class Group:
    """A "card" has a border. A "row" may wrap, and a "line" may not. With "columns", each part has one of `widths`."""

    parts: "Sequence[Part]"
    name: str = ""
    look: Literal["stack", "card", "row", "line", "columns"] = "stack"
    widths: Sequence[int] = ()

    @property
    def is_row(self) -> bool:
        return self.look in ("row", "line", "columns")


@dataclass(frozen=True)
class Fold:
    """With an action, it reports whether it is open, and has its parts only while it is. See `Form.fold`."""

    id: str
    label: str
    parts: "Sequence[Part]"
    _: KW_ONLY
    look: Literal["section", "pop-up", "dialog"] = "section"
    is_open: bool = False
    act: Action | None = None
    is_disabled: bool = False
    icon: str = ""  # shown in place of the label
    title: str = ""  # of a dialog, whose label is on the button that opens it
    help: str = ""


Input = Button | Field | Choice | Flag | Cells | Fold
Part = Text | Notice | Picture | Chart | Progress | PageLink | FileLink | Input | Script | Player | Group


@dataclass(frozen=True)
class Description:
    main: Sequence[Part]
    sidebar: Sequence[Part] = ()
    # The visit adds the rest.
    toasts: Sequence[str] = ()  # each is shown once, for some seconds
    is_unfinished: bool = False  # the host draws this, and asks again. Each time, a part of some long work is done

    def __iter__(self) -> Iterator[Part]:
        return every_part([*self.main, *self.sidebar])

    def encode(self) -> bytes:
        """Two lines of JSON: this description, in which "part" names each class, and the player's scene if any."""
        scene = next((part.scene for part in self if isinstance(part, Player)), b"")
        return to_json(_as_data(self)) + b"\n" + scene


def every_part(parts: Sequence[Part]) -> Iterator[Part]:
    for part in parts:
        yield part
        if isinstance(part, Group | Fold):
            yield from every_part(part.parts)


def _as_data(part: Part | Description) -> dict[str, Any]:
    data: dict[str, Any] = {"part": type(part).__name__}
    for name, value in vars(part).items():
        if name in ("parts", "main", "sidebar"):
            data[name] = [*map(_as_data, value)]
        elif name == "titles":  # JavaScript would put the keys that are numbers first
            data[name] = [*map(list, value.items())]
        elif name == "on":
            data[name] = list(value)
        elif name == "act":
            data["reports"] = value is not None
        elif name != "scene":
            data[name] = b64encode(value).decode() if isinstance(value, bytes) else value
    if isinstance(part, Picture):
        data["is_svg"] = isinstance(part.content, str)
    return data
