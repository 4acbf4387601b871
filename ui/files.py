"""Where the app's own files are, in a checkout and in an installed wheel alike."""

from importlib.resources import files
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ASSETS = ROOT / "assets"
KATEX = ASSETS / "katex"


def plotly_script() -> bytes:
    """From Plotly's package, which only the server and the exports need."""
    return (files("plotly") / "package_data" / "plotly.min.js").read_bytes()
