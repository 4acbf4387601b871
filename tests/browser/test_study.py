from playwright.sync_api import expect


def test_a_lessons_screen_opens_in_the_explorer(app):
    app.open("lessons", lesson="zigzag", screen=2, answer=2)
    expect(app.counter).to_contain_text("Step 2 ")
    app.page.get_by_role("link", name="Open this in the full explorer").click()
    expect(app.page.get_by_role("textbox", name="Start")).to_have_value("9, 1")
    expect(app.caption).to_contain_text("from 28.8 to 18.43")
