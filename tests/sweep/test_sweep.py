"""Every method on random problems: what is shown is the method, and not its rounding error.

Rounding error is recognized by running each problem twice, the second time with f larger by a few units in its last
place. A real number is the same in both runs. DESCENT_LAB_SWEEP=20 runs twenty problems of each kind for each method.
That long form is for reading: it also reports errors that an ill-conditioned step has made too large to call 0.
"""

import os
import re

import numpy as np
import pytest

import engine
from engine.linesearch import line_search_of
from tests.sweep.problems import KINDS, problem_for
from ui.scenes.run_scene import run_scene
from ui.scenes.working import ending_of, working_of
from ui.scenes.working.expression import evaluate
from ui.scenes.working.written import Writing

ROUNDS = int(os.environ.get("DESCENT_LAB_SWEEP", "0"))
NUMBER = re.compile(r"(?<![\w.{^])-?\d+\.?\d*(?:e-?\d+)?")
NOT_FOR_READERS = re.compile(r"undefined|\b(nan|inf|None|True|False)\b|\b[a-z]{3,}_[a-z]{3,}|np\.|<\d+:?\w*>")
COMPARISON = re.compile(r"= (\S+) (?:is (?:above|below)|beats) (?:[^=,.]*= |[a-z ]+, )?\1(?![\d.]*\d|e)")
FALSE_DIFFERENCE = re.compile(r"= (\S+) - \1 = (?!0\b(?!\.))|from (\S+) to \2[.,](?!\d)|points: (\S+) and \3\.")


def texts_of(run, scene, k):
    """All that step k shows, by where it is shown."""
    step, is_last = scene.steps[k], k == len(run.snapshots) - 1
    texts = {f"caption {i}": beat["caption"] for i, beat in enumerate(step["beats"])}
    texts |= {f"column {name}": cell for name, cell in zip(scene.columns, step["row"], strict=True)}
    texts |= {"events": " ".join(step["events"]), "message": run.message * is_last}
    for name, drawing in {"picture": step, **step["sketches"]}.items():
        for i, mark in enumerate(drawing["marks"]):
            cells = [cell for row in mark.get("rows", ()) for cell in row]
            texts[f"{name} {i}"] = " ".join([mark.get("label", ""), *cells, mark.get("footer", "")])
    for name, working in {"working": working_of(run, k), "ending": is_last and ending_of(run)}.items():
        for i, line in enumerate(Writing(working).entries() if working else ()):
            texts[f"{name} {i}"] = " ".join([*line.latex(k, 4), line.template.text])
    return {
        place: re.sub(r"\{\\times\}10\^\{(-?\d+)\}", r"e\1", text).replace("−", "-") for place, text in texts.items()
    }


def rounding_errors(text, twin):
    if NUMBER.sub("", text) == NUMBER.sub("", twin):
        for ours, other in zip(NUMBER.findall(text), NUMBER.findall(twin), strict=True):
            is_count = ours.isdigit() and len(ours) < 4
            if not is_count and abs(float(ours) - float(other)) > 0.2 * abs(float(ours)) > 0:
                yield ours


def take_the_same_step(run, twin, k):
    """Rounding can break a tie in another way, and the runs then part."""
    if k >= len(twin.snapshots):
        return False
    ours, others = (np.array([(*s.x, *(s.bracket or ())) for s in one.snapshots[: k + 1]]) for one in (run, twin))
    same_trials = alphas(run, k) == pytest.approx(alphas(twin, k), rel=1e-10, abs=0)
    return same_trials and np.abs(ours - others).max() <= 1e-11 * np.abs(ours).max()


def alphas(run, k):
    step = line_search_of(run.snapshots[k])
    return [trial.alpha for trial in step.trials] if step else []


def false_claims(run, k, captions):
    f, now, before = run.setup.objective, run.snapshots[k], run.snapshots[k - 1]
    if "turns by a right angle" in captions and abs(cosine(now.x - before.x, f.gradient(now.x))) > 0.01:
        yield "right angle"
    pairs = []
    if re.search(r"is conjugate to d", captions):
        pairs = [(now.detail.extra.direction, now.detail.before[-1])]
    elif ", conjugate to d" in captions:
        *earlier, last = (direction.d for direction in now.detail.directions[: now.detail.i + 1])
        pairs = [(last, d) for d in earlier]
    hessian = getattr(now.detail, "hessian", f.hessian(now.x))
    if any(abs(cosine(u, v, hessian)) > 1e-3 for u, v in pairs):
        yield "conjugate"


def cosine(u, v, metric=None):
    metric = np.eye(len(u)) if metric is None else metric
    return u @ metric @ v / np.sqrt(abs(u @ metric @ u)) / np.sqrt(abs(v @ metric @ v))


def printed_alike(run, k):
    """Points at which the working takes f, or values of f, that differ and yet print the same."""
    working = working_of(run, k)
    writing, seen = Writing(working), {}
    for line, written in zip(working.entries, writing.entries(), strict=False):
        formula = getattr(line, "formula", None)
        if formula and formula.operation == "f":
            *_, argument, value = written.latex(k, 4)
            at = np.ravel(evaluate(formula.operands[0], working.values, working.function))
            for text, numbers in ((argument, at), (value, np.ravel(writing.cleaned(line.name)))):
                first = seen.setdefault(text, numbers)
                if np.isfinite(numbers).all() and np.abs(first - numbers).max() > 1e-12 * np.abs(numbers).max():
                    yield f"k = {k}: {first.tolist()} and {numbers.tolist()} both print as {text}"


def faults(problem, method):
    run, twin = problem.run(method), problem.run(method, "1.000000000000001*")
    scene, twin_scene, last = run_scene(run), run_scene(twin), len(run.snapshots) - 1
    for k in sorted({*range(min(last, 4)), max(last - 1, 0), last}):
        texts, now = texts_of(run, scene, k), run.snapshots[k]
        twins = texts_of(twin, twin_scene, k) if take_the_same_step(run, twin, k) else {}
        for place, text in texts.items():
            found = [
                match[0] for rule in (NOT_FOR_READERS, COMPARISON, FALSE_DIFFERENCE) if (match := rule.search(text))
            ]
            if run.outcome is not engine.Outcome.DIVERGED and (
                found := [*found, *rounding_errors(text, twins.get(place, text))]
            ):
                yield f"k = {k}, {place}: {found} in {text}"
        yield from printed_alike(run, k)
        captions = " ".join(text for place, text in texts.items() if place.startswith("caption"))
        yield from (f"k = {k}: no {claim} in {captions}" for claim in false_claims(run, k, captions))
        if texts["column f"] == "0" and abs(now.f) > 1e-12 * problem.size:
            yield f"k = {k}: f = {now.f} is shown as 0"


@pytest.mark.parametrize("method", engine.METHODS.values(), ids=engine.METHODS)
def test_what_is_shown_is_the_method(method):
    kinds = [*KINDS] if ROUNDS else [*KINDS][len(method.name) % 3 :: 3]
    problems = (problem_for(method, kind, seed) for kind in kinds for seed in range(ROUNDS or 1))
    assert [(problem, fault) for problem in filter(None, problems) for fault in faults(problem, method)] == []
