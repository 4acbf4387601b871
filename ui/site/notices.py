"""The licences of all that the site carries, as one text."""

import re
from importlib.metadata import distribution
from pathlib import Path
from zipfile import ZipFile

from ..files import KATEX, ROOT
from .fetching import npm_packages, wheels

_LICENCE = re.compile(r"LICEN[CS]E|COPYING|OFL")
_INTRODUCTION = """This site carries the following works. Their Python is compiled, and unused parts are left out.
Pyodide is unchanged, and its source is at https://github.com/pyodide/pyodide. Its interpreter is CPython, built with
Emscripten (https://github.com/emscripten-core/emscripten, under the MIT licence).
"""


def notices() -> bytes:
    modules = npm_packages() / "node_modules"
    texts = [("Descent Lab", _own_licence()), ("KaTeX's fonts", (KATEX / "fonts" / "OFL.txt").read_bytes())]
    texts += [(file.stem, file.read_bytes()) for file in sorted(Path(__file__).with_name("licences").iterdir())]
    texts += [("Plotly", text) for text in _licences_of("plotly")]
    for file in sorted([*modules.glob("[!.@]*/LICEN*"), *modules.glob("@font*/*/LICEN*")]):
        texts.append((file.parent.name, file.read_bytes()))
    for wheel in wheels().values():
        with ZipFile(wheel) as archive:
            names = [name for name in archive.namelist() if ".dist-info/" in name and _LICENCE.search(name)]
            texts += [(name, archive.read(name)) for name in names]
    return b"".join([_INTRODUCTION.encode(), *(f"\n\n{'=' * 80}\n{name}\n\n".encode() + text for name, text in texts)])


def _own_licence() -> bytes:
    return (ROOT / "LICENSE").read_bytes() if (ROOT / "LICENSE").exists() else _licences_of("descent-lab")[0]


def _licences_of(package: str) -> list[bytes]:
    files = [file for file in distribution(package).files or () if ".dist-info" in str(file)]
    return [file.read_binary() for file in sorted(files) if _LICENCE.search(file.name)]
