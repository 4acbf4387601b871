"""Where the app's own files are, in a checkout and in an installed wheel alike."""

from importlib.resources import files
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ASSETS = ROOT / "assets"
KATEX = ASSETS / "katex"
PLOTLY = Path(str(files("plotly") / "package_data" / "plotly.min.js"))
