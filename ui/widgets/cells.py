"""A table to edit, in Streamlit's editor."""

from collections.abc import Callable
from uuid import uuid4

import streamlit as st

from ..views.parts import Cells


def draw_cells(cells: Cells, report: Callable[[list[list[str]]], None]) -> None:
    """The editor tells of all edits since it was opened, so it keeps the rows that it was opened with."""
    state = st.session_state
    key, opened_with, reported = state.get(f"editor-{cells.id}", ("", [], None))
    if reported != cells.rows or key not in state:
        key, opened_with = f"{cells.id}-{uuid4().hex}", cells.rows
    state[f"editor-{cells.id}"] = key, opened_with, cells.rows
    numbered = [[str(number), *row] for number, row in enumerate(opened_with, start=1)]
    columns = {str(j): [row[j] for row in numbered] for j in range(len(cells.headings) + 1)}

    def edited() -> None:
        edits = state[key]  # it calls the columns by their numbers
        old = [dict(zip(columns, row, strict=True)) for row in numbered]
        kept = [row | edits["edited_rows"].get(i, {}) for i, row in enumerate(old) if i not in edits["deleted_rows"]]
        rows = [[row.get(j) or "" for j in columns][1:] for row in kept + edits["added_rows"]]
        # After a deletion it opens anew, to renumber its rows.
        state[f"editor-{cells.id}"] = key, opened_with, None if edits["deleted_rows"] else rows
        report(rows)

    headings = [st.column_config.TextColumn(name, disabled=not j) for j, name in enumerate(["Row", *cells.headings])]
    st.data_editor(
        columns, column_config=dict(zip(columns, headings, strict=True)),
        num_rows="dynamic", hide_index=True, key=key, on_change=edited,
    )  # fmt: skip
