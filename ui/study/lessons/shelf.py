"""The lessons on disk. A new or changed file shows without a restart."""

import os
import re
from functools import lru_cache
from pathlib import Path

from engine import InputError

from ...files import ASSETS
from .reading import Lesson, read_lesson

OWN_FOLDER = "DESCENT_LAB_LESSONS"


def lesson_files() -> dict[str, Path]:
    """By name in links: the file's name without its number, so that lessons can be put in another order."""
    folders = [ASSETS / "lessons", *map(Path, filter(None, [os.environ.get(OWN_FOLDER)]))]
    files = [
        file for folder in folders for file in sorted(folder.glob("[!.]*")) if file.suffix.lower() in (".md", ".txt")
    ]
    named: dict[str, Path] = {}
    for file in files:
        short = re.sub(r"^\d+[-_ ]+", "", file.stem)
        named[next(name for name in (short, file.stem, f"{file.name}-{len(named)}") if name not in named)] = file
    return named


def load(file: Path) -> Lesson:
    try:
        return _read(file.read_bytes())
    except (InputError, OSError) as error:
        raise InputError(f"{file.name} cannot be opened. {getattr(error, 'strerror', error)}") from None


def title_of(file: Path) -> str:
    try:
        return load(file).title
    except InputError:
        return f"{file.name} (has an error)"


@lru_cache(maxsize=64)
def _read(content: bytes) -> Lesson:
    try:
        return read_lesson(content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8"))
    except UnicodeDecodeError as error:
        line = content[: error.start].count(b"\n") + 1
        raise InputError(f"Line {line}: This is not UTF-8 text. Save the file as UTF-8.") from None
