"""Every example, and a seeded sample of their functions under the other methods, drawn by the real player."""

import random

from engine import METHODS
from engine.formula.points import read_numbers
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
SHARED = ("f", "subject_to", "start", "interval")


def other_methods(example):
    given = {name: example[name] for name in SHARED if name in example}
    is_curve = len(objective_of(example["f"]).variables) == 1
    for name, method in METHODS.items():
        if method.one_variable == is_curve and (method.takes_interval or "start" in given) and applies(method, given):
            yield {**given, "method": name} | ({} if "start" in given else {"interval": _ends(given["interval"])})


def _ends(interval):
    first, *_, last = read_numbers(interval)
    return f"{first}, {last}"


def test_the_examples_are_drawn_under_their_own_and_other_methods(app):
    app.page.route("**/lab/bare", lambda route: route.fulfill(body=PAGE, content_type="text/html"))
    app.page.route("**/plotly.min.js", lambda route: route.fulfill(body="", content_type="text/javascript"))
    app.page.goto(f"{app.url}/lab/bare")
    links = [example.link for example in examples().values()]
    others = list({frozenset(setup.items()): setup for link in links for setup in other_methods(link)}.values())
    sample = random.Random(1).sample(others, 220)
    assert len({setup["method"] for setup in sample}) > 25
    for setup in [*links, *sample]:
        scene = scene_of({**setup, "max_iterations": "3"}).encode().decode()
        assert (app.page.evaluate("text => look(text)", scene), app.errors) == ([], []), setup
