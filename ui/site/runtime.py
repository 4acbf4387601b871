"""The site's folder `python/`: Pyodide, the libraries, the app's own Python, and the lessons."""

import gzip
import json
import os
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED

from engine import InputError

from ..files import ASSETS, ROOT, plotly_script
from ..study.lessons.files import BUILT_IN, OWN_FOLDER, course, load, own_folder, picture_of
from ..study.reference import ENTRIES
from ..study.source import source_of
from .compiling import Files, as_zip, compiled, from_zip
from .fetching import digest, npm_packages, wheels

_AT_THE_START = ("numpy", "lark", "cachetools")  # the other libraries are downloaded when they are first imported
_NOT_RUN = re.compile(r"(^|/)(tests?|benchmarks|[^/]*\.(dist-info|data))/|\.(pyi|pxd|pyx|h|c|a|typed|md|txt|build)$")
_UNUSED = {
    "standard": r"""(_pyrepl|dbm|doctest|ftplib|imaplib|mailbox|multiprocessing|optparse|pdb|bdb|pickletools|plistlib
        |poplib|pydoc|smtplib|unittest|wsgiref|xmlrpc|http/(server|cookie\w*))\b""",
    "numpy": r"numpy/(f2py|fft|testing|_pyinstaller|_core/(include|lib|_simd|\w+_tests)|random/(lib|_examples))\b",
    "sympy": r"""sympy/(categories|crypto|diffgeom|holonomic|liealgebras|parsing/(autolev|latex|fortran|c)
        |physics/(?!units|__init__)\w+|sandbox|stats|vector)\b""",
    "app": r"ui/(widgets|site/(?!in_browser|__init__)\w+)\b|assets/(screenshots|site)/",
}
_PREFIX = "descent_lab/" * (__name__.split(".")[0] == "descent_lab")  # in the wheel, imports begin with this name


def runtime() -> tuple[Files, dict[str, Any]]:
    """Its files, and what assets/site/worker.js needs to know of them. A file's name changes with its content."""
    pyodide, files = npm_packages() / "node_modules" / "pyodide", Files()
    groups = {"standard": from_zip(pyodide / "python_stdlib.zip"), "app": _app()}
    groups |= {name: from_zip(wheel) for name, wheel in wheels().items()}
    groups["plotly"] = {"plotly/__init__.py": b"", "plotly/package_data/plotly.min.js": plotly_script()}  # to export
    groups = compiled({name: _used(name, group) for name, group in groups.items()})

    def add(name: str, content: bytes) -> str:
        files[name := name.replace(".", f"-{digest(content)}.")] = content
        return name

    def packed(name: str, content: bytes) -> dict[str, Any]:
        """Compressed here, since many hosts would not do it. A name with .gz would make some hosts unpack it."""
        content = gzip.compress(content, compresslevel=6, mtime=0)
        return {"file": add(f"{name}.bin", content), "size": len(content)}

    libraries = {path: content for name in _AT_THE_START for path, content in groups.pop(name).items()}
    app = {_PREFIX + path: content for path, content in groups.pop("app").items()}
    folders = {"libraries": libraries, "app": app, "lessons": _own_lessons()}
    return files, {
        "loader": add("pyodide.js", (pyodide / "pyodide.mjs").read_bytes()),
        "info": json.loads((pyodide / "pyodide-lock.json").read_bytes())["info"],
        "glue": packed("glue", (pyodide / "pyodide.asm.mjs").read_bytes()),
        "interpreter": packed("interpreter", (pyodide / "pyodide.asm.wasm").read_bytes()),
        "standard": packed("standard", as_zip(groups.pop("standard"))),
        "folders": [packed(name, _joined(folder)) for name, folder in folders.items()],
        "late": {name: add(f"{name}.zip", as_zip(group, ZIP_DEFLATED)) for name, group in groups.items()},
        "module": f"{__package__}.in_browser",
        "environment": {OWN_FOLDER: "/site/lessons"} if folders["lessons"] else {},
    }


def _used(name: str, files: Files) -> Files:
    unused = re.compile(_UNUSED.get(name, "$"), re.VERBOSE)
    is_library = name != "app"
    return {
        path: content
        for path, content in files.items()
        if not unused.match(path) and not (is_library and _NOT_RUN.search(path))
    }


def _app() -> Files:
    found = [file for folder in ("engine", "ui", "assets") for file in (ROOT / folder).rglob("[!.]*")]
    files = _read((file for file in (*found, ROOT / "__init__.py") if "__pycache__" not in file.parts), ROOT)
    sources = {key: source_of(entry) for key, entry in ENTRIES.items()}  # for the Reference: byte code has none
    return files | {f"{ASSETS.name}/sources.json": json.dumps(sources).encode()}


def _own_lessons() -> Files:
    """Only the lessons, their pictures and the course file. The folder may also hold next week's exam."""
    folder, own = Path(os.path.abspath(own_folder())), course()
    lessons = [file for file in own.files.values() if file.parent != BUILT_IN]
    files = [*lessons, *([own.file] if own.file and own.file.parent != BUILT_IN else [])]
    pictures = []
    for lesson in lessons:
        with suppress(InputError):
            pictures += [picture for screen in load(lesson).screens for picture in screen.pictures]
    for picture in pictures:
        with suppress(InputError):
            picture_of(picture, folder)  # it refuses what is outside the folder, or no picture
            files.append(folder / picture.name)
    found = _read((Path(os.path.abspath(file)) for file in files), folder)
    return {f"lessons/{path}": content for path, content in found.items()}


def _read(files: Iterable[Path], root: Path) -> Files:
    return {file.relative_to(root).as_posix(): file.read_bytes() for file in files if file.is_file()}


def _joined(files: Files) -> bytes:
    """A line of JSON with each file's size, and then the files. The worker unpacks this much faster than a zip."""
    paths = sorted(files)
    sizes = json.dumps([[path, len(files[path])] for path in paths])
    return b"".join([sizes.encode(), b"\n", *(files[path] for path in paths)])
