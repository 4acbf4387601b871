"""The lessons on disk, and the course that they make. A new or changed file shows without a restart."""

import os
import re
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from engine import InputError
from engine.core.text import listing

from ...files import ASSETS
from .decoding import decode
from .lesson import Lesson, Mistake, PictureFile
from .reading import lines_of, read_lesson

BUILT_IN = ASSETS / "lessons"
OWN_FOLDER = "DESCENT_LAB_LESSONS"
COURSE_FILE = "course.txt"
FIRST_LESSON = "shrinking"  # for a link that names none
# A lecturer's file may have had one of these names before the course did, and keeps it in links.
# Each release's lessons come after those of the one before, so that no name changes its file.
_NAMED_LAST = ("00-contours.md", "11-momentum-and-adam.md", "0-why-optimize.md", "00-taylor-and-convexity.md")
_PICTURE_TYPES = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".svg")


class Course(NamedTuple):
    files: dict[str, Path]  # of all lessons, by name. A link also opens one that the course leaves out
    names: list[str]  # of its lessons, in order
    file: Path | None  # that chose them
    mistakes: list[Mistake]  # in that file

    def title(self, name: str) -> str:
        number = f"{self.names.index(name)}. " if name in self.names else ""
        try:
            return number + load(self.files[name]).title
        except InputError:
            return f"{number}{self.files[name].name} (has an error)"


def own_folder() -> Path:
    return Path(os.environ.get(OWN_FOLDER) or BUILT_IN)


def lesson_files(folder: Path | None = None) -> dict[str, Path]:
    """By name in links: the file's name without its number, so that lessons can be put in another order."""
    files = [file for file in _text_files(folder) if not _is_course_file(file)]

    def turn(file: Path) -> int:
        return _NAMED_LAST.index(file.name) if file.parent == BUILT_IN and file.name in _NAMED_LAST else -1

    named: dict[str, Path] = {}
    for file in sorted(files, key=turn):
        short = re.sub(r"^\d+[-_ ]+", "", file.stem)
        named[next(name for name in (short, file.stem, f"{file.name}-{len(named)}") if name not in named)] = file
    return dict(sorted(named.items(), key=lambda entry: files.index(entry[1])))


def course(folder: Path | None = None) -> Course:
    """The lessons that the course file lists, or else all of them."""
    files = lesson_files(folder)
    file = next(filter(_is_course_file, reversed(_text_files(folder))), None)
    names, mistakes = _read_course(file, files) if file else ([], [])
    return Course(files, names or list(files), file, mistakes)


def load(file: Path) -> Lesson:
    try:
        return _read(file.read_bytes())
    except (InputError, OSError) as error:
        raise InputError(f"{file.name} cannot be opened. {getattr(error, 'strerror', error)}") from None


def picture_of(picture: PictureFile, folder: Path) -> bytes | str:
    """The file's bytes, or the text of an SVG. A lesson can show nothing from outside its folder."""
    name, file = picture.name[:80], Path(os.path.normpath(folder.absolute() / picture.name))
    if file.suffix.lower() not in _PICTURE_TYPES:
        raise InputError(f"“{name}” cannot be shown. A picture's name ends in {listing(_PICTURE_TYPES, 'or')}.")
    if not file.is_relative_to(os.path.abspath(folder)) or not os.path.isfile(file):
        raise InputError(f"There is no picture “{name}” in the lesson's folder.")
    try:
        if file.suffix.lower() == ".svg":
            text = decode(file.read_bytes())[0]
            return text[text.index("<svg") :]
        _try_to_decode(file)
        return file.read_bytes()
    except (OSError, ValueError, SyntaxError):
        raise InputError(f"“{name}” cannot be read as a picture. Save it again.") from None


def _try_to_decode(file: Path) -> None:
    try:
        from PIL import Image
    except ImportError:  # the static site has no Pillow
        return
    try:
        with Image.open(file) as image:
            image.load()
    except Image.DecompressionBombError as error:
        raise ValueError from error


@lru_cache(maxsize=64)
def _read(content: bytes) -> Lesson:
    text, code_page = decode(content)
    return replace(read_lesson(text), code_page=code_page)


def _text_files(folder: Path | None) -> list[Path]:
    own = folder or own_folder()
    folders = [BUILT_IN] if own.resolve() == BUILT_IN.resolve() else [BUILT_IN, own]
    return [file for each in folders for file in sorted(each.glob("[!.]*")) if file.suffix.lower() in (".md", ".txt")]


def _is_course_file(file: Path) -> bool:
    """A file of that name with a set-up block is a lesson."""
    if file.name.lower() != COURSE_FILE or not os.access(file, os.R_OK) or not file.is_file():
        return False
    return not re.search(rb"```|~~~", file.read_bytes().replace(b"\0", b""))


def _read_course(file: Path, files: dict[str, Path]) -> tuple[list[str], list[Mistake]]:
    """A line names a lesson as links do, or by its file. It may be an item of a list, and end in a comment."""
    try:
        lines = lines_of(decode(file.read_bytes())[0])
    except InputError as error:
        return [], [Mistake(1, str(error))]
    known = {other.casefold(): name for name, each in files.items() for other in (each.stem, each.name)}
    known |= {name.casefold(): name for name in files} | {name: name for name in files}
    names: list[str] = []
    mistakes = []
    for number, line in enumerate(lines, start=1):
        text = re.sub(r"(^|\s)#.*|^\s*([-*+]|\d+[.)])\s", "", line).strip(" \t\"',;")
        name = known.get(text) or known.get(text.casefold())
        if name in names:
            mistakes.append(Mistake(number, f"The lesson “{name}” is listed twice."))
        elif name:
            names.append(name)
        elif text:
            close = get_close_matches(text.casefold(), known, n=1)
            advice = f"Did you mean {known[close[0]]}?" if close else f"There are {listing(files)}."
            mistakes.append(Mistake(number, f"There is no lesson “{text[:60]}”. {advice}"))
    if not names:
        mistakes.append(Mistake(1, "The file names no lesson, so the course has all of them."))
    return names, mistakes
