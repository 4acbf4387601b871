"""Write the site: plain files that any static host serves, under any path."""

import html
import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from string import Template

from engine import InputError

from ..exports import katex
from ..exports.script import script_of
from ..files import ASSETS, plotly_script
from ..links.pages import PAGES
from ..study.lessons.files import OWN_FOLDER, own_folder
from ..views.visit import MENU
from .compiling import Files
from .fetching import digest, npm_packages
from .first_pictures import first_descriptions
from .notices import notices
from .runtime import runtime

RECORD = "descent-lab-site.json"  # the files that the last build wrote
_SITE = ASSETS / "site"
_STYLES = (ASSETS / "player" / "player.css", ASSETS / "app.css", _SITE / "site.css")
_FROM_NPM = {
    "markdown-it.js": "markdown-it/dist/browser/markdown-it.umd.min.js",
    "sans.woff2": "@fontsource-variable/source-sans-3/files/source-sans-3-latin-wght-normal.woff2",
    "sans-greek.woff2": "@fontsource-variable/source-sans-3/files/source-sans-3-greek-wght-normal.woff2",
    **{
        f"KaTeX_{font}.woff2": f"katex/dist/fonts/KaTeX_{font}.woff2"
        for font in ("AMS-Regular", "Main-Bold", "Math-BoldItalic", "Caligraphic-Regular")
    },
}


def build(folder: Path) -> None:
    files_of_last_build(folder)  # refuse before the long work
    if not own_folder().is_dir():
        raise InputError(f"{OWN_FOLDER} names {own_folder()}, which is not a folder.")
    write(folder, site_files())


def site_files() -> Files:
    with ThreadPoolExecutor(1) as pool:  # Deno compiles meanwhile
        pending, first = pool.submit(runtime), dict(first_descriptions())
        python, about_python = pending.result()
    files = {f"python/{name}": content for name, content in python.items()}
    return files | pages(_lab(about_python, first), list(files))


def pages(lab: Files, python: list[str]) -> Files:
    """All but `python/`, whose paths are given. The scripts' folder is named by the version, so versions never mix."""
    page, sheet, keeper = (_read(name) for name in ("index.html", "sheet.html", "service-worker.js"))
    version = digest(*(content for _, content in sorted(lab.items())), f"{page}{sheet}{keeper}".encode())
    about = {"menu": list(MENU.items()), "titles": {path: entry.title for path, entry in PAGES.items()}}
    shared = {"lab": f"lab/{version}/", "pages": json.dumps(about).replace("<", "\\u003c")}
    files = {shared["lab"] + name: content for name, content in lab.items()}
    files["lab/sheet.html"] = Template(sheet).substitute(shared).encode()
    for path, entry in PAGES.items():
        # For /fit, some hosts look for fit.html, and others redirect to fit/.
        roots = {f"{path}.html": "./", f"{path}/index.html": "../"} if path else {"index.html": "./"}
        for name, root in roots.items():
            files[name] = Template(page).substitute(shared, root=root, title=html.escape(entry.title)).encode()
    kept = {"version": version, "files": [*files, *python]}
    return files | {
        "service-worker.js": f"globalThis.SITE = {json.dumps(kept)};\n{keeper}".encode(),
        "licences.txt": notices(),
        ".nojekyll": b"",  # or GitHub Pages would take the folder for the source of a site
    }


def write(folder: Path, files: Files) -> None:
    """Remove only what the last build wrote, so that a host's own files, such as CNAME, stay."""
    old = files_of_last_build(folder)
    if foreign := [name for name in files.keys() - old if (folder / name).exists()]:
        raise InputError(f"{folder / min(foreign)} is not from an earlier build, so it is not overwritten. Move it.")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / RECORD).write_text(json.dumps(sorted({*old, *files})), encoding="utf-8")  # in case this is interrupted
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    for name in old - files.keys():
        (folder / name).unlink(missing_ok=True)
        for parent in Path(name).parents[:-1]:
            with suppress(OSError):  # it is not empty
                (folder / parent).rmdir()
    (folder / RECORD).write_text(json.dumps(sorted(files)), encoding="utf-8")


def files_of_last_build(folder: Path) -> set[str]:
    """Refuses a folder that holds something else. Hidden files, such as .git, do not count."""
    if not folder.exists() or (folder.is_dir() and not any(folder.glob("[!.]*"))):
        return {".nojekyll"}
    with suppress(OSError, ValueError, TypeError):
        names = set(json.loads((folder / RECORD).read_bytes()))
        if all((folder / name).resolve().is_relative_to(folder.resolve()) for name in names):
            return names
    raise InputError(f"{folder} holds something other than a site of Descent Lab. Name a new or an empty folder.")


def _lab(about_python: dict[str, object], first: Files) -> Files:
    modules = npm_packages() / "node_modules"
    names = {address: f"first/{digest(content)}.txt" for address, content in first.items()}
    texts = {
        "site.js": f"globalThis.FIRST_DESCRIPTIONS = {json.dumps(names)};\n{script_of('../site/main.js')}",
        "sheet.js": script_of("../site/sheet.js"),
        "worker.js": f"globalThis.RUNTIME = {json.dumps(about_python)};\n{_read('worker.js')}",
        "site.css": "\n".join(file.read_text(encoding="utf-8") for file in _STYLES),
        "katex.js": katex.script(),
        "katex.css": katex.style(),
    }
    return {
        **{name: text.encode() for name, text in texts.items()},
        **{names[address]: content for address, content in first.items()},
        **{name: (modules / path).read_bytes() for name, path in _FROM_NPM.items()},
        **{name: (ASSETS / name).read_bytes() for name in ("logo.svg", "wordmark.svg")},
        "plotly.min.js": plotly_script(),
    }


def _read(name: str) -> str:
    return (_SITE / name).read_text(encoding="utf-8")
