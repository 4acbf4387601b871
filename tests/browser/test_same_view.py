"""What is on screen is a function of the link: after any clicks, and after Back and Forward."""

import os
import random

import pytest
from playwright.sync_api import expect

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


def view_of(app):
    """Once it has stopped changing."""
    before = None
    for _ in range(60):
        expect(app.page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
        now = app.page.evaluate(VIEW)
        if now == before and "?" in now["address"] and not now["isBusy"]:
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
    def act(app, dice):
        app.page.get_by_role("combobox", name=label).click()
        others = app.page.locator("[role=option]:not([aria-selected=true])")
        expect(others.first).to_be_visible()
        others.nth(dice.randrange(min(others.count(), 6))).click()

    return act


def look(app, dice):
    tabs = app.page.locator(".dl-player .dl-tabs button:visible").filter(has_not_text="Basins")
    tabs.nth(dice.randrange(tabs.count())).click()


def step(app, dice):
    app.press(dice.choice(["Next step", "Last step"]))


def drag(app, dice):
    if names := app.page.locator(".dl-handle").evaluate_all("all => all.map((handle) => handle.dataset.handle)"):
        app.drag(dice.choice(names), dice.randint(-40, -15), dice.randint(-20, 20))


def slide(app, dice):
    app.page.locator(".dl-sliders input").nth(dice.randrange(2)).press("PageUp")


def press(name):
    return lambda app, dice: app.press(name)


def answer(app, dice):
    for choice in app.page.get_by_test_id("stRadio").get_by_role("radiogroup").locator("label").all()[:1]:
        choice.click()


def look_up(app, dice):
    app.page.get_by_test_id("stRadio").get_by_role("radiogroup").locator("label").nth(dice.randrange(1, 9)).click()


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
    dice = random.Random(f"{SEED} {path}")
    view_of(app.open(path, player=path != "reference"))
    count, acts = WALKS[path]
    for act in dice.sample(acts, count):
        act(app, dice)
        assert_same_as_a_fresh_load(app, fresh)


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
        lambda: app.choose("Example", "The dogleg"),
        go_to("Lessons"),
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
