import re

from playwright.sync_api import expect


def test_a_boundary_follows_the_pointer_and_a_point_clings(app):
    app.open("function", f="(x - 3)^2 + y^2", subject_to="x <= 1", start="0, 1", view="-2, 4, -2, 2")
    app.wait_for_plotly()
    ring = "[data-handle=boundary-1] > circle:last-child"
    unit = (
        app.page.evaluate(f"document.querySelector('{ring}').getBoundingClientRect().x + 5") - app.centre_of("start")[0]
    )
    x, y = app.centre_of("start")
    app.page.mouse.move(x + unit, y)
    app.page.mouse.down()
    for share in (1.5, 2):  # the second move starts from the scene of the first
        app.page.mouse.move(x + share * unit, y)
        expect(app.page.locator(".dl-stage .dl-label", has_text="x ≤")).to_have_text(near(share))
    app.page.mouse.up()
    app.wait_for_link(lambda link: link["subject_to"] != "x <= 1")
    expect(app.page.get_by_role("textbox", name="Constraints")).to_have_value(app.link["subject_to"])
    app.drag("start", 2 * unit - 4, unit + 4)
    expect(app.caption).to_contain_text("It is a KKT point")


def near(bound):
    """The label's number, to within a few pixels."""
    return re.compile("|".join(re.escape(f"≤ {bound + step / 100:g}") + "$" for step in range(-3, 4)))
