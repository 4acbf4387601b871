"""The site's Python gives the app's answers, and the site outlives a lost connection, a long run and a new version."""

import base64
import gzip
import io
import json
import re
import shutil

import openpyxl
import pytest
from playwright.sync_api import expect

from engine import METHODS
from ui.links.examples import examples
from ui.links.link import query
from ui.site import building
from ui.study.practice.exercises import TOPICS
from ui.views.visit import Visit

SMALL = re.compile(r"−?\d[\d.]*e−\d+")
IS_KEPT = "navigator.serviceWorker.controller"
START_A_WORKER = """address => {
  const worker = new Worker(address, { type: "module" });
  globalThis.call = (name, ...given) => new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => data.fault ? reject(data.cause) : data.result && resolve(data.result);
    worker.postMessage({ name, given });
  });
}"""


def lab_of(folder):
    (script,) = folder.glob("lab/*/worker.js")
    return script.parent


@pytest.fixture(scope="module")
def both(browser, site_folder, site_url):
    """For an address: its description and scene in the app, and on the site."""
    with browser.new_context() as profile:
        page = profile.new_page()
        page.goto(f"{site_url}/licences.txt")
        page.evaluate(START_A_WORKER, f"{site_url}/lab/{lab_of(site_folder).name}/worker.js")

        def describe(path, link, **act):
            visit, request = Visit(), {"open": {"path": path, "query": query(link)}}
            visit.open(path, query(link))
            on_the_site = page.evaluate("request => call('visit', request)", json.dumps(request))
            if act:
                visit.describe()
                visit.act(**act)
                on_the_site = page.evaluate("request => call('visit', request)", json.dumps({"act": act}))
            texts = visit.describe().encode().decode(), on_the_site
            return [[json.loads(line or "null") for line in text.split("\n")] for text in texts]

        yield describe


def texts_in(data):
    """Without the visit's own ids."""
    if isinstance(data, dict):
        return texts_in([value for name, value in data.items() if name not in ("head", "visit")])
    if isinstance(data, list):
        return [text for item in data for text in texts_in(item)]
    return [data] if isinstance(data, str) else []


def assert_same_texts(sites, apps):
    """Processors round sums differently. That can show in the last digit of a number near 0, and nowhere else."""
    for site, app in zip(texts_in(sites), texts_in(apps), strict=True):
        if site != app:
            assert SMALL.sub("#", site) == SMALL.sub("#", app)
            first, second = ([float(n.replace("−", "-")) for n in SMALL.findall(text)] for text in (site, app))
            assert first == pytest.approx(second, rel=1e-3, abs=1e-12)


@pytest.mark.parametrize("method", METHODS)
def test_captions_tables_and_verdicts_are_those_of_the_app(both, method):
    example = next(each for each in examples("", "one-variable", "fit").values() if each.link.get("method") == method)
    (page, scene), (sites_page, sites_scene) = both(example.page, example.link)
    assert scene["steps"][-1]["beats"][-1]["caption"]
    assert_same_texts(sites_scene, scene)
    assert_same_texts(sites_page, page)


def test_a_seed_gives_the_same_exercise_as_in_the_app(both):
    for topic in TOPICS:
        (page, _), (sites_page, _) = both("practice", {"topic": topic, "seed": "41"})
        assert texts_in(sites_page) == texts_in(page)


def test_a_workbook_is_read_by_libraries_that_are_downloaded_late(both):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in [("x", "y"), (1, 3.25), (2, 5.5), (3, 7.75)]:
        book.active.append(row)
    book.save(file)
    upload = {"file": base64.b64encode(file.getvalue()).decode()}
    _, (page, _) = both("fit", {"model": "a*x + b"}, id="table_box.uploaded", value=upload)
    assert any("7.75" in text for text in texts_in(page))


def test_the_first_picture_needs_no_python_and_a_failed_download_is_retried(visit, host, site_folder):
    with host(site_folder) as server:
        server.refuses = lambda path: "/interpreter-" in path
        student = visit(server.url, service_workers="block").open()
        student.type("Start", "4, 2")
        expect(student.page.get_by_role("alert").filter(has_text="could not be downloaded")).to_be_visible()
        server.refuses = lambda path: False
        student.press("Retry")
        expect(student.caption).to_contain_text("(4, 2)")

        asked = {line.split()[0].split("/", 2)[2] for line in server.requests}
        files = [site_folder / path for path in asked if (site_folder / path).is_file()]
        assert sum(len(gzip.compress(file.read_bytes(), 1)) for file in files) < 15_000_000
        assert not any("sympy" in path for path in asked)


def test_a_browser_without_webassembly_is_told_so(visit, site_url):
    student = visit(site_url)
    student.page.add_init_script("delete globalThis.WebAssembly")
    student.open(f="x^2 + y^4", player=False)
    expect(student.page.get_by_role("alert").filter(has_text="cannot run")).to_be_visible()


def test_a_run_that_overstays_is_ended_and_the_page_goes_on(visit, site_url):
    student = visit(site_url, service_workers="block")
    student.page.clock.install()
    student.open(f="x^2/2 + 40000y^2", start="80000, 1", method="steepest-descent", max_iterations=3)
    student.page.get_by_text("More options").click()
    student.type("Iteration limit", "10000")
    student.page.clock.fast_forward(61_000)
    message = student.page.get_by_role("alert").filter(has_text="took more than 60 s")
    expect(message).to_be_visible()
    student.type("Function", "x^2 + 5y^2")
    expect(student.page).to_have_url(re.compile(r"5y\^2.*max_iterations=10000"))
    expect(message).to_be_hidden()


def test_it_works_offline_keeps_addresses_from_the_host_and_is_replaced_whole(visit, host, site_folder, tmp_path):
    folder = shutil.copytree(site_folder, tmp_path / "course")
    with host(folder) as server:
        student = visit(server.url).open()
        page = student.page
        student.type("Start", "4.321, 2")
        page.wait_for_function(IS_KEPT, timeout=60_000)

        server.refuses = lambda path: True
        student.open("one-variable", f="integrate(exp(t), (t, 0, x)) - 4.321x", interval="0, 3", step=1)
        assert "\r\n1," in student.export("The table as CSV").decode()
        student.open("lessons", lesson="mine", screen=2, player=False)
        expect(page.get_by_role("img", name="My drawing")).to_have_js_property("naturalWidth", 90)
        student.open("lab/sheet.html", topic="mixed", seed=4321, player=False)
        expect(page.get_by_role("heading", name="mixed set 4321, solutions")).to_be_visible()
        assert [line for line in server.requests if "=" in line] == []

        old = lab_of(folder)
        lab = {file.relative_to(old).as_posix(): file.read_bytes() for file in old.rglob("*.*")}
        python = {f"python/{file.name}": file.read_bytes() for file in folder.glob("python/*")}
        lab["site.css"] += b"body { --version: new; }"
        building.write(folder, python | building.pages(lab, list(python)))
        assert not old.exists()
        update = """async () => {
          const { installing: worker } = await (await navigator.serviceWorker.ready).update();
          await new Promise((done) => worker.onstatechange = () => worker.state === "redundant" && done());
        }"""
        server.refuses = lambda path: path.endswith("wordmark.svg")
        page.evaluate(update)
        student.open("course", player=False)
        expect(page.locator("body")).to_have_css("--version", "")

        server.refuses, server.requests = lambda path: False, []
        expect(page.locator("body")).to_have_css("--version", "new")
        assert not any("/python/" in line for line in server.requests)
        student.errors = [error for error in student.errors if "(503)" not in error]


def test_only_the_lessons_and_their_pictures_are_published(site_folder):
    (file,) = site_folder.glob("python/lessons-*")
    listed = json.loads(gzip.decompress(file.read_bytes()).partition(b"\n")[0])
    assert [path for path, _ in listed] == ["lessons/mine.md", "lessons/pictures/own.svg"]


def test_every_library_has_its_licence(site_folder):
    text = (site_folder / "licences.txt").read_text(encoding="utf-8")
    libraries = [file.name.split("-")[0] for file in site_folder.glob("python/*.zip")]
    for name in (*libraries, "numpy", "lark", "cachetools", "pyodide", "python", "markdown-it", "katex", "source-sans"):
        assert re.search(f"^={{80}}\n{name}", text, re.MULTILINE | re.IGNORECASE)
