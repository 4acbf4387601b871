"""An uploaded file becomes the text that a link holds. The sheet and the code page decide only what that text is."""

import base64
import re
from typing import NamedTuple

from engine import InputError
from engine.objectives.tables.code_pages import CODE_PAGES, decode, not_a_table
from engine.objectives.tables.reading import table_of
from engine.objectives.tables.workbooks import cells_of_workbook, is_workbook

from .link import Link
from .tables import as_csv, cells_of

_LONGEST_PREVIEW = 24


class Upload(NamedTuple):
    text: str
    notes: list[str]
    notices: list[str]
    label: str  # of what can be chosen
    titles: dict[str, str]  # the choices, of which there may be none
    chosen: str
    refusal: str = ""  # why this sheet gives no text


def read_upload(sent: Link) -> Upload:
    """`file` is its contents in base 64, and `chosen` a workbook's sheet or a text file's code page."""
    try:
        contents = base64.b64decode(sent["file"])
    except ValueError:
        raise InputError("It did not arrive whole. Try again.") from None
    return (_of_workbook if is_workbook(contents) else _of_text_file)(contents, sent["chosen"])


def _of_workbook(contents: bytes, sheet: str) -> Upload:
    cells = cells_of_workbook(contents, sheet)
    choice = ("Sheet", {name: name for name in cells.sheets}, cells.sheet)
    try:
        table = table_of(cells)
    except InputError as error:
        return Upload("", [], [], *choice, str(error))
    return Upload(as_csv(cells_of(table)), table.notes, table.notices, *choice)


def _of_text_file(contents: bytes, code_page: str) -> Upload:
    """It keeps its own text, so that a message names its lines."""
    text, code_page = decode(contents, code_page)
    if "\0" in text.rstrip("\0"):
        raise not_a_table()
    words = b" ".join(re.findall(rb"[A-Za-z]*[\x80-\xff][\x40-\xff]*", contents[:10_000])[:4])
    previews = {name: words.decode(name, errors="replace")[:_LONGEST_PREVIEW] for name in CODE_PAGES if code_page}
    titles = {name: f"{preview} · {CODE_PAGES[name]}" for name, preview in previews.items()}
    lines = "\n".join(text.strip("\ufeff\0").splitlines())
    return Upload(lines, [], [], "Encoding: which looks right?", titles, code_page)
