"""Python's source becomes byte code. Only Pyodide's own Python can write the byte code that it reads."""

import io
import os
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZIP_STORED, ZipFile, ZipInfo

from .fetching import PINS, cache_folder, deno, digest, npm_packages, run

Files = dict[str, bytes]  # by their paths, with forward slashes

_IN_PYODIDE = """
import importlib.util, marshal, pathlib, warnings, zipfile
warnings.simplefilter("ignore")
for file in list(pathlib.Path("/work").glob("*.sources")):
    with zipfile.ZipFile(file) as sources, zipfile.ZipFile(file.with_suffix(".zip"), "w") as compiled:
        for name in sources.namelist():
            code = compile(sources.read(name), name, "exec", dont_inherit=True, optimize=2)  # with no docstrings
            compiled.writestr(name + "c", importlib.util.MAGIC_NUMBER + bytes(12) + marshal.dumps(code))
"""
_IN_DENO = """
import { loadPyodide } from "pyodide";
const pyodide = await loadPyodide(), [folder, program] = Deno.args, { FS } = pyodide;
FS.mkdir("/work");
for (const { name } of Deno.readDirSync(folder)) FS.writeFile(`/work/${name}`, Deno.readFileSync(`${folder}/${name}`));
pyodide.runPython(program);
for (const name of FS.readdir("/work")) {
  if (name.endsWith(".zip")) Deno.writeFileSync(`${folder}/${name}`, FS.readFile(`/work/${name}`));
}
"""


def compiled(groups: Mapping[str, Files]) -> dict[str, Files]:
    """Each group with `.pyc` files in place of its `.py` files. One that has been compiled before is in the cache."""
    cache, compiler = cache_folder() / "compiled", (PINS / "npm.lock").read_bytes() + _IN_PYODIDE.encode()
    sources = {name: as_zip(_with_suffix(files, is_python=True)) for name, files in groups.items()}
    kept = {name: cache / f"{name}-{digest(compiler, content)}.zip" for name, content in sources.items()}
    if new := [name for name in groups if not kept[name].exists()]:
        print(f"Compiling {', '.join(new)}", flush=True)
        cache.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=cache) as folder:
            for name in new:
                Path(folder, f"{name}.sources").write_bytes(sources[name])
            command = (deno(), "eval", "--quiet", _IN_DENO, folder, _IN_PYODIDE)
            run("The site's Python could not be compiled.", *command, cwd=npm_packages())
            for name in new:
                os.replace(Path(folder, f"{name}.zip"), kept[name])
    return {name: _with_suffix(files, is_python=False) | from_zip(kept[name]) for name, files in groups.items()}


def from_zip(file: Path) -> Files:
    with ZipFile(file) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def as_zip(files: Files, compression: int = ZIP_STORED) -> bytes:
    """With no dates, so that the same files give the same bytes."""
    content = io.BytesIO()
    with ZipFile(content, "w") as archive:
        for name in sorted(files):
            archive.writestr(ZipInfo(name), files[name], compression)
    return content.getvalue()


def _with_suffix(files: Files, *, is_python: bool) -> Files:
    return {name: content for name, content in files.items() if name.endswith(".py") == is_python}
