"""Lesson files as lecturers write and save them."""

import pytest

from engine import InputError
from ui.study.lessons.reading import read_lesson
from ui.study.lessons.shelf import OWN_FOLDER, lesson_files, load

LESSON = """# Bowls
In short.

## First
Some $α$ text.

```setup
f = x^2 + 4y^2
start = 2, 1
```

### Which way?
- [ ] Up
  No.
- [x] Down
  Yes, and
  at once.

So it goes.

```setup
step = 1
```

## Second
```setup
method: newton
```

## Third
```setup
https://lab.example/descent/one-variable?f=x%5E2%2Bx&interval=0,%203&step=2
```
"""
BOWL = {"f": "x^2 + 4y^2", "start": "2, 1"}


def test_screens_questions_and_inherited_set_ups():
    lesson = read_lesson(LESSON)
    first, second, third = lesson.screens
    assert (lesson.title, lesson.summary.strip(), first.text.strip()) == ("Bowls", "In short.", "Some $α$ text.")
    answers = [(answer.text, answer.is_right, answer.reason) for answer in first.question.answers]
    assert answers == [("Up", False, "No."), ("Down", True, "Yes, and at once.")]
    assert first.question.reveal.strip() == "So it goes."
    assert (first.setup, first.question.setup) == (BOWL, {**BOWL, "step": "1"})
    assert second.setup == {**BOWL, "step": "1", "method": "newton"}
    assert third.setup == {"f": "x^2+x", "interval": "0, 3", "step": "2", "page": "one-variable"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("line_end", ["\n", " \r\n", "\r"])
def test_a_lecturers_own_file_joins_the_shelf(tmp_path, monkeypatch, encoding, line_end):
    (tmp_path / "11-bowls.md").write_bytes(LESSON.replace("\n", line_end).encode(encoding))
    monkeypatch.setenv(OWN_FOLDER, str(tmp_path))
    assert list(lesson_files())[-1] == "bowls"
    assert load(lesson_files()["bowls"]) == read_lesson(LESSON)


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("start = 2, 1", "start 2, 1", "Line 9: A set-up holds lines such as"),
        ("start = 2, 1", "f = y", "Line 9: f is given twice"),
        ("step = 1", "step = one", "step must be a whole number"),
        ("- [x]", "- [ ]", "Line 4: The screen “First” needs two or more answers, and a right one"),
        ("### Which way?", "Which way?", "Line 13: An answer needs a question"),
        ("## Second", "# Second", "Line 25: A lesson has one title"),
        ("step=2\n```", "step=2", "Line 31: This block is never closed"),
    ],
)
def test_a_mistake_is_named_with_its_line(right, wrong, message):
    with pytest.raises(InputError, match=message):
        read_lesson(LESSON.replace(right, wrong))


def test_no_break_spaces_are_spaces():
    assert read_lesson(LESSON.replace(" ", "\u00a0")) == read_lesson(LESSON)


def test_a_file_in_a_legacy_code_page_is_refused(tmp_path):
    (file := tmp_path / "old.md").write_bytes(LESSON.encode("cp1253"))
    with pytest.raises(InputError, match="Line 5: This is not UTF-8"):
        load(file)
