"""Every example's function under every method that applies, drawn by the real player."""

import pytest
from playwright.sync_api import expect

from engine import METHODS
from ui.links.examples import examples
from ui.links.runs import objective_of
from ui.scenes.builders import scene_of
from ui.widgets.options import METHOD_TITLES

# Without Streamlit around it, which would take a quarter of an hour.
PAGE = """<!doctype html><link rel="icon" href="data:,"><link rel="stylesheet" href="player.css">
<body style="visibility: hidden">
<script type="module">
import { Player } from "./player.js";
const player = new Player(document.body, { change: () => {} });
globalThis.look = (text) => {
    player.open(JSON.parse(text), { step: 0 });
    const opening = player.element.textContent;
    player.timeline.go(Infinity);
    return (opening + player.element.textContent).match(/NaN|null|\\[object/g) ?? [];
};
</script>"""
SHARED = ("f", "start", "interval")


def setups(example):
    yield dict(example)
    given = {name: example[name] for name in SHARED if name in example}
    is_curve = len(objective_of(example["f"]).variables) == 1
    for name, method in METHODS.items():
        if method.one_variable == is_curve and (method.takes_interval or "start" in given):
            yield {**given, "method": name}


def test_every_example_under_every_method(app):
    app.page.route("**/lab/bare", lambda route: route.fulfill(body=PAGE, content_type="text/html"))
    app.page.route("**/plotly.min.js", lambda route: route.fulfill(body="", content_type="text/javascript"))
    app.page.goto(f"{app.url}/lab/bare")
    distinct = {frozenset(setup.items()): setup for example in examples().values() for setup in setups(example.link)}
    assert len(distinct) > 500
    for setup in distinct.values():
        scene = scene_of({**setup, "max_iterations": "3"}).encode().decode()
        assert (app.page.evaluate("text => look(text)", scene), app.errors) == ([], []), setup


@pytest.mark.parametrize("path", ["", "one-variable"])
def test_every_method_from_the_sidebar(app, path):
    app.open(path).wait_for_plotly()
    for name, method in METHODS.items():
        if method.one_variable == bool(path):
            app.choose("Method", METHOD_TITLES[name])
            app.wait_for_link(lambda link, name=name: link["method"] == name)
            expect(app.page.get_by_role("alert")).to_have_count(0)
