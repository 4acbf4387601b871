"""start.py, and the exported Python of someone who has used it."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import start
from ui.exports.tables import as_python


def test_the_readme_names_the_pythons_that_the_start_takes():
    assert f"Python {start.PYTHONS[0]} to {start.PYTHONS[-1]}" in (start.ROOT / "README.md").read_text(encoding="utf-8")


@pytest.mark.skipif(os.name == "nt", reason="it makes a link to a program")
def test_a_python_that_is_too_new_finds_another_or_says_what_to_install(tmp_path, monkeypatch):
    monkeypatch.setattr(start.sys, "version_info", (3, 16, 0))
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(SystemExit, match=r"This is 3\.16\. Install 3\.15"):
        start.suitable_python()
    (tmp_path / "python3.12").symlink_to(sys.executable)
    assert Path(start.suitable_python()).name == "python3.12"


def test_exported_python_runs_from_downloads_in_a_python_with_no_libraries(tmp_path, monkeypatch):
    script = tmp_path / "descent-lab-run.py"
    script.write_bytes(as_python({"f": "x^2 + 9y^2", "start": "9, 1", "method": "newton"}))
    assert str(start.ROOT) not in script.read_text()

    def run():
        home = {**os.environ, "HOME": str(tmp_path), "USERPROFILE": str(tmp_path)}
        bare = [sys.executable, "-I", "-S", script.name]
        return subprocess.run(bare, cwd=tmp_path, env=home, capture_output=True, encoding="utf-8")

    assert "run `python start.py` once" in run().stderr
    monkeypatch.setattr(start, "LOCATION", tmp_path / start.LOCATION.name)
    monkeypatch.setattr(start, "PYTHON", sys.executable)
    start.record_location()
    assert run().stdout.startswith("0 9.0 1.0 90.0\n1 0.0 0.0 0.0\nminimum")
    monkeypatch.setattr(start, "ROOT", tmp_path / "moved")
    start.record_location()
    assert "run `python start.py` once" in run().stderr


def test_exported_python_prints_its_message_where_the_code_page_has_no_minus_sign(tmp_path):
    script = tmp_path / "run.py"
    script.write_bytes(as_python({"f": "(x + 2)^2", "start": "1", "method": "newton"}))
    (tmp_path / "descent_lab.py").write_text("import engine")  # as if it were installed
    environment = {**os.environ, "PYTHONIOENCODING": "cp1252", "PYTHONPATH": str(start.ROOT)}
    assert "minimum at −2" in subprocess.check_output([sys.executable, script], env=environment, encoding="utf-8")


@pytest.mark.skipif(os.name == "nt", reason="it makes a link to a program")
def test_another_python_is_found_in_a_folder_with_accents(tmp_path, monkeypatch):
    (folder := tmp_path / "José").mkdir()
    (python := folder / "python3.12").symlink_to(sys.executable)
    monkeypatch.setattr(start.sys, "version_info", (3, 16, 0))
    monkeypatch.setenv("PATH", str(folder))
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    assert start.suitable_python() == str(python)


@pytest.mark.skipif(os.name == "nt", reason="a shell script takes the place of Python")
@pytest.mark.parametrize(
    ("platform", "pip_says", "cause"),
    [
        ("win-arm64", "Failed building wheel for pyarrow", "for ARM"),
        ("win-amd64", "HINT: this system does not have Windows Long Path support enabled.", "260 characters"),
        ("win-amd64", "WARNING: Retrying after connection broken by NewConnectionError", "needs a network"),
        ("linux-x86_64", "OSError: [Errno 28] No space left on device", "disk is full"),
        ("win-amd64", r"Access is denied: Jos\351", "pip gives the cause"),
    ],
)
def test_a_failed_install_names_its_cause(tmp_path, monkeypatch, platform, pip_says, cause):
    python = tmp_path / "python"
    python.write_text(f"#!/bin/sh\n[ $1 = -c ] && echo {platform} && exit\nprintf '{pip_says}' >&2\nexit 1\n")
    python.chmod(0o755)
    monkeypatch.setattr(start, "ENVIRONMENT", tmp_path)
    monkeypatch.setattr(start, "PYTHON", python)
    monkeypatch.setattr(start, "is_usable", lambda: True)
    with pytest.raises(SystemExit, match=cause) as stop:
        start.install("requirements.txt")
    assert pip_says[:15] in str(stop.value)
    assert ("network" in str(stop.value)) == ("network" in cause)


@pytest.mark.skipif(os.name == "nt", reason="there the command is not started by execv")
def test_a_folder_to_check_is_found_from_where_the_user_is(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", ["start.py", "check", "mine"])
    monkeypatch.setattr(start, "install", lambda requirements: None)
    monkeypatch.setattr(start, "LOCATION", tmp_path / start.LOCATION.name)
    monkeypatch.setattr(os, "execv", lambda python, command: sys.exit(f"{command[2:]} in {Path.cwd().name}"))
    with pytest.raises(SystemExit, match=rf"\['check', 'mine'\] in {tmp_path.name}"):
        start.main()
