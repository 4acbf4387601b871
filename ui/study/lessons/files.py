"""The lessons on disk. A new or changed file shows without a restart."""

import os
import re
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

from engine import InputError

from ...files import ASSETS
from .decoding import decode
from .reading import Lesson, read_lesson

OWN_FOLDER = "DESCENT_LAB_LESSONS"
FIRST_LESSON = "shrinking"  # for a link that names none
# A lecturer's file may have had one of these names before the course did, and keeps it in links.
_NAMED_LAST = ("00-contours.md", "11-momentum-and-adam.md")


def lesson_files() -> dict[str, Path]:
    """By name in links: the file's name without its number, so that lessons can be put in another order."""
    folders = [ASSETS / "lessons", *map(Path, filter(None, [os.environ.get(OWN_FOLDER)]))]
    files = [
        file for folder in folders for file in sorted(folder.glob("[!.]*")) if file.suffix.lower() in (".md", ".txt")
    ]
    named: dict[str, Path] = {}
    for file in sorted(files, key=lambda file: file.parent == folders[0] and file.name in _NAMED_LAST):
        short = re.sub(r"^\d+[-_ ]+", "", file.stem)
        named[next(name for name in (short, file.stem, f"{file.name}-{len(named)}") if name not in named)] = file
    return dict(sorted(named.items(), key=lambda entry: files.index(entry[1])))


def load(file: Path) -> Lesson:
    try:
        return _read(file.read_bytes())
    except (InputError, OSError) as error:
        raise InputError(f"{file.name} cannot be opened. {getattr(error, 'strerror', error)}") from None


def titles() -> dict[str, str]:
    """By name in links. They are numbered from 0, which is the lesson on what all the others take for granted."""
    return {name: f"{i}. {title_of(file)}" for i, (name, file) in enumerate(lesson_files().items())}


def title_of(file: Path) -> str:
    try:
        return load(file).title
    except InputError:
        return f"{file.name} (has an error)"


@lru_cache(maxsize=64)
def _read(content: bytes) -> Lesson:
    text, code_page = decode(content)
    return replace(read_lesson(text), code_page=code_page)
