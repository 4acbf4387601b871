"""How long a student waits for the static site, beside a plain Streamlit page in the same run.

python -m benchmarks.site [--slow]
"""

import argparse
import gzip
import mimetypes
import os
import signal
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, nullcontext, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import takewhile
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from threading import Event, Thread
from urllib.parse import urlsplit

from playwright.sync_api import Browser, Page

from benchmarks.harness import chromium, serving
from benchmarks.player import CAPTION, CONTOURS, PLAIN, first_picture, opened, plain_step, report, retype, waits
from ui.links.link import query
from ui.site.building import site_files

SLOWDOWN = 4
_SLICE = 0.003  # s for which the slowed browser runs at a time
_PICTURE = ".dl-stage .dl-sheet path"
_OTHER_LINK = "?" + query({"f": "x^2 + 3y^2 + sin(x*y)", "start": "2, 1", "method": "bfgs", "step": "1"})
_METHODS = ("modified-newton", "trust-region", "dfp")

Sent = list[tuple[str, int]]  # each file's name and size


@contextmanager
def hosting(files: Mapping[str, bytes]) -> Iterator[tuple[str, Sent]]:
    """A host that compresses, as GitHub Pages does. With its address comes the list of files that it sends."""
    packed = {name: gzip.compress(content, 6) for name, content in files.items() if not name.startswith("python/")}
    sent: Sent = []

    class Handler(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"

        def do_GET(self) -> None:
            path = urlsplit(self.path).path[1:]
            name = next((name for name in (path, f"{path}.html", f"{path}index.html") if name in files), None)
            if name is None:
                return self.send_error(404)
            content = packed.get(name, files[name])
            sent.append((name, len(content)))
            self.send_response(200)
            self.send_header("Content-Type", mimetypes.guess_type(name)[0] or "application/octet-stream")
            self.send_header("Content-Length", str(len(content)))
            self.send_header("Cache-Control", "max-age=600")
            if name in packed:
                self.send_header("Content-Encoding", "gzip")
            self.end_headers()
            self.wfile.write(content)
            return None

        def handle(self) -> None:
            with suppress(ConnectionError):  # a tab is closed as soon as it has shown its picture
                super().handle()

        def log_message(self, *_: object, **__: object) -> None:
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/", sent
        server.shutdown()


@contextmanager
def slowed(browser: Browser) -> Iterator[None]:
    """Chromium's own throttling leaves workers at full speed. So all its processes are paused for most of the time."""
    processes = browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
    group = next(process["id"] for process in processes if process["type"] == "browser")
    if os.getpgid(group) != group:
        raise RuntimeError("Chromium has no process group of its own, so it cannot be slowed.")
    is_over = Event()

    def pause_in_turns() -> None:
        while not is_over.is_set():
            began = time.perf_counter()
            time.sleep(_SLICE)
            os.killpg(group, signal.SIGSTOP)
            time.sleep((SLOWDOWN - 1) * (time.perf_counter() - began))
            os.killpg(group, signal.SIGCONT)

    thread = Thread(target=pause_in_turns)
    thread.start()
    try:
        yield
    finally:
        is_over.set()
        thread.join()


def two_visits(browser: Browser, address: str) -> tuple[float, float]:
    """With an empty cache, and then in a new tab once the browser has kept the site."""
    page, first = opened(browser, address, _PICTURE)
    with page.context as profile:
        page.wait_for_function("navigator.serviceWorker.controller", timeout=90_000)
        page.close()
        page = profile.new_page()
        page.goto(address)
        return first, float(page.evaluate("elapsed"))


def choose_method(page: Page) -> float:
    field = page.get_by_role("combobox", name="Method")
    return waits(page, CAPTION, "change", lambda turn: field.select_option(_METHODS[turn % len(_METHODS)]), rest=300)


def report_first_pictures(browser: Browser, url: str, plain: str, turns: int) -> None:
    def one_turn() -> list[float]:
        prebuilt = [first_picture(browser, url + address, _PICTURE) for address in ("", "lessons?lesson=zigzag")]
        return [first_picture(browser, plain, ".contourlevel"), *prebuilt, *two_visits(browser, url + _OTHER_LINK)]

    baseline, front, lesson, first, second = map(median, zip(*(one_turn() for _ in range(turns)), strict=True))
    report("first picture of the front page", front, "0.4", baseline)
    report("first picture of a lesson", lesson, "0.4", baseline)
    report("any other link, with Python started", first, "2", baseline)
    report("the same on a second visit", second, "1.2", baseline)


def report_changes(browser: Browser, url: str, plain: str, sent: Sent) -> None:
    baseline = plain_step(browser, plain)
    sent.clear()
    page, _ = opened(browser, url, _PICTURE)
    page.wait_for_function("navigator.serviceWorker.controller", timeout=90_000)
    # The page asks for the service worker as soon as Python has first answered.
    size = sum(size for _, size in takewhile(lambda file: file[0] != "service-worker.js", sent))
    typing = retype(page, "Function", lambda turn: f"x^2 + {turn + 2}y^2 + sin(x*y)", CONTOURS)
    report("type a new function", typing, "0.5", baseline)
    page.get_by_role("button", name="Next step").click()
    report("choose another method", choose_method(page), "0.5", baseline)
    print(f"\n{size / 1e6:.1f} MB were sent before the front page was ready. The target is 15 MB.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--slow", action="store_true", help=f"slow the browser {SLOWDOWN} times (not on Windows)")
    is_slow = parser.parse_args().slow
    with (
        TemporaryDirectory() as folder,
        hosting(site_files()) as (url, sent),
        serving(PLAIN, folder=Path(folder)) as plain,
        chromium() as browser,
    ):
        first_picture(browser, plain.url, ".contourlevel")  # its server imports Plotly for the first visitor
        print("| what | site, ms | plain page, ms | ratio | target |\n|---|--:|--:|--:|---|")
        with slowed(browser) if is_slow else nullcontext():
            report_first_pictures(browser, url, plain.url, turns=1 if is_slow else 5)
            report_changes(browser, url, plain.url, sent)


if __name__ == "__main__":
    main()
