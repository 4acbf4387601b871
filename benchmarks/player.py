"""How long the user waits, beside a plain Streamlit page in the same run.

python -m benchmarks.player [--changes]
"""

import argparse
import sys
from collections.abc import Callable, Iterator
from itertools import chain
from math import exp, sin
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, Page

from benchmarks.harness import chromium, serving
from ui.links.link import query

REPEATS = 15
PLAIN = (
    *(sys.executable, "-m", "streamlit", "run", str(Path(__file__).with_name("plain_page.py"))),
    *("--server.address=localhost", "--browser.gatherUsageStats=false"),
)
_SLOW = {"f": "x^2/2 + 400y^2", "start": "800, 1", "method": "steepest-descent"}
_LONG = {"max_iterations": "1000", "step": "500"}
_CONSTRAINED = {
    "f": "k = 9; x^2/2 + k*y^2/2",
    "subject_to": "x + y >= 4; (x - 6)^2 + y^2 <= 16",
    "start": "9, 1",
    "step": "1",
}
_VIEWS = {
    "with constraints": ("", _CONSTRAINED | {"method": "barrier"}),
    "contours, 10 iterations": ("", {**_SLOW, "max_iterations": "10"}),
    "contours, 1,000 iterations": ("", _SLOW | _LONG),
    "contours with the working, 1,000": ("", _SLOW | _LONG | {"working": "true"}),
    "slice of four variables, 1,000": ("", {"f": "a^2 + 30b^2 + 90c^2 + 900d^2", "start": "900, 1, 1, 1", **_LONG}),
    "one variable": ("one-variable", {}),
    "line search": ("line-search", {}),
    "race of four, 1,000": ("compare", {"step": "20"}),
}
_FIFTY_ROWS = {
    "model": "y ~ a*exp(b*x)",
    "data": ";".join(["x,y", *(f"{i / 10},{2 * exp(i / 25) + sin(7 * i):.2f}" for i in range(50))]),
    "start": "6, 0.1",
}
CAPTION = "document.querySelector('.dl-caption p')?.textContent"
_PLAIN_PATH = "document.querySelectorAll('.scatterlayer .point').length"
CONTOURS = "document.querySelector('.dl-stage .scatterlayer path')?.getAttribute('d')"

# From the input event, or from navigation, to the end of the first frame in which `probe` has changed.
_STOPWATCH = """globalThis.stopwatch = (probe, event) => {
    let began = 0;
    const before = probe();
    if (event) addEventListener(event, ({ timeStamp }) => began = timeStamp, { capture: true, once: true });
    globalThis.elapsed = new Promise((resolve, reject) => {
        setTimeout(() => reject(new Error(`Nothing changed in ${probe}`)), 60000);
        const look = () =>
            probe() === before ? requestAnimationFrame(look) : setTimeout(() => resolve(performance.now() - began));
        requestAnimationFrame(look);
    });
};"""
_PLAYBACK = """async () => {
    const frame = () => new Promise(requestAnimationFrame), gaps = [];
    for (let last = await frame(); gaps.length < 120;) gaps.push(-last + (last = await frame()));
    return gaps.sort((a, b) => a - b)[114];
}"""


def opened(browser: Browser, address: str, picture: str) -> tuple[Page, float]:
    """A page in a browser with an empty cache, and the milliseconds until its first picture."""
    page = browser.new_context(viewport={"width": 1366, "height": 768}).new_page()
    page.context.add_init_script(f"{_STOPWATCH} stopwatch(() => document.querySelector('{picture}'));")
    page.goto(address)
    return page, page.evaluate("elapsed")


def settled(browser: Browser, address: str) -> Page:
    page, _ = opened(browser, address, ".main-svg, .dl-sheet path")
    page.wait_for_timeout(3000)
    return page


def waits(page: Page, probe: str, event: str, act: Callable[[int], object], rest: int = 600) -> float:
    times = []
    for turn in range(REPEATS):
        page.evaluate(f"stopwatch(() => {probe}, '{event}')")
        act(turn)
        times.append(page.evaluate("elapsed"))
        page.wait_for_timeout(rest + 3 * turn)  # so that the turns fall at all phases of a frame
    return float(median(times))


def first_picture(browser: Browser, address: str, picture: str) -> float:
    page, time = opened(browser, address, picture)
    page.context.close()
    return time


def plain_step(browser: Browser, url: str) -> float:
    """By a click on the track, since the slider holds a key press back for a while."""
    page = settled(browser, url)
    box = page.get_by_test_id("stSliderThumbValue").locator("..").bounding_box()
    assert box
    x, y = box["x"], box["y"] + box["height"] / 2
    with page.context:
        return waits(page, _PLAIN_PATH, "pointerup", lambda turn: page.mouse.click(x + 60 + 40 * turn, y))


def step(page: Page) -> float:
    return waits(page, CAPTION, "keydown", lambda turn: page.keyboard.press(("ArrowRight", "ArrowLeft")[turn % 2]))


def playback(page: Page) -> float:
    page.get_by_role("button", name="Play", exact=True).click()
    page.get_by_label("Speed").select_option("64")
    return float(page.evaluate(_PLAYBACK))


def drag(page: Page, handle: str = "start", stride: int = -9) -> float:
    """Each move goes `stride` pixels to the right, and a little upwards."""
    ring = f"circle[data-handle='{handle}'], [data-handle='{handle}'] > circle"
    page.wait_for_selector(ring)
    box = page.evaluate("ring => document.querySelector(ring).getBoundingClientRect().toJSON()", ring)
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    time = waits(page, CAPTION, "pointermove", lambda k: page.mouse.move(x + stride * (k + 1), y - 3 * k), rest=30)
    page.mouse.up()
    return time


def slide(page: Page) -> float:
    box = page.get_by_role("slider", name="k", exact=True).bounding_box()
    assert box
    x, y = box["x"] + 0.45 * box["width"], box["y"] + box["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    time = waits(page, CAPTION, "pointermove", lambda turn: page.mouse.move(x + 9 * (turn + 1), y), rest=30)
    page.mouse.up()
    return time


def retype(page: Page, label: str, text: Callable[[int], str], probe: str) -> float:
    def act(turn: int) -> None:
        field.fill(text(turn))
        field.press("Enter")

    field = page.get_by_role("textbox", name=label)
    return waits(page, probe, "keydown", act)


def choose(page: Page, label: str, *choices: str) -> float:
    def act(turn: int) -> None:
        field.fill(choices[turn % len(choices)])
        page.keyboard.press("ArrowDown")
        page.get_by_role("option").first.click()

    field = page.get_by_role("combobox", name=label)
    return waits(page, CAPTION, "pointerup", act)


def changes(browser: Browser, url: str) -> Iterator[tuple[str, float, str]]:
    """Each with its target, as a share of the plain page's step."""
    drags: list[tuple[str, str, Callable[[Page], float]]] = [
        ("drag the start", "", drag),
        ("move a constant's slider", f"?{query({'f': 'k = 9; x^2/2 + k*y^2/2', 'start': '9, 1'})}", slide),
        ("the same, with constraints", f"?{query(_CONSTRAINED)}", slide),
        ("drag a boundary", f"?{query(_CONSTRAINED)}", lambda page: drag(page, "boundary-1", stride=6)),
        ("drag the start of a fit, 50 rows", f"fit?{query(_FIFTY_ROWS)}", drag),
        ("drag one of its data points", f"fit?{query(_FIFTY_ROWS)}", lambda page: drag(page, "row 30")),
    ]
    for what, address, act in drags:
        page = settled(browser, f"{url}/{address}")
        yield what, act(page), "0.25"
        page.context.close()
    page = settled(browser, f"{url}/?step=1")
    yield "choose another step rule", choose(page, "Step length", "Backtracking", "Goldstein", "Strong Wolfe"), "0.7"
    yield "choose another method", choose(page, "Method", "Modified Newton", "Trust region", "DFP"), "1.0"
    page.goto(f"{url}/?line_search=backtracking&step=1")
    page.get_by_text("More options").click()
    yield "type a parameter", retype(page, "Shrink", lambda turn: f"0.{21 + turn}", CAPTION), "none"
    yield (
        "type a new function",
        retype(page, "Function", lambda turn: f"x^2 + {turn + 2}y^2 + sin(x*y)", CONTOURS),
        "1.5",
    )
    page.context.close()


def steps(browser: Browser, url: str) -> Iterator[tuple[str, float, str]]:
    """What is timed, its milliseconds, and its target."""
    for name, (path, link) in _VIEWS.items():
        page = settled(browser, f"{url}/{path}?{query(link)}")
        times = {f"a step: {name}": step(page)}
        if "1,000" in name:
            times["its playback at 64×, 95% of frames"] = playback(page)
        page.context.close()
        yield from ((what, time, "two frames, 33 ms") for what, time in times.items())


def report(what: str, time: float, target: str, baseline: float) -> None:
    print(f"| {what} | {time:.0f} | {baseline:.0f} | {time / baseline:.2f} | {target} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--changes", action="store_true", help="only drags, choices and typing, with one baseline")
    only_changes = parser.parse_args().changes
    with (
        TemporaryDirectory() as folder,
        serving(PLAIN, folder=Path(folder)) as plain,
        serving() as ours,
        chromium() as browser,
    ):
        print("| what | ours, ms | plain page, ms | ratio | target |\n|---|--:|--:|--:|---|")
        if only_changes:
            baseline = plain_step(browser, plain.url)
            for row in changes(browser, ours.url):
                report(*row, baseline)
            return
        for row in chain(steps(browser, ours.url), changes(browser, ours.url)):
            report(*row, plain_step(browser, plain.url))  # again for each row, as a machine's speed drifts
        pictures = {ours.url: ".dl-stage .dl-sheet path", plain.url: ".contourlevel"}
        turns = [[first_picture(browser, *picture) for picture in pictures.items()] for _ in range(7)]
        time, baseline = map(median, zip(*turns, strict=True))
        report("first picture", time, "0.7", baseline)


if __name__ == "__main__":
    main()
