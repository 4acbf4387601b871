import re

import numpy as np
from playwright.sync_api import expect

from engine import Objective
from ui.study.lessons.shelf import lesson_files, load
from ui.study.practice.exercises import exercise_of


def test_a_lesson_is_finished_and_a_screen_opens_in_the_explorer(app):
    screens = load(lesson_files()["zigzag"]).screens
    app.open("lessons", lesson="zigzag")
    for place, screen in enumerate(screens, start=1):
        expect(app.page.get_by_role("heading", name=screen.title)).to_be_visible()
        app.wait_for_link(lambda link, place=place: link["screen"] == str(place))
        for choice, answer in enumerate(screen.question.answers if screen.question else ()):
            app.page.get_by_test_id("stRadio").get_by_role("radiogroup").locator("label").nth(choice).click()
            expect(app.page.get_by_test_id("stAlert")).to_contain_text("Right." if answer.is_right else "Not quite.")
            app.wait_for_link(lambda link, choice=choice: link.get("answer") == str(choice + 1))
        app.press("Continue" if place < len(screens) else "Next lesson")
    app.wait_for_link(lambda link: link["lesson"] == "conditioning")

    app.open("lessons", lesson="zigzag", screen=2, answer=2)
    expect(app.counter).to_contain_text("Step 2 ")
    app.page.get_by_role("link", name="Open this in the full explorer").click()
    expect(app.page.get_by_role("textbox", name="Start")).to_have_value("9, 1")
    expect(app.caption).to_contain_text("from 28.8 to 18.43")


def test_a_problem_is_answered_wrongly_and_then_rightly(app):
    given = exercise_of("steepest-descent", 7).before
    f, x = Objective(given["f"]), np.array([float(part) for part in given["start"].split(",")])
    g = f.gradient(x)
    above, below = round(g @ g), round(g @ f.hessian(x) @ g)

    def hand_in(p):
        answers = (f"{p[0]:g}, {p[1]:g}", f"{above}/{below}", "{:.3f}, {:.3f}".format(*(x + above / below * p)))
        for field, answer in zip(app.page.get_by_role("textbox").all(), answers, strict=True):
            field.fill(answer)
        app.press("Check")

    app.open("practice", topic="steepest-descent", seed=7)
    expect(app.caption).to_contain_text("Take its next step yourself")
    hand_in(g)
    expect(app.page.get_by_text("That is the gradient, which points uphill")).to_be_visible()
    expect(app.page.get_by_text("Hint.")).to_be_visible()
    hand_in(-g)
    expect(app.page.get_by_text("All right.")).to_be_visible()
    expect(app.page.get_by_text("The worked step", exact=True)).to_be_visible()
    expect(app.counter).to_contain_text(re.compile("Step 1 "))
