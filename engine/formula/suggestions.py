"""The word that a misspelt one was likely meant to be."""

from collections.abc import Iterable


def likely(word: str, known: Iterable[str]) -> str | None:
    """The nearest of the known words, and the earliest of those that are equally near."""
    word = word.lower()
    allowed = 0 if len(word) < 2 else 1 if len(word) < 6 else 2
    near = [name for name in known if abs(len(name) - len(word)) <= allowed and len(name) > 1]
    best = min(near, key=lambda name: (_slips(word, name), sorted(word) != sorted(name)), default=None)
    return best if best and _slips(word, best) <= allowed else None


def _slips(a: str, b: str) -> int:
    """How many letters must be added, dropped, changed or swapped: the Damerau–Levenshtein distance."""
    table = [[max(i, j) for j in range(len(b) + 1)] for i in range(len(a) + 1)]
    for i in range(1, len(a) + 1):
        for j in range(1, len(b) + 1):
            table[i][j] = min(table[i - 1][j] + 1, table[i][j - 1] + 1, table[i - 1][j - 1] + (a[i - 1] != b[j - 1]))
            if i > 1 and j > 1 and a[i - 2 : i] == b[j - 2 : j][::-1]:
                table[i][j] = min(table[i][j], table[i - 2][j - 2] + 1)
    return table[-1][-1]
