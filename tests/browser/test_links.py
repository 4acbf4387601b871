from playwright.sync_api import expect

from tests.browser.conftest import ZIGZAG


def test_a_link_with_wrong_values_opens_and_names_them_as_text(app):
    markup = "![a](http://127.0.0.1:9/a) <b>b</b>"
    app.open(f="x^2 + 4y^2", start="2, 1", line_search="backtracking", c1=7, colour=markup, step=99999)
    for named in ("c1=7", "colour=", "<b>b</b>", "step=99999"):
        expect(app.page.get_by_role("alert").filter(has_text=named)).to_be_visible()
    expect(app.page.get_by_role("alert").locator("img, a, b")).to_have_count(0)
    expect(app.caption).to_contain_text("A local minimum")


def test_an_example_and_the_derivatives_are_a_click_away(app):
    app.open(**ZIGZAG)
    app.page.get_by_role("button", name="Browse all").click()
    app.page.get_by_role("dialog").get_by_role("button", name="Powell collapses", exact=True).click()
    expect(app.caption).to_contain_text("(1/2, 1, 1/2)")
    app.press("Last step")
    expect(app.caption.get_by_text("not stationary")).to_be_visible()
    expect(app.caption.get_by_text("linearly dependent")).to_be_hidden()
    app.caption.get_by_text("Why?").click()
    expect(app.caption.get_by_text("linearly dependent")).to_be_visible()
    app.page.get_by_role("button", name="Derivatives").click()
    expect(app.page.get_by_test_id("stPopoverBody").locator(".katex")).to_have_count(2)


CONTROLS_IN_SIGHT = """() => [...document.querySelectorAll("a[href], button, input, select, textarea, summary")]
  .map((control) => control.matches("input") && control.closest("label") || control)
  .filter((control) => {
    const { top, width, height } = control.getBoundingClientRect();
    return control.checkVisibility({ visibilityProperty: true }) && width > 1 && height > 1 && top < innerHeight;
  })
  .map((control) => control.ariaLabel || control.innerText)"""


def test_the_first_screen_says_what_to_do_and_has_at_most_forty_controls(app):
    app.open().wait_for_plotly()
    expect(app.page.get_by_text("Type a function, press Play, drag the start.")).to_be_in_viewport()
    controls = app.page.evaluate(CONTROLS_IN_SIGHT)
    assert "Play" in controls
    assert len(controls) <= 40


def test_a_click_on_the_verdicts_advice_changes_the_link(app):
    app.open(f="x^2 + 9y^2", start="9, 1", line_search="fixed", alpha=0.5)
    app.press("Last step")
    app.press("Use a line search")
    app.wait_for_link(lambda link: link["line_search"] == "backtracking")
    expect(app.caption).to_contain_text("Minimum.")


def test_the_longest_formula_reloads_and_exports_with_short_requests(app):
    long = "x² + 9y²" + " − 0·√2" * 700
    app.open(**ZIGZAG | {"start": "2, 1"}).type("Function", long)
    app.page.wait_for_url("**/?long=true#f=x*")
    app.press("Next step")
    app.page.wait_for_url("**step=1")
    caption = app.caption.inner_text()
    app.page.reload()
    expect(app.caption).to_have_text(caption)
    expect(app.page.get_by_role("textbox", name="Function")).to_have_value(long)
    assert "\r\n0,2.0,1.0,13.0" in app.export("The table as CSV").decode()
    app.type("Function", "x^2 + y^2")
    app.wait_for_link(lambda link: link.get("f") == "x^2 + y^2" and "#" not in app.page.url)
    app.page.go_back()
    expect(app.caption).to_have_text(caption)
    assert max(len(url.partition("#")[0]) for url in app.requests if url.startswith("http")) < 8000


def test_a_folded_option_is_drawn_when_it_is_asked_for(app):
    app.open(**ZIGZAG, max_iterations=3).page.get_by_text("More options").click()
    app.type("Iteration limit", "5")
    expect(app.counter).to_contain_text("of 5")
