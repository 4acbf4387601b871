import subprocess
import sys
import zipfile

from playwright.sync_api import expect

from benchmarks.harness import ROOT, serving


def test_the_wheel_runs_from_any_folder_with_its_theme(tmp_path, visit):
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    site, elsewhere = tmp_path / "site", tmp_path / "elsewhere"
    elsewhere.mkdir()
    zipfile.ZipFile(next(tmp_path.glob("descent_lab-*.whl"))).extractall(site)
    assert {path.name.split("-")[0] for path in site.iterdir()} == {"descent_lab"}

    prelude = f"import sys; sys.path.insert(0, {str(site)!r}); "
    use = "from descent_lab import engine; print(engine.minimize('x^2 + y^2', (1, 2)).outcome)"
    assert subprocess.check_output([sys.executable, "-c", prelude + use], cwd=elsewhere).strip() == b"minimum"
    command = [sys.executable, "-c", prelude + "from descent_lab.launcher import main; main()"]
    with serving(command, folder=elsewhere) as server:
        visitor = visit(server.url, color_scheme="dark").open()
        visitor.wait_for_plotly()
        expect(visitor.page.locator(".dl-player")).to_have_css("background-color", "rgb(15, 20, 27)")
        visitor.page.goto("about:blank")
