"""Choose an example: from a short list, or from all of them laid out by family."""

from collections.abc import Callable
from functools import partial

from engine import METHODS

from ..links.examples import Example, examples, matching_example
from ..links.tables import for_an_address
from .form import Form
from .messages import plain
from .parts import Button, Choice, Group, Part, Text


def example_picker(form: Form) -> tuple[list[Part], Example | None]:
    """Call it once the form's other fields are described. It also returns the example that they hold."""
    offered, shown = examples(form.page.path), matching_example(form.page.path, form.values | form.link)
    # A page with few examples marks none, and lists them all.
    has_gallery = any(example.is_listed for example in offered.values())
    titles = {name: one.title for name, one in offered.items() if one.is_listed or name == shown or not has_gallery}

    def pick(name: str) -> None:
        form.memory.opened.discard("browse")
        form.load(offered[name].link)

    picker: list[Part] = [Choice("pick-example", "Example", titles, shown, pick, placeholder="Pick an example")]
    if has_gallery:
        gallery = [_gallery(offered, pick)] if form.is_open("browse") else []
        picker.append(form.fold("browse", f"Browse all {len(offered)}", gallery, look="dialog", title="Examples"))
    is_whole = "lacks" not in for_an_address(form.link)
    own = "Your own set-up." + " The address holds it, to keep or share." * is_whole
    about = Text(plain(offered[shown].shows) if shown else own, "caption")
    return [Group(picker, "example"), about], offered[shown] if shown else None


def _gallery(offered: dict[str, Example], pick: Callable[[str], None]) -> Group:
    families: dict[str, list[Part]] = {}
    for name, example in offered.items():
        title, about = plain(example.title), plain(example.shows)
        button = Button(f"open-{name}", title, partial(pick, name), look="tertiary", help=about)
        families.setdefault(METHODS[example.link["method"]].family, []).append(button)
    return Group([Group([Text(f"**{family}**"), *buttons]) for family, buttons in families.items()], "gallery")
