"""A fit's table: the box to paste or upload it, and the table as it was understood, in which cells can be edited."""

import base64
from collections.abc import Callable
from uuid import uuid4

import streamlit as st

from engine import InputError
from engine.core import limits
from engine.core.text import count, listing
from engine.objectives.tables.cells import decoded, is_workbook
from engine.objectives.tables.reading import Table, read_table

from ..files import ASSETS
from ..links.tables import as_csv, cells_of, fingerprint, fits_in_an_address, table_in, with_edits
from .form import Form
from .messages import plain

_BOX = (ASSETS / "player" / "table-box.js").read_text(encoding="utf-8")
_LONGEST_SHOWN = 100_000  # characters. A browser is slow to lay out a longer text
_MOST_HELD = 4
_MOST_NAMED = 6


def recall_table(form: Form) -> None:
    """A table that is too large for the address is kept in this visit's memory alone, for Back and Forward."""
    held: dict[str, str] = st.session_state.setdefault("held-tables", {})
    if form.values.get("lacks") in held and "data" not in form.values:
        form.load({**form.values, **form.memory.player, "data": held[form.values["lacks"]], "lacks": ""})
        form.memory.notices.clear()
    if not fits_in_an_address(text := form.values.get("data", "")):
        held.pop(key := fingerprint(text), None)
        held[key] = text
        for old in list(held)[:-_MOST_HELD]:
            del held[old]


def table_box(form: Form, then: Callable[[], None]) -> None:
    """`then` fits the page's other fields to a new table."""
    state, text = st.session_state, form.values.get("data", "")

    def entered() -> None:
        if isinstance(given := state.table_box.get("entered"), dict):
            try:
                new, notes = _of_file(str(given["file"])) if "file" in given else (str(given.get("text", "")), [])
            except InputError as error:
                state.refused_file = f"The file was not used. {error}"
                return
            state.file_notes = (new, notes)
            form.forget("lacks")
            form.set("data", new)
            then()

    form.link["data"] = text
    shown = {"text": text if len(text) <= _LONGEST_SHOWN else None, "largest": limits.TABLE_BYTES}
    box = st.components.v2.component("descent_lab_table", js=_BOX, isolate_styles=False)
    box(key="table_box", data=shown, on_entered_change=entered)
    with st.container(key="table-notes"):
        if refusal := state.pop("refused_file", ""):
            st.error(plain(refusal))
        if table := _readable(form):
            uploaded, notes = state.get("file_notes", ("", []))
            names = listing([*table.names[:_MOST_NAMED], *["more"] * (len(table) > _MOST_NAMED)])
            sentences = [f"Read as {count(table.rows, 'row')} of {names}.", *notes * (uploaded == text), *table.notes]
            st.caption(plain(" ".join(dict.fromkeys(sentences))))
            if not fits_in_an_address(text):
                st.info("The link lacks this table, which is too large for it. It is kept only for this visit.")


def _of_file(encoded: str) -> tuple[str, list[str]]:
    """A text file keeps its own text, so that a message names its lines."""
    try:
        contents = base64.b64decode(encoded)
    except ValueError:
        raise InputError("It did not arrive whole. Try again.") from None
    if is_workbook(contents):
        table = read_table(contents)
        return as_csv(cells_of(table)), list(table.notes)
    text, notes = decoded(contents)
    if "\0" in text:
        read_table(text)  # says what is wrong with it
    return "\n".join(text.strip("\ufeff\0").splitlines()), notes


def _readable(form: Form) -> Table | None:
    try:
        return table_in(form.values)
    except InputError:
        return None


def table_editor(form: Form, then: Callable[[], None]) -> None:
    """The editor reports all edits since it was opened, so it keeps the cells that it was opened with."""
    state = st.session_state

    def edited() -> None:
        edits = state[key]  # it calls the columns by their numbers
        rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
        rows = [row | edits["edited_rows"].get(i, {}) for i, row in enumerate(rows) if i not in edits["deleted_rows"]]
        text = with_edits(cells, ([row.get(j) for j in columns][1:] for row in rows + edits["added_rows"]))
        state.table_editor = (text, key, cells)
        form.set("data", text)
        then()

    table, (written, key, cells) = _readable(form), state.pop("table_editor", (None, "", {}))
    if written != form.values.get("data"):
        key, cells = f"cells-{uuid4().hex}", {}
    is_editable = bool(table or cells)
    with st.popover("See and edit the table", key="understood", on_change="rerun", disabled=not is_editable) as popover:
        if not (popover.open and is_editable):
            return
        cells = cells or cells_of(table_in(form.values))
        state.table_editor = (form.values["data"], key, cells)
        st.caption("The table as it was understood. Edit a cell, add a row at the end, or select rows to delete.")
        row_numbers = [str(i + 1) for i in range(len(next(iter(cells.values()))))]
        columns = {str(j): column for j, column in enumerate([row_numbers, *cells.values()])}
        headings = [st.column_config.TextColumn(name, disabled=not j) for j, name in enumerate(["Row", *cells])]
        st.data_editor(
            columns, column_config=dict(zip(columns, headings, strict=True)),
            num_rows="dynamic", hide_index=True, key=key, on_change=edited,
        )  # fmt: skip
        for fault in list(table.faults.values())[:3] if table else ():
            st.caption(plain(f"A model cannot use this column: {fault}"))
