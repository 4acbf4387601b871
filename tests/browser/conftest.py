import os
import sys
from contextlib import ExitStack
from functools import cache
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from benchmarks.harness import CHROMIUM, ROOT, chromium, serving
from ui.links.link import query

expect.set_options(timeout=60_000)  # on a busy machine, the server and Python are slow to start
LAPTOP = {"width": 1366, "height": 768}
ZIGZAG = {"f": "x^2/2 + 9*y^2/2", "method": "steepest-descent", "start": "9, 1", "line_search": "exact"}
LIGHT_CHROMIUM = [
    # The first two are pages of Chromium's own, loaded for each profile. The others repeat Playwright's list, which
    # this one replaces.
    "--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,AimEnabled,HttpsUpgrades,LensOverlay,MediaRouter,"
    "HttpsFirstBalancedModeAutoEnable,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch,"
    "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,ThirdPartyStoragePartitioning",
    # A page lives for seconds, so most optimizing and collecting of garbage would be wasted.
    "--js-flags=--invocation-count-for-maglev=10000 --invocation-count-for-turbofan=100000 --no-flush-bytecode "
    "--min-semi-space-size=64 --initial-old-space-size=512 --wasm-tiering-budget=2000000000",
]
# Its workers keep the usual priority, or slow work would wait until all other tests had ended.
SMALL_SERVER = [
    sys.executable,
    "-c",
    "from ui.server import workers; workers.QUICK = workers.SLOW = workers.Lane(workers=2, niceness=0);"
    "from streamlit.web.cli import main; main()",
    "run",
    str(ROOT / "app.py"),
]
# While it waits, Streamlit would have the software renderer draw sixty frames a second.
STOP_STREAMLITS_ANIMATIONS = """{
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(`[class*="st-emotion"] { animation: none !important; transition: none !important }`);
    document.adoptedStyleSheets.push(sheet);
}"""


class Visitor:
    """One browser tab on the app. It notes every error, request and message to the server."""

    def __init__(self, page, url):
        self.page, self.url = page, url
        self.errors, self.requests, self.messages = [], [], []
        self.caption = page.locator(".dl-player").get_by_role("status")
        self.counter = page.locator(".dl-counter")
        self._listeners = {
            "pageerror": lambda error: self.errors.append(error.stack or str(error)),
            "console": self._console,
            "request": lambda request: self.requests.append(request.url),
            "websocket": lambda socket: socket.on("framesent", lambda frame: self.messages.append(frame)),
        }
        for event, listener in self._listeners.items():
            page.on(event, listener)

    def leave(self):
        """It must not have met an error, or asked an outside host for anything."""
        for event, listener in self._listeners.items():
            self.page.remove_listener(event, listener)
        assert not self.page.locator("[data-testid=stException]").count()
        assert self.errors == []
        assert [url for url in self.requests if not url.startswith((self.url, "data:", "blob:", "file:"))] == []

    def _console(self, message):
        # On a deep link Streamlit looks for its server under the page's path too, and gets a 404.
        if message.type == "error" and "/_stcore/" not in message.location.get("url", ""):
            self.errors.append(message.text)

    def open(self, path="", *, player=True, **link):
        """Load the app anew, for a new visit."""
        self.page.goto(self._address(path, link))
        if player:
            expect(self.caption).not_to_be_empty()
        return self

    def _address(self, path, link):
        return f"{self.url}/{path}?{query({name: str(value) for name, value in link.items()})}"

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def type(self, label, text):
        field = self.page.get_by_role("textbox", name=label, exact=True)
        field.fill(text)
        field.press("Enter")

    def choose(self, label, option):
        box = self.page.get_by_role("combobox", name=label)
        box.click()
        box.fill(option)
        self.page.get_by_role("option", name=option).first.click()

    def switch(self, name):
        self.page.locator(".dl-stage").get_by_text("View", exact=True).click()
        self.press(name)

    def export(self, title):
        self.page.get_by_text("Export", exact=True).click()
        with self.page.expect_download(timeout=60_000) as download:
            self.press(title)
        return download.value.path().read_bytes()

    def wait_for_plotly(self):
        expect(self.page.locator(".dl-stage .js-plotly-plot .main-svg").first).to_be_visible()

    def centre_of(self, handle):
        box = self.page.evaluate(
            "name => document.querySelector(`[data-handle=${name}]`).getBoundingClientRect().toJSON()", handle
        )
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def drag(self, handle, right, down):
        x, y = self.centre_of(handle)
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + right, y + down, steps=6)
        self.page.mouse.up()

    @property
    def link(self):
        return dict(parse_qsl(urlsplit(self.page.url).query))

    def wait_for_link(self, holds):
        for _ in range(600):
            if holds(self.link):
                return
            self.page.wait_for_timeout(100)
        pytest.fail(f"The address stayed at {self.link}")


@pytest.fixture(scope="session")
def browser():
    if CHROMIUM is None:
        if os.environ.get("CI"):
            pytest.fail("CI must have Chromium on PATH.")
        pytest.skip("No Chromium on PATH, so the browser tests are skipped.")
    with chromium(*LIGHT_CHROMIUM) as browser:
        yield browser


@pytest.fixture(scope="session")
def server(browser):
    with serving(SMALL_SERVER) as server:
        yield server


@pytest.fixture
def visit(browser):
    """Makes visitors, each with a new browser profile."""
    with ExitStack() as stack:

        def new_visitor(url, **options):
            profile = stack.enter_context(browser.new_context(**{"viewport": LAPTOP, **options}))
            profile.add_init_script(STOP_STREAMLITS_ANIMATIONS)
            visitor = Visitor(profile.new_page(), url)
            stack.callback(visitor.leave)
            return visitor

        yield new_visitor


@pytest.fixture(scope="session")
def tabs(browser):
    """Tests hand them on, since a new tab takes seconds to compile Streamlit and Plotly."""

    @cache
    def tab(name, **options):
        profile = browser.new_context(viewport=LAPTOP, **options)
        profile.add_init_script(STOP_STREAMLITS_ANIMATIONS)
        return profile.new_page()

    return tab


def visiting(tab, url, viewport=LAPTOP):
    tab.mouse.up()
    tab.unroute_all()
    tab.set_viewport_size(viewport)
    tab.emulate_media(color_scheme="light", reduced_motion="no-preference")
    visitor = Visitor(tab, url)
    yield visitor
    try:
        visitor.leave()
    finally:
        if tab.url.startswith("http") and tab.evaluate("Object.keys(localStorage).join().includes('descent-lab')"):
            tab.goto(f"{url}/_stcore/health")  # about:blank would drop what has been compiled
            tab.evaluate("localStorage.clear()")


@pytest.fixture
def app(tabs, server):
    yield from visiting(tabs("app"), server.url)


@pytest.fixture
def fresh(tabs, server):
    """A second visitor, to load the addresses that the first one reaches."""
    yield from visiting(tabs("fresh"), server.url)


@pytest.fixture
def phone(tabs, server):
    yield from visiting(tabs("phone", has_touch=True, is_mobile=True), server.url, {"width": 390, "height": 844})


@pytest.fixture
def offline(tabs):
    """A visitor with no network, to open exported files."""
    yield from visiting(tabs("offline", offline=True), "file:")
