"""Small tables and line charts, for results that do not follow the player."""

from collections.abc import Iterable, Sequence
from typing import Any

import streamlit as st

_LIGHT = ("#0065a8", "#c74a00", "#00805c", "#a8418c", "#9a6a00", "#1c2430", "#6d4fd1")
_DARK = ("#62b8f5", "#ff8a4c", "#35d0a0", "#e79bd0", "#f2c94c", "#e9edf3", "#a996ff")
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "circle-open", "star")


def markdown_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """The cells are Markdown already, so whatever a user typed must have been through `plain`."""
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (headings, ["---"] * len(headings), *rows))


def line(index: int, name: str, x: Sequence[float], y: Sequence[float], **style: Any) -> dict[str, Any]:
    """A Plotly trace in the colour and symbol that the player gives to series `index`."""
    colours = _DARK if st.context.theme.type == "dark" else _LIGHT
    stroke = {"color": colours[index % len(colours)], "width": 2, **style}
    marker = {"symbol": _SYMBOLS[index % len(_SYMBOLS)], "size": 7}
    mode = "lines" if "dash" in style else "lines+markers"
    name = name.replace("&", "&amp;").replace("<", "&lt;")
    return {"type": "scatter", "name": name, "x": list(x), "y": list(y), "mode": mode, "line": stroke, "marker": marker}


def show_lines(traces: list[dict[str, Any]], across: dict[str, Any], up: dict[str, Any], height: int) -> None:
    layout = {
        "xaxis": {"fixedrange": True, **across},
        "yaxis": {"fixedrange": True, "exponentformat": "e", **up},
        "legend": {"orientation": "h", "y": 1.02, "yanchor": "bottom"},
        "margin": {"t": 10, "b": 10, "r": 10},
        "height": height,
    }
    st.plotly_chart({"data": traces, "layout": layout}, config={"displayModeBar": False})
