"""Set up Descent Lab and open it. This script needs only Python's standard library.

python start.py [Streamlit's flags]       open the app
python start.py test [pytest's flags]     run the tests
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
OLDEST_PYTHON = (3, 11)


def install(requirements: str) -> None:
    """Make the environment and install into it, unless these very pins are in it already."""
    pins = b"".join(file.read_bytes() for file in sorted(ROOT.glob("requirements*.txt")))
    digest, stamp = hashlib.sha256(pins).hexdigest(), ENVIRONMENT / f"{requirements}.installed"
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == digest:
        return
    if not (PYTHON.exists() and any(PYTHON.parent.glob("pip*"))):
        print("Making a virtual environment in .venv", flush=True)
        if subprocess.call([sys.executable, "-m", "venv", "--clear", str(ENVIRONMENT)]):
            sys.exit("The environment could not be made. On Debian or Ubuntu, install python3-venv and try again.")
    print(f"Installing {requirements}. This takes a minute or two, once.", flush=True)
    quietly = ["--quiet", "--no-input", "--disable-pip-version-check"]
    if subprocess.call([str(PYTHON), "-m", "pip", "install", *quietly, "-r", str(ROOT / requirements)]):
        sys.exit("The requirements could not be installed. The first start needs a network; pip says more above.")
    stamp.write_text(digest)


def main() -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit(f"Descent Lab needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    arguments = sys.argv[1:]
    if arguments[:1] == ["test"]:
        install("requirements-dev.txt")
        command = [str(PYTHON), "-m", "pytest", "-n", "2", "--dist", "loadfile", *arguments[1:]]
    else:
        install("requirements.txt")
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
