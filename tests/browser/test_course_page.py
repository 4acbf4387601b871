"""The app in a frame of a course page."""

from playwright.sync_api import expect

LISTEN = (
    "<script>addEventListener('message', ({data}) => globalThis.query = data.queryParams ?? globalThis.query)</script>"
)


def test_an_embedded_view_keeps_its_mode_and_tells_the_page_its_address(app):
    app.open(f="x^2 + 4y^2", start="2, 1", step=1).page.get_by_text("Export", exact=True).click()
    app.press("Embed")
    code, caption = app.page.get_by_label("HTML to embed").input_value(), app.caption.inner_text()
    host = f'<!doctype html><link rel="icon" href="data:,">{LISTEN}{code}'
    app.page.route("**/course.html", lambda route: route.fulfill(body=host, content_type="text/html"))
    app.page.goto(f"{app.url}/course.html")
    frame = app.page.frame_locator("iframe")
    expect(frame.locator(".dl-caption")).to_have_text(caption)
    frame.get_by_role("button", name="Next step").click()
    app.page.wait_for_function("() => globalThis.query?.endsWith('step=2')")
    assert app.page.frames[1].url.endswith("step=2&embed=true")
