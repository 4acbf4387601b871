"""What a browser keeps: progress as the second release stored it, a link after the #, and answers in Practice."""

import json

from playwright.sync_api import expect

from ui.study.practice.exercises import exercise_of
from ui.study.practice.mixed import mixed_set

PROGRESS = {
    "lessons": {"zigzag": {"seen": [1, 2, 3, 4, 5, 6, 7, 8], "goals": []}, "newton": {"seen": [1, 2], "goals": []}},
    "last": {"name": "newton", "screen": 2},
}


def test_stored_progress_is_shown_whole(app):
    app.page.goto(f"{app.url}/_stcore/health")
    app.page.evaluate("stored => localStorage.setItem('descent-lab-course', stored)", json.dumps(PROGRESS))
    app.open("course", player=False)
    expect(app.page.get_by_text("✓ Done")).to_have_count(1)
    assert app.page.get_by_role("link", name="Go on with").get_attribute("href").endswith("lesson=newton&screen=3")


def test_a_link_after_the_hash_opens(app):
    app.page.goto(f"{app.url}/fit?long=true#model=y%20~%20a*x&data=x%2Cy%0A1%2C3%0A2%2C6&start=1&step=999")
    expect(app.caption).to_contain_text("minimum at 3")


def test_answers_and_the_score_survive_a_reload(app):
    app.open("practice", topic="mixed", topics="rate,newton", seed=3)
    questions = exercise_of(*mixed_set(3, ["rate", "newton"])[0]).questions
    fields = app.page.locator(".st-key-answers").get_by_role("textbox")
    for place, question in enumerate(questions):
        fields.nth(place).fill(str(question.answer))
    app.press("Check")
    expect(app.page.get_by_text("Score: 1 of 2")).to_be_visible()
    app.page.wait_for_function("() => localStorage.getItem('descent-lab-practice').includes('\"is_solved\":true')")
    app.page.reload()
    expect(app.page.get_by_text("Score: 1 of 2")).to_be_visible()
    expect(fields.first).to_have_value(str(questions[0].answer))
