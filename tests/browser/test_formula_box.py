"""The formula box, and the sliders for the numbers that it names."""

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import ZIGZAG

CONTOURS = (
    "() => { const {x, customdata} = document.querySelector('.dl-stage .dl-plot').data[0]; return [x, customdata] }"
)


def test_the_box_keeps_its_width_grows_with_its_lines_and_marks_an_error(app):
    box = app.open(**ZIGZAG).page.get_by_role("textbox", name="Function")
    one_line = box.bounding_box()
    box.fill("u = y - x^2")
    box.press("Shift+Enter")
    box.press_sequentially("u^2 + sni(x)")
    assert "sni" not in app.link["f"]
    box.press("Enter")
    expect(app.page.locator(".dl-formula-box mark")).to_have_text("sni")
    expect(box).to_have_value("u = y - x^2\nu^2 + sni(x)")
    assert box.bounding_box()["height"] > 1.3 * one_line["height"]
    assert box.bounding_box()["width"] == one_line["width"]
    expect(app.caption).to_be_in_viewport(ratio=0.99)
    app.type("Function", " + ".join(f"(x - {n})^2/{n}" for n in range(1, 9)) + " + y^2")
    expect(app.page.locator(".dl-formula-box mark")).to_have_count(0)
    assert box.bounding_box()["width"] == one_line["width"]


def test_a_start_that_is_added_to_the_same_function_leaves_the_box(app):
    app.open(f="x^2 + 3y^2", start="9, 1").type("Function", "x^2 + 3y^2 starting from (2, 5)")
    expect(app.page.get_by_role("textbox", name="Start")).to_have_value("(2, 5)")
    expect(app.page.get_by_role("textbox", name="Function")).to_have_value("x^2 + 3y^2")


def test_the_contours_and_the_run_follow_a_slider_in_a_view_that_keeps_still(app):
    app.open(f="k = 9; x^2 + k*y^2", start="9, 1").wait_for_plotly()
    slider, (across, values) = app.page.get_by_role("slider", name="k"), app.page.evaluate(CONTOURS)
    track = slider.bounding_box()
    app.page.mouse.move(track["x"] + 0.45 * track["width"], track["y"] + 14)
    app.page.mouse.down()
    app.page.mouse.move(track["x"] + track["width"], track["y"] + 14, steps=4)
    expect(app.caption).to_contain_text("where f = 101")
    assert app.link["f"] == "k = 9; x^2 + k*y^2"
    app.page.mouse.up()
    expect(app.page.get_by_role("textbox", name="Function")).to_have_value("k = 20; x^2 + k*y^2")
    now_across, now_values = app.page.evaluate(CONTOURS)
    assert now_across == pytest.approx(across, abs=0.02)
    assert now_values[0][0] > 1.5 * values[0][0]
    slider.press("ArrowLeft")
    app.wait_for_link(lambda link: link["f"].startswith("k = 19.9;") and link["ranges"] == "k:0:20")

    app.page.locator(".dl-sliders summary").click()
    app.page.get_by_label("To", exact=True).fill("4")
    app.page.keyboard.press("Enter")
    app.wait_for_link(lambda link: link["f"].startswith("k = 4;") and link["ranges"] == "k:0:4")
