"""The app by keyboard, on a phone, with reduced motion, and as axe sees it."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.conftest import ZIGZAG
from ui.links.examples import examples

PAGES = ["", "one-variable", "line-search", "fit", "compare", "lessons", "practice"]


def test_axe_finds_nothing_serious_in_what_we_draw(app):
    for i, path in enumerate(PAGES):
        (app.open(path) if i else app.open()).page.keyboard.press("End")
        if path != "practice":  # an open exercise has nothing to step through or take away
            app.page.get_by_text("Export", exact=True).click()
        for theme in ("dark", "light") if i == 0 else [("light", "dark")[i % 2]]:
            app.page.emulate_media(color_scheme=theme)
            expect(app.page.locator(".dl-player")).to_have_attribute("data-theme", theme)
            found = Axe().run(app.page, context=".dl-player").response["violations"]
            serious = [fault for fault in found if fault["impact"] in ("serious", "critical")]
            assert [(path, theme, fault["id"], fault["nodes"][0]["html"]) for fault in serious] == []


def test_every_control_of_the_player_is_reached_by_tab(app):
    app.open(**ZIGZAG).wait_for_plotly()
    app.page.get_by_role("button", name="Derivatives").focus()
    reached = []
    for _ in range(32):
        app.page.keyboard.press("Tab")
        reached.append(app.page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.textContent"))
    assert {"Surface", "Zoom in", "Play", "Next step", "Step", "Export", "Iteration table"} <= set(reached)
    app.page.get_by_role("button", name="Close-up").press("Enter")
    expect(app.page.get_by_role("button", name="Close-up")).to_be_focused()
    app.page.keyboard.press("End")
    expect(app.caption).to_contain_text("A local minimum")


def test_nothing_moves_unasked_with_reduced_motion(app):
    app.page.emulate_media(reduced_motion="reduce")
    app.open(**ZIGZAG).press("Next step")
    assert app.page.locator(".dl-player").evaluate("player => player.getAnimations({subtree: true}).length") == 0
    app.page.wait_for_timeout(1200)
    expect(app.counter).to_contain_text("Step 1 ")


def test_a_phone_needs_no_sideways_scrolling_and_steps_by_touch(phone):
    for path in PAGES:
        phone.open(path) if path else phone.open()
        assert phone.page.get_by_test_id("stMain").evaluate("main => main.scrollWidth - main.clientWidth") == 0, path
    phone.open(**ZIGZAG).page.get_by_role("button", name="Next step").tap()
    expect(phone.caption).to_contain_text("from 45 to 28.8")
    expect(phone.caption).to_be_in_viewport()


def test_a_phone_names_the_method_and_leads_to_its_fields(phone):
    phone.open(**examples()["wood"].link)
    expect(phone.page.get_by_text("BFGS.", exact=True)).to_be_in_viewport()
    formula = phone.page.locator(".st-key-typeset .katex-display")
    assert formula.evaluate("box => box.scrollWidth - box.clientWidth") <= 2
    opener = phone.page.get_by_test_id("stExpandSidebarButton")
    assert "set-up" in opener.evaluate("button => getComputedStyle(button, '::after').content")
    opener.tap()
    expect(phone.page.get_by_role("textbox", name="Start")).to_be_in_viewport()


def test_a_goal_is_reached_by_keyboard_and_axe_finds_nothing_serious_in_the_lesson(app):
    app.open("lessons", lesson="zigzag", screen=1, answer=1).wait_for_plotly()
    ring = app.page.get_by_role("application", name="start")
    ring.focus()
    for _ in range(4):
        app.page.keyboard.press("ArrowDown")
    app.wait_for_link(lambda link: link.get("my.start") == "9, 0")
    expect(app.page.locator(".dl-task")).to_contain_text("Goal reached")
    expect(ring).to_be_focused()
    found = Axe().run(app.page, context=".st-key-lesson").response["violations"]
    assert [fault["id"] for fault in found if fault["impact"] in ("serious", "critical")] == []
