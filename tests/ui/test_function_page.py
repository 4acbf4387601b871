"""The view of a function with no method."""

import pytest

from ui.scenes.builders import scene_of


def caption(f, start):
    return scene_of({"page": "function", "f": f, "start": start}).steps[0]["beats"][0]["caption"]


@pytest.mark.parametrize(
    ("f", "start", "told"),
    [
        ("x^2 + 4y^2", "3, 1", ["f = 13", "∇f = (6, 8)", "eigenvalues 2 and 8", "curves up"]),
        ("x^2 + 3x*y + y^2", "0, 0", ["∇f = (0, 0)", "−1 and 5", "down in one direction and up in another"]),
        ("maximize 8x - x^2", "1", ["At x = 1,", "f = 7", "f′ = 6", "f″ = −2", "curves down"]),
        ("(x + y)^2/3", "0.1, 0.7", ["eigenvalues 0 and 1.333", "do not tell"]),
        ("a^2 + b^2 + c^2 + u^2 + 3v^2", "1, 1, 1, 1, 1", ["f = 7", "from 2 to 6"]),
        ("abs(x) + y^2", "0, 1", ["not smooth"]),
        ("log(x) + y", "-1, 0", ["no finite real value"]),
    ],
)
def test_the_caption_gives_the_gradient_and_the_curvature(f, start, told):
    text = caption(f, start)
    assert [words for words in told if words not in text] == []


def test_the_page_keeps_its_point_and_names_no_method(screen):
    page = screen("function", "f=x^2%2B4y^2&start=3,1&stationary=true")
    assert page.refused == []
    assert [track["name"] for track in page.scene["tracks"]] == [""]
    assert page.scene["marks"][0]["at"] == [0, 0]
    assert "∇f = (2, 16)" in page.set("Point", "1, 2").caption
    assert page.set("Point", "1, 2, 3").errors


def test_the_function_and_start_come_along_from_another_page_once(screen):
    page = screen("", "f=x^4%2By^2&start=1,2")
    assert "∇f = (4, 4)" in page.open("function").caption
    page.set("Point", "2, 1")
    assert page.open("").address["start"] == "1,2"
    assert "∇f = (32, 2)" in page.open("function").caption
