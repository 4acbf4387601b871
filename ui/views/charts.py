"""Line charts, for results that do not follow the player."""

from collections.abc import Sequence
from typing import Any

from .parts import Chart

_LIGHT = ("#0065a8", "#c74a00", "#00805c", "#a8418c", "#9a6a00", "#1c2430", "#6d4fd1")
_DARK = ("#62b8f5", "#ff8a4c", "#35d0a0", "#e79bd0", "#f2c94c", "#e9edf3", "#a996ff")
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "x", "circle-open", "star")


def line(index: int, name: str, x: Sequence[float], y: Sequence[float], **style: Any) -> dict[str, Any]:
    """A Plotly trace, to which `chart` gives the colour that the player has for series `index`."""
    stroke = {"color": index % len(_LIGHT), "width": 2, **style}
    marker = {"symbol": _SYMBOLS[index % len(_SYMBOLS)], "size": 7}
    mode = "lines" if "dash" in style else "lines+markers"
    name = name.replace("&", "&amp;").replace("<", "&lt;")
    return {"type": "scatter", "name": name, "x": list(x), "y": list(y), "mode": mode, "line": stroke, "marker": marker}


def chart(traces: list[dict[str, Any]], across: dict[str, Any], up: dict[str, Any], height: int) -> Chart:
    layout = {
        "xaxis": {"fixedrange": True, **across},
        "yaxis": {"fixedrange": True, "exponentformat": "e", **up},
        "legend": {"orientation": "h", "y": 1.02, "yanchor": "bottom"},
        "margin": {"t": 10, "b": 10, "r": 10},
        "height": height,
    }

    def figure(colours: Sequence[str]) -> dict[str, Any]:
        data = [trace | {"line": trace["line"] | {"color": colours[trace["line"]["color"]]}} for trace in traces]
        return {"data": data, "layout": layout}

    return Chart(figure(_LIGHT), figure(_DARK))
