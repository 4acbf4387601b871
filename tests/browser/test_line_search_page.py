from playwright.sync_api import expect


def test_dragging_and_stepping_keep_the_address_whole(app, fresh):
    app.open("line-search")
    expect(app.caption).to_contain_text("too long for all four")
    app.press("Last step")
    expect(app.caption).to_contain_text("accepted")
    app.drag("alpha", -260, 0)
    expect(app.caption).to_contain_text("It meets Armijo")
    app.drag("tip", -15, 25)
    app.wait_for_link(lambda link: link["direction"] == "own" and "alpha" not in link)
    app.drag("start", 5, -10)
    app.wait_for_link(lambda link: link["start"] != "-4.5, 1")
    app.choose("Step rule", "Goldstein")
    app.wait_for_link(lambda link: link["line_search"] == "goldstein")
    app.press("Next step")
    app.wait_for_link(lambda link: link.get("step") == "1")
    expect(fresh.open("line-search", **app.link).caption).to_have_text(app.caption.inner_text())
