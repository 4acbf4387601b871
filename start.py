"""Set up Descent Lab and open it. This script needs only Python's standard library.

python start.py [Streamlit's flags]       open the app
python start.py test [pytest's flags]     run the tests
"""

import hashlib
import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
PYTHONS = ["3.11", "3.12", "3.13", "3.14", "3.15"]  # those for which every pin has a wheel
LOCATION = Path.home() / ".descent-lab"


def suitable_python() -> str:
    """This Python if the pins install on it, or else another that is on this machine."""
    version = "{}.{}".format(*sys.version_info)
    if version in PYTHONS:
        return sys.executable
    for other in reversed(PYTHONS):
        for command in ([f"python{other}"], ["py", f"-{other}"]):
            with suppress(OSError, subprocess.CalledProcessError):
                ask = [*command, "-c", "import sys; print(sys.executable)"]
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
    ask = [str(PYTHON), "-c", "import sys; print(*sys.version_info[:2], sep='.')"]
    return subprocess.run(ask, stdout=subprocess.PIPE).stdout.decode().strip() in PYTHONS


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
    if subprocess.call([str(PYTHON), "-m", "pip", "install", *quietly, "-r", str(ROOT / requirements)]):
        sys.exit("The requirements could not be installed. The first start needs a network; pip says more above.")
    stamp.write_text(digest)


def main() -> int:
    arguments = sys.argv[1:]
    if arguments[:1] == ["test"]:
        install("requirements-dev.txt")
        command = [str(PYTHON), "-m", "pytest", "-n", "2", "--dist", "loadfile", *arguments[1:]]
    else:
        install("requirements.txt")
        record_location()
        command = [str(PYTHON), str(ROOT / "launcher.py"), *arguments]
    os.chdir(ROOT)
    if os.name != "nt":
        os.execv(PYTHON, command)  # so that whatever stops this process stops the app
    try:
        return subprocess.call(command)
    except KeyboardInterrupt:
        return 0


if __name__ == "__main__":
    sys.exit(main())
