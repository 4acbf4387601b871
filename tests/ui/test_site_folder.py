"""The build writes only into a folder of its own, and uses only what has the pinned hash."""

import json
import re
import sys

import pytest

import launcher
from engine import InputError
from ui.files import ROOT
from ui.site import fetching
from ui.site.building import RECORD, write


def files_in(folder):
    return {file.relative_to(folder).as_posix() for file in folder.rglob("*")} - {RECORD}


@pytest.mark.parametrize("record", [None, "not JSON", '["../outside.txt"]', "[1]"])
def test_a_foreign_folder_is_refused_untouched(tmp_path, monkeypatch, record):
    (tmp_path / "index.html").write_text("My home page")
    if record:
        (tmp_path / RECORD).write_text(record)
    monkeypatch.setattr(sys, "argv", ["descent-lab", "site", str(tmp_path)])
    with pytest.raises(SystemExit, match="Name a new or an empty folder"):
        launcher.main()
    assert files_in(tmp_path) == {"index.html"}
    assert (tmp_path / "index.html").read_text() == "My home page"


def test_a_second_build_removes_its_old_files_and_no_others(tmp_path):
    (tmp_path / ".git").mkdir()
    write(tmp_path, {"index.html": b"old", "lab/old/site.js": b"old"})
    (tmp_path / "CNAME").write_text("example.org")
    write(tmp_path, {"index.html": b"new", "lab/new/site.js": b"new"})
    assert files_in(tmp_path) == {".git", "CNAME", "index.html", "lab", "lab/new", "lab/new/site.js"}
    with pytest.raises(InputError, match="CNAME is not from an earlier build"):
        write(tmp_path, {"index.html": b"newer", "CNAME": b""})
    assert (tmp_path / "index.html").read_text() == "new"


def test_a_wheel_with_another_hash_is_refused_and_not_kept(tmp_path, monkeypatch):
    (tmp_path / "numpy-9.9-py3-none-any.whl").write_text("something else")
    (tmp_path / "wheels.txt").write_text(f"numpy==9.9 --hash=sha256:{'0' * 64}")
    monkeypatch.setattr(fetching, "PINS", tmp_path)
    for name, value in {"XDG_CACHE_HOME": tmp_path, "PIP_FIND_LINKS": tmp_path, "PIP_NO_INDEX": "true"}.items():
        monkeypatch.setenv(name, str(value))
    with pytest.raises(InputError, match="DO NOT MATCH THE HASHES"):
        fetching.wheels()
    assert files_in(fetching.cache_folder()) == set()


def test_the_pins_are_the_apps_own_and_name_no_registry():
    texts = {file.name: file.read_text() for file in fetching.PINS.iterdir()}
    apps = "".join(file.read_text() for file in ROOT.glob("requirements*.txt")).split()
    pins = {*re.findall(r"\S+==\S+", texts["wheels.txt"]), fetching.DENO}
    assert {pin.split("==")[0] for pin in pins - set(apps)} == {"numpy", "et-xmlfile"}
    assert all("integrity" in package for package in json.loads(texts["npm.lock"])["npm"].values())
    assert "://" not in "".join(texts.values())
