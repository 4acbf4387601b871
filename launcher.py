"""The `descent-lab` command. Its arguments are Streamlit's flags, such as --server.port 8600."""

import sys
from pathlib import Path

from streamlit.web import cli


def main() -> None:
    sys.argv = ["streamlit", "run", str(Path(__file__).with_name("app.py")), *sys.argv[1:]]
    cli.main(prog_name="descent-lab")


if __name__ == "__main__":
    main()
