"""The glossary in assets/glossary.toml, and the search through it and the registries."""

import json
import re
import tomllib
import unicodedata
from collections.abc import Iterable
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from engine import LINE_SEARCHES, METHODS
from engine.entries import Entry, Method
from engine.parameters import Choice, expand

from ..files import ASSETS
from .source import source_of

# By their keys in a link to the Reference.
ENTRIES: dict[str, Entry] = {**METHODS, **{f"step-{name}": rule for name, rule in LINE_SEARCHES.items()}}
STORED_SOURCES = ASSETS / "sources.json"  # only on the static site, whose Python is compiled
_SAY_NOTHING = {"method", "methods", "algorithm", "the", "of", "s"}


class Term(NamedTuple):
    name: str
    other_names: tuple[str, ...]
    meaning: str
    see: str  # a key of ENTRIES


@cache
def glossary() -> list[Term]:
    terms = tomllib.loads((ASSETS / "glossary.toml").read_text(encoding="utf-8"))
    return [Term(name, tuple(term.get("also", ())), term["meaning"], term["see"]) for name, term in terms.items()]


def source_at(key: str) -> list[str]:
    return json.loads(STORED_SOURCES.read_bytes())[key] if STORED_SOURCES.exists() else source_of(ENTRIES[key])


def search(text: str) -> tuple[list[Term], dict[str, Entry]]:
    """All that has every word of the text, or a word that begins so. What has them in a name comes first."""
    wanted = set(_words(text)) - _SAY_NOTHING or set(_words(text))
    wanted = {re.sub(r"(?<=.{5})s$", "", word) for word in wanted}  # a plural finds its singular

    def rank(*texts: Iterable[str]) -> int:
        """1 if the words are in the first group of texts, 2 if in the first two together, and so on; or else 0."""
        known: set[str] = set()
        for place, group in enumerate(texts, start=1):
            for words in map(_words, group):
                known.update(words, (first + second for first, second in pairwise(words)))  # LBFGS for L-BFGS
            if wanted and all(any(word.startswith(part) for word in known) for part in wanted):
                return place
        return 0

    def rank_of(key: str, entry: Entry) -> int:
        """Books add “search” to the name of any method."""
        names = [key, entry.title]
        with_search = rank(names, entry.other_names, ["search"])
        return with_search or rank(names, entry.other_names, [], _details(entry))

    terms = {term: rank([term.name], term.other_names, [term.meaning]) for term in glossary()}
    keys = {key: rank_of(key, entry) for key, entry in ENTRIES.items()}
    return (
        sorted(filter(terms.get, terms), key=terms.__getitem__),
        {key: ENTRIES[key] for key in sorted(filter(keys.get, keys), key=keys.__getitem__)},
    )


def in_plain_letters(text: str) -> str:
    """As a keyboard has it: Polak-Ribiere for Polak–Ribière."""
    letters = unicodedata.normalize("NFKD", text.replace("–", "-"))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", in_plain_letters(text).casefold())


def _details(entry: Entry) -> list[str]:
    texts = [entry.idea, entry.fails, entry.family if isinstance(entry, Method) else "line search, step rule"]
    if isinstance(entry, Method) and entry.takes_batches:
        texts.append("stochastic gradient descent, SGD, mini-batch")
    for option in expand((*entry.parameters, *getattr(entry, "safeguards", ())), None, {}):
        texts += [option.name, option.label, *(option.titles.values() if isinstance(option, Choice) else ())]
    return list(dict.fromkeys(texts))
