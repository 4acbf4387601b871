"""The site is built once, with a lecturer's own lesson, and served under a sub-path by a plain file server."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest

from ui.files import ROOT

OWN_LESSON = """# A lesson of my own

## A valley

```
f = x^2 + 7y^2
start = 3, 1
method = bfgs
```

Watch the path.

## A drawing

![My drawing](pictures/own.svg)
"""


class Files(SimpleHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(f"{self.path} {self.headers.get('Referer', '')}")
        if self.server.refuses(self.path):
            self.send_error(503)
        else:
            super().do_GET()

    def log_message(self, *_):
        pass


@contextmanager
def hosting(folder):
    """The server notes its `requests`, and answers with an error for the paths that it `refuses`."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Files, directory=folder.parent)) as server:
        server.url = f"http://127.0.0.1:{server.server_port}/{folder.name}"
        server.requests, server.refuses = [], lambda path: False
        server.handle_error = lambda *_: None  # a browser may drop a download
        Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


def build_with_own_lesson(lessons, folder):
    (lessons / "pictures").mkdir()
    (lessons / "mine.md").write_text(OWN_LESSON)
    (lessons / "pictures" / "own.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="90" height="40"/>')
    (lessons / "exam.png").write_text("The answers of the exam")
    environment = {**os.environ, "DESCENT_LAB_LESSONS": lessons.name}
    command = [sys.executable, ROOT / "launcher.py", "site", folder]
    return subprocess.call(command, env=environment, cwd=lessons.parent)


@pytest.fixture(scope="session")
def site_folder(browser, tmp_path_factory, worker_id):
    """The first of the test processes to come builds it, and any other waits."""
    shared = tmp_path_factory.getbasetemp() if worker_id == "master" else tmp_path_factory.getbasetemp().parent
    lessons, folder, outcome = shared / "lessons", shared / "host" / "optimization", shared / "outcome"
    with suppress(FileExistsError):
        lessons.mkdir()
        outcome.write_text(str(build_with_own_lesson(lessons, folder)))
    deadline = time.monotonic() + 900
    while not (outcome.exists() and outcome.read_text()) and time.monotonic() < deadline:
        time.sleep(0.2)
    assert outcome.read_text() == "0", "The site could not be built."
    return folder


@pytest.fixture(scope="session")
def site_url(site_folder):
    with hosting(site_folder) as server:
        yield server.url


@pytest.fixture
def host():
    return hosting
