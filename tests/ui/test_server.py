"""The server's own processes and files."""

import gzip
import os
import sys
import time
from contextlib import contextmanager
from http.client import HTTPConnection

import psutil
import pytest

from benchmarks.harness import ROOT, serving
from engine import InputError
from ui.files import plotly_script
from ui.server.scene_cache import Server, in_worker
from ui.server.workers import Lane


def wait_until(holds):
    for _ in range(300):
        if holds():
            return
        time.sleep(0.1)
    pytest.fail("It did not happen.")


@contextmanager
def get(server, path, **headers):
    connection = HTTPConnection("127.0.0.1", server.port, timeout=60)
    connection.request("GET", path, headers={name.replace("_", "-"): text for name, text in headers.items()})
    yield connection.getresponse()
    connection.close()


@pytest.mark.skipif(os.name == "nt", reason="The stand-in for a browser is a shell script.")
def test_a_server_from_its_start_in_a_students_folder_until_it_is_killed(tmp_path, monkeypatch):
    (tmp_path / "random.py").write_text("raise SystemExit('This is homework, not the library.')")
    browser, opened = tmp_path / "browser", tmp_path / "opened"
    browser.write_text(f'#!/bin/sh\necho "$1" >> {opened}\n')
    browser.chmod(0o755)
    monkeypatch.setenv("BROWSER", str(browser))
    monkeypatch.delenv("PYTHONSAFEPATH", raising=False)
    with serving([sys.executable, str(ROOT / "launcher.py")], folder=tmp_path, is_headless=False) as server:
        with get(server, "/lab/scene?f=x^2&start=1") as scene:
            assert b"A local minimum" in scene.read()
        wait_until(opened.exists)
        assert opened.read_text() == f"http://localhost:{server.port}/\n"

        with get(server, "/lab/plotly.min.js", Accept_Encoding="gzip") as plotly:
            assert gzip.decompress(plotly.read()) == plotly_script()
        with get(server, "/lab/plotly.min.js", If_None_Match=plotly.headers["ETag"]) as again:
            assert again.status == 304

        workers = psutil.Process(server.process.pid).children()
        assert len(workers) >= 2
        server.process.kill()
        server.process.wait()
        wait_until(lambda: all(not one.is_running() or one.status() == psutil.STATUS_ZOMBIE for one in workers))


def test_a_job_without_end_is_stopped_and_its_worker_goes_on():
    def for_ever():
        while True:
            pass

    lane = Lane(workers=1, niceness=0, seconds=0.1)
    try:
        worker = lane.run(os.getpid)
        with pytest.raises(InputError, match=r"more than 0\.1 s"):
            lane.run(for_ever)
        assert lane.run(os.getpid) == worker
    finally:
        lane.close()


def test_a_job_that_kills_its_worker_gets_a_plain_message_and_the_lane_goes_on():
    lane = Lane(workers=1, niceness=0)
    try:
        with pytest.raises(InputError, match="could not finish"):
            lane.run(os._exit, 1)
        assert lane.run(abs, -2) == 2
    finally:
        lane.close()


def test_an_answer_from_a_worker_is_kept_and_each_caller_gets_a_copy():
    def stamp(link, more):
        return [os.getpid(), os.urandom(8)]

    first = in_worker(stamp, {"f": "x^2"}, 1)
    assert first.pop(0) != os.getpid()
    assert in_worker(stamp, {"f": "x^2"}, 1)[1:] == first != in_worker(stamp, {"f": "x^2"}, 2)[1:]


@pytest.mark.parametrize(("path", "link"), [("compare", "tab=profile&a.method=sr1"), ("", "f=x^2%2B71y^2")])
def test_a_page_whose_workers_all_fail_shows_the_message(screen, monkeypatch, path, link):
    def fail(*_):
        raise InputError("The server could not finish this.")

    monkeypatch.setattr(Lane, "run", fail)
    assert "could not finish" in screen(path, link, Server()).errors
