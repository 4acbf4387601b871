"""The shipped nginx configuration, in front of two real replicas."""

import os
import shutil
import subprocess
from contextlib import ExitStack

import psutil
import pytest
from playwright.sync_api import expect

from benchmarks.harness import ROOT, free_port, serving, wait_until_healthy
from tests.browser.conftest import SMALL_SERVER

NGINX = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
BASE = "descent"


@pytest.fixture
def cluster(tmp_path):
    """nginx's address, and the replicas."""
    if NGINX is None:
        if os.environ.get("CI"):
            pytest.fail("CI must have nginx.")
        pytest.skip("No nginx on PATH, so its configuration is not tested.")
    with ExitStack() as stack:
        replicas, port = [stack.enter_context(serving(SMALL_SERVER, base=BASE)) for _ in range(2)], free_port()
        site = (ROOT / "deploy" / "nginx.conf").read_text().replace("listen 8080", f"listen 127.0.0.1:{port}")
        for shipped, replica in zip((8501, 8502), replicas, strict=True):
            site = site.replace(f":{shipped};", f":{replica.port};")
        folders = "".join(f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi"))
        alone = "daemon off; master_process off; pid nginx.pid; error_log errors; events {}"
        (tmp_path / "nginx.conf").write_text(f"{alone} http {{ access_log access; {folders}\n{site} }}")
        nginx = stack.enter_context(subprocess.Popen([NGINX, "-p", tmp_path, "-c", "nginx.conf", "-e", "errors"]))
        stack.callback(nginx.terminate)
        wait_until_healthy(port, nginx, BASE)
        yield f"http://127.0.0.1:{port}/{BASE}", replicas


def test_the_app_works_through_nginx_and_outlives_a_replica(visit, cluster, tmp_path):
    url, replicas = cluster
    app = visit(url).open("one-variable", f="(x - 1)^2", interval="0, 3")
    app.wait_for_plotly()
    app.page.get_by_role("link", name="Several variables").click()
    app.type("Start", "4, 2")
    app.wait_for_link(lambda link: link.get("start") == "4, 2")
    app.page.get_by_role("slider", name="Step").fill("3")
    app.wait_for_link(lambda link: link.get("step") == "3")
    assert "\r\n0,4.0,2.0,26.0" in app.export("The table as CSV").decode()
    caption, link = app.caption.inner_text(), app.link

    (own,) = [replica for replica in replicas if has_a_visitor(replica)]
    with app.page.expect_websocket(timeout=60_000):
        own.process.terminate()
        own.process.wait()
    expect(app.page.get_by_test_id("stApp")).to_have_attribute("data-test-connection-state", "CONNECTED")
    app.page.wait_for_timeout(500)
    expect(app.page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    expect(app.page.get_by_role("textbox", name="Start")).to_have_value("4, 2")
    assert (app.caption.inner_text(), app.link) == (caption, link)
    app.type("Function", "x^2 + 2y^2")
    expect(app.caption).to_contain_text("(4, 2), where f = 24")
    app.page.goto("about:blank")
    assert not any(
        "request:" in log.read_text() or "GET " in log.read_text() for log in (tmp_path / "access", tmp_path / "errors")
    )


def has_a_visitor(replica):
    connections = psutil.Process(replica.process.pid).net_connections()
    return any(connection.status == psutil.CONN_ESTABLISHED for connection in connections)
