"""The `descent-lab` command.

descent-lab [Streamlit's flags]     open the app
descent-lab check [FOLDER]          run every screen of the lessons in a folder, and name their mistakes
descent-lab site FOLDER             write the app as a static site, which runs in the student's browser
"""

import sys
from argparse import ArgumentParser
from io import TextIOWrapper
from pathlib import Path


def main() -> None:
    if sys.argv[1:2] == ["check"]:
        sys.exit(check_lessons(sys.argv[2:]))
    if sys.argv[1:2] == ["site"]:
        sys.exit(write_site(sys.argv[2:]))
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


def write_site(arguments: list[str]) -> int | str:
    from engine import InputError
    from ui.site.building import build

    about = "Write the app as plain files for any static host, with the lessons in DESCENT_LAB_LESSONS if it is set."
    parser = ArgumentParser("descent-lab site", description=about)
    parser.add_argument("folder", type=Path, metavar="FOLDER", help="a new or empty folder, or one of an earlier build")
    folder = parser.parse_args(arguments).folder
    if isinstance(sys.stdout, TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")
    try:
        build(folder)
    except (InputError, OSError) as error:
        return f"The site was not written. {error}"
    print(f'The site is in {folder}. To try it:  python -m http.server --bind 127.0.0.1 --directory "{folder}"')
    return 0


if __name__ == "__main__":
    main()
