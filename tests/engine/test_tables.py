"""Tables as people have them: each form gives the clean table's numbers, or a message that names the cause."""

import io
import re
import zipfile
from contextlib import nullcontext
from pathlib import Path

import numpy as np
import openpyxl
import pytest

import engine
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
    "a note beside it": "x,y,,Ada's run\n0.5,1200.25,,mass,3\n1,-2.5,doubtful\n2,0.004",
    "a note in most rows": "x,y\n0.5,1200.25,,g,9.81\n1,-2.5,,m,3\n2,0.004",
    "a line under it": CLEAN + "Source: the lab book",
    "a remark under the headings": CLEAN.replace("\n", "\n# first run, cold\n", 1),
    "an open quotation mark in a remark": '# a,"5 inch\n' + CLEAN,
    "MATLAB's comments": "% measured on Monday\n% x y\n0.5 1200.25\n% 7 7\n1 -2.5\n2 0.004",
    "totals": CLEAN + "Sum,1197.754\nMean:,399.25\nSD,693.7",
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
        ("#Time\tPos\n#[s]\t[cm]\n1\t2\n3\t4", ["Time (s)", "Pos (cm)"]),
        ("T,Q,n\ndegC,kW h,\nAvg,Max,Smp\n1,2,3\n4,5,6", ["T (degC)", "Q (kW h)", "n"]),
        ("U;I;R\nmV;µA;furlongs\n1;2;3", ["U (mV)", "I (µA)", "R (furlongs)"]),
        ("Pendulum,group 3\nL,T\n1,2\n3,4", ["L", "T"]),
        ("#,t,v\n1,2,3\n2,4,5", ["column1", "t", "v"]),
        ("run,t,v\n#1,2,3\n#2,4,5", ["run", "t", "v"]),
        ("time position\n# first run\n1 2\n3 4", ["time", "position"]),
        ("t h\n[s] [cm]\n1 2\n3 4", ["t (s)", "h (cm)"]),
        ("#U[V]   I[mA] dI[mA]\n1 2 3\n4 5 6", ["U[V]", "I[mA]", "dI[mA]"]),
        ("Run 3, Monday\n# t,h,v\n1,2,3\n4,5,6", ["t", "h", "v"]),
        ("Pendulum,Monday\n#t,h\n1,2\n4,5", ["t", "h"]),
        ("Free fall\n# t h\n1 2\n3 4", ["t", "h"]),
        ("# t in s   U in V\n1 2\n3 4", ["t in s", "U in V"]),
        ("# Columns: t U\n# measured by Ada on Monday\n1 2\n3 4", ["t", "U"]),
        ("#   t  position velocity\n  1.0  2.000000 3.000000", ["t", "position", "velocity"]),
        ("#      date     average  of days\n3  2000.5  370  5\n1  2001.5  372  6", ["x1", "x2", "x3", "y"]),
        ("#         date     monthly mean\n3  2000.5  370\n1  2001.5  372", ["x1", "x2", "y"]),
        ("# taken on Monday\n1 2 3\n4 5 6", ["x1", "x2", "y"]),
        ("# g = 9.81\n1 2 3\n4 5 6", ["x1", "x2", "y"]),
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


REFUSED = {
    r"row 2 \(line 4\), “y” is missing": "x,y\n1,2\n\n2,\n3,4",
    r"row 1 .* “NA”, which is not a number": "x,y\nNA,NA\n1,2\n3,4",
    r"row 1 .* “abc”": "1,abc\n2,3\n4,5",
    r"row 2 .* “c” is missing": "x,c\n1,a\n2,\n3,b",
    r"row 3 .* “y” is missing": "c,y\na,1\nb,2\na,",
    r"Row 2 .* 1 cell": "x y\n1 2\n3\n4 5",
    r"could mean 1200 or 1\.2": "x\ty\n1\t1,200\n2\t3,400",
    r"could mean 1\.234 or 1234": "x;y\n0,5;1.234\n2;3",
    "line 2, “0,0 s” is a number with “s”": "t;U\n0,0 s;9,013 V\n5,0 s;7,077 V",
    "“0.5 s” is a number with": "t,U\n0.5 s,9.1 V\n5.0 s,7.2 V",
    "“0,8 %”, which is a number with “%”": "t;U\n1;0,8 %\n2;1,8 %\n3;2,5 %",
    r"a number with “\$”": 't,U\n1,"$12,133"\n2,"$12,434"\n3,"$13,000"',
    "a number with its error": "t,U\n0.0,9.013 ± 0.12\n5.0,7.077 ± 0.1\n9.0,5.4 ± 0.1",
    "other decimal mark": "x;y\n1;1,5\n2;2.5\n3;3,5",
    "decimal commas": "x,y\n1,5,2,5\n2,5,3,5",
    "both called “x”": "x,x\n1,2",
    "too large": "x,y\n1,1e999",
    "empty": " \n",
    "no numbers": "/etc/passwd",
    "20,000 rows": "1,2\n" * 20_001,
    "50 columns": "1," * 50 + "1",
    "table is larger than 5 MB": b"1" * 5_000_001,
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


@pytest.mark.parametrize("above", ["", "#t{0}u{0}v\n", "# Free fall, run 3\n#\n# t{0}u{0}v\n#\n", "## 1 March\n###\n"])
@pytest.mark.parametrize("gap", [" ", "\t", "\t\t", " \t ", ",", ",\t", ", ", ";"])
@pytest.mark.parametrize("end", ["", " # 2nd try, cold", "\t#ok"])
def test_what_loadtxt_reads(above, gap, end):
    rows = ["0|1.5|-2e3", "#1|99|99", f"1|.25|+4.{end}", "", "# a pause", "20|100|7", "#"]
    text = above.format(gap) + "\n".join(rows).replace("|", gap)
    expected = np.loadtxt(io.StringIO(text), delimiter=gap.strip() or None, unpack=True)
    table = read_table(text)
    assert np.array_equal([*table.values()], expected)
    assert table.names == (("t", "u", "v") if "{0}" in above else ("x1", "x2", "y"))


@pytest.mark.parametrize(
    "text", ["t\tu\tv\n1\t\t2\t3\n10\t4\t\t\t5", "t u v\n1 2\t3\n10 4\t5", "t u v\n1\t2\t3\n10 4 5"]
)
def test_tabs_that_only_align(text):
    assert {name: [*column] for name, column in read_table(text).items()} == {"t": [1, 10], "u": [2, 4], "v": [3, 5]}


def test_gaps_between_tabs_stay_in_their_columns():
    table = read_table("t\tu\tv\n1\t\t2\n3\t4\t\n5\t\t6")
    assert np.array_equal(table.columns["v"], [2, np.nan, 6], equal_nan=True)


@pytest.mark.parametrize(
    ("cells", "gap", "decimal", "values", "has_notice"),
    [
        ("950 1.200 12.300", ";", None, [950, 1200, 12300], True),
        ("950 1.200 12.300", "\t", None, [950, 1200, 12300], True),
        ("950 1,200 12,300", "\t", None, [950, 1200, 12300], True),
        ("950 1.200 12.300", ";", "point", [950, 1.2, 12.3], False),
        ("950 1.200 12.300", " ", None, [950, 1.2, 12.3], True),
        ("950 1.200 12.300", ",", None, [950, 1.2, 12.3], False),
        ("0 1.250 2.500", ";", None, [0, 1.25, 2.5], True),
        ("1.234 2.345", ";", ",", [1234, 2345], False),
        ("1,200 3,400", "\t", "point", [1200, 3400], False),
        ("1.200 2.400.000", ";", None, [1200, 2400000], False),
        ("1.200 0.400", ";", None, [1.2, 0.4], False),
    ],
)
def test_a_mark_that_may_part_thousands(cells, gap, decimal, values, has_notice):
    table = read_table(f"x{gap}y\n" + "\n".join(f"7{gap}{cell}" for cell in cells.split()), decimal=decimal)
    assert (table["y"].tolist(), bool(table.notices)) == (values, has_notice)


@pytest.mark.parametrize(
    ("labels", "rows", "says"),
    [
        ("a b c Total", 3, "leaves out line 5"),
        ("a b Mittelwert Max", 2, "leaves out lines 4 and 5"),
        ("a Total b c", 4, "keeps line 3 (“Total”)"),
        ("Ada Bo Cy Max", 4, ""),
        ("poor average good average", 4, ""),
    ],
)
def test_a_row_of_totals(labels, rows, says):
    table = read_table("name,y\n" + "\n".join(f"{label},1" for label in labels.split()))
    assert (table.rows, bool(table.notices)) == (rows, bool(says))
    assert says in "".join(table.notices)


DECAY = "Nr;t;U\n1;0;9,01\n2;5;7,08\n3;10;5,45\n4;15;4,22\n5;20;3,36\n"  # the sums are 50 and 29.12


@pytest.mark.parametrize(
    ("end", "rows", "says"),
    [
        ("Insgesamt;50;29", 5, "leaves out line 7 (“Insgesamt”)"),
        ("Ø;10;5,8", 5, "leaves out line 7"),
        (";Razem;29,12", 5, "leaves out line 7"),
        ("Keskiarvo;10;5,8\nHajonta;7,9;2,3", 5, "leaves out lines 7 and 8 (“Keskiarvo” and “Hajonta”)"),
        ("Mittelwert;3,1\nStabw;2,7", 5, "leaves out lines 7 and 8"),
        (";50;29,12", 5, "leaves out line 7"),
        ("\n15;50;29,12", 5, "leaves out line 8"),
        ("15;50;29,12", 6, "keeps line 7"),
        ("Hajonta;7,9;2,3", 6, "keeps line 7 (“Hajonta”)"),
        ("\n6;50;0,51", 6, ""),
        ("NA;25;2,58", 6, ""),
    ],
)
def test_a_summary_in_any_language(end, rows, says):
    table = read_table(DECAY + end)
    assert (table.rows, len(table.notices)) == (rows, bool(says))
    assert says in "".join(table.notices)


def test_a_sum_under_a_column_of_names_is_pointed_out_but_not_one_by_chance():
    assert "keeps line 6 (“Razem”)" in read_table("name,y\na,12\nb,31\nc,45\nd,50\nRazem,138").notices[0]
    assert not read_table("x,y\n0,0\n1,2\n2,4\n3,6").notices


@pytest.mark.parametrize("gap", " \t,")
def test_r_gives_the_names_of_rows_no_heading(gap):
    table = read_table('"t" "U"\n"1" 0 9.5\n"2" 5 7.25'.replace(" ", gap))
    assert (table["t"].tolist(), table["U"].tolist()) == ([0, 5], [9.5, 7.25])


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("0 9 0.4\n5 7 0.3", "y is the last of the 3 columns, and x1 and x2 are those before it"),
        ("x;y\n1;12.133\n2;12.434", 'between 12 and 13, with a decimal point. If it means 12133, .*decimal=","'),
        ("x;y\n1;950\n2;1.200", r'the whole number 1200. If it has three decimals, .*decimal="\."'),
    ],
)
def test_a_fit_says_what_it_assumed(text, says):
    assert re.search(says, engine.fit("y ~ a", text).message)


@pytest.mark.parametrize(
    ("heading", "code_page"), [("Délka kyvů", "cp1250"), ("Sıcaklık", "cp1254"), ("Größe", "cp850")]
)
def test_a_code_page_can_be_chosen(heading, code_page):
    data = f"x;{heading}\n1;2\n2;4".encode(code_page)
    assert "not UTF-8" in read_table(data).notices[0]
    run = engine.fit(f"{heading} ~ a*x", data, encoding=code_page)
    assert (run.x, "UTF-8" in run.message) == (pytest.approx(2), False)
    with pytest.raises(InputError, match="no encoding"):
        read_table(data, encoding="base64")


# Saved by LibreOffice 7.4. The sheet Run 1 has y = 2x as formulas and hides line 4, and Run 2 has y = 3x and a gap.
LAB_BOOK = Path(__file__).with_name("lab-book.xlsx")


def test_a_workbooks_cover_sheet_is_passed_over_and_hidden_rows_are_named():
    run = engine.fit("y ~ a*x", LAB_BOOK)
    assert (run.x, run.objective.rows) == (pytest.approx(2), 5)
    assert "“Run 1” was read" in run.message
    assert "The sheet hides row 4." in run.message


def test_a_sheet_can_be_chosen():
    assert engine.fit("y ~ a*x", LAB_BOOK, sheet="Run 2", skip_gaps=True).x == pytest.approx(3)
    with pytest.raises(InputError, match=r"no sheet “Run 3”\. The workbook has “Cover”, “Run 1” and “Run 2”"):
        engine.fit("y ~ a*x", LAB_BOOK, sheet="Run 3")


def test_a_formula_with_no_saved_value():
    table = read_table(workbook([["x", "y"], [1, "=2*A2"], [2, "=2*A3"]]))
    assert "cells B2 and B3" in table.notices[0]
    with pytest.raises(InputError, match="no saved value"):
        table["y"]


@pytest.mark.parametrize(("megabytes", "opens"), [(15, True), (51, False)])
def test_the_limit_on_an_unpacked_workbook(megabytes, opens):
    """LibreOffice needs 11 MB for 20,000 rows of 8 columns."""
    file = io.BytesIO(LAB_BOOK.read_bytes())
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("padding", b" " * megabytes * 10**6)
    with nullcontext() if opens else pytest.raises(InputError, match="Unpacked"):
        assert read_table(file.getvalue()).rows == 5
