"""A maximizing run is held against the run that minimizes −f: the same steps, told the other way up."""

import json
import re

import numpy as np
import pytest

import engine
from engine.analysis.theory.limit import limit_of
from engine.parameters import Choice
from engine.running.options import parameters_of
from tests.registry import objective, suited
from ui.exports.tables import as_csv, as_python
from ui.links.setups import names
from ui.scenes.builders import scene_of
from ui.scenes.run_scene import run_scene
from ui.scenes.theory import THEORY_CHARTS

# Each hill's values near its path lie between 700 and 800, so a value of −f cannot pass for any other number.
HILLS = [
    ("777 - x^2/2 - 3y^2 + x*y", {"start": "5, 1"}),
    ("777 - (x^2 - 2)^2/4 - (y - x^2/3)^2", {"start": "0.3, 1"}),
    ("777 - x - y^2 + log(x)", {"start": "4, 1"}),
    ("777 + x - y^2", {"start": "0, 1"}),
]
SQUARES = [HILLS[1], ("777 - (x - 1)^2 - (x*y - 2)^2/3 - y^2", {"start": "3, 2"})]
CURVES = [
    ("777 + 2sin(x) - x^2/10", {"start": "3.5"}),
    ("777 + 2sin(x) - x^2/10", {"interval": "1, 6"}),
    ("777 - x + log(x)", {"start": "3"}),
    ("777 + x", {"start": "0"}),
]
SEEN_VALUE = re.compile(r"(?<![\de])−7\d\d(?!\d)")
TURNING = re.compile(
    r"\b(m(?:in|ax)im\w+|low(?:e\w+)?|high(?:e\w+)?|below|above|(?:down|up)(?:hill|wards)?|f[ae]ll\w*|ris(?:e|es|en|ing)"
    r"|rais\w+|(?:de|in)creas\w+|(?:de|a)scen\w+|(?:posi|nega)tive|least|greatest|bowl|dome|valley|ridge|trough"
    r"|dip|peak|bottom|top|convex|concave)\b|[−+] ?[αD]?(?:∇f|g|m̂)(?![a-zᵀ])|[<>≤≥] (?:φ|f\(|0|c₂φ)",
    re.IGNORECASE,
)
# These are about a step length, a ratio, a damping or an error, or are the same equation in both senses.
NEITHER = re.compile(
    r"(?:below|above|between) (?:[¼¾½]|α/10|the tolerance)|\|α\*\| = \S+ is (?:not )?below|(?:raise|lower) ε|ε falls"
    r"|ε (?:is|was first) (?:raised|lowered)|the least (?:allowed|cos θ)|at least|(?:up|down) to|adds? up|τ goes up"
    r"|\)?p = −g(?=[:,]| does|$)|errors keeps falling|Raise the limit|Lower the learning rate|[RΔ] [<>] 0|falls back"
    r"|Scale f down|\d+ positive, \d+ negative|(?:g[₀-₉]+|∇f) − g|= −gᵀp|at most|lower end"
    r"|\(low \+ high\)|\+ gᵢ²|below (?:δ|it|that|2/L)|pivot is raised until it is positive|“decrease”"
    r"|least squares|Higher derivatives|least violation|none of an inequality is negative"
    r"|convex problem|region is convex|λ [<≥] 0|negative (?:multiplier|λ)"
    r"|Lagrangian's curvature is \w+|positive on the critical cone"
)


def set_ups():
    """Each method as it comes, and each value of each choice under the first method that offers it."""
    tried = set()
    yield "newton", {"least_cosine": 0.9, "steepest_every": 3}
    for method in engine.METHODS.values():
        yield method.name, {}
        for choice in parameters_of(method):
            for value in choice.titles if isinstance(choice, Choice) and choice.name not in ("stop", "inner") else ():
                if (choice.name, value) not in tried:
                    tried.add((choice.name, value))
                    needs = {"line_search": "backtracking"} if choice.name == "initial_step" else {}
                    needs |= {"line_search": "strong-wolfe"} if choice.name == "zoom" else {}
                    yield method.name, {choice.name: value, **needs}


def shown(run):
    scene = run_scene(run)
    limit = limit_of(run)
    scene.charts += [chart.chart(run, limit) for chart in THEORY_CHARTS.values() if chart.applies(run)]
    return json.loads(scene.encode())


def drawings(scene):
    for step in scene["steps"]:
        yield step["marks"], len(scene["variables"]) == 1
        for sketch in step["sketches"].values():
            yield sketch["marks"], any(mark["kind"] == "graph" and not mark.get("slope") for mark in sketch["marks"])


def texts(scene):
    yield from (line for _, line in scene["code"])
    yield from (track["name"] for track in scene["tracks"])
    yield from (chart["note"] for chart in scene["charts"])
    yield from scene["columns"]
    yield scene["ending"]["message"] if scene["ending"] else ""
    for step in scene["steps"]:
        yield from (*(beat["caption"] for beat in step["beats"]), *step.get("events", ()), *step["row"])
        for sketch in step["sketches"].values():
            yield from (sketch["title"], *(sketch["axes"] or ()))
    for marks, _ in drawings(scene):
        for mark in marks:
            yield from (mark.get("label", ""), mark.get("footer", ""), *map(" ".join, mark.get("rows", ())))


def unturned(up, down):
    """The words of a maximizing text that are as in its minimizing twin, and so mean the opposite of the truth."""
    ups, downs = ([found[0] for found in TURNING.finditer(NEITHER.sub("", text))] for text in (up, down))
    return [word for word, twin in zip(ups, downs, strict=False) if word == twin]


def check_words(up, down):
    pairs = set(zip(texts(up), texts(down), strict=True))
    assert [(unturned(*pair), pair[0]) for pair in pairs if unturned(*pair)] == []
    assert [text for text, _ in pairs if SEEN_VALUE.search(text)] == []


def check_heights(up, down):
    """Every height is the negative of its twin's."""
    for (marks, is_graph), (twins, _) in zip(drawings(up), drawings(down), strict=True):
        for mark, twin in zip(marks, twins, strict=True):
            if mark["kind"] == "level":
                assert mark["value"] == (twin["value"] and -twin["value"])
            elif is_graph and mark["kind"] == "point":
                assert mark["at"] == [twin["at"][0], twin["at"][1] and -twin["at"][1]]
            elif is_graph and mark["kind"] == "polynomial":
                assert mark["coefficients"] == [c and -c for c in twin["coefficients"]]


@pytest.mark.parametrize(("method", "options"), list(set_ups()), ids=str)
def test_a_maximizing_run_is_the_minimizing_run_upside_down(method, options):
    entry = engine.METHODS[method]
    for text, beginning in CURVES if entry.one_variable else SQUARES if entry.needs_squares else HILLS:
        if "interval" in beginning and not entry.takes_interval:
            continue
        text, constraints = suited(entry, text)
        f, negated = objective(text), objective(f"-({text})")
        call = {**beginning, **constraints, **options, "method": method, "max_iterations": 6}
        run, twin = engine.maximize(f, **call), engine.minimize(negated, **call)
        assert [now.x.tolist() for now in run.snapshots] == [now.x.tolist() for now in twin.snapshots]
        assert (run.f, run.evaluations) == (-twin.f, twin.evaluations)
        up, down = shown(run), shown(twin)
        check_words(up, down)
        check_heights(up, down)
        for now, step in zip(run.snapshots, up["steps"], strict=True):
            if np.isfinite(now.f):
                written = step["row"][up["columns"].index("f")].replace("−", "-")
                assert float(written) == pytest.approx(f.value(now.x), rel=1e-5)


def test_a_word_that_did_not_turn_is_caught():
    assert unturned("f rises, so go downhill along −∇f.", "f falls, so go downhill along −∇f.") == ["downhill", "−∇f"]


def captions(run):
    return " ".join(texts(json.loads(run_scene(run).encode())))


# At (1, 1), f = 6 and g = (−2, −6), and H = diag(−2, −6). At x = 1, 8x − x² has f′ = 6 and f″ = −2.
@pytest.mark.parametrize(
    ("method", "options", "phrases"),
    [
        ("steepest-descent", {}, ["p ← +∇f(x)", "p = +∇f = (−2, −6)", "pᵀHp = −40 / −224", "Steepest ascent"]),
        ("steepest-descent", {"line_search": "backtracking", "c1": 0.1}, ["φ = −66 is below φ(0) + c₁αφ′(0) = 10"]),
        ("scaled-descent", {}, ["Dᵢᵢ = −1/Hᵢᵢ = (0.5, 0.167)", "λmin −6 −1"]),
        ("coordinate-descent", {}, ["∂f/∂x = −2, so x must shrink"]),
        ("newton", {}, ["eigenvalues −6 and −2, so the model is a dome", "uphill, since gᵀp = 8"]),
        ("modified-newton", {}, ["greatest eigenvalue, −2, is negative", "B ← H − E, negative definite"]),
        ("bfgs", {"line_search": "fixed", "alpha": 0.5}, ["s = (−1, −3) changes the gradient by y = (2, 18)", "−1 0"]),
        ("adam", {}, ["g = (−2, −6)", "m̂ = (−2, −6)", "xᵢ + αm̂ᵢ"]),
        ("momentum", {"learning_rate": 0.1}, ["There g = (−2, −6)", "+αg = (−0.2, −0.6)", "f rises to 8.88"]),
        ("newton-1d", {}, ["f′ = 6, so f rises to the right", "1 − 6/(−2) = 4", "highest point"]),
    ],
)
def test_slopes_and_curvatures_are_those_of_the_typed_function(method, options, phrases):
    text, start = ("8x - x^2", 1) if engine.METHODS[method].one_variable else ("10 - x^2 - 3y^2", (1, 1))
    told = captions(engine.maximize(text, start, method=method, max_iterations=1, **options))
    assert [phrase for phrase in phrases if phrase not in told] == []


def twins(page, text, **keys):
    links = ({"page": page, "f": f, **keys} for f in (f"maximize {text}", f"-({text})"))
    return [json.loads(scene_of(link).encode()) for link in links]


@pytest.mark.parametrize("rule", engine.LINE_SEARCHES)
def test_the_line_search_page_shows_a_hill(rule):
    for text, keys in (HILLS[1], ("777 + alpha - alpha^2/4 + sin(3alpha)/2", {}), ("777 - alpha", {})):
        up, down = twins("line-search", text, line_search=rule, **keys)
        check_words(up, down)
        check_heights(up, down)


def test_a_strip_marks_where_the_increase_is_sufficient():
    up, _ = twins("line-search", "4alpha - alpha^2", c1="0.25", c2="0.5")
    strips = {mark["label"][:-2]: mark for mark in up["steps"][0]["sketches"]["phi"]["marks"] if "chord" in mark}
    assert (strips["Goldstein"]["chord"], strips["Wolfe"]["chord"]) == ([1, 3], [1, None])
    assert strips["Wolfe"]["slope"] == [None, 2]


def test_a_race_goes_uphill():
    up, down = twins("compare", "8x - x^2", interval="0, 5", **{"a.method": "golden-section", "b.method": "brent"})
    check_words(up, down)
    assert [track["points"][-1] for track in up["tracks"]] == [pytest.approx([4, 16], abs=1e-5)] * 2
    assert up["steps"][-1]["beats"][0]["caption"].count("maximum") == 2


def test_the_test_set_is_minimized_whatever_was_raced():
    link = {"f": "maximize -x^2 - y^2", "a.method": "steepest-descent"}
    assert [names({**link, "tab": tab})["a"] for tab in ("race", "profile")] == ["Steepest ascent", "Steepest descent"]


def test_the_stationary_point_that_is_sought_is_the_maximum():
    up, _ = twins("one-variable", "3x - x^3", start="0.5", method="newton-1d", view="-2, 2", stationary="true")
    marks = {mark["label"]: (mark["role"], mark["at"]) for mark in up["marks"]}
    assert marks == {"maximum": ("accepted", pytest.approx([1, 2])), "minimum": ("rejected", pytest.approx([-1, -2]))}


def test_exports_hold_the_typed_function(capsys):
    link = {"f": "maximize 8x - x^2", "start": "1", "method": "newton-1d"}
    assert [row.split(",")[2] for row in as_csv(link).decode().splitlines()] == ["f", "7.0", "16.0"]
    exec(as_python(link), {})
    assert capsys.readouterr().out.startswith("0 1.0 7.0\n1 4.0 16.0\nmaximum ")


@pytest.mark.parametrize("method", engine.METHODS.values(), ids=engine.METHODS)
def test_an_iterate_is_not_named_like_a_variable(method):
    text, start = ("x1^4 - x1", 2) if method.one_variable else ("x_1^4 + (x_1 + x_2)^2 + 3x_2^2", (2, 1))
    text, constraints = suited(method, text)
    told = " ".join(texts(shown(engine.minimize(text, start, method=method.name, max_iterations=3, **constraints))))
    assert not re.search("x[₀-₉ₖ]", told)
    assert "x⁽¹⁾" in told or method.takes_interval or method.name == "nelder-mead"


def test_the_sidebar_follows_the_sense(screen):
    page = screen("", "f=maximize 4 - x^2 - 3y^2&start=1,1&method=steepest-descent&line_search=backtracking")
    assert page.field("Method").titles["steepest-descent"].startswith("Gradient › Steepest ascent")
    assert page.field("Sufficient increase c₁")
    assert page.scene["ending"]["outcome"] == "maximum"
    # A browser that kept the old widget would send back a title that is no longer offered.
    assert page.field("Method").id != screen("", "").field("Method").id
