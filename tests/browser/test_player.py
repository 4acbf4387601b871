import re

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import ZIGZAG


def test_the_zigzag_is_on_screen_and_steps_without_the_server(app):
    app.open().wait_for_plotly()
    expect(app.caption).to_contain_text("(9, 1), where f = 45")
    for part in (".katex", ".dl-stage", ".dl-controls", ".dl-caption"):
        expect(app.page.locator(part).first).to_be_in_viewport(ratio=0.99)
    app.page.wait_for_load_state("networkidle")
    asked = len(app.requests), len(app.messages)

    app.press("Next step")
    expect(app.caption).to_contain_text("from 45 to 28.8")
    expect(app.page.locator(".dl-table [aria-current=true]")).to_contain_text("7.2")
    expect(app.page.locator(".dl-code [aria-current=step]").last).to_have_text("x ← x + αp")
    app.page.keyboard.press("ArrowRight")
    expect(app.counter).to_contain_text("Step 2 ")
    app.press("Previous step")
    expect(app.counter).to_contain_text("Step 1 ")
    app.page.get_by_role("slider", name="Step").fill("7")
    expect(app.counter).to_contain_text("Step 7 ")
    app.press("Last step")
    expect(app.caption).to_contain_text("A local minimum")
    app.press("First step")
    app.press("Play")
    expect(app.counter).to_contain_text("Step 2 ")
    app.press("Pause")
    app.page.locator(".dl-table [data-step='5']").click()
    expect(app.counter).to_contain_text("Step 5 ")
    app.page.locator(".dl-charts .dl-fill").click(position={"x": 300, "y": 80})
    expect(app.counter).to_contain_text(re.compile(r"Step [34]\d "))
    assert (len(app.requests), len(app.messages)) == asked


def test_sub_steps_visit_each_of_powells_searches(app):
    app.open(f="3x^2/2 + y^2/2 - x*y - 2x", start="-2, 4", method="powell")
    app.page.get_by_label("Sub-steps").check()
    for told in ("t₁ = (2, 4)", "t₂ = (2, 2)", "Δ = t₂ − t₀ = (4, −2)", "Δ replaces"):
        app.press("Next step")
        expect(app.caption).to_contain_text(told)


def test_dragging_or_clicking_moves_the_start_and_keeps_the_view(app):
    app.open(**ZIGZAG).wait_for_plotly()
    x, y = app.centre_of("start")
    app.drag("start", -150, -60)
    app.wait_for_link(lambda link: float(link["start"].split(",")[1]) == pytest.approx(2.15, abs=0.3))
    assert app.centre_of("start") == pytest.approx((x - 150, y - 60), abs=14)
    app.page.mouse.click(x - 50, y + 150)
    app.wait_for_link(lambda link: float(link["start"].split(",")[1]) < 0)
    expect(app.page.get_by_role("textbox", name="Start")).to_have_value(app.link["start"])


def test_the_path_follows_while_the_start_is_held(app):
    app.open(**ZIGZAG).wait_for_plotly()
    x, y = app.centre_of("start")
    app.page.mouse.move(x, y)
    app.page.mouse.down()
    with app.page.expect_response("**/lab/scene?*") as answer:
        app.page.mouse.move(x - 100, y + 100)
    start = answer.value.json()["tracks"][0]["points"][0]
    assert start == pytest.approx([7.1, -0.9], abs=0.4)
    expect(app.caption).to_contain_text(f"({start[0]:g}, −{-start[1]:g})")
    app.page.wait_for_timeout(1000)
    assert app.link["start"] == "9, 1"
    app.page.mouse.up()
    app.wait_for_link(lambda link: link["start"] == f"{start[0]:g}, {start[1]:g}")


def test_nothing_is_fetched_until_a_value_is_entered(app):
    app.open(**ZIGZAG).wait_for_plotly()
    app.page.get_by_role("combobox", name="Step length").click()
    app.page.get_by_role("option", name="Backtracking", exact=True).hover()
    app.page.keyboard.press("Escape")
    app.type("Start", "3, 2")
    expect(app.caption).to_contain_text("(3, 2), where f = 22.5")
    assert not [url for url in app.requests if "/lab/scene" in url]


def test_the_player_outlives_an_overtaken_call_but_not_its_place(app):
    bare = '<link rel="icon" href="data:,"><link rel="stylesheet" href="player.css"><main></main>'
    app.page.route("**/lab/bare", lambda route: route.fulfill(body=bare, content_type="text/html"))
    app.page.goto(f"{app.url}/lab/bare")
    players = app.page.evaluate("""async () => {
        const { mount } = await import("./host.js"), parentElement = document.querySelector("main");
        const scene = await (await fetch("scene?f=x^2&start=1")).text();
        const head = { path: "", query: "", arrival: { id: "a", query: "" }, load: { id: "a", keys: {} } };
        const call = { data: new TextEncoder().encode(`${JSON.stringify(head)}\\n${scene}`), parentElement };
        mount(call)();
        const kept = parentElement.children.length, leave = mount(call);
        parentElement.remove();
        leave();
        return [kept, parentElement.children.length];
    }""")
    assert players == [1, 0]


def test_dragging_an_end_changes_the_interval(app):
    app.open("one-variable", f="0.5 - x*exp(-x^2)", interval="0, 2", method="golden-section").wait_for_plotly()
    app.drag("high", -120, 0)
    app.wait_for_link(lambda link: 1.2 < float(link["interval"].split(",")[1]) < 1.8)


def test_zooming_redraws_the_contours(app):
    app.open(**ZIGZAG).wait_for_plotly()
    width = "() => { const {x} = document.querySelector('.dl-stage .dl-plot').data[0]; return x.at(-1) - x[0] }"
    before = app.page.evaluate(width)
    app.press("Zoom in")
    assert app.page.evaluate(width) == pytest.approx(before / 2, rel=0.01)
