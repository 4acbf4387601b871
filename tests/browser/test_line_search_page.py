from playwright.sync_api import expect


def test_dragging_and_stepping_keep_the_address_whole(app, visit, server):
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
    expect(visit(server.url).open("line-search", **app.link).caption).to_have_text(app.caption.inner_text())


def test_a_wrong_link_opens_and_a_typed_phi_replaces_it(app):
    app.open("line-search", f="x^2 + 4y^2", start="1, 2, 3", c1=7, c2="1/3", line_search="best", colour="red", step=99)
    for named in ("start=", "c1=7", "line_search=best", "colour=red", "step=99"):
        expect(app.page.get_by_role("alert").filter(has_text=named)).to_be_visible()
    app.type("Function", "t^2/2 - t")
    app.wait_for_link(lambda link: "start" not in link)
    app.type("α", "1")
    app.press("First step")
    expect(app.caption).to_contain_text("φ = −0.5 and φ′ = 0. It meets Armijo, Goldstein, Wolfe and strong Wolfe.")
