"""The app where a class meets it: in a frame of a course page, and on a laptop over plain http."""

import json

from playwright.sync_api import expect

from benchmarks.harness import CHROMIUM
from tests.browser.conftest import LIGHT_CHROMIUM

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


def test_an_export_is_saved_over_plain_http(browser, server, tmp_path):
    settings = tmp_path / "profile" / "Default" / "Preferences"
    settings.parent.mkdir(parents=True)
    settings.write_text(json.dumps({"download": {"default_directory": str(tmp_path)}}))
    flags = ["--disable-background-networking", "--no-proxy-server", "--host-resolver-rules=MAP laptop.test 127.0.0.1"]
    launch = browser.browser_type.launch_persistent_context
    with launch(tmp_path / "profile", executable_path=CHROMIUM, args=[*flags, *LIGHT_CHROMIUM]) as profile:
        page = profile.new_page()
        # Playwright's own handling of downloads would skip Chrome's check.
        profile.new_cdp_session(page).send("Browser.setDownloadBehavior", {"behavior": "default"})
        page.goto(f"http://laptop.test:{server.port}/")
        page.get_by_text("Export", exact=True).click()
        page.get_by_role("button", name="Python that repeats the run").click()
        for _ in range(100):
            if not (tmp_path / "descent-lab-run.py").exists():
                page.wait_for_timeout(200)
        assert "steepest-descent" in (tmp_path / "descent-lab-run.py").read_text()
