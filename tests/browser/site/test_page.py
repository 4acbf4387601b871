"""The site's page as a student uses it. Python is slow to start, so most of these tests share one tab."""

import json
from threading import Event

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.conftest import LAPTOP, Visitor
from ui.links.link import query
from ui.links.pages import PAGES

FOLLOW = """address => {
  document.activeElement.blur();
  const link = document.body.appendChild(Object.assign(document.createElement("a"), { href: address }));
  link.click();
  link.remove();
}"""


class Student(Visitor):
    def go(self, path="", **link):
        """As by a link on the page."""
        self.page.evaluate(FOLLOW, f"./{path}?{query(link)}")
        self.wait()

    def wait(self):
        expect(self.page.get_by_role("main")).not_to_have_attribute("aria-busy", "true", timeout=60_000)

    def field(self, name):
        return self.page.get_by_role("textbox", name=name, exact=True)


@pytest.fixture(scope="module")
def tab(browser, site_url):
    with browser.new_context(viewport=LAPTOP, has_touch=True, service_workers="block") as profile:
        page = profile.new_page()
        page.goto(f"{site_url}/")
        yield page


@pytest.fixture
def student(tab, site_url):
    tab.set_viewport_size(LAPTOP)
    tab.emulate_media(color_scheme="light")
    student = Student(tab, site_url)
    yield student
    student.leave()


def test_what_is_done_while_python_loads_is_kept(visit, host, site_folder):
    may_arrive = Event()
    with host(site_folder) as server:
        server.refuses = lambda path: "/interpreter-" in path and not may_arrive.wait(60)
        student = visit(server.url, service_workers="block").open()
        page, function = student.page, student.page.get_by_role("textbox", name="Function")
        expect(page.get_by_role("progressbar")).to_be_visible()
        student.press("Next step")
        expect(student.caption).to_contain_text("from 45 to 28.8")
        student.type("Start", "18, 2")
        function.fill("x^2 + y^")
        may_arrive.set()
        expect(student.caption).to_contain_text("from 180 to 115.2", timeout=60_000)
        expect(page.get_by_role("progressbar")).to_be_hidden()
        page.keyboard.type("4")
        expect(function).to_have_value("x^2 + y^4")


def test_a_redraw_keeps_the_caret_the_open_fold_and_the_player(student):
    student.go(f="x^2 + 4y^2", start="2, 1")
    player, start = student.page.locator(".dl-player").element_handle(), student.field("Start")
    student.page.get_by_text("More options").click()
    start.fill("3, ?")
    start.press("Home")
    start.press("Enter")
    expect(student.page.get_by_text("the picture shows the last good set-up")).to_be_visible()
    student.page.keyboard.type("-")
    expect(start).to_have_value("-3, ?")
    expect(student.field("Tolerance")).to_be_visible()
    assert player.evaluate("player => player.isConnected")


def test_drags_back_and_other_pages_keep_the_address_and_python(student):
    student.go(f="x^2 + 4y^2", start="2, 1")
    student.requests.clear()
    student.drag("start", -60, 30)
    student.wait_for_link(lambda link: link["start"] != "2, 1")
    dragged = student.link["start"]
    expect(student.field("Start")).to_have_value(dragged)
    student.page.get_by_role("link", name="Reference").click()
    student.page.get_by_role("link", name="BFGS", exact=True).click()
    expect(student.page.get_by_role("heading", name="BFGS")).to_be_visible()
    assert student.page.url == f"{student.url}/reference?method=bfgs"
    student.page.evaluate("history.go(-2)")
    expect(student.field("Start")).to_have_value(dragged)
    student.page.go_back()
    expect(student.caption).to_contain_text("(2, 1), where f = 8")
    assert [url for url in student.requests if "/python/" in url or "/scene" in url or "?" in url] == []


def test_a_link_after_the_hash_opens_and_its_table_can_be_edited(student):
    student.page.evaluate(FOLLOW, "./fit?long=true#model=y%20~%20a*x&data=x%2Cy%0A1%2C3%0A2%2C6&start=1")
    expect(student.caption).to_contain_text("f = 20")
    student.press("See and edit the table")
    student.press("Delete row 1")
    student.type("y, row 1", "8")
    expect(student.caption).to_contain_text("f = 36")
    student.page.keyboard.press("Escape")


def test_text_from_a_link_stays_text(student):
    markup = "<b id=made>*b*</b> [a](./course) $x$"
    student.go("reference", search=markup)
    notice = student.page.get_by_role("alert")
    expect(notice).to_contain_text(markup)
    expect(notice.locator("b, em, a, .katex")).to_have_count(0)


def test_the_working_the_qr_code_and_an_export_come_from_the_worker(student):
    student.go(f="x^2 + 4y^2", start="2, 1", step="1", working="true")
    expect(student.page.get_by_role("region", name="Working").locator(".katex").first).to_be_visible()
    assert student.export("The table as CSV").decode().splitlines()[1].startswith("0,2.0,1.0,8.0")
    student.press("Lecture")
    student.press("QR code")
    student.page.get_by_role("img", name="QR code").evaluate("image => image.decode()")
    student.page.keyboard.press("Escape")


def test_answers_are_stored_as_the_app_stores_them(student):
    def stored(name):
        return json.loads(student.page.evaluate("name => localStorage.getItem(name)", f"descent-lab-{name}"))

    student.go("lessons", lesson="zigzag", screen="1")
    student.page.get_by_role("radio", name="No, it points").click()
    expect(student.page.get_by_text("Right.")).to_be_visible()
    assert stored("course")["lessons"]["zigzag"]["answers"] == {"1": "answer=2"}

    student.go("practice", topic="golden-section", seed="1")  # on [1, 11]
    student.page.get_by_role("textbox").first.press_sequentially("4.820, 7.180\n")
    expect(student.page.get_by_text("✓ Right.")).to_be_visible()
    assert "4.820, 7.180" in json.dumps(stored("practice"))


def test_every_page_fits_a_laptop_and_a_phone(student):
    for path in PAGES:
        student.page.set_viewport_size(LAPTOP)
        student.go(path, **{"lesson": "zigzag"} if path == "lessons" else {})
        if path not in ("course", "reference"):
            expect(student.caption).to_be_in_viewport(ratio=1)
        student.page.set_viewport_size({"width": 390, "height": 844})
        expect(student.page.locator("html")).to_have_js_property("scrollWidth", 390)
    student.page.get_by_role("button", name="Menu and set-up").tap()
    student.page.get_by_role("radio", name="Glossary").tap()
    student.page.touchscreen.tap(380, 400)
    expect(student.page.get_by_role("heading", name="Glossary")).to_be_visible()
    expect(student.page.get_by_role("navigation")).to_be_hidden()


@pytest.mark.parametrize(
    ("theme", "path", "link"), [("light", "", {"start": "?"}), ("dark", "practice", {"topic": "mixed", "seed": "3"})]
)
def test_axe_finds_nothing_serious(student, theme, path, link):
    student.go(path, **link)
    student.page.emulate_media(color_scheme=theme)
    expect(student.page.locator(".dl-player")).to_have_attribute("data-theme", theme)
    found = Axe().run(student.page, context={"exclude": [".dl-player"]}).response["violations"]
    serious = [fault for fault in found if fault["impact"] in ("serious", "critical")]
    assert [(fault["id"], fault["nodes"][0]["html"]) for fault in serious] == []
