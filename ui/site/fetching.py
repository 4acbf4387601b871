"""Pyodide and the libraries, fetched by Deno and pip from the user's own registries, and checked against `pins/`."""

import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from engine import InputError

PINS = Path(__file__).with_name("pins")
DENO = "deno==2.9.8"
_PIP = (sys.executable, "-m", "pip", "--quiet", "--no-input", "--disable-pip-version-check")
_PLATFORMS = {True: "pyemscripten_2026_0_wasm32", False: "any"}  # by whether the wheel is NumPy's


def cache_folder() -> Path:
    usual = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache"
    return Path(usual).absolute() / "descent-lab"


def digest(*contents: bytes) -> str:
    return hashlib.sha256(b"".join(hashlib.sha256(content).digest() for content in contents)).hexdigest()[:16]


def npm_packages() -> Path:
    """A folder with `node_modules` in it."""
    pins = {f"deno.{kind}": (PINS / f"npm.{kind}").read_bytes() for kind in ("json", "lock")}

    def fetch(folder: Path) -> None:
        for name, content in pins.items():
            (folder / name).write_bytes(content)
        run("Pyodide could not be fetched from npm.", deno(), "install", "--quiet", "--frozen", cwd=folder)

    return _once(f"npm-{digest(*pins.values())}", "Pyodide", fetch)


def wheels() -> dict[str, Path]:
    """By the name under which each is imported."""
    pins = [line for line in (PINS / "wheels.txt").read_text(encoding="utf-8").splitlines() if line[:1] != "#"]

    def fetch(folder: Path) -> None:
        for is_numpy, platform in _PLATFORMS.items():
            wanted = folder / "wanted.txt"
            wanted.write_text("\n".join(pin for pin in pins if pin.startswith("numpy==") == is_numpy), encoding="utf-8")
            which = ("--no-deps", "--only-binary", ":all:", "--python-version", "3.14", "--platform", platform)
            command = (*_PIP, "download", *which, "--require-hashes", "-r", wanted, "-d", folder)
            run("The site's libraries could not be fetched by pip.", *command)

    folder = _once(f"wheels-{digest(*map(str.encode, pins))}", "NumPy and the other libraries", fetch)
    return {file.name.split("-")[0]: file for file in sorted(folder.glob("*.whl"))}


def deno() -> Path:
    """The development tools include it. Anyone else gets it from PyPI."""
    with suppress(ImportError):
        from deno import find_deno_bin

        return Path(find_deno_bin())

    def fetch(folder: Path) -> None:
        run("Deno could not be fetched by pip.", *_PIP, "install", "--only-binary", ":all:", "--target", folder, DENO)

    return next(_once(DENO.replace("==", "-"), "Deno", fetch).glob("[bS]*/deno*"))  # in bin or Scripts


def run(failure: str, *command: str | Path, cwd: Path | None = None) -> None:
    quietly = {**os.environ, "DENO_NO_UPDATE_CHECK": "1", "NO_COLOR": "1"}
    done = subprocess.run(command, cwd=cwd, env=quietly, capture_output=True, encoding="utf-8", errors="replace")
    if done.returncode:
        raise InputError(f"{done.stderr.strip()}\n\n{failure} The cause is given above.")


def _once(name: str, subject: str, fetch: Callable[[Path], None]) -> Path:
    """The folder gets its name only when it is complete."""
    folder = cache_folder() / name
    if not folder.exists():
        print(f"Fetching {subject}, once, into {folder.parent}", flush=True)
        folder.parent.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=folder.parent) as draft:
            (new := Path(draft, name)).mkdir()
            fetch(new)
            if not folder.exists():  # another build may have been faster
                shutil.move(new, folder)
    return folder
