"""A file that holds KaTeX holds its notices too."""

import pytest

from ui.exports import page, working
from ui.files import KATEX


@pytest.mark.parametrize("export", [page.as_html, working.as_printed_page])
def test_an_export_carries_the_licences_of_katex_and_its_fonts(export):
    text = export({"f": "x^2 + y^2", "start": "1, 1", "method": "newton"}).decode()
    assert (KATEX / "LICENSE").read_text("utf-8") in text
    assert (KATEX / "fonts" / "OFL.txt").read_text("utf-8") in text
