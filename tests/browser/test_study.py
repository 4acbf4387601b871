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
