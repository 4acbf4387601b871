"""What a browser has kept from the second release: progress through the course, and a link after the #."""

import json

from playwright.sync_api import expect

PROGRESS = {
    "lessons": {"zigzag": {"seen": [1, 2, 3, 4, 5, 6, 7, 8], "goals": []}, "newton": {"seen": [1, 2], "goals": []}},
    "last": {"name": "newton", "screen": 2},
}


def test_stored_progress_is_shown_whole(app):
    app.open()
    app.page.evaluate("stored => localStorage.setItem('descent-lab-course', stored)", json.dumps(PROGRESS))
    app.open("course", player=False)
    expect(app.page.get_by_text("✓ Done")).to_have_count(1)
    assert app.page.get_by_role("link", name="Go on with").get_attribute("href").endswith("lesson=newton&screen=3")


def test_a_link_after_the_hash_opens(app):
    app.page.goto(f"{app.url}/fit?long=true#model=y%20~%20a*x&data=x%2Cy%0A1%2C3%0A2%2C6&start=1&step=999")
    expect(app.caption).to_contain_text("minimum at 3")
