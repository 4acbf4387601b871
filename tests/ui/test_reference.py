"""A student who looks for their book's word finds it."""

import pytest

from ui.study.reference import ENTRIES, glossary, search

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


def test_the_method_lists_hold_the_words(screen):
    entries = [entry for path in ("", "one-variable") for entry in screen(path).field("Method").options]
    assert all("\u2003" * 20 in entry for entry in entries)  # which keeps the other names beyond the edge
    for word, method in WORDS.items():
        titles = [entry.split("\u2003")[0] for entry in entries if word.lower() in entry.lower().replace("\u2060", "")]
        assert any(title.endswith(ENTRIES[method].title) for title in titles)


def test_the_search_is_in_the_link_until_an_entry_is_chosen(screen):
    page = screen("reference").set("Search", "regula falsi")
    fresh = screen("reference", page.head["query"])
    assert [part.value for part in page.app.markdown] == [part.value for part in fresh.app.markdown]
    assert "reference?method=secant" in page.app.markdown[-1].value
    assert "Nothing here matches" in page.set("Search", "[(*").app.info[0].value
    assert (page.set("Look up", "glossary").address, page.headings) == ({"method": "glossary"}, ["Glossary"])
    assert len(page.app.markdown) >= len(glossary())


def test_the_glossary_is_in_order():
    names = [term.name.lower() for term in glossary()]
    assert names == sorted(names)
