"""Every example's function under every method that applies, drawn by the real player."""

from engine import METHODS
from ui.links.examples import examples
from ui.links.runs import applies, objective_of
from ui.scenes.builders import scene_of

# Without Streamlit around it, which would take a quarter of an hour.
PAGE = """<!doctype html><link rel="icon" href="data:,"><link rel="stylesheet" href="player.css">
<body style="visibility: hidden">
<script type="module">
import { Player } from "./player.js";
const player = new Player(document.body, { change: () => {}, drag: () => {} });
globalThis.look = (text) => {
    player.open(JSON.parse(text), {});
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
        if method.one_variable == is_curve and (method.takes_interval or "start" in given) and applies(method, given):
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
