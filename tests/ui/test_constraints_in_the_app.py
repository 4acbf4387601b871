"""The constraints' field, a dragged boundary, the rate of f*, and Test a point."""

import json

import numpy as np
import pytest

from engine import METHODS
from ui.links.constants import with_constants_moved
from ui.links.link import query
from ui.scenes.builders import scene_of

BOWL = {"f": "x^2 + y^2", "start": "2, 1"}
POLYGON = {"f": "(x - 1)^2 + (y - 2.5)^2", "subject_to": "x - 2y + 2 >= 0; x + 2y <= 6; x - 2y <= 2; x, y >= 0"}
BUDGET = "Maximize U = x^(1/3) y^(2/3) subject to 2x + 5y = 120"
MATRIX = "A = [1 1; 1 -1]; b = [4; -2]; x1^2 + x2^2"


def shown(**link):
    return json.loads(scene_of(link).encode())


@pytest.mark.parametrize(
    ("typed", "number", "value", "written"),
    [
        ("x + y <= 1; x >= 0", 1, "2.5", "x + y <= 2.5; x >= 0"),
        ("0 <= x <= 2", 1, "-0.5", "-0.5 <= x <= 2"),
        ("x in [0, 2]", 2, "3", "x in [0, 3]"),
        ("g1(x, y) = x + y - 1/4 = 0", 1, "2", "g1(x, y) = x + y - 1/4 = 2"),
        ("x, y >= 0; x <= 4", 2, "1", "x >= 0, y >= 1; x <= 4"),
        ("y >= x^2", 1, "-1.5", "y >= x^2 - 1.5"),
        ("y >= x^2 - 1.5", 1, "0", "y >= x^2"),
        ("y <= 2e-3 * x + 1", 1, "3", "y <= 2e-3 * x + 3"),
        ("x <= y <= 2", 1, "1", "x <= y + 1, y <= 2"),
        ("x + y <= b where b = 3", 1, "4", "x + y <= b where b = 4"),
        ("x^2 + y^2 <= r^2 where r = 3", 1, "10", "x^2 + y^2 <= r^2 + 1 where r = 3"),
        ("x + y <= 1", 2, "5", "x + y <= 1"),
    ],
)
def test_a_dragged_boundary_is_written_where_it_was_typed(typed, number, value, written):
    drag = {f"boundary.{number}": value}
    assert with_constants_moved(BOWL | {"subject_to": typed} | drag) == BOWL | {"subject_to": written}
    assert with_constants_moved({"f": f"x*y s.t. {typed}"} | drag) == {"f": f"x*y s.t. {written}"}


def test_a_drag_changes_one_row_of_a_relation_of_vectors():
    link = {"f": MATRIX, "subject_to": "A*x <= b; x >= 0"}
    assert with_constants_moved(link | {"boundary.2": "1.5"}) == link | {"f": MATRIX.replace("-2", "1.5")}
    assert with_constants_moved(link | {"boundary.4": "1"}) == link | {"subject_to": "A*x <= b; x >= [0, 1]"}


def test_a_fit_has_boundaries_to_drag():
    link = {"model": "y ~ a + b*x", "data": "x,y;0,1;1,3;2,5", "subject_to": "b <= 1", "start": "0, 0"}
    end = shown(**link, **{"boundary.1": "1.5"})["tracks"][0]["points"][-1]
    assert end == pytest.approx([1.5, 1.5])  # the line with that slope through the mean, (1, 3)


@pytest.mark.parametrize(
    ("f", "least", "slope"),
    [
        ("x^2 + y^2 s.t. x + y = 2", lambda b: b**2 / 2, "−λ₁ = 2"),
        ("x^2 + y^2 s.t. x + y >= 2", lambda b: max(b, 0) ** 2 / 2, "λ₁ = 2"),
        ("x^2 + y^2 s.t. 2 <= x + y", lambda b: max(b, 0) ** 2 / 2, "λ₁ = 2"),
        ("max x*y s.t. x + y <= 10", lambda b: b**2 / 4, "λ₁ = 5"),
        ("max -x^2 - y^2 s.t. x + y >= 2", lambda b: -(max(b, 0) ** 2) / 2, "−λ₁ = −2"),
        ("x + y s.t. x^2 + y^2 <= 2", lambda b: -np.sqrt(2 * b), "−λ₁ = −0.5"),
    ],
)
def test_the_multiplier_is_the_slope_of_the_best_value(f, least, slope):
    curve, tangent, point = shown(f=f, start="2, 1")["steps"][-1]["sketches"]["rate"]["marks"]
    bounds, values = np.transpose([at for at in curve["through"] if at[0]])  # at 0 the disc is a single point
    assert len(bounds) > 5
    assert values == pytest.approx([least(b) for b in bounds], abs=0.002)
    b = tangent["at"][0]
    assert tangent["direction"][1] == pytest.approx((least(b + 1e-6) - least(b - 1e-6)) / 2e-6, rel=1e-5)
    assert point["label"] == f"slope {slope}"


def test_a_run_shows_its_region_and_what_is_active():
    scene = shown(**POLYGON, start="2, 0", method="active-set")
    assert [step["active"] for step in scene["steps"]][:: len(scene["steps"]) - 1] == [[2, 4], [0]]
    assert scene["constraints"][0]["label"] == "(1) x − 2y + 2 ≥ 0"
    assert {"violation", "λ", "‖∇L‖"} <= set(scene["columns"])
    (left, right), (bottom, top) = scene["view"].values()
    assert left < 0 < 4 < right
    assert bottom < 0 < 2 < top


@pytest.mark.parametrize(
    ("link", "start", "fails", "way", "words"),
    [
        (POLYGON, "1.4, 1.7", [], None, "a global minimum"),
        (POLYGON, "2, 2", ["The sign condition"], (-2, -1), "λ₂ = −0.75"),
        (POLYGON, "0, 0.5", ["Stationarity", "The sign condition"], (1, 2), "into the feasible region"),
        (POLYGON, "2, 1", ["Stationarity"], (-2, 3), "No constraint is active"),
        (POLYGON, "3, 2", ["Feasibility", "Stationarity"], None, "violates constraint 2"),
        ({"f": "max x*y s.t. x^2 + y^2 = 1"}, "0.7071, 0.7071", [], None, "a local maximum."),
        ({"f": "x^2 - y^2 s.t. y >= 0"}, "0, 0", [], (0, 1), "a saddle"),
        ({"f": "-x s.t. x <= 1"}, "1.0001", ["Feasibility", "Stationarity"], None, "not feasible"),
        ({"f": "-x s.t. y <= (1 - x)^3; y >= 0"}, "1, 0", ["Stationarity"], None, "as at a cusp"),
    ],
)
def test_a_point_is_tested(link, start, fails, way, words):
    (step,) = shown(**link, start=start, page="function")["steps"]
    rows = [text for (text,) in step["sketches"]["conditions"]["marks"][0]["rows"]]
    assert [row[2:].removesuffix(" fails") for row in rows if row.endswith("fails")] == fails
    assert sum(row.endswith(("holds", "fails")) for row in rows) == 4
    assert words in step["beats"][0]["caption"]
    arrows = [mark["vector"] for mark in step["marks"] if mark.get("label", "").endswith("way down")]
    assert [v / np.linalg.norm(v) for v in arrows] == ([pytest.approx(way / np.linalg.norm(way))] if way else [])


def test_constraints_are_added_to_an_unconstrained_method_and_removed(screen):
    page = screen("", query(BOWL | {"method": "bfgs"})).press("Add constraints")
    assert "subject_to" not in page.address
    page.set("Constraints", "x + y >= ")
    assert "both of its sides" in page.errors
    assert page.field("Remove constraints")
    assert page.address["subject_to"] == "x + y >= "
    page.set("Constraints", "x + y >= 2").press("Use a penalty with BFGS inside")
    assert (page.address["method"], page.address["inner"], page.errors) == ("penalty", "bfgs", "")
    assert page.scene["tracks"][0]["points"][-1] == pytest.approx([1, 1], abs=1e-4)
    assert all(METHODS[name].needs_constraints for name in page.field("Method").titles)
    page.press("Remove constraints")
    assert (page.address["method"], page.errors, page.scene["constraints"]) == ("bfgs", "", [])


@pytest.mark.parametrize(
    ("path", "text", "offer"),
    [
        ("one-variable", "x >= 1", ""),
        ("fit", "b <= 0.1", ""),
        ("compare", "x + y <= 1", "Race methods for constraints"),
        ("function", "x + y <= 1", ""),
    ],
)
def test_each_page_takes_constraints_and_lets_them_go(screen, path, text, offer):
    page = screen(path).press("Add constraints").set("Constraints", text)
    if offer:
        page.press(offer)
    assert (page.errors, len(page.scene["constraints"])) == ("", 1)
    page.act("player.change", {"keys": {"boundary.1": "0.25"}})
    assert page.address["subject_to"].endswith("= 0.25")
    assert screen(path, query(page.address)).scene == page.scene
    page.press("Remove constraints")
    assert (page.errors, page.scene["constraints"]) == ("", [])


@pytest.mark.parametrize("link", ["", "f=x^4%2By^2"])
def test_a_method_and_a_start_that_nobody_chose_follow_the_problem(screen, link):
    page = screen("", link).set("Function", BUDGET)
    assert (page.address["method"], page.scene["ending"]["outcome"]) == ("sqp", "maximum")
    assert page.scene["tracks"][0]["points"][-1] == pytest.approx([20, 16], abs=1e-4)
    assert -3 < float(page.set("Function", "min x^3 - 3x s.t. -3 <= x <= 0.5").address["start"]) < 0.5
    assert float(page.set("Function", "x - ln(x - 1)").address["start"]) > 1
    assert page.set("Function", BUDGET).address["method"] == "sqp"
    assert page.set("Function", "x^2 + y^2 s.t. x + y >= 1").address["start"] == "2, 1"


def test_a_method_and_a_start_that_were_chosen_stay(screen):
    for page in (screen().set("Method", "bfgs").set("Start", "7, 1"), screen("", "method=bfgs&start=7, 1")):
        page.set("Function", "x*y s.t. x^2 + y^2 <= 1")
        assert page.address["method"] == "bfgs"
        assert page.press("Use SQP").address["start"] == "7, 1"


@pytest.mark.parametrize(
    ("f", "is_inside"),
    [
        ("x*y s.t. 10 <= x <= 20; 30 <= y <= 40", lambda x, y: 10 < x < 20 and 30 < y < 40),
        ("x + y s.t. x^2 + y^2 <= 1e-4", lambda x, y: x**2 + y**2 < 1.1e-4),
        ("max ln(x - 50) + ln(y) s.t. x + y <= 200; x >= 60", lambda x, y: x > 60 and 0 < y < 200 - x),
        ("x + y s.t. x >= 1; x <= 0", lambda x, y: (x, y) == (2, 1)),
    ],
)
def test_a_link_with_no_start_begins_in_the_region(screen, f, is_inside):
    assert is_inside(*map(float, screen("function", query({"f": f})).address["start"].split(",")))


def test_the_first_view_of_a_point_holds_the_solution():
    (left, right), (bottom, top) = shown(f=BUDGET, start="2, 1", page="function")["view"].values()
    assert left < 2 < 20 < right
    assert bottom < 1 < 16 < top


def test_a_whole_new_problem_sets_the_earlier_constraints_aside(screen):
    page = screen().press("Add constraints").set("Constraints", "x + y >= 2")
    page.set("Function", "max 4x + 3y s.t. x + y <= 1, x, y >= 0")
    assert page.scene["tracks"][0]["points"][-1] == pytest.approx([1, 0])
    assert page.press("Add them to it").scene["ending"]["outcome"] == "infeasible"
    assert page.set("Function", "max 4x + 3y s.t. x + y <= 3, x, y >= 0").address["subject_to"] == "x + y >= 2"


def test_a_fit_keeps_its_empty_box_for_constraints_and_hints_at_its_parameters(screen):
    page = screen("fit").press("Add constraints").set("Table", "x,y\n1,1\n2,3.2\n3,4.9\n4,7.1")
    toasts = page.toasts + page.set("Model", "y ~ p + q*x").toasts
    assert not any("method" in toast for toast in toasts)
    (box,) = [part for part in page.page if getattr(part, "id", "") == "constraints_box"]
    assert page.set("Constraints", box.data["placeholder"]).errors == ""
    assert (page.address["method"], len(page.scene["constraints"])) == ("sqp", 2)


def test_an_error_points_into_the_field_that_has_it(screen):
    page = screen("", query(BOWL | {"subject_to": "x >= 0; y != 1"}))
    boxes = {part.id: part.data for part in page.page if hasattr(part, "data")}
    assert (boxes["formula_box"]["isWrong"], boxes["constraints_box"]["place"]) == (False, 10)


def test_line_search_says_that_it_takes_none(screen):
    assert "takes no constraints" in screen("line-search").set("Function", "x^2 + y^2 s.t. x >= 1").errors
    assert screen("line-search", query(BOWL | {"subject_to": "x >= 1"})).refused == ["subject_to"]
