from playwright.sync_api import expect

CONJUGATE = {"f": "3x^2/2 + y^2/2 - x*y - 2x", "start": "-2, 4", "method": "conjugate-gradient"}


def test_the_working_follows_the_player_with_no_server_and_lights_its_marks(app, offline, tmp_path):
    page = app.open(**CONJUGATE, line_search="exact", step=1).page
    region = page.get_by_role("region", name="Working")
    expect(page.locator(".dl-code .dl-typeset").first).to_be_visible()
    assert not [url for url in app.requests if "/lab/working" in url]
    app.press("Working")
    expect(region).to_contain_text("0.2941")  # α = 5/17
    expect(region).to_be_in_viewport(ratio=1)

    asked = len(app.requests)
    app.press("Next step")
    expect(region).to_contain_text("0.00346")  # β = 1/289
    expect(region).to_contain_text("Check of the point")
    region.get_by_label("Significant digits").select_option("7")
    expect(region).to_contain_text("0.003460208")
    assert not [url for url in app.requests[asked:] if "/lab/" in url]
    assert not region.locator(".katex-error").count()
    app.wait_for_link(lambda link: (link.get("working"), link.get("digits")) == ("true", "7"))

    glow = page.locator(".dl-stage .dl-light")
    region.locator(".dl-line").first.hover()
    expect(glow).to_have_count(1)
    app.caption.hover()
    expect(glow).to_have_count(0)

    for title in ("The player as one HTML file", "The working as a page to print"):
        file = tmp_path / "file.html"
        file.write_bytes(app.export(title))
        offline.page.goto(file.as_uri())
        expect(offline.page.locator(".katex-html").filter(has_text="0.003460208").first).to_be_attached()


def test_the_table_adds_the_matrix_on_request(app):
    app.open(**{**CONJUGATE, "method": "bfgs"}, fractions="true").press("Show Mₖ ≈ H⁻¹ in the table")
    expect(app.page.locator(".dl-table")).to_contain_text("((1/2, 1/2), (1/2, 3/2))")
