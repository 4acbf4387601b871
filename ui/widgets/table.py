"""A fit's table: the box to paste or upload it, and the table as it was understood, in which cells can be edited."""

from collections.abc import Callable
from uuid import uuid4

import streamlit as st

from engine import InputError
from engine.core import limits
from engine.core.text import count, listing
from engine.objectives.fit.data import SKIP_GAPS
from engine.objectives.tables.numerals import value_of
from engine.objectives.tables.reading import DECIMAL_MARKS, Table

from ..files import ASSETS
from ..links.fit import rows_with_gaps
from ..links.link import only
from ..links.tables import cells_of, fingerprint, fits_in_an_address, table_in, try_table, with_edits
from ..links.uploads import Upload, read_upload
from ..server.scene_cache import in_worker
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

    def entered(name: str) -> None:
        given = state.table_box.get(name)
        if isinstance(given, dict) and "file" in given:
            open_file(str(given["file"]))
        elif isinstance(given, dict):
            use(str(given.get("text", "")))

    def open_file(contents: str, chosen: str = "") -> None:
        try:
            upload = in_worker(
                read_upload, {"file": contents, "chosen": chosen}, is_slow=len(contents) > _LONGEST_SHOWN
            )
        except InputError as error:
            state.refused_file = str(error)
            return
        state.refused_file = upload.refusal
        state.upload = (contents, upload._replace(text=form.values.get("data", "")) if upload.refusal else upload)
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
    box = st.components.v2.component("descent_lab_table", js=_BOX, isolate_styles=False)
    box(
        key="table_box",
        data=shown,
        on_entered_change=lambda: entered("entered"),
        on_uploaded_change=lambda: entered("uploaded"),
    )
    with st.container(key="table-notes"):
        contents, upload = state.get("upload", ("", None))
        if not (upload and upload.text == text):
            upload = None
            state.pop("upload", None)
        elif len(upload.titles) > 1:
            state.file_choice = upload.chosen
            st.selectbox(
                upload.label, list(upload.titles), format_func=upload.titles.get, key="file_choice",
                on_change=lambda: open_file(contents, state.file_choice),
            )  # fmt: skip
        if refusal := state.pop("refused_file", ""):
            st.error(plain(f"The file was not used. {refusal}"))
        if table := try_table(form.values):
            _say_how_it_was_read(table, upload)
            _decimal_field(form, table, then)
            if gaps := rows_with_gaps(form.values):
                label = f"Leave out {count(gaps, 'row')} with {'a gap' if gaps == 1 else 'gaps'}"
                if not form.flag("skip_gaps", label, then=then, help=SKIP_GAPS.help):
                    del form.link["skip_gaps"]
            if not fits_in_an_address(text):
                st.info("The link lacks this table, which is too large for it. It is kept only for this visit.")
        else:
            form.link |= only(form.values, "decimal", "skip_gaps")


def _decimal_field(form: Form, table: Table, then: Callable[[], None]) -> None:
    """Only a choice is written into the link, since without one the reader gives notice of its guess."""
    if not table.unclear:
        return
    mark, cell = next(iter(table.unclear.values()))
    titles = {name: f"{name.title()}: {cell} is {value_of(cell, each):g}" for name, each in DECIMAL_MARKS.items()}
    default = next((name for name, each in DECIMAL_MARKS.items() if each == mark), "")
    titles = titles if default else {"": "Not chosen", **titles}
    form.choice("decimal", "Decimal mark", titles, default, then=then, widget=st.radio)
    form.link["decimal"] = form.values.get("decimal", "")


def _say_how_it_was_read(table: Table, upload: Upload | None) -> None:
    names = listing([*table.names[:_MOST_NAMED], *["more"] * (len(table) > _MOST_NAMED)])
    notes, notices = (upload.notes, upload.notices) if upload else ([], [])
    st.caption(
        plain(" ".join(dict.fromkeys([f"Read as {count(table.rows, 'row')} of {names}.", *notes, *table.notes])))
    )
    if notices := [*notices, *table.notices]:
        st.warning(plain(" ".join(notices)))


def table_editor(form: Form, then: Callable[[], None]) -> None:
    """The editor reports all edits since it was opened, so it keeps the cells that it was opened with."""
    state = st.session_state

    def edited() -> None:
        edits = state[key]  # it calls the columns by their numbers
        rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
        rows = [row | edits["edited_rows"].get(i, {}) for i, row in enumerate(rows) if i not in edits["deleted_rows"]]
        text = with_edits(cells, ([row.get(j) for j in columns][1:] for row in rows + edits["added_rows"]))
        state.table_editor = (None if edits["deleted_rows"] else text, key, cells)  # it opens anew to renumber its rows
        form.set("data", text)
        then()

    table, (written, key, cells) = try_table(form.values), state.pop("table_editor", (None, "", {}))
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
