import csv
import io
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from benchmarks.harness import ROOT
from tests.browser.conftest import ZIGZAG

CONJUGATE = {"f": "3x^2/2 + y^2/2 - x*y - 2x", "start": "-2, 4", "method": "conjugate-gradient", "fractions": "true"}
ACCEPTED_GREEN = (0x00, 0x80, 0x5C)


def test_the_pictures_hold_the_contours_and_the_moving_marks(app):
    app.open(**ZIGZAG, step=2, max_iterations=5).wait_for_plotly()
    svg = app.export("This picture as SVG").decode()
    words = "".join(ElementTree.fromstring(svg).itertext())
    assert "x₂" in words
    assert "from 28.8 to 18.43" in " ".join(words.split())
    assert "js-line" in svg  # the contours

    pixels = np.array(Image.open(io.BytesIO(app.export("This picture as PNG"))).convert("RGB"))
    assert (pixels == ACCEPTED_GREEN).all(axis=-1).sum() > 500

    assert Image.open(io.BytesIO(app.export("The run as an animated GIF"))).n_frames == 6
    expect(app.counter).to_contain_text("Step 2 ")

    app.press("Last step")
    words = " ".join(ElementTree.fromstring(app.export("This picture as SVG")).itertext())
    assert "".join(app.caption.locator("p").last.inner_text().split()) in "".join(words.split())
    app.page.get_by_text("Export", exact=True).click()
    app.page.get_by_label("Without caption and side panel").check()
    app.page.keyboard.press("Escape")
    expect(app.page.get_by_role("button", name="Embed")).to_be_hidden()
    words = " ".join(ElementTree.fromstring(app.export("This picture as SVG")).itertext())
    assert "x₅" in words
    assert not any(text in words for text in ("limit", "φ(α)"))


def test_the_table_and_the_snippet_give_the_worked_fractions(app):
    app.open(**CONJUGATE)
    expect(app.page.locator(".dl-table")).to_contain_text("26/17")
    rows = list(csv.reader(app.export("The table as CSV").decode("utf-8-sig").splitlines()))
    assert [row[:3] for row in rows] == [["k", "x", "y"], ["0", "-2", "4"], ["1", "26/17", "38/17"], ["2", "1", "1"]]
    assert "$1$ & $26/17$ & $38/17$" in app.export("The table as LaTeX").decode()
    snippet = app.export("Python that repeats the run").decode()
    assert "1 26/17 38/17" in subprocess.check_output([sys.executable, "-Xutf8", "-c", snippet], cwd=ROOT).decode()


@pytest.mark.parametrize("path", ["", "line-search", "compare"])
def test_the_html_file_plays_with_no_network(app, offline, tmp_path, path):
    app.open(path, **ZIGZAG if path == "" else {}, step=1)
    file = tmp_path / "run.html"
    file.write_bytes(app.export("The player as one HTML file"))
    offline.page.goto(file.as_uri())
    expect(offline.caption).to_have_text(app.caption.inner_text(), use_inner_text=True)
    for visitor in (app, offline):
        visitor.press("Next step")
    expect(offline.counter).to_contain_text("Step 2 ")
    expect(offline.caption).to_have_text(app.caption.inner_text(), use_inner_text=True)
    assert b"<svg" in offline.export("This picture as SVG")


def test_lecture_mode_fills_a_projector_and_follows_a_clicker(app):
    app.page.set_viewport_size({"width": 1024, "height": 768})
    app.open().page.keyboard.press("l")
    assert app.page.locator(".dl-player").bounding_box() == {"x": 0, "y": 0, "width": 1024, "height": 768}
    assert app.caption.evaluate("caption => parseFloat(getComputedStyle(caption).fontSize)") >= 24
    for key in ("PageDown", "PageDown", "PageUp"):
        app.page.keyboard.press(key)
    expect(app.caption).to_contain_text("from 45 to 28.8")
    for part in (".dl-stage", ".dl-controls", ".dl-caption"):
        expect(app.page.locator(part)).to_be_in_viewport(ratio=0.99)
    app.wait_for_link(lambda link: link.get("step") == "1")
    app.page.keyboard.press("q")
    code = app.page.get_by_role("img", name="QR code")
    code.evaluate("image => image.decode()")
    assert any("qr.svg" in url and "step%3D1" in url for url in app.requests)
    app.page.keyboard.press("Escape")
    expect(app.page.locator(".dl-lecture")).to_have_count(0)
