import subprocess
import sys
import zipfile

import pytest
from playwright.sync_api import expect

from benchmarks.harness import ROOT, serving

# As Jupyter does it: the value of a cell's last line is shown. The user has modules with the names of the app's own.
RUN_THE_EXAMPLE = """
import json, pathlib, sys
import engine, ui
names, outputs = {}, []
for cell in json.loads(pathlib.Path(sys.argv[1]).read_bytes())["cells"]:
    if cell["cell_type"] == "code" and "lab.show" in cell["source"][-1]:
        exec("".join(cell["source"][:-1]), names)
        outputs.append(eval(cell["source"][-1], names)._repr_html_())
    elif cell["cell_type"] == "code":
        exec("".join(cell["source"]), names)
assert sys.modules["engine"].is_mine and sys.modules["ui"].is_mine
assert "streamlit" not in sys.modules
pathlib.Path("saved.html").write_text('<meta charset="utf-8">' + "".join(outputs), encoding="utf-8")
"""


@pytest.fixture(scope="module")
def prelude(tmp_path_factory):
    """Python that puts the installed wheel on the path."""
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    zipfile.ZipFile(next(folder.glob("descent_lab-*.whl"))).extractall(site := folder / "site")
    assert {path.name.split("-")[0] for path in site.iterdir()} == {"descent_lab"}
    return f"import sys; sys.path.insert(0, {str(site)!r}); "


def test_the_example_notebook_plays_from_its_saved_outputs(prelude, tmp_path, visit):
    for name in ("engine", "ui"):
        (tmp_path / f"{name}.py").write_text("is_mine = True")
    command = [sys.executable, "-c", prelude + RUN_THE_EXAMPLE.lstrip(), ROOT / "docs" / "example.ipynb"]
    subprocess.run(command, cwd=tmp_path, check=True)
    page = visit("file:").page
    page.goto((tmp_path / "saved.html").as_uri())
    run, own, scipys = (page.frame_locator("iframe").nth(i) for i in range(3))
    expect(own.locator("#note")).to_contain_text("The first 2 rows agree")
    expect(scipys.get_by_role("status")).to_contain_text("Yours: (0.9999")
    run.get_by_role("button", name="Last step").click()
    expect(run.get_by_role("status")).to_contain_text("Minimum.")
    expect(own.get_by_role("slider", name="Step")).to_have_value("2")
    run.get_by_role("button", name="Working").click()
    expect(run.get_by_role("region", name="Working").locator(".katex").first).to_be_visible()


def test_the_wheel_runs_from_any_folder_with_its_theme(prelude, tmp_path, visit):
    use = "from descent_lab import engine; print(engine.minimize('x^2 + y^2', (1, 2)).outcome)"
    assert subprocess.check_output([sys.executable, "-c", prelude + use], cwd=tmp_path).strip() == b"minimum"
    command = [sys.executable, "-c", prelude + "from descent_lab.launcher import main; main()"]
    with serving(command, folder=tmp_path) as server:
        visitor = visit(server.url, color_scheme="dark").open()
        visitor.wait_for_plotly()
        expect(visitor.page.locator(".dl-player")).to_have_css("background-color", "rgb(15, 20, 27)")
        visitor.page.goto("about:blank")
