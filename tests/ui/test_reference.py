"""A student who looks for their book's word finds it."""

import re
import sys

import pytest

import engine
from tests.registry import suited
from ui.study.reference import ENTRIES, glossary, search
from ui.study.source import source_of

WORDS = {
    "false position": "secant",
    "unimodal": "golden-section",
    "interval of uncertainty": "fibonacci",
    "three-point pattern": "quadratic-fit",
    "Lipschitz": "steepest-descent",
    "hemstitching": "steepest-descent",
    "steepest ascent": "steepest-descent",
    "Fletcher–Reeves": "conjugate-gradient",
    "fletcher-reeves": "conjugate-gradient",
}


@pytest.mark.parametrize("word", WORDS)
def test_the_search_finds_a_term_and_its_method(word):
    terms, entries = search(word)
    assert terms[0].name.lower().replace("–", "-").startswith(word.lower().replace("–", "-"))
    assert WORDS[word] in entries


@pytest.mark.parametrize(
    ("text", "first"),
    [("POLAK RIBIERE", "conjugate-gradient"), ("method of false pos", "secant"), ("Powell's method", "powell")],
)
def test_case_accents_and_empty_words_do_not_matter(text, first):
    assert next(iter(search(text)[1])) == first


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Wolfe line search", "step-wolfe"), ("LBFGS", "l-bfgs"), ("neldermead", "nelder-mead"), ("SGD", "momentum"),
        ("second-order conditions", "Second-order condition"), ("convexity", "Convex"),
    ],
)  # fmt: skip
def test_the_search_takes_a_name_as_people_type_it(text, found):
    terms, entries = search(text)
    assert found in [*entries, *(term.name for term in terms)]


@pytest.mark.parametrize(("text", "key"), [("golden ratio search", "golden-section"), ("amoeba search", "nelder-mead")])
def test_any_method_may_be_called_a_search(text, key):
    assert next(iter(search(text)[1])) == key


def test_the_method_lists_hold_the_words(screen):
    entries = [entry for path in ("", "one-variable") for entry in screen(path).field("Method").titles.values()]
    assert all("\u2003" * 20 in entry for entry in entries)  # which keeps the other names beyond the edge
    for word, method in WORDS.items():
        titles = [entry.split("\u2003")[0] for entry in entries if word.lower() in entry.lower().replace("\u2060", "")]
        assert any(title.endswith(ENTRIES[method].title) for title in titles)


def test_the_search_is_in_the_link_until_an_entry_is_chosen(screen):
    page = screen("reference").set("Search", "regula falsi")
    fresh = screen("reference", page.head["query"])
    assert page.texts() == fresh.texts()
    assert "reference?method=secant" in page.texts()[-1]
    assert "Nothing here matches" in page.set("Search", "[(*").notices("info")[0]
    assert (page.set("Look up", "glossary").address, page.headings) == ({"method": "glossary"}, ["Glossary"])
    assert len(page.texts()) >= len(glossary())


def test_the_glossary_is_in_order():
    names = [term.name.lower() for term in glossary()]
    assert names == sorted(names)


SHARED = re.compile(r"adapter|linesearch.(line|ray|recorder|search|rules|first_trial)\.py")


def functions_that_run(steps, **options):
    """Those of the methods and searches that are called, directly or not, from the function named `steps`."""
    names = set()

    def note(frame, event, _):
        code, caller = frame.f_code, frame
        if event == "call" and re.search(r"engine.(methods|linesearch|univariate)", code.co_filename):
            while caller and caller.f_code.co_name != steps:
                is_inner_run = re.search(r"engine.running", caller.f_code.co_filename)  # its method has its own page
                caller = None if is_inner_run else caller.f_back
            if caller and not SHARED.search(code.co_filename) and code.co_name.isidentifier():
                names.add(code.co_name)

    sys.setprofile(note)
    try:
        engine.minimize(max_iterations=12, **options)
    finally:
        sys.setprofile(None)
    return names


@pytest.mark.parametrize("key", ENTRIES)
def test_the_source_holds_every_helper_that_runs(key):
    entry, source = ENTRIES[key], source_of(ENTRIES[key])
    options = {"function": "100(y - x^2)^2 + (1 - x)^2", "start": (0, 1), "method": key}
    if key.startswith("step-"):
        options |= {"method": "steepest-descent", "line_search": entry.name}
    elif entry.one_variable:
        options |= {"function": "x^4 - 3x", "start": 2}
    elif entry.needs_constraints:
        options["function"], constraints = suited(entry, options["function"])
        options |= constraints
    elif entry.line_search:  # a step rule has a page of its own
        options |= {"line_search": "fixed", "alpha": 0.001}
    steps = re.match(r"def (\w+)", source[0])[1]
    ran = functions_that_run(steps, **options)
    assert steps in ran
    assert ran - {"fixed"} <= set(re.findall(r"def (\w+)", "\n".join(source)))


def test_the_source_leaves_out_the_other_methods_of_its_file(screen):
    shown = "".join(screen("reference", "method=bfgs").texts("code"))
    assert "def bfgs_update" in shown
    assert "dfp_update" not in shown
