from playwright.sync_api import expect


def test_a_lessons_screen_opens_in_the_explorer(app):
    app.open("lessons", lesson="zigzag", screen=2, answer=2)
    expect(app.counter).to_contain_text("Step 2 ")
    app.page.get_by_role("link", name="Open this in the full explorer").click()
    expect(app.page.get_by_role("textbox", name="Start")).to_have_value("9, 1")
    expect(app.caption).to_contain_text("from 28.8 to 18.43")


def test_a_step_done_by_hand_is_checked_on_enter_and_its_tick_goes_with_an_edit(app):
    app.open(f="2x^2 - x*y + y^2 + 3x + y", start="0, 0", step=1).press("Do this step myself")
    gradient, tick = app.page.get_by_role("textbox", name="The gradient"), app.page.get_by_text("✓ Right.")
    gradient.fill("3, 1")
    gradient.press("Enter")
    expect(tick).to_be_visible()
    expect(app.counter).to_be_hidden()
    gradient.press("0")
    expect(tick).to_be_hidden()


def test_a_goal_is_noticed_during_the_drag_and_counted_on_the_course_page(app):
    app.open("lessons", lesson="momentum-and-adam", screen=2)
    task, slider = app.page.locator(".dl-task"), app.page.get_by_role("slider", name="Momentum").bounding_box()
    app.page.mouse.move(slider["x"] + 0.68 * slider["width"], slider["y"] + slider["height"] / 2)
    app.page.mouse.down()
    expect(task).to_contain_text("Goal reached")
    assert "my.momentum" not in app.link
    app.page.mouse.up()
    app.wait_for_link(lambda link: link.get("my.momentum") == "0.65")
    app.page.get_by_role("link", name="Course").click()
    expect(app.page.get_by_text("1 of 2 goals")).to_be_visible()


def test_only_a_students_own_work_counts_and_forgetting_it_can_be_undone(app):
    app.open("lessons", player=False, lesson="why-optimize")
    app.page.get_by_text("None", exact=True).click()
    app.wait_for_link(lambda link: "answer" in link)
    app.press("Continue")
    app.press("Show me")
    app.wait_for_link(lambda link: "my.start" in link)
    app.page.reload()
    app.press("Back")
    expect(app.page.get_by_text("Not quite.")).to_be_visible()
    app.page.get_by_role("link", name="Course").click()
    app.press("Forget my progress")
    expect(app.page.get_by_text("1 of 3 questions")).to_have_count(0)
    app.press("Undo")
    expect(app.page.get_by_text("1 of 3 questions")).to_be_visible()
    expect(app.page.get_by_text("0 of 3 goals")).to_be_visible()


def test_a_click_is_a_guess_and_a_clicker_presents_the_lesson(app):
    app.open("lessons", lesson="zigzag", screen=6)
    app.wait_for_plotly()
    app.page.locator(".dl-target").click()
    expect(app.page.locator(".dl-task")).to_contain_text("The real point is (3.33, 2.78)")
    expect(app.counter).to_contain_text("Step 2 ")
    expect(app.page.get_by_text("It turns by a right angle")).to_be_visible()
    app.press("Lecture")
    app.page.keyboard.press("PageDown")
    expect(app.page.get_by_role("heading", name="Be the method")).to_be_in_viewport()
    expect(app.page.locator(".dl-lecture .dl-task")).to_contain_text("4 steps left")
    app.page.mouse.dblclick(*app.centre_of("move"), delay=120)
    app.wait_for_link(lambda link: "moves" in link)
    assert len(app.link["moves"].split(",")) == 2


def test_the_keys_and_follow_keep_working_after_an_answer_and_a_drag(app):
    app.open("lessons", lesson="zigzag", screen=4).press("Lecture")
    app.page.get_by_text("by the same factor again").click()
    expect(app.counter).to_contain_text("Step 20 ")
    for key in ("ArrowRight", "l"):
        app.page.keyboard.press(key)
    expect(app.counter).to_contain_text("Step 21 ")
    expect(app.page.locator(".dl-lecture")).to_have_count(0)
    app.press("First step")
    app.switch("Follow")
    app.drag("start", -40, -20)
    app.wait_for_link(lambda link: "my.start" in link)
    app.press("Last step")
    expect(app.page.locator(".dl-stage")).to_contain_text("times larger")
