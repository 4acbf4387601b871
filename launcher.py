"""The `descent-lab` command.

descent-lab [Streamlit's flags]     open the app
descent-lab check [FOLDER]          run every screen of the lessons in a folder, and name their mistakes
"""

import sys
from argparse import ArgumentParser
from io import TextIOWrapper
from pathlib import Path


def main() -> None:
    if sys.argv[1:2] == ["check"]:
        sys.exit(check_lessons(sys.argv[2:]))
    from streamlit.web import cli

    sys.argv = ["streamlit", "run", str(Path(__file__).with_name("app.py")), *sys.argv[1:]]
    cli.main(prog_name="descent-lab")


def check_lessons(arguments: list[str]) -> int:
    from ui.study.lessons.checking import check
    from ui.study.lessons.files import own_folder

    about = "Run every screen of some lessons, and name each mistake with its line."
    parser = ArgumentParser("descent-lab check", description=about)
    parser.add_argument("folders", nargs="*", type=Path, metavar="FOLDER", help="a folder of lessons, or one file")
    if isinstance(sys.stdout, TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # a Windows code page lacks most mathematical signs
    return max(map(check, parser.parse_args(arguments).folders or [own_folder()]))


if __name__ == "__main__":
    main()
