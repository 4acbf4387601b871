"""Set up Descent Lab and open it. This script needs only Python's standard library.

python start.py [Streamlit's flags]       open the app
python start.py check [FOLDER]            name the mistakes in a folder of lessons
python start.py site FOLDER               write the app as a static site
python start.py test [pytest's flags]     run the tests
"""

import hashlib
import os
import re
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
PYTHONS = ["3.11", "3.12", "3.13", "3.14", "3.15"]  # those for which every pin has a wheel
LOCATION = Path.home() / ".descent-lab"
CAUSES = {  # of a failed install, by what pip says
    r"long.path|WinError 206|name too long": (
        "A path is too long: Windows allows 260 characters. Move this folder to a short path, such as "
        "C:\\descent-lab, delete the folder .venv in it, and try again."
    ),
    r"No space left|not enough space": "The disk is full. Free some space, and try again.",
    r"Retrying|Connection\w*Error|ProxyError|SSLError|timed out": (
        "The first start needs a network, and pip could not reach its package index."
    ),
}


def suitable_python() -> str:
    """This Python if the pins install on it, or else another that is on this machine."""
    version = "{}.{}".format(*sys.version_info)
    if version in PYTHONS:
        return sys.executable
    for other in reversed(PYTHONS):
        for command in ([f"python{other}"], ["py", f"-{other}"]):
            with suppress(OSError, subprocess.CalledProcessError):
                # Not print, which on Windows writes to a pipe in the local code page.
                ask = [*command, "-c", "import os, sys; sys.stdout.buffer.write(os.fsencode(sys.executable))"]
                return os.fsdecode(subprocess.check_output(ask, stderr=subprocess.DEVNULL).strip())
    sys.exit(
        f"Descent Lab needs Python {PYTHONS[0]} to {PYTHONS[-1]}, since its libraries come ready to install only for "
        f"those. This is {version}. Install {PYTHONS[-1]} beside it, from https://www.python.org/downloads/, and run "
        "the same command again."
    )


def record_location() -> None:
    """A Python file that the app has exported reads this, to find the engine from any folder."""
    with suppress(OSError):
        LOCATION.write_text(f"{PYTHON}\n{ROOT}\n", encoding="utf-8")


def is_usable() -> bool:
    """An earlier start may have left the environment half made, or made it with another Python."""
    if not (PYTHON.exists() and any(PYTHON.parent.glob("pip*"))):
        return False
    return ask_environment("import sys; print(*sys.version_info[:2], sep='.')") in PYTHONS


def ask_environment(program: str) -> str:
    return subprocess.run([str(PYTHON), "-c", program], stdout=subprocess.PIPE, errors="replace").stdout.strip()


def cause_of_failure(pip_says: str, platform: str) -> str:
    if platform in ("win-arm64", "win32"):
        return (
            f"This Python is for {'ARM' if 'arm' in platform else '32-bit'} processors, and on Windows pyarrow does "
            "not come ready to install for those. Install the 64-bit (x64) Python from "
            "https://www.python.org/downloads/, delete the folder .venv, and run start.py with that Python."
        )
    causes = (cause for signs, cause in CAUSES.items() if re.search(signs, pip_says, re.IGNORECASE))
    return next(causes, "pip gives the cause above.")


def install(requirements: str) -> None:
    """Make the environment and install into it, unless these very pins are in it already."""
    pins = b"".join(file.read_bytes() for file in sorted(ROOT.glob("requirements*.txt")))
    digest, stamp = hashlib.sha256(pins).hexdigest(), ENVIRONMENT / f"{requirements}.installed"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == digest:
        return
    if not is_usable():
        python = suitable_python()
        print("Making a virtual environment in .venv", flush=True)
        if subprocess.call([python, "-m", "venv", "--clear", str(ENVIRONMENT)]):
            sys.exit("The environment could not be made. On Debian or Ubuntu, install python3-venv and try again.")
    print(f"Installing {requirements}. This takes a minute or two, once.", flush=True)
    quietly = ["--quiet", "--no-input", "--disable-pip-version-check"]
    command = [str(PYTHON), "-m", "pip", "install", *quietly, "-r", str(ROOT / requirements)]
    pip = subprocess.run(command, stderr=subprocess.PIPE, errors="replace")
    if pip.returncode:
        platform = ask_environment("import sysconfig; print(sysconfig.get_platform())")
        sys.exit(f"{pip.stderr}\nThe requirements could not be installed. {cause_of_failure(pip.stderr, platform)}")
    stamp.write_text(digest)


def main() -> int:
    arguments = sys.argv[1:]
    if arguments[:1] == ["test"]:
        install("requirements-dev.txt")
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # or each server and worker would compile the source again
        os.environ["OPENBLAS_NUM_THREADS"] = "1"  # on small matrices, more threads only take time from other tests
        # In the order of their folders, the slow browser tests come first, and the processes end at the same time.
        # Three keep two cores busy, since a browser test often waits.
        in_parallel = ["-n", "3", "--dist", "loadfile", "--no-loadscope-reorder"]
        command = [str(PYTHON), "-m", "pytest", *in_parallel, *arguments[1:]]
    else:
        install("requirements.txt")
        record_location()
        command = [str(PYTHON), str(ROOT / "launcher.py"), *arguments]
    if arguments[:1] not in (["check"], ["site"]):  # their folders are relative to where the user is
        os.chdir(ROOT)
    if os.name != "nt":
        os.execv(PYTHON, command)  # so that whatever stops this process stops the app
    try:
        return subprocess.call(command)
    except KeyboardInterrupt:
        return 0


if __name__ == "__main__":
    sys.exit(main())
