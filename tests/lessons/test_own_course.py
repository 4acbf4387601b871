"""A lecturer's folder: screens with no run, picture files, pasted addresses, the course file and the check."""

import sys

import pytest
from PIL import Image

import launcher
from ui.study.lessons.checking import mistakes_in
from ui.study.lessons.files import OWN_FOLDER, course, lesson_files
from ui.study.lessons.reading import read_lesson
from ui.views.parts import Picture

LESSON = """# Bowls

## Words
Only text.

## A run
```setup
f = x^2 + 4y^2
start = 2, 1
method = newton
step = 1
chart = convergence
@move = start by 0.5
@goal = Start on an axis.
@when = y at 0 = 0 and event != modified Hessian
@solution = start = 2, 0
```

## A picture
![A bowl](<my bowl.png>)

## Words again
```setup
@show = text
```

## The same run
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (tmp_path / "20-bowls.md").write_text(LESSON, encoding="utf-8")
    Image.new("RGB", (4, 4)).save(tmp_path / "my bowl.png")
    monkeypatch.setenv(OWN_FOLDER, str(tmp_path))
    return tmp_path


def test_a_screen_shows_text_a_picture_file_or_a_run(folder, screen):
    pages = [screen("lessons", f"lesson=bowls&screen={number}") for number in range(1, 6)]
    assert [bool(page.scene) for page in pages] == [False, True, False, False, True]
    assert [bool(page.parts(Picture)) for page in pages] == [False, False, True, False, False]
    assert not any(page.notices("warning") or page.errors for page in pages)


@pytest.mark.parametrize(
    ("right", "wrong", "line", "words"),
    [
        ("= convergence", "= convergance", 12, "Did you mean convergence?"),
        ("step = 1", "step = 2", 11, "the run ends at step 1"),
        ("step = 1", "follow = maybe", 11, "follow = maybe is not used"),
        ("modified Hessian", "restrat", 15, "Did you mean restart?"),
        ("y at 0", "z at 0", 15, "@when names z"),
        ("start = 2, 0", "start = 2, 2", 16, "does not reach the goal"),
        ("start = 2, 1", "start = 2, 0", 15, "before anything is moved"),
        ("start = 2, 1", "start = 2, 1, 0", 9, "cannot run"),
        ("= newton", "= newtn", 10, "cannot run"),
        ("## The same", "##The same", 27, "needs a space"),
        ("my bowl", "no bowl", 20, "There is no picture"),
        ("my bowl.png", "../my bowl.png", 20, "There is no picture"),
        ("my bowl.png", "20-bowls.md", 20, "cannot be shown"),
    ],
)
def test_a_mistake_is_named_with_its_own_line_and_the_file_still_opens(folder, right, wrong, line, words):
    (file := folder / "20-bowls.md").write_text(LESSON.replace(right, wrong), encoding="utf-8")
    (mistake,) = mistakes_in(file)
    assert (mistake.line, words in mistake.text, mistake.is_fatal) == (line, True, False)


def test_the_page_gives_notice_of_a_mistake(folder, screen):
    (folder / "20-bowls.md").write_text(LESSON.replace("= convergence", "= convergance"), encoding="utf-8")
    page = screen("lessons", "lesson=bowls&screen=2")
    assert page.scene
    assert "line 12" in page.notices("warning")[0]


def test_the_command_names_all_mistakes_at_once(folder, monkeypatch, capsys):
    monkeypatch.chdir(folder)
    monkeypatch.setattr(sys, "argv", ["descent-lab", "check", "."])
    with pytest.raises(SystemExit, match="0"):
        launcher.main()
    (folder / "course.txt").write_text("zigzag\nbowl\n")
    wrong = LESSON.replace("Only text.", "- [x] Yes").replace("step = 1", "step = 9").replace("= text", "= words")
    (folder / "20-bowls.md").write_text(wrong, encoding="utf-8")
    capsys.readouterr()
    with pytest.raises(SystemExit, match="1"):
        launcher.main()
    places = [line.partition(": ")[0] for line in capsys.readouterr().out.splitlines()]
    assert places == ["course.txt:2", "20-bowls.md:4", "20-bowls.md:11", "20-bowls.md:24", "4 mistakes in 2 files."]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_course_file_chooses_and_orders(folder, screen, encoding):
    (folder / "Course.txt").write_bytes("# Week 1\r\n- Newton\r\n\r\n20-bowls.md # mine\r\nzigzag".encode(encoding))
    assert (course().names, course().mistakes) == (["newton", "bowls", "zigzag"], [])
    assert screen("lessons", "lesson=bowls&screen=5").press("Next lesson").address["lesson"] == "zigzag"
    assert screen("lessons", "lesson=powell").address["lesson"] == "powell"


@pytest.mark.parametrize("name", ["course", "why-optimize", "taylor-and-convexity"])
def test_a_lecturers_lesson_keeps_a_name_that_the_app_now_uses(folder, name):
    (file := folder / f"{name}.txt").write_text(LESSON, encoding="utf-8")
    assert lesson_files()[name] == file
    assert len(course().names) == len(lesson_files())


def pasted(address):
    return f"{LESSON}\n```setup\n{address}\n```"


def test_a_pasted_address_takes_nothing_from_the_screen_before():
    setup = read_lesson(pasted("localhost:8501/compare?tab=conditioning&kappa=25")).screens[-1].setup
    assert (setup["kappa"], setup.keys() & {"f", "start", "step", "chart"}) == ("25", set())


def test_a_pasted_address_of_brackets_shows_them(folder, screen):
    (folder / "20-bowls.md").write_text(pasted("http://localhost:8501/compare?tab=brackets"), encoding="utf-8")
    page = screen("lessons", "lesson=bowls&screen=5")
    assert not (page.errors or page.notices("warning"))
    assert any("Evaluations needed" in text for text in page.texts())
    (folder / "20-bowls.md").write_text(pasted("/compare?tab=brackets&f=x^"), encoding="utf-8")
    page = screen("lessons", "lesson=bowls&screen=5")
    assert page.errors
    assert "line 30" in page.notices("warning")[0]
