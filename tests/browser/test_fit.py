from playwright.sync_api import expect


def test_a_point_is_dragged_and_a_large_table_is_uploaded_and_exported(app):
    app.open("fit", model="y ~ a + b*x", data="x,y;0,1;1,3;2,4", start="0, 0")
    app.drag("'row 2'", 0, 40)
    app.wait_for_link(lambda link: "1,3" not in link["data"])
    assert 1 < float(app.link["data"].split()[2].removeprefix("1,")) < 3

    table = "Zeit;Größe\r\n" + "\r\n".join(f"{i},5;{2 * i + 4}" for i in range(2000))
    file = {"name": "table.csv", "mimeType": "text/csv", "buffer": table.encode("utf-16")}
    app.page.locator("input[type=file]").set_input_files(file)
    expect(app.page.locator(".dl-data")).to_contain_text("500 of the 2,000 rows")
    app.press("Last step")
    expect(app.page.locator(".dl-ending")).to_contain_text("(3, 2)")
    assert "data" not in app.link
    assert b"1999.5]" in app.export("Python that repeats the run")


def test_a_lessons_data_point_can_be_dragged_to_its_goal(app):
    app.open("lessons", lesson="least-squares", screen=4)
    app.drag("'row 8'", 0, 280)
    expect(app.page.locator(".dl-task")).to_contain_text("Goal reached")
