"""Settings that the app suggested. A link holds each as usual, and again under `suggested`: momentum:0.6,…

So a setting that the user has changed since is no longer a suggestion, however the link was edited.
"""

from collections.abc import Collection

from engine import InputError
from engine.analysis.survey import Survey, suggest

from .examples import set_by_an_example
from .link import DISPLAY_KEYS, Link, as_text, without
from .runs import PROBLEM_KEYS, setup_of


def suggested_in(link: Link, prefix: str = "") -> dict[str, str]:
    """Those that still stand, by their options' names. In the link each name follows `prefix`."""
    pairs = (pair.partition(":") for pair in link.get(f"{prefix}suggested", "").split(","))
    return {name: text for name, _, text in pairs if text and link.get(prefix + name) == text}


def record_of(settings: Link) -> str:
    return ",".join(f"{name}:{text}" for name, text in settings.items())


def first_try(link: Link, typed: Collection[str] = (), leave_out: Collection[str] = ()) -> dict[str, str]:
    """The changes that make a newly picked method worth watching. An empty text removes its key.

    The link's options stay, unless they are an example's, were not `typed`, and do not work with this method.
    """
    try:
        survey, dropped = survey_of(link), list(without(options_of(set_by_an_example(link)), *typed, *leave_out))
        if dropped and survey.progress(survey.attempt(max_iterations=link.get("max_iterations"))) < survey.ENOUGH:
            survey = survey_of(without(link, *dropped))
        else:
            dropped = []
        settings = {name: as_text(value) for name, value in suggest(survey, leave_out).items()}
    except InputError:  # the page says what is wrong, beside the field
        return {}
    return dict.fromkeys(dropped, "") | settings | {"suggested": record_of(settings)}


def survey_of(link: Link) -> Survey:
    return Survey(setup_of(link), options_of(link))


def options_of(link: Link) -> dict[str, str]:
    return {name: text for name, text in without(link, *PROBLEM_KEYS, "method", *DISPLAY_KEYS).items() if text}
