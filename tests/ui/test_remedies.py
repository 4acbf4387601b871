"""What a message advises is one click, and the click helps."""

import pytest

from ui.links.pages import PAGES
from ui.links.reader import read_link
from ui.links.runs import run_of
from ui.scenes.exhibits import exhibit_of
from ui.scenes.explorer import scene_of

ROSENBROCK = "100(y - x^2)^2 + (1 - x)^2"
CASES = [
    ("x^2 - y^2 + y^4/2", "1, 0", {}, ["Start a little to one side"], (0, 1)),
    ("maximize y^2 - x^2 - y^4/2", "1, 0", {"method": "bfgs"}, ["Start a little to one side"], (0, 1)),
    ("x^2 - y^2 + y^4/2", "1, 0.2", {"method": "newton"}, ["Use modified Newton"], (0, 1)),
    ("x^4 - 4x + y^2", "0, 1", {"method": "newton", "line_search": "fixed"}, ["Use modified Newton"], (1, 0)),
    ("x - log(x) + y^2", "5, 1", {"method": "newton"}, ["Use a line search"], (1, 0)),
    ("x^2 + 9y^2", "9, 1", {"line_search": "fixed", "alpha": "0.5"}, ["Use a line search", "Shorten the step"], (0, 0)),
    ("x^2 + 200y^2", "1, 1", {"method": "momentum"}, ["Lower the learning rate"], (0, 0)),
    ("x^2 + 9y^2", "9, 1", {"max_iterations": "20"}, ["Raise the limit to 200"], (0, 0)),
    (ROSENBROCK, "-1.2, 1", {"method": "bfgs", "stop": "relative-step", "tolerance": "0.1"}, ["Tighten"], (1, 1)),
    ("sqrt(1 + x^2)", "1.5", {"method": "newton-1d"}, ["Use golden section"], (0,)),
    ("-x*exp(-x)", "3", {"method": "newton-1d"}, ["Use golden section"], (1,)),
    ("x^2 - y^2 + y^4/2", "1, 0.2", {"method": "modified-newton", "modification": "eigen-drop"}, ["Flip"], (0, 1)),
    ("(x - y + z)^2 + (y + z - x)^2 + (x + y - z)^2", "0.5, 1, 0.5", {"method": "powell"}, ["Use the safe"], (0, 0, 0)),
    ("1 - exp(-x^2 - 2y^2)", "2.5, 1.5", {"method": "newton"}, ["Use modified Newton"], (0, 0)),
    ("(x - 3)^2", "", {"method": "fibonacci", "interval": "0, 2"}, ["Widen the interval to [0, 6]"], (3,)),
]


@pytest.mark.parametrize(("f", "start", "options", "titles", "best"), CASES)
def test_following_the_advice_leads_to_the_optimum(f, start, options, titles, best):
    link = {"f": f, "method": "steepest-descent", **({"start": start} if start else {}), **options}
    remedies = scene_of(link).ending["remedies"]
    assert [remedy["title"][: len(title)] for remedy, title in zip(remedies, titles, strict=True)] == titles
    for remedy in remedies:
        changed, _, notices = read_link(
            PAGES[""], {name: text for name, text in (link | remedy["changes"]).items() if text}
        )
        run = run_of(changed)
        assert (notices, run.outcome, run.x) == ([], run.setup.sense.success, pytest.approx(best, abs=1e-3))


@pytest.mark.parametrize(
    "link",
    [
        {"f": "x^2 + y^2", "start": "1, 1"},
        {"f": "y^2 - x^2", "start": "1, 1", "line_search": "fixed", "alpha": "0.4"},
        {"f": "x^2 + y^2", "start": "1, 1", "method": "rmsprop", "learning_rate": "0.5", "max_iterations": "80"},
        {"f": "y^2 - x^4", "start": "1, 1", "method": "momentum"},
    ],
)
def test_nothing_is_offered_where_nothing_is_wrong_or_nothing_would_help(link):
    assert scene_of(link).ending["remedies"] == []


def test_fractions_that_grow_too_long_can_be_turned_off():
    link = {"f": "x^2 + 30y^2 + 7z^2", "start": "3, 1, 2", "fractions": "true"}
    (remedy,) = scene_of(link).ending["remedies"]
    assert (run_of(link).outcome, run_of(link | remedy["changes"]).outcome) == ("limit", "minimum")


def test_a_lesson_or_an_export_offers_nothing():
    link = {"f": "x^2 + 9y^2", "start": "9, 1", "max_iterations": "2"}
    assert scene_of(link).ending["remedies"]
    assert not exhibit_of(link).ending["remedies"]


@pytest.mark.parametrize(
    ("text", "rooted"),
    [
        ("x^(4/3)", "cbrt(x)^4"),
        ("2x**(4/3) + 1", "2 cbrt(x)^4 + 1"),
        ("a = 1; ((x + a) - 1)^(4 / 3)", "a = 1; cbrt((x + a) - 1)^4"),
        (r"x^{\frac{6}{5}} + sin(x/99)^(8/6)/99", "real_root(x, 5)^6 + cbrt(sin(x/99))^4/99"),
        ("x^(3/2)", None),
        ("x^(4/3) + sqrt(x)/99", None),
    ],
)
def test_a_power_that_is_undefined_left_of_zero_offers_its_real_root(text, rooted):
    link = {"f": text, "start": "1", "method": "newton-1d"}
    run = run_of(link)
    offered = [each["changes"]["f"] for each in scene_of(link).ending["remedies"] if "f" in each["changes"]]
    assert run.outcome == "undefined"
    assert offered == ([rooted] if rooted else [])
    assert (rooted in run.message) if rooted else ("real root" not in run.message)
