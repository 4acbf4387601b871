"""The descriptions that are made at build time, so that a student sees a picture before Python has started."""

import re
from collections.abc import Iterator
from contextlib import suppress

from engine import InputError

from ..links.link import Link, query
from ..study.lessons.files import lesson_files, load
from ..views.host import Host
from ..views.visit import Visit
from .fetching import digest

_RANDOM_ID = re.compile(rb'(?<="id":")[0-9a-f]{32}(?=")')  # it would make every build a new version


def first_descriptions() -> Iterator[tuple[str, bytes]]:
    """Each with its address, in which the keys are in alphabetical order."""
    host = Host()
    for path, link in _addresses():
        visit = Visit(host)
        visit.open(path, query(link))
        description = visit.describe()
        address = f"{path}?{'&'.join(f'{name}={text}' for name, text in sorted(link.items()))}"
        if not description.is_unfinished:
            yield address, _RANDOM_ID.sub(digest(address.encode()).encode(), description.encode())


def _addresses() -> Iterator[tuple[str, Link]]:
    yield from ((path, {}) for path in ("", "one-variable", "course", "lessons"))
    for name, file in lesson_files().items():
        yield "lessons", {"lesson": name}
        with suppress(InputError):
            for number in range(1, len(load(file).screens) + 1):
                yield "lessons", {"lesson": name, "screen": str(number)}
