"""What is on screen is a function of the link: after any clicks, and after Back and Forward."""

import os
import random

import pytest
from playwright.sync_api import expect

from ui.links.link import PLAYER_KEYS, without

SEED = os.environ.get("DESCENT_LAB_SEED", "1")
VIEW = """() => {
    const texts = (selector, read = (part) => part.textContent) => [...document.querySelectorAll(selector)].map(read);
    return {
        address: location.pathname + location.search,
        headings: texts("[data-testid=stMain] :is(h2, h3)"),
        fields: texts("[data-testid=stSidebar] input", (field) => field.type === "text" ? field.value : field.checked),
        pressed: texts(".dl-player [aria-pressed=true]"),
        sliders: texts(".dl-sliders"),
        words: texts(".dl-caption, .dl-counter, .dl-title, .dl-stage .dl-legend, .dl-code [aria-current=step]"),
        pictures: texts(".dl-stage .dl-sheet :is(.dl-label, [font-size='13'])").sort(),
        isBusy: document.querySelector(".dl-player[aria-busy]") !== null,
        handles: texts(".dl-handle circle", (ring) => Math.round(ring.cx.baseVal.value / 4)),
    };
}"""
NOTE_THE_SOCKET = """() => {
    const { send } = WebSocket.prototype;
    WebSocket.prototype.send = function (message) { send.call(globalThis.socket = this, message); };
}"""


def view_of(app):
    """Once it has stopped changing."""
    before = None
    for _ in range(60):
        expect(app.page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
        now = app.page.evaluate(VIEW)
        if now == before and ("?" in now["address"] or now["address"] == "/course") and not now["isBusy"]:
            return now
        before = now
        app.page.wait_for_timeout(400)
    pytest.fail("The view keeps changing.")


def assert_same_view(app, wanted):
    for _ in range(20):
        if app.page.evaluate(VIEW) == wanted:
            return
        app.page.wait_for_timeout(300)
    assert view_of(app) == wanted


def assert_same_as_a_fresh_load(app, fresh):
    seen = view_of(app)
    fresh.page.goto(app.page.url)
    assert_same_view(fresh, seen)


def pick(label):
    def act(app, generator):
        app.page.get_by_role("combobox", name=label).click()
        others = app.page.locator("[role=option]:not([aria-selected=true])")
        expect(others.first).to_be_visible()
        others.nth(generator.randrange(min(others.count(), 6))).click()

    return act


def look(app, generator):
    tabs = app.page.locator(".dl-player .dl-tabs button:visible")
    tabs.nth(generator.randrange(tabs.count())).click()


def step(app, generator):
    app.press(generator.choice(["Next step", "Last step"]))


def drag(app, generator):
    if names := app.page.locator(".dl-handle").evaluate_all("all => all.map((handle) => handle.dataset.handle)"):
        app.drag(generator.choice(names), generator.randint(-40, -15), generator.randint(-20, 20))


def slide(app, generator):
    app.page.locator(".dl-sliders input").nth(generator.randrange(2)).press("PageUp")


def press(name):
    return lambda app, generator: app.press(name)


def answer(app, generator):
    for choice in app.page.get_by_test_id("stRadio").get_by_role("radiogroup").locator("label").all()[:1]:
        choice.click()


def look_up(app, generator):
    app.page.get_by_test_id("stRadio").get_by_role("radiogroup").locator("label").nth(generator.randrange(1, 9)).click()


# For each page, how many clicks to take, and what to take them from.
WALKS = {
    "": (3, [pick("Method"), pick("Example"), look, step, drag]),
    "one-variable": (2, [pick("Method"), step, drag, look]),
    "line-search": (2, [pick("Step rule"), slide, drag, step]),
    "fit": (1, [pick("Example"), pick("Method")]),
    "compare": (1, [pick("Set-up A"), drag]),
    "lessons": (2, [press("Continue"), answer, pick("Lesson")]),
    "practice": (1, [pick("Exercise"), press("New problem"), press("Show the worked step")]),
    "reference": (1, [look_up]),
}


@pytest.mark.parametrize("path", WALKS)
def test_a_view_reached_by_clicks_equals_a_fresh_load_of_its_address(app, fresh, path):
    generator = random.Random(f"{SEED} {path}")
    view_of(app.open(path, player=path != "reference"))
    count, acts = WALKS[path]
    for act in generator.sample(acts, count):
        act(app, generator)
        assert_same_as_a_fresh_load(app, fresh)


def assert_changes(app, act, *touched):
    """It returns the new link, in which only the touched keys differ."""
    before = without(app.link, *PLAYER_KEYS)
    act()
    app.wait_for_link(lambda link: all(link.get(name) != before.get(name) for name in touched))
    view_of(app)
    assert without(app.link, *PLAYER_KEYS, *touched) == without(before, *touched)
    return app.link


def test_a_pop_up_changes_only_the_key_that_is_touched(app, fresh):
    def options_of(letter):
        app.page.locator(f".st-key-options-{letter} button:visible").click()
        expect(app.page.get_by_role("button", name=f"Remove set-up {letter}")).to_be_visible()

    def look_at_the_options_and_type_a_start():
        options_of("c")
        app.page.keyboard.press("Escape")
        app.type("Start", "1, 3")

    def leave_a_number_pending():
        options_of("b")
        app.page.get_by_role("textbox", name="Curvature c₂").fill("0.7")
        app.page.get_by_role("textbox", name="Function").click()

    def remove():
        options_of("b")
        app.press("Remove set-up b")

    view_of(app.open("compare", f="x^2 + 3y^2", start="2, 1", methods="steepest-descent,bfgs,trust-region"))
    assert assert_changes(app, leave_a_number_pending, "b.c2")["b.c2"] == "0.7"
    assert_changes(app, look_at_the_options_and_type_a_start, "start")
    assert_changes(app, remove, *(name for name in app.link if name.startswith("b.")))
    assert_same_as_a_fresh_load(app, fresh)


def test_a_pending_edit_is_applied_with_a_slider_or_a_drag(app, fresh):
    box = app.page.get_by_role("textbox", name="Function")
    app.open(f="k = 9; x^2 + k*y^2", start="9, 1", method="bfgs", c2="0.5").wait_for_plotly()
    view_of(app)
    box.fill("k = 9; x^2 + k*y^2 + 3x*y")
    expect(app.page.locator(".dl-pending")).to_be_visible()
    constant, formula = assert_changes(app, app.page.get_by_role("slider", name="k").click, "f")["f"].split("; ")
    assert constant != "k = 9" and formula == "x^2 + k*y^2 + 3x*y"
    box.fill("x^2 + 2y^2")
    assert assert_changes(app, lambda: app.drag("start", -40, 20), "f", "start")["f"] == "x^2 + 2y^2"
    assert_same_as_a_fresh_load(app, fresh)


def test_on_a_phone_a_tap_beside_the_sidebar_only_closes_it_and_its_error_stays_in_sight(phone):
    phone.open(f="x^2 + 3y^2", start="9, 1").wait_for_plotly()
    view_of(phone)
    plot = phone.page.locator(".dl-stage").bounding_box()
    phone.page.get_by_test_id("stExpandSidebarButton").tap()
    phone.page.get_by_role("textbox", name="Start").tap()
    phone.page.get_by_role("textbox", name="Start").fill("1, 2, 3")
    link = assert_changes(phone, lambda: phone.page.touchscreen.tap(340, plot["y"] + 0.75 * plot["height"]), "start")
    assert link["start"] == "1, 2, 3"
    expect(phone.page.get_by_test_id("stMain").get_by_text("The point has 3 numbers")).to_be_in_viewport()


def test_a_drag_that_ends_with_no_connection_reaches_the_address_later(app):
    view_of(app.open(f="x^2 + 3y^2", start="9, 1"))
    app.page.evaluate(NOTE_THE_SOCKET)
    assert_changes(app, lambda: app.type("Function", "x^2 + 4y^2"), "f")
    app.page.context.set_offline(True)
    try:
        app.page.evaluate("socket.close()")
        expect(app.page.get_by_test_id("stApp")).not_to_have_attribute("data-test-connection-state", "CONNECTED")
        with app.page.expect_console_message(lambda message: "when disconnected" in message.text):
            app.drag("start", -60, 30)
    finally:
        app.page.context.set_offline(False)
    app.wait_for_link(lambda link: link["start"] != "9, 1")
    expect(app.caption).to_contain_text(f"({app.link['start'].replace('-', '−')})")
    app.errors.clear()  # of the lost connection


def test_contours_give_way_to_phi_when_the_next_picture_is_a_line_search(app, fresh):
    app.open("lessons", lesson="acceptable-steps", screen=1).press("Continue")
    expect(app.page.locator(".dl-stage .dl-sheet")).to_contain_text("φ(α)")
    assert_same_as_a_fresh_load(app, fresh)
    app.open("practice", topic="steepest-descent").choose("Exercise", "Armijo")
    expect(app.page.locator(".dl-stage .dl-sheet")).to_contain_text("φ(α)")


def test_back_and_forward_undo_and_redo_each_change_and_nothing_else(app):
    def step_twice_and_zoom():
        for name in ("Next step", "Next step", "Zoom out"):
            app.press(name)

    def go_to(title):
        return lambda: app.page.get_by_role("link", name=title, exact=True).click()

    app.open().wait_for_plotly()
    step_twice_and_zoom()
    views = [view_of(app)]
    for change in (
        lambda: app.type("Function", "x^2 + 3y^2"),
        lambda: app.choose("Method", "BFGS"),
        lambda: app.drag("start", -90, 40),
        lambda: app.choose("Example", "Trust is lost and won"),
        go_to("Course"),
        lambda: app.page.get_by_role("link", name="Shrinking an interval").click(),
        lambda: app.press("Continue"),
        go_to("Reference"),
        lambda: app.page.get_by_text("Functions you can type").click(),
    ):
        address = app.page.url
        change()
        expect(app.page).not_to_have_url(address)
        views.append(view_of(app))
    for view in views[-2::-1]:
        app.page.go_back()
        assert_same_view(app, view)
    for view in views[1:]:
        app.page.go_forward()
        assert_same_view(app, view)
