"""Tables as people have them: each form gives the clean table's numbers, or a message that names the cause."""

import io
import zipfile

import openpyxl
import pytest

from engine import InputError
from engine.objectives.tables.reading import read_table

CLEAN = "x,y\n0.5,1200.25\n1,-2.5\n2,0.004\n"
NUMBERS = [[0.5, 1, 2], [1200.25, -2.5, 0.004]]


def workbook(*sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for i, rows in enumerate(sheets):
        sheet = book.create_sheet() if i else book.active
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


FORMS = {
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": CLEAN.replace(",", "   "),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "spaces and decimal commas": CLEAN.replace(",", " ").replace(".", ","),
    "thousands": 'x,y\n0.5,"1,200.25"\n1,−2.5\n2,4E-3',
    "thousands with decimal commas": "x;y\n0,5;1.200,25\n1;-2,5\n2;0,004",
    "quotes": '"x","y"\n"0,5","1 200,25"\n"1","-2,5"\n"2","0,004"',
    "a title and empty rows": "Run 3, Monday\n\n" + CLEAN.replace("\n", "\n,\n\n"),
    "no header": CLEAN[4:],
    "a title and no header": "Yeast\n" + CLEAN[4:],
    "empty columns": CLEAN.replace(",", ",,").replace("\n", ",\n"),
    "Markdown": "| x | y |\n|---|--:|\n| 0.5 | 1200.25 |\n| 1 | -2.5 |\n| 2 | .004 |",
    "NumPy's header": "# " + CLEAN.replace(",", " "),
    "Excel's separator line": "sep=;\r" + CLEAN.replace(",", ";").replace("\n", "\r"),
    **{code: CLEAN.replace("\n", "\r\n").encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")},
    "a workbook": workbook(
        [["Notes"]], [["Title"], [], [None, "x", "y"], *([None, *row] for row in zip(*NUMBERS, strict=True))]
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_clean_table(form):
    assert {name: column.tolist() for name, column in read_table(FORMS[form]).items()} == dict(
        zip("xy", NUMBERS, strict=True)
    )


@pytest.mark.parametrize(
    ("source", "names"),
    [
        ("Time (s)  Body mass (kg)\n1 2\n3 4", ["Time (s)", "Body mass (kg)"]),
        ("t,v\ns,m/s\n1,2\n3,4", ["t (s)", "v (m/s)"]),
        (",=a\n1,2\n3,4", ["column1", "=a"]),
        ("1 2 3\n4 5 6", ["x1", "x2", "y"]),
        ("Größe;°C\n1;2\n3;4".encode("cp1252"), ["Größe", "°C"]),
        ("Время;Температура\n1;2\n3;4".encode("cp1251"), ["Время", "Температура"]),
    ],
)
def test_headings(source, names):
    assert list(read_table(source)) == names


def test_two_labels_are_classes_and_other_words_matter_only_if_used():
    table = read_table("name,hours,passed\nAda,1,no\nBo,2,Yes\nCy,3,yes")
    assert (table["passed"].tolist(), table.classes) == ([0, 1, 1], {"passed": ("no", "Yes")})
    with pytest.raises(InputError, match=r"row 1 .* “Ada”"):
        table["name"]


def bomb():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", " " * 6_000_000)
    return file.getvalue()


REFUSED = {
    r"row 2 \(line 4\), “y” is missing": "x,y\n1,2\n\n2,\n3,4",
    r"row 1 .* “NA”, which is not a number": "x,y\nNA,NA\n1,2\n3,4",
    r"row 1 .* “abc”": "1,abc\n2,3\n4,5",
    r"row 3 .* “Total”": "x,y\n1,2\n3,4\nTotal,6",
    r"row 2 .* “c” is missing": "x,c\n1,a\n2,\n3,b",
    r"Row 2 .* 1 cell": "x y\n1 2\n3\n4 5",
    r"could mean 1200 or 1\.2": "x\ty\n1\t1,200\n2\t3,400",
    r"could mean 1\.234 or 1234": "x;y\n0,5;1.234\n2;3",
    "other decimal mark": "x;y\n1;1,5\n2;2.5\n3;3,5",
    "decimal commas": "x,y\n1,5,2,5\n2,5,3,5",
    "both called “x”": "x,x\n1,2",
    "too large": "x,y\n1,1e999",
    "empty": " \n",
    "no numbers": "/etc/passwd",
    "20,000 rows": "1,2\n" * 20_001,
    "50 columns": "1," * 50 + "1",
    "table is larger than 5 MB": b"1" * 5_000_001,
    "Unpacked": bomb(),
    "cannot be read as an .xlsx": b"PK\x03\x04 and no more",
    "not a table": b"\x89PNG\r\n\x1a\n\0 1,2",
}


@pytest.mark.parametrize("cause", REFUSED)
def test_a_refusal_names_its_cause(cause):
    with pytest.raises(InputError, match=cause) as refusal:
        dict(read_table(REFUSED[cause]))
    assert refusal.value.field == "data"


def test_the_largest_table_is_read():
    assert read_table("x,y\n" + "1,2\n" * 20_000).rows == 20_000
