"""A fit's table: the box to paste or upload it, and the table as it was understood, in which cells can be edited."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from engine import InputError
from engine.core import limits
from engine.core.text import count, listing
from engine.objectives.fit.data import SKIP_GAPS
from engine.objectives.tables.numerals import value_of
from engine.objectives.tables.reading import DECIMAL_MARKS, Table

from ..links.fit import rows_with_gaps
from ..links.link import only
from ..links.tables import cells_of, fingerprint, fits_in_an_address, try_table, with_edits
from ..links.uploads import Upload, read_upload
from .form import Form
from .messages import plain
from .parts import Cells, Choice, Group, Notice, Part, Script, Text

_LONGEST_SHOWN = 100_000  # characters. A browser is slow to lay out a longer text
_MOST_HELD = 4
_MOST_NAMED = 6


@dataclass
class _Tables:
    """What a visit remembers of its tables."""

    held: dict[str, str] = field(default_factory=dict)  # by fingerprint
    upload: tuple[str, Upload] | None = None  # the file's contents, and how they were read
    refusal: str = ""  # of the last file
    written: str | None = None  # the text that the open editor stands for
    cells: dict[str, list[str]] = field(default_factory=dict)  # those with which the editor was opened
    rows: list[list[str]] = field(default_factory=list)  # as it has them now


def recall_table(form: Form) -> None:
    """A table that is too large for the address is kept in this visit's memory alone, for Back and Forward."""
    held = form.state.kept("tables", _Tables).held
    if form.values.get("lacks") in held and "data" not in form.values:
        form.load({**form.values, **form.memory.player, "data": held[form.values["lacks"]], "lacks": ""})
        form.memory.notices.clear()
    if not fits_in_an_address(text := form.values.get("data", "")):
        held.pop(key := fingerprint(text), None)
        held[key] = text
        for old in list(held)[:-_MOST_HELD]:
            del held[old]


def table_box(form: Form, then: Callable[[], None]) -> list[Part]:
    """`then` fits the page's other fields to a new table."""
    tables, text = form.state.kept("tables", _Tables), form.values.get("data", "")

    def entered(given: object) -> None:
        if isinstance(given, dict) and "file" in given:
            open_file(str(given["file"]))
        elif isinstance(given, dict):
            use(str(given.get("text", "")))

    def open_file(contents: str, chosen: str = "") -> None:
        sent = {"file": contents, "chosen": chosen}
        try:
            upload = form.host.in_worker(read_upload, sent, is_slow=len(contents) > _LONGEST_SHOWN)
        except InputError as error:
            tables.refusal = str(error)
            return
        tables.refusal = upload.refusal
        tables.upload = (contents, upload._replace(text=form.values.get("data", "")) if upload.refusal else upload)
        if not upload.refusal:
            use(upload.text)

    def use(new: str) -> None:
        old = try_table(form.values)
        form.forget("lacks")
        form.set("data", new)
        if (table := try_table(form.values)) and not (old and old.names == table.names):
            form.forget("decimal", "skip_gaps", "sigma", "absolute_sigma")
        then()

    form.link["data"] = text
    shown = {"text": text if len(text) <= _LONGEST_SHOWN else None, "largest": limits.TABLE_BYTES}
    box = Script("table_box", "player/table-box.js", shown, {"entered": entered, "uploaded": entered})
    if tables.upload and tables.upload[1].text != text:
        tables.upload = None
    contents, upload = tables.upload or ("", None)
    notes: list[Part] = []
    if upload and len(upload.titles) > 1:
        notes.append(Choice("file-choice", upload.label, upload.titles, upload.chosen, partial(open_file, contents)))
    if tables.refusal:
        notes.append(Notice(plain(f"The file was not used. {tables.refusal}"), "error"))
        tables.refusal = ""
    if table := try_table(form.values):
        notes += [*_how_it_was_read(table, upload), *_decimal_field(form, table, then), *_gaps_field(form, then)]
        if not fits_in_an_address(text):
            lacking = "The link lacks this table, which is too large for it. It is kept only for this visit."
            notes.append(Notice(lacking, "info"))
    else:
        form.link |= only(form.values, "decimal", "skip_gaps")
    return [box, Group(notes, "table-notes")]


def _gaps_field(form: Form, then: Callable[[], None]) -> list[Part]:
    if not (gaps := rows_with_gaps(form.values)):
        return []
    label = f"Leave out {count(gaps, 'row')} with {'a gap' if gaps == 1 else 'gaps'}"
    flag = form.flag("skip_gaps", label, then=then, help=SKIP_GAPS.help)
    if not flag.value:
        del form.link["skip_gaps"]
    return [flag]


def _decimal_field(form: Form, table: Table, then: Callable[[], None]) -> list[Part]:
    """Only a choice is written into the link, since without one the reader gives notice of its guess."""
    if not table.unclear:
        return []
    mark, cell = next(iter(table.unclear.values()))
    titles = {name: f"{name.title()}: {cell} is {value_of(cell, each):g}" for name, each in DECIMAL_MARKS.items()}
    default = next((name for name, each in DECIMAL_MARKS.items() if each == mark), "")
    titles = titles if default else {"": "Not chosen", **titles}
    choice = form.choice("decimal", "Decimal mark", titles, default, then=then, look="radio")
    form.link["decimal"] = form.values.get("decimal", "")
    return [choice]


def _how_it_was_read(table: Table, upload: Upload | None) -> list[Part]:
    names = listing([*table.names[:_MOST_NAMED], *["more"] * (len(table) > _MOST_NAMED)])
    notes, notices = (upload.notes, upload.notices) if upload else ([], [])
    read = " ".join(dict.fromkeys([f"Read as {count(table.rows, 'row')} of {names}.", *notes, *table.notes]))
    warning = " ".join([*notices, *table.notices])
    return [Text(plain(read), "caption"), *[Notice(plain(warning), "warning")] * bool(warning)]


def table_editor(form: Form, then: Callable[[], None]) -> Part:
    """While it is open it keeps its cells as they were typed, even if they give no table."""
    tables, table = form.state.kept("tables", _Tables), try_table(form.values)

    def edited(rows: list[list[str]]) -> None:
        tables.rows, tables.written = rows, with_edits(tables.cells, rows)
        form.set("data", tables.written)
        then()

    if not form.is_open("understood") or tables.written != form.values.get("data"):
        tables.written, tables.cells = form.values.get("data"), {}
    if form.is_open("understood") and table and not tables.cells:
        tables.cells = cells_of(table)
        tables.rows = [list(row) for row in zip(*tables.cells.values(), strict=True)]
    faults = list(table.faults.values())[:3] if table else []
    parts: list[Part] = [
        Text("The table as it was understood. Edit a cell, add a row at the end, or select rows to delete.", "caption"),
        Cells("cells", list(tables.cells), tables.rows, edited),
        *(Text(plain(f"A model cannot use this column: {fault}"), "caption") for fault in faults),
    ]
    label, is_editable = "See and edit the table", bool(table or tables.cells)
    return form.fold("understood", label, parts * is_editable, look="pop-up", is_disabled=not is_editable)
