"""The table's columns, and the table and the working as files."""

import csv
import json
import os
import shutil
import subprocess
from fractions import Fraction

import pytest

from engine import METHODS, InputError
from tests.registry import suited
from ui.exports import tables, working
from ui.scenes.builders import scene_of, working_of
from ui.scenes.exhibits import exhibit_of
from ui.scenes.tex import as_paragraph

CONJUGATE = {"f": "3x^2/2 + y^2/2 - x*y - 2x", "start": "-2, 4", "method": "conjugate-gradient", "fractions": "true"}
VALLEY = {"f": "100(y - x^2)^2 + (1 - x)^2", "start": "-1.2, 1", "max_iterations": "2"}
CURVE = {"f": "0.5 - x*exp(-x^2)", "start": "1.1", "max_iterations": "2"}


def rows(link):
    scene = scene_of(link)
    return [dict(zip(scene.columns, step["row"], strict=True)) for step in scene.steps]


def test_the_table_has_the_gradient_the_direction_and_the_shares():
    _, first, second = rows(CONJUGATE)
    assert (first["g"], first["pₖ₋₁"], first["α"]) == ("(6/17, 12/17)", "(12, −6)", "5/17")
    assert (second["pₖ₋₁"], second["β"]) == ("(−90/289, −210/289)", "1/289")


def test_the_table_has_both_probes_with_the_values_of_the_typed_function():
    row = rows({"f": "maximize 9 - (x - 2)^2", "interval": "0, 8", "method": "fibonacci", "evaluations": "5"})[1]
    assert [row[column] for column in ("x₁", "f(x₁)", "x₂", "f(x₂)")] == ["3", "8", "5", "0"]


def test_rounding_error_is_zero_in_the_table_and_fast_convergence_is_not():
    last = rows(
        {"f": "x^2/3 + x*y/7 + 1.1y^2", "start": "0.3, 0.7", "method": "conjugate-gradient", "line_search": "exact"}
    )[2]
    assert [last[column] for column in ("x", "y", "f", "‖∇f‖", "g")] == ["0", "0", "0", "0", "(0, 0)"]
    cubed = rows({"f": "cosh(x)", "start": "0.01", "method": "newton-1d"})[1]  # x − tanh x is about x³/3
    assert cubed["x"] == "3.3332e−7"


def test_the_csv_keeps_its_columns_in_place_and_gives_the_matrix_on_request():
    text = tables.as_csv({**CONJUGATE, "method": "bfgs", "matrix": "true"}).decode("utf-8-sig")
    headings, *body = csv.reader(text.splitlines())
    assert headings[:6] == ["k", "x", "y", "f", "‖∇f‖", "α"]
    assert headings[-4:] == ["f evals", "g", "pₖ₋₁", "Mₖ ≈ H⁻¹"]
    assert body[2][-1] == "((1/2, 1/2), (1/2, 3/2))"  # the inverse of H
    assert body[1][5] == " 5/17"  # which without its space would be May 17
    assert Fraction(body[1][5]) == Fraction(5, 17)


def test_a_long_run_sends_each_template_once_and_none_with_its_scene():
    slow = {"f": "x^2/2 + 400y^2", "start": "800, 1"}
    short, long = (json.loads(working_of({**slow, "max_iterations": steps})) for steps in ("5", "50"))
    assert (len(long["steps"]), len(long["templates"])) == (51, len(short["templates"]))
    assert b"bmatrix" not in scene_of({**slow, "max_iterations": "5"}).encode()


def test_an_exercise_gives_nothing_away():
    assert exhibit_of({**CONJUGATE, "step": "1", "hide": "working"}).working == ""
    assert exhibit_of({**CONJUGATE, "step": "1", "substep": "1", "hide": "future"}).steps[-1]["is_partial"]


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("solve Hp = −g", "solve $Hp=-g$"),
        ("match a cubic to f, f′ at a and b", r"match a cubic to $f,\ f'$ at $a$ and $b$"),
        ("xᵢ ← xᵢ − αm̂ᵢ/(√ŝᵢ + ε)", r"$x_{i}\gets x_{i}-\alpha \hat{m}_{i}/(\sqrt{\hat{s}_{i}}+\varepsilon )$"),
    ],
)
def test_pseudo_code_needs_no_markup(text, latex):
    assert as_paragraph(text) == latex


def test_the_chosen_steps_and_no_others_are_exported():
    text = working.as_markdown({**CONJUGATE, "steps": "0, 2"}).decode()
    assert [line for line in text.splitlines() if line.startswith("## ")] == ["## Step 0", "## Step 2"]
    assert r"\frac{1}{289}" in text
    assert "### Stopping test" in text
    assert "Stopping test" not in working.as_markdown({**CONJUGATE, "steps": "1"}).decode()
    assert "24.2" not in working.as_markdown({**VALLEY, "steps": "0", "digits": "2"}).decode()


@pytest.mark.parametrize(("steps", "cause"), [("two", "does not name"), ("2-1", "does not name"), ("7", "no step 7")])
def test_steps_that_cannot_be_exported_are_named(steps, cause):
    with pytest.raises(InputError, match=cause):
        working.as_latex({**CONJUGATE, "steps": steps})


def compiled(document, folder):
    """The log of pdflatex, which must succeed."""
    if not shutil.which("pdflatex") and not os.environ.get("CI"):
        pytest.skip("No pdflatex on PATH, so the LaTeX is not compiled.")
    (folder / "all.tex").write_text(document, encoding="utf-8")
    command = ["pdflatex", "-draftmode", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert result.returncode == 0, result.stdout[-1500:]
    return (folder / "all.log").read_text(errors="replace")


def test_the_latex_compiles_and_stays_on_the_page(tmp_path):
    links = []
    for name, method in METHODS.items():
        link = CURVE if method.one_variable else VALLEY
        f, constraints = suited(method, link["f"])
        links.append({**link, "f": f, "method": name, **constraints})
    links += [CONJUGATE, {**VALLEY, "method": "adam", "max_iterations": "60"}]
    links += [{**VALLEY, "f": "maximize -Sum(i*x_i^4, (i, 1, 20))", "start": ", ".join("2" * 20), "method": "bfgs"}]
    begin, end, body = r"\begin{document}", r"\end{document}", ""
    for link in links:
        steps = "0-2" if "subject_to" in link else "0, 2"  # some of these runs end after one step
        preamble, sheet = working.as_latex({**link, "steps": steps}).decode().split(begin)
        body += sheet.replace(end, tables.as_latex({**link, "matrix": "true"}).decode())
    assert "Overfull" not in compiled(preamble + begin + body + end, tmp_path)


def fit_with(heading):
    data = f'"{heading}",y\n0,1\n1,3\n2,4\n3,8'
    return {"page": "fit", "model": f"y ~ a + b*`{heading}`", "data": data, "start": "0, 0", "steps": "0"}


def test_the_latex_compiles_with_any_heading(tmp_path):
    headings = ["Δt", "R (Ω)", "CO₂", "Время", "Größe (µm²)", "čas ę ё", "时间", "T (℃) <5 %", "a_b & ^~#\\"]
    sheets = [working.as_latex(fit_with(heading)).decode("ascii") for heading in headings]
    assert r"\Delta" in sheets[0]
    assert r"\Omega" in sheets[1]
    assert "?" not in "".join(sheets)
    begin, end = r"\begin{document}", r"\end{document}"
    body = "".join(sheet.split(begin)[1].replace(end, "") for sheet in sheets)
    assert "Missing character" not in compiled(sheets[0].split(begin)[0] + begin + body + end, tmp_path)


def test_a_heading_is_no_html_in_the_markdown():
    text = working.as_markdown(fit_with("<img src=x> t")).decode()
    assert "img src=x" in text
    assert "<img" not in text
