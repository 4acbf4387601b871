"""The Fit page: its examples' claims, every method on a fit, and what becomes of a table."""

import base64
from pathlib import Path
from urllib.parse import urlencode

import numpy as np
import pytest

from engine import METHODS, InputError
from tests.registry import constraints_for
from ui.exports import tables, working
from ui.exports.page import as_html
from ui.links.examples import examples
from ui.links.fit import for_the_table
from ui.links.runs import run_of
from ui.links.tables import cells_of, table_in, with_edits, with_rows_moved
from ui.links.uploads import read_upload
from ui.scenes.builders import scene_of, working_of

LINKS = {name: example.link for name, example in examples("fit").items()}
LINE = {"model": "y ~ a + b*x", "data": "x,y\n0,1\n1,3\n2,4", "start": "0, 0"}
LARGE = "x,y\n" + "\n".join(f"{i / 100},{i % 7}" for i in range(2000))
CERTIFIED = {  # by NIST
    "misra1a": [238.94212918, 0.00055015643181],
    "rat42": [72.462237576, 2.6180768402, 0.067359200066],
    "thurber": [1288.13968, 1491.0792535, 583.23836877, 75.416644291, 0.96629502864, 0.39797285797, 0.049727297349],
    "nelson": [2.5906836021, 5.6177717026e-09, -0.057701013174],
}


def run(name, **changes):
    return run_of(LINKS[name] | changes, seconds=60)


@pytest.mark.parametrize("name", CERTIFIED)
def test_nists_examples_reach_the_certified_values_and_give_credit(name):
    assert run(name).x == pytest.approx(CERTIFIED[name], rel=1e-4, abs=0)
    assert "NIST's Statistical Reference Datasets" in examples("fit")[name].shows


def test_the_other_examples_show_what_they_say():
    assert run("growth").outcome == run("classes").outcome == "minimum"
    assert len(run("line").snapshots) > 20 * len(run("line-centred").snapshots)
    assert run("outlier-squares").x[1] > 1.5 * run("outlier-huber").x[1]
    assert run("outlier-huber", row8="8, 30").x == pytest.approx(run("outlier-huber").x, abs=1e-5)
    assert run("sine").outcome == "minimum"
    assert run("sine").f > 10 * run("sine", start="2, 2.1").f
    assert "separable" in run("separable").message
    assert run("separable", ridge="0.1").outcome == run("separable", row1="2.5").outcome == "minimum"
    assert run("mini-batches").outcome == "limit"
    assert {len(step["batch"]) for step in scene_of(LINKS["mini-batches"]).steps[1:]} == {4}


@pytest.mark.parametrize("method", [name for name, method in METHODS.items() if not method.one_variable])
def test_every_method_has_its_scene_working_and_table(method):
    link = {**LINKS["growth"], "method": method, "max_iterations": "2", **constraints_for(METHODS[method], "ab")}
    link |= {"model": "y ~ a + b*x"} if method == "active-set" else {}
    scene = scene_of(link)
    assert scene.encode() and len(scene.data["observed"]) == 10
    assert rb"\\sum" in working_of(link)
    assert tables.as_csv(link).count(b"\n") == len(scene.steps) + 1


def test_the_end_gives_the_residuals_and_standard_errors():
    scene = scene_of(LINE)  # by hand: a = 7/6, b = 3/2, s² = 1/6, Sxx = 2
    dots = scene.steps[-1]["sketches"][scene.ending["show"]]["marks"][-1]["at"]
    assert dots[:, 1] == pytest.approx([1 / 6, -1 / 3, 1 / 6])
    assert scene.facts["parameters"][2] == ["b", "1.5", f"{(1 / 12) ** 0.5:.4f}"]


def test_a_dragged_point_changes_only_its_own_cells():
    link = {**LINE, "data": "Title\nname;y;x\nAda;1,5;0\nBo;3;1\nCy;4;2", "row2": "1.25, 7"}
    assert with_rows_moved(link)["data"] == "name,y,x\nAda,1.5,0\nBo,7,1.25\nCy,4,2"
    with pytest.raises(InputError, match="Row 4"):
        with_rows_moved({**LINE, "row4": "1, 1"})


@pytest.mark.parametrize(
    ("data", "y"),
    [
        ("x;y\n0;2,104\n0,5;2,913\n1,5;\n2;10,215", [2.104, 2.913, 10.215]),
        ("x\ty\n0\t2,104\n0.5\t2,913\n1.5\tn/a\n2\t10,215", [2104, 2913, 10215]),
        ("x;y\n0;2.104\n0,5;2.913,5\n1,5;?\n2;10", [2104, 2913.5, 10]),
        ("x;y\n0;2,104\n0,5;2,9\n1,5;3.5\n2;10,215", [2.104, 2.9, 10.215]),
    ],
)
def test_an_edit_changes_no_other_number_and_keeps_an_incomplete_row(data, y):
    cells = cells_of(table_in({"data": data}))
    first, second, _, last = zip(*cells.values(), strict=True)
    table = table_in({"data": with_edits(cells, [first, second, last, ("3,125", "7,250"), (None, None)])})
    assert (table["x"].tolist(), table["y"].tolist()) == ([0, 0.5, 2, 3.125], [*y, 7.25])
    assert with_edits(cells, [("9", "8"), ("3", None)]) == "x,y\n9,8\n3,"


def test_a_sample_is_announced_and_the_run_uses_every_row():
    link = {**LINE, "data": LARGE}
    scene = scene_of(link)
    assert "500 of the 2,000 rows" in scene.data["note"]
    assert scene.tracks[0].points[-1] == pytest.approx(np.polyfit(*table_in(link).values(), 1)[::-1])


def test_a_link_never_names_a_file(tmp_path):
    (file := tmp_path / "table.csv").write_text(LINE["data"])
    with pytest.raises(InputError):
        scene_of({**LINE, "data": str(file)})


def test_headings_stay_text_in_the_exports():
    name = "=1+1</script>\\input{a}'"
    link = {**LINE, "model": f"`{name}` ~ a + b*x", "data": LINE["data"].replace("y", name)}
    exec(tables.as_python(link), found := {})
    assert found["run"].x == pytest.approx([7 / 6, 3 / 2])
    assert b"=1+1" not in tables.as_csv(link)
    assert rb"\input" not in tables.as_latex(link) + working.as_latex(link)
    assert b"1</script>" not in as_html(link) + working.as_printed_page(link)


def test_only_an_examples_model_takes_a_new_tables_headings():
    data = "Time (s),mass\n1,2\n2,3"
    assert for_the_table({"model": "y ~ a*exp(b*x)", "data": data}, {}) == "mass ~ a*exp(b*`Time (s)`)"
    assert not for_the_table({"model": "y ~ k*x^3", "data": data}, {})


def test_a_large_table_stays_out_of_the_address_and_of_other_visits(screen):
    page = screen("fit", urlencode({**LINE, "data": LARGE}))
    assert "data" not in page.address and "lacks this table" in page.notices("info")[0]
    assert "lacks its table" in screen("fit", urlencode(page.address)).errors


def test_a_bad_cell_is_named_and_nothing_is_lost(screen):
    link = {**LINE, "data": "x,y\n0,1\n1,\n2,4"}
    page = screen("fit", urlencode(link))
    assert "row 2" in page.errors and link.items() <= page.address.items()


def test_a_new_model_and_a_race(screen):
    page = screen("fit").set("Model", "y ~ a + b*x + c*x^2").set("Loss", "huber").press("Race it against other methods")
    assert (len(page.scene["tracks"]), page.scene["variables"]) == (2, ["a", "b", "c"])
    assert (len(page.scene["ranking"]["rows"]), page.scene["working"]) == (2, "")
    again = screen("fit", urlencode(page.address))
    assert (again.scene, again.refused) == (page.scene, [])
    assert page.press("End the race").address["method"] == "damped-gauss-newton"


def test_a_new_model_gets_a_start_that_leads_to_its_fit_unless_one_was_typed(screen):
    cooling = "x,y;" + ";".join(f"{x},{20 + 70 * np.exp(-x / 300)}" for x in range(0, 900, 100))
    page = screen("fit", urlencode({**LINE, "data": cooling})).set("Model", "y ~ c + a*exp(-x/tau)")
    assert page.scene["tracks"][0]["points"][-1] == pytest.approx([70, 20, 300], rel=1e-4)
    assert page.set("Start", "1, 1, -500").set("Model", "y ~ c - a*exp(-x/tau)").address["start"] == "1, 1, -500"


DECAY = "x,y\n0,100\n50,74\n100,55\n150,41\n200,30\n250,22\n300,17"


@pytest.mark.parametrize("name", ["growth", "line", "separable", "mini-batches"])
def test_nothing_that_an_example_set_follows_to_another_table(screen, name):
    page = screen("fit", urlencode(LINKS[name])).set("Table", DECAY)
    assert page.address == screen("fit", urlencode({"model": LINKS[name]["model"], "data": DECAY})).address
    best = [99.97, -0.005984] if name == "growth" else np.polyfit(*table_in(page.address).values(), 1)[::-1]
    assert page.scene["tracks"][0]["points"][-1] == pytest.approx(best, rel=1e-4)


def test_a_changed_row_keeps_the_example_and_a_start_can_be_asked_for(screen):
    link = LINKS["outlier-huber"]
    page = screen("fit", urlencode(link)).set("Table", link["data"] + "9,4")
    assert all(page.address[name] == link[name] for name in ("loss", "delta", "start", "method"))
    page = screen("fit").set("Start", "6, 0.4").set("Table", DECAY)
    assert page.address["start"] == "6, 0.4"
    assert page.press("Suggest a start").scene["ending"]["outcome"] == "minimum"


@pytest.mark.parametrize(
    ("headings", "model"),
    [
        ("Nr,Zeit,Masse,Fehler", "Masse ~ a + b*Zeit"),
        ("t,dt,U,u(U)", "U ~ a + b*t"),
        ("No.,dose,response,SD", "response ~ a + b*dose"),
        ("age,height,speed,terrain", "terrain ~ a + b*age"),
    ],
)
def test_a_new_tables_counter_and_errors_stay_out_of_the_model(headings, model):
    link = {"model": "y ~ a + b*x", "data": f"{headings}\n1,2,3,4\n2,3,5,7"}
    assert for_the_table(link, {}) == model
    assert for_the_table({"model": model, "data": "p,q\n1,2\n3,4"}, link) == "q ~ a + b*p"


def test_gaps_thousands_and_errors_are_offered_only_when_needed_and_travel_in_the_link(screen):
    assert not {"decimal", "skip_gaps", "sigma"} & screen("fit", urlencode(LINE)).address.keys()
    link = {"model": "y ~ a*x", "data": "x;y;dy\n1;1.100;1\n2;;1\n2;2.400;2", "start": "0"}
    page = screen("fit", urlencode(link))
    assert "row 2" in page.errors and "If it means 1100" in page.notices("warning")[0]
    page = page.set("Leave out 1 row with a gap", True).set("Decimal mark", "comma").set("Column of errors", "dy")
    page = page.set("The errors are absolute", True)
    assert page.scene["tracks"][0]["points"][-1][0] == pytest.approx(1150)  # the mean of 1100 and 2400/2
    assert page.scene["data"]["errors"] == [1, 2]
    again = screen("fit", urlencode(page.address))
    assert (again.scene, again.refused) == (page.scene, [])
    weighted = link | {"skip_gaps": "true", "decimal": "comma", "sigma": "dy", "absolute_sigma": "true"}
    exec(tables.as_python(weighted), found := {})
    assert (*found["run"].x, *found["run"].standard_errors) == pytest.approx([1150, 0.5**0.5])
    assert with_rows_moved(weighted | {"row2": "3, 9"})["data"] == "x,y,dy\n1,1100,1\n2,,1\n3,9,2"


def test_an_upload_offers_its_sheets_or_code_pages():
    def upload(contents, chosen=""):
        return read_upload({"file": base64.b64encode(contents).decode(), "chosen": chosen})

    book = (Path(__file__).parents[1] / "engine" / "lab-book.xlsx").read_bytes()
    assert (list(upload(book).titles), upload(book).chosen) == (["Cover", "Run 1", "Run 2"], "Run 1")
    assert upload(book, "Run 2").text.startswith("x,y,dy\n1,3,0.7\n2,6,0.9\n3,#DIV/0!")
    czech = "Čas;y\n1;2".encode("cp1250")
    assert upload(czech).titles["cp1250"].startswith("Čas") and upload(czech, "cp1250").text == "Čas;y\n1;2"
    assert not upload("Čas;y\n1;2".encode()).titles
