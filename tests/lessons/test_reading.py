"""Lesson files as lecturers write and save them."""

import pytest

from engine import InputError
from ui.study.lessons.files import OWN_FOLDER, lesson_files, load
from ui.study.lessons.reading import read_lesson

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
def test_a_lecturers_own_file_is_listed_with_the_others(tmp_path, monkeypatch, encoding, line_end):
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
        ("- [x]", "- [ ]", "Line 12: A question needs two or more answers, and a right one"),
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


@pytest.mark.parametrize(
    ("code_page", "text"),
    [
        ("cp1252", "The step’s length – about ½ – is “short”."),
        ("cp1252", "Moré"),
        ("cp1252", "Die Schrittweite wählen: größer führt über das Tal."),
        ("cp1252", "La méthode s’arrête près du minimum, à côté de l’origine."),
        ("cp1252", "El método da un paso pequeño. ¿Dónde está el mínimo?"),
        ("cp1250", "Długość kroku zależy od kierunku, więc metoda zbiega dość wolno."),
        ("cp1252", "Le premier pas est déjà fait, à côté."),
        ("cp1252", "Römö, São Tomé, Besançon, Århus: 5 µm at 20 °C, ±x²."),
        ("cp1250", "Metoda největšího spádu dělá příliš krátké kroky."),
        ("cp1250", "A lépés hossza az iránytól függ, és először túl rövid."),
        ("cp1254", "Adım uzunluğu yöne bağlıdır ve başlangıçta küçüktür."),
        ("cp949", "최급강하법은 기울기의 반대 방향으로 이동하는 방법입니다."),
        ("cp1251", "Метод наискорейшего спуска делает шаг против градиента."),
        ("cp1253", "Η μέθοδος κάνει ένα βήμα προς το ελάχιστο της συνάρτησης."),
        ("cp932", "最急降下法は勾配の反対の方向に進みます。"),
        ("cp936", "最速下降法沿着负梯度的方向前进，这是一个很好的方法。"),
    ],
)
def test_a_file_in_a_windows_code_page_is_read(tmp_path, code_page, text):
    (file := tmp_path / "old.md").write_bytes(LESSON.replace("Some $α$ text.", text).encode(code_page))
    assert load(file).screens[0].text.strip() == text
    assert load(file).code_page


def test_a_stray_byte_does_not_turn_utf8_into_a_code_page(tmp_path):
    (file := tmp_path / "cut.md").write_bytes(LESSON.replace("α", "αβγδε").encode().replace(b"Yes", b"Y\xe9s"))
    with pytest.raises(InputError, match="Line 16: A character here is damaged"):
        load(file)


def test_a_file_can_name_its_code_page(tmp_path):
    lesson = LESSON.replace("start = 2, 1", "start = 2, 1\n@encoding = windows-1253")
    (file := tmp_path / "old.md").write_bytes(lesson.encode("cp1253"))
    assert (load(file), load(file).code_page) == (read_lesson(lesson), "")
    file.write_bytes(lesson.replace("windows-1253", "greek-ish").encode("cp1253"))
    with pytest.raises(InputError, match="not in the encoding greek-ish"):
        load(file)


def test_a_lecturers_lesson_keeps_its_name_beside_a_later_one_of_the_course(tmp_path, monkeypatch):
    (file := tmp_path / "12-contours.md").write_text(LESSON, encoding="utf-8")
    monkeypatch.setenv(OWN_FOLDER, str(tmp_path))
    assert lesson_files()["contours"] == file
    assert list(lesson_files())[1] == "00-contours"


def test_a_line_with_an_at_sign_outside_a_set_up_is_text():
    text = "@move = start\n```goal\n@when = steps = 1\n```"
    screen = read_lesson(LESSON.replace("Some $α$ text.", text)).screens[0]
    assert (screen.text.strip(), screen.activity) == (text, {})


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("@drag = start", "Line 27: There is no line @drag"),
        ("@move = k from 3 to 1", "Line 27: @move cannot be read. A range goes"),
        ("@when = __import__('os')", "Line 27: @when cannot be read"),
        ("@when = outcome < minimum", "is compared by = or !="),
        ("@move = start\n@goal = Win.", "Line 28: @goal needs a line @when"),
        ("@predict = point", "@predict needs a question"),
        ("@game = interval\n@moves = 100", "Line 28: .* from 2 to 12"),
        ("@practice = juggling", "Line 27: .* practice topic “juggling”"),
    ],
)
def test_a_mistake_in_what_the_student_can_do_is_named(lines, message):
    with pytest.raises(InputError, match=message):
        read_lesson(LESSON.replace("method: newton", lines))
