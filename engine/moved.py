"""The earlier names of modules that have moved. Programs that import them keep working."""

import sys
from importlib import import_module

MOVED = {
    **{
        name: f"core.{name}" for name in ("arrays", "check", "errors", "limits", "outcome", "sense", "snapshot", "text")
    },
    **{name: f"running.{name}" for name in ("options", "runner", "setup")},
    **{name: f"analysis.{name}" for name in ("starts", "survey")},
    "dips": "problem.dips",
    "fitting.batches": "kinds.fit.batches",
    "fitting.conclusion": "kinds.fit.conclusion",
    "fitting.objective": "objectives.fit.objective",
    "fitting.result": "kinds.fit.result",
    "fitting.tables": "objectives.tables.reading",
    "objective": "objectives.objective",
    "ray": "linesearch.ray",
    "run": "kinds.kind",
    "stopping": "kinds.stopping_rules",
    "suggestions": "methods.suggestions",
}


def keep_earlier_names(package: str) -> None:
    for earlier, now in MOVED.items():
        module = sys.modules[f"{package}.{earlier}"] = import_module(f"{package}.{now}")
        parent, _, name = f"{package}.{earlier}".rpartition(".")
        setattr(sys.modules[parent], name, module)
