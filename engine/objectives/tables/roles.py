"""What a table's columns are likely to be for, before a model says so."""

import re

import numpy as np

from .reading import Table

_COUNTER = re.compile(r"(?i)(?:lfd\W*)?(?:nr|no|nummer|№|#|id|index|record|row|run|trial|messung|column1)\W*")
_ERROR = re.compile(
    r"(?i:err(?:or|eur)?s?(?![a-z])|fehler|unsicher|uncert|incert|sigma|st(?:d|\.)? ?dev)"
    r"|(?i:(?<![a-z])(?:sd|sem?|std|unc)(?![a-z]))|^[±σΔδ]|^(?i:delta)"
)


def measured(table: Table) -> list[str]:
    """The columns of numbers, without those that only count the rows or give errors, as long as two remain."""
    names = [name for name in table if name in table.columns or name in table.unclear]
    for others in ({*filter(_COUNTER.fullmatch, names)}, {name for name in names if _is_error(name, names)}):
        kept = [name for name in names if name not in others]
        names = kept if len(kept) > 1 else names
    return names


def possible_errors(table: Table) -> list[str]:
    names = [name for name in table.columns if name not in table.classes and not _COUNTER.fullmatch(name)]
    return [name for name in names if np.nanmin(table.columns[name]) >= 0]


def _is_error(name: str, names: list[str]) -> bool:
    """By a word such as error, or as dy, s_y and u(y) are beside y."""
    own, *others = (re.sub(r"\s+[(\[/].*|[\[/].*", "", each) for each in (name, *names))
    prefixed = re.fullmatch(r"[dsue][_(]?(.+?)\)?", own)
    return bool(_ERROR.search(name) or (prefixed and prefixed[1] in others))
