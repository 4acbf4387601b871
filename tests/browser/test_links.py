from playwright.sync_api import expect

from benchmarks.harness import serving


def test_a_copied_address_is_the_same_view_on_a_fresh_server(app, visit):
    app.open("one-variable")
    app.type("Function", "(x - 1)^4 + x")
    app.choose("Method", "Quadratic fit")
    app.wait_for_link(lambda link: link["method"] == "quadratic-fit" and link["f"] == "(x - 1)^4 + x")
    app.press("Next step")
    app.press("Next step")
    app.wait_for_link(lambda link: link.get("step") == "2")
    with serving() as fresh:
        other = visit(fresh.url).open("one-variable", **app.link)
        expect(other.caption).to_have_text(app.caption.inner_text())
        expect(other.page.get_by_role("link", name="Several variables")).to_be_visible()
        other.page.goto("about:blank")


def test_a_link_with_wrong_values_opens_and_names_them_as_text(app):
    markup = "![a](http://127.0.0.1:9/a) <b>b</b>"
    app.open(f="x^2 + 4y^2", start="2, 1", line_search="backtracking", c1=7, colour=markup, step=99999)
    for named in ("c1=7", "colour=", "<b>b</b>", "step=99999"):
        expect(app.page.get_by_role("alert").filter(has_text=named)).to_be_visible()
    expect(app.page.get_by_role("alert").locator("img, a, b")).to_have_count(0)
    expect(app.caption).to_contain_text("A local minimum")


def test_an_example_and_the_derivatives_are_a_click_away(app):
    app.open()
    app.choose("Example", "Powell collapses")
    expect(app.caption).to_contain_text("(1/2, 1, 1/2)")
    app.press("Last step")
    expect(app.caption).to_contain_text("linearly dependent")
    app.page.get_by_role("button", name="Derivatives").click()
    expect(app.page.get_by_test_id("stPopoverBody").locator(".katex")).to_have_count(2)


def test_an_example_opens_from_the_gallery(app):
    app.open().page.get_by_role("button", name="Browse all").click()
    app.page.get_by_role("dialog").get_by_role("button", name="The dogleg", exact=True).click()
    app.wait_for_link(lambda link: link.get("method") == "trust-region")
    expect(app.page.get_by_role("dialog")).to_have_count(0)


def test_a_click_on_the_verdicts_advice_changes_the_link(app):
    app.open(f="x^2 + 9y^2", start="9, 1", line_search="fixed", alpha=0.5)
    app.press("Last step")
    app.press("Use a line search")
    app.wait_for_link(lambda link: link["line_search"] == "backtracking")
    expect(app.caption).to_contain_text("Minimum.")
