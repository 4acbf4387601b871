"""The keys of the Fit page: a model, a table, a loss, and one method or a race of several."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from engine import METHODS, InputError
from engine.analysis.fit_starts import suggest_fit_start
from engine.formula.points import read_point
from engine.kinds import CONSTRAINED_METHOD
from engine.kinds.fit import FIT_METHOD
from engine.kinds.fit.batches import on_data
from engine.objectives.fit.data import ABSOLUTE_SIGMA, SKIP_GAPS
from engine.objectives.fit.losses import DELTA, LOSS, RIDGE
from engine.objectives.fit.model import read_model
from engine.objectives.fit.names import column_named
from engine.objectives.tables.reading import DECIMAL_MARKS, decimal_mark
from engine.objectives.tables.roles import measured, possible_errors
from engine.running.options import MAX_ITERATIONS, TOLERANCE

from .beginning import start_key
from .examples import examples, first_example
from .keys import RATE, SUBJECT_TO, VIEW, Key, key_of, refused
from .link import Link, as_text, only, without
from .runs import has_constraints, try_objective, variables_of
from .setups import LETTERS, compared_setups, listed_setups, next_setup, setup_keys
from .tables import fit_in, row_keys, table_in, try_table, with_rows_moved

OFFERED = {name: on_data(method) for name, method in METHODS.items() if not method.one_variable}
USUAL_MODEL = "y ~ a + b*x"
_DECIMAL_NAMES = {mark: name for name, mark in DECIMAL_MARKS.items()}


def complete(given: Link) -> Link:
    """`f` is another name for `model`, and `methods=adam,bfgs` is a race. With no problem, it is the first example."""
    race = listed_setups(given.get("methods", ""))
    link = race | ({"model": given["f"]} if "f" in given else {}) | without(given, "f", "methods")
    if link.keys() & {"data", "lacks"}:
        return {"model": USUAL_MODEL, **link}
    return only(first_example("fit"), "data", *(() if "model" in link else ("model", "start"))) | link


def suggested_start(link: Link) -> str:
    """The link's own, if no other leads lower. This makes trial runs."""
    fit, own = fit_in(link), []
    with suppress(InputError):
        own = [float(value) for value in read_point(link.get("start", ""), fit.variables)]
    start = suggest_fit_start(fit, own)
    return link["start"] if start == own else as_text(start)


def has_another_table(link: Link, before: Link) -> bool:
    """As against the same table with some rows changed. False while the link's own cannot be read."""
    if (table := try_table(link)) is None:
        return False
    new, old = table.columns, table_in(before).columns if before else {}
    shared = new.keys() & old.keys()
    new_rows, old_rows = (set(zip(*(table[name].tolist() for name in shared), strict=True)) for table in (new, old))
    return 2 * len(new_rows & old_rows) <= min(len(new_rows), len(old_rows))


def keys(link: Link, given: Link) -> Iterator[Key]:
    yield from (Key("model", default=USUAL_MODEL), Key("data"), Key("lacks"), key_of(LOSS), key_of(RIDGE))
    yield key_of(DELTA) if link.get("loss") == "huber" else refused("delta", "Only the Huber loss has it.")
    yield from (Key("decimal", lambda text: _DECIMAL_NAMES[decimal_mark(text)]), key_of(SKIP_GAPS))
    yield Key("sigma", partial(_read_sigma, link))
    yield key_of(ABSOLUTE_SIGMA) if "sigma" in link else refused("absolute_sigma", "It needs a column of errors.")
    yield from (Key(name).checked(partial(_check_row, link, name)) for name in row_keys(given))
    yield SUBJECT_TO
    yield start_key(link)  # the page has one suggested
    yield from (VIEW, RATE, Key("chart", str.lower))
    for letter in LETTERS:
        yield from _method_keys(link, f"{letter}.")
    if len(compared_setups(link)) == 1:
        name, method = next_setup(link, ())
        yield Key(name, default=method)
    usual = CONSTRAINED_METHOD if has_constraints(link) else FIT_METHOD
    yield from map(key_of, (TOLERANCE, MAX_ITERATIONS)) if compared_setups(link) else _method_keys(link, "", usual)


def for_the_table(link: Link, before: Link) -> str:
    """An example's model of y on x, under the headings of a table that lacks those. Otherwise empty.

    The model may already have the headings of the table `before`.
    """
    model = link.get("model", "")
    if try_objective({**link, "skip_gaps": "true"}):
        return ""
    usual = (USUAL_MODEL, *(each.link["model"] for each in examples("fit").values()))
    original = next((each for each in usual if model in (each, _with_headings(each, before))), "")
    if try_objective({**link, "model": original, "skip_gaps": "true"}):
        return original
    renamed = _with_headings(original, link)
    is_usable = renamed and (table_in(link).faults or try_objective({**link, "model": renamed}))
    return renamed if is_usable and renamed != model else ""


def _with_headings(model: str, link: Link) -> str:
    """x is the first measured column, and y the last."""
    columns = measured(table) if (table := try_table(link)) else []
    if len(columns) < 2:
        return ""
    typed = [name if re.fullmatch(r"[A-Za-z]\w*", name) else f"`{name}`" for name in columns]
    return re.sub(r"\b[xy]\b", lambda letter: typed[0 if letter[0] == "x" else -1], model)


def rows_with_gaps(link: Link) -> int:
    """In the columns that the fit uses."""
    with suppress(InputError):
        return fit_in({**link, "skip_gaps": "true"}).rows_skipped if table_in(link).faults else 0
    return 0


def error_columns(link: Link) -> list[str]:
    """Those that `sigma` may name: the link's own, and any that the model leaves unused."""
    own = [link["sigma"]] if link.get("sigma") else []
    with suppress(InputError):
        table = table_in(link)
        used = read_model(link.get("model", ""), table).column_inputs
        return [*dict.fromkeys([*(name for name in possible_errors(table) if name not in used), *own])]
    return own


def _read_sigma(link: Link, name: str) -> str:
    if link.get("loss") == "logistic":
        raise InputError("Classes have no errors.")
    return column_named(name, table_in(link)) if "data" in link else name


def _method_keys(link: Link, prefix: str, default: str = "") -> Iterator[Key]:
    keys = setup_keys(link, prefix, variables_of(link), OFFERED, "A fit takes a method for several variables.", default)
    return (key for key in keys if key.name != f"{prefix}fractions")


def _check_row(link: Link, name: str, text: str) -> None:
    with_rows_moved({**link, name: text})
