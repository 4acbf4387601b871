"""What a host can rely on, whichever page it draws."""

import json

import pytest

from engine import InputError
from ui.links.pages import PAGES
from ui.views.host import Host
from ui.views.parts import Cells, Field, Group, Notice, Player, Progress
from ui.views.visit import Visit

BASINS = "f=x^2%2By^2&start=1,1&method=newton&basins=true"
LINE = "model=y~a%2Bb*x&data=x,y%0A0,1%0A1,3%0A2,4"


@pytest.mark.parametrize("path", PAGES)
def test_a_page_is_two_lines_of_json_and_has_one_player(screen, path):
    page = screen(path)
    described, scene = page.page.encode().split(b"\n")
    assert json.loads(described)["part"] == "Description"
    assert [player.scene for player in page.parts(Player)] == [scene]


def test_an_error_follows_its_field_or_the_row_of_its_field(screen):
    def after(page, is_wanted):
        (place,) = [place for place, part in enumerate(page.page.sidebar) if is_wanted(part)]
        return page.page.sidebar[place + 1]

    start = after(screen().set("Start", "1, 2, 3"), lambda part: isinstance(part, Field) and part.id == "start")
    ridge = after(screen("fit").set("Ridge term", "-1"), lambda part: isinstance(part, Group) and part.is_row)
    assert isinstance(start, Notice) and "3 numbers" in start.text
    assert isinstance(ridge, Notice) and "at least 0" in ridge.text


def test_a_late_report_from_an_input_that_has_gone_changes_nothing(screen):
    page = screen().set("Method", "nelder-mead")
    before = page.address
    assert page.act("line_search", "wolfe").act("method", "brent").address == before


def test_a_pop_up_that_is_removed_while_open_comes_back_closed(screen):
    page = screen("compare", "f=x^2%2By^2&methods=bfgs,newton,dfp").press("Options of set-up c")
    assert not page.press("Remove set-up c").press("Add a set-up").field("Options of set-up c").is_open


def test_the_editor_stays_open_on_cells_that_give_no_table(screen):
    page = screen("fit", LINE).press("See and edit the table")
    assert page.act("cells", [["0", "1"], ["1", "2,5"]]).address["data"] == "x,y\n0,1\n1,2.5"
    assert page.act("cells", [["", ""]]).errors
    assert [cells.rows for cells in page.parts(Cells)] == [[["", ""]]]


def test_long_work_shows_its_progress_and_ends_at_an_error():
    class Failing(Host):
        def in_worker(self, function, link, *arguments, is_slow=False):
            if is_slow:
                raise InputError("Out of memory")
            return super().in_worker(function, link, *arguments)

    visit = Visit(Failing())
    visit.open("", BASINS)
    first = visit.describe()
    assert first.is_unfinished and [part.share for part in first if isinstance(part, Progress)] == [0]
    for page in (visit.describe(), visit.describe()):
        assert not page.is_unfinished and Notice("Out of memory", "error") in page
        assert ["basins=true" in part.head["query"] for part in page if isinstance(part, Player)] == [True]
