"""The comparisons, the reference and the other ways to look at a function."""

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import ZIGZAG

HIMMELBLAU = {"f": "(x^2 + y - 11)^2 + (x + y^2 - 7)^2", "start": "1, 1", "view": "-5, 5, -5, 5"}


def test_a_race_takes_another_setup_and_opens_its_runs(app):
    app.open("compare", **{"f": "x^2/2 + 9y^2/2", "start": "9, 1", "a.method": "newton", "b.method": "bfgs"})
    expect(app.page.get_by_role("row").filter(has_text="Pure Newton").get_by_role("cell").nth(4)).to_have_text("1")
    app.page.get_by_role("button", name="Add a set-up").click()
    app.wait_for_link(lambda link: "c.method" in link)
    app.press("Last step")
    expect(app.caption).to_contain_text("Pure Newton: minimum at step 1")
    app.page.goto(app.page.get_by_role("link", name="BFGS").evaluate("link => link.href"))
    expect(app.caption).to_contain_text("(9, 1)")
    assert app.link["method"] == "bfgs"


def test_the_conditioning_sliders_move_the_bound(app):
    app.open("compare", tab="conditioning", kappa=9, rotation=0)
    expect(app.page.get_by_role("cell", name="0.64").first).to_be_visible()
    app.page.get_by_role("slider", name="Condition number").press("End")
    expect(app.page.get_by_role("cell", name="0.996").first).to_be_visible()  # (999/1001)²
    app.wait_for_link(lambda link: link["kappa"] == "1000")


def test_stationary_points_and_basins_and_a_click_on_them(app):
    app.open(**HIMMELBLAU, method="newton").wait_for_plotly()
    app.switch("Stationary points")
    for kind, amount in (("minimum", 4), ("saddle", 4), ("maximum", 1)):
        expect(app.page.locator(".dl-stage .dl-sheet").get_by_text(kind, exact=True)).to_have_count(amount)
    app.switch("Basins")
    expect(app.page.locator(".dl-stage .dl-legend")).to_contain_text("saddle")
    x, y = app.centre_of("start")
    app.page.mouse.click(x - 120, y + 120)
    app.wait_for_link(lambda link: link["start"].count("-") == 2 and link["basins"] == "true")


def test_the_surface_follows_the_player(app):
    app.open(**ZIGZAG).wait_for_plotly()
    app.press("Surface")
    app.page.get_by_role("slider", name="Step").fill("1")
    app.page.wait_for_function(
        "() => document.querySelector('.dl-stage .js-plotly-plot')?.data.some(({x}) => Math.abs(x.at(-1) - 7.2) < 1e-9)"
    )


def test_four_variables_are_sliced(app):
    app.open(f="x1^2 + 2x2^2 + 3x3^2 + 4x4^2", start="1, 1, 1, 1", step=2)
    planes = app.page.get_by_label("Plane of the slice")
    expect(planes.locator("option")).to_have_count(7)
    planes.select_option(index=6)
    expect(app.page.locator(".dl-stage .dl-legend")).to_contain_text("slice")
    expect(app.page.locator(".dl-stage .dl-sheet")).to_contain_text("x4")


def test_the_reference_shows_the_source_and_runs_the_method(app):
    app.open("reference", player=False, method="golden-section")
    expect(app.page.get_by_test_id("stCode").filter(has_text="def golden_section").first).to_be_visible()
    app.page.get_by_test_id("stPageLink").first.click()
    expect(app.caption).not_to_be_empty()
    app.wait_for_link(lambda link: link.get("method") == "golden-section")


@pytest.mark.parametrize(("chart", "title"), [("ratio", "Bound"), ("stopping", "Stopping rules")])
def test_a_link_opens_on_its_chart(app, chart, title):
    app.open(**ZIGZAG, chart=chart)
    expect(app.page.locator(".dl-charts .scatterlayer .trace").first).to_be_attached()
    expect(app.page.locator(".dl-charts option:checked")).to_have_text(title)
