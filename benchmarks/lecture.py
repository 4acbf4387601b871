"""Present every lesson with a clicker, and measure the picture's share of the screen and the caption's lines.

python -m benchmarks.lecture [FOLDER for screenshots] [LESSON ...]
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from playwright.sync_api import Page

from ui.study.lessons.files import lesson_files, load

from .harness import chromium, serving

SIZES = ((1024, 768), (1920, 1080))
# A fit's data and the second of two equal pictures count as picture. Tabs, legends and the side panel do not.
MEASURE = """async () => {
  for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
  const player = document.querySelector(".dl-lecture"), caption = player?.querySelector(".dl-caption");
  if (!caption?.firstChild || !player.checkVisibility()) return null;
  const bodies = player.querySelectorAll(":is(.dl-stage, .dl-aside .dl-data, [data-layout=twin] .dl-side) .dl-body");
  const area = [...bodies].reduce((sum, body) => sum + body.clientWidth * body.clientHeight, 0);
  const style = getComputedStyle(caption.firstChild), text = document.querySelector(".st-key-lesson-text");
  const height = caption.lastChild.getBoundingClientRect().bottom - caption.firstChild.getBoundingClientRect().top;
  return {
    share: area / innerWidth / innerHeight, lines: Math.round(height / parseFloat(style.lineHeight)),
    type: parseFloat(style.fontSize), scroll: text.scrollHeight / text.clientHeight,
  };
}"""


def states(page: Page, name: str) -> Iterator[str]:
    """Go to each screen of the open lesson, and to each question's answer."""
    for number, screen in enumerate(load(lesson_files()[name]).screens, start=1):
        for is_answered in (False, True)[: 1 + bool(screen.question)]:
            if number > 1 or is_answered:
                page.locator(".st-key-lesson-text").evaluate("text => text.scrollTo(0, text.scrollHeight)")
                page.keyboard.press("PageDown")
                page.wait_for_url(re.compile("answer=|guess=" if is_answered else rf"screen={number}\b"))
            yield f"{name}-{number}" + "-answered" * is_answered


def measured(page: Page, state: str, folder: Path | None) -> Iterator[dict[str, Any]]:
    for width, height in SIZES:
        page.set_viewport_size({"width": width, "height": height})
        if figures := page.evaluate(MEASURE):
            if folder and width == SIZES[0][0]:
                page.screenshot(path=folder / f"{state}.png")
            print(state, width, *(f"{name} {value:.3g}" for name, value in figures.items()), flush=True)
            yield figures


def main() -> None:
    folder, rows = Path(sys.argv[1]) if sys.argv[1:] else None, []
    with serving() as server, chromium() as browser:
        page = browser.new_page()
        page.set_default_timeout(120_000)
        page.add_init_script("delete Element.prototype.requestFullscreen")  # a full screen cannot be resized
        for name in sys.argv[2:] or lesson_files():
            page.goto(f"{server.url}/lessons?lesson={name}")
            page.get_by_role("button", name="Lecture").click()
            rows += [row for state in states(page, name) for row in measured(page, state, folder)]
    print(f"{len(rows)} views. Least share of the picture: {min(row['share'] for row in rows):.1%}.")
    print(f"Captions: at most {max(row['lines'] for row in rows)} lines, at least {min(r['type'] for r in rows)} px.")


if __name__ == "__main__":
    main()
