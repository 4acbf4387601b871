"""Any step of any run as an exercise. Its questions, hints and follow-through are the lines of the step's working."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import takewhile
from typing import Any

import numpy as np

from engine.calculus.tape import to_float
from engine.core.text import USUAL_DIGITS

from ...links.link import Link
from ...scenes.working.expression import OF_THE_FUNCTION
from ...scenes.working.lines import Heading, Line
from ...scenes.working.numbers import filled, rounded, shown
from ...scenes.working.written import Writing
from .calculation import Calculation, Carried, Step, carried_from, is_test
from .exercise import Drawn, Exercise, Question, Slip, distance
from .worked import worked, working_at

_YES, _NO = "Yes", "No"
_SPARE_DIGITS = 2  # of what is given, beyond those of the working
_MOST_DIGITS = 16
_MOST_NUMBERS = 25
_RESULTS = ("x_new", "bracket")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_WORDS = {
    "g": "The gradient {}", "H": "The Hessian {}", "p": "The direction {}, not normalized", "slope0": "The slope {}",
    "alpha": "The step length {}", "x_new": "The new point {}", "f_new": "The new value {}", "c": "The centroid {}",
    "bracket": "The two ends of the new bracket", "radius_new": "The new radius {}", "ratio": "The ratio {}",
    "curvature": "The curvature {}", "alpha_star": "The step length {} from $t_0$",
    "c_new": "The values {} of the constraints, written as $c \\le 0$ or $c = 0$", "lam_new": "The multipliers {}",
}  # fmt: skip


def step_to_do(link: Link, k: int, accepted: Sequence[tuple[Any, Any]]) -> tuple[int, Exercise] | None:
    """Step k, or the next if step k only takes a point that is given, as the first of the secant method does."""
    for number in (k, k + 1):
        if (step := working_at(link, number)) and _on_the_way(step):
            return number, own_step(step, link, accepted)
    return None


def own_step(step: Step, link: Link, accepted: Sequence[tuple[Any, Any]] = ()) -> Exercise:
    """`accepted` pairs true values of earlier steps with the student's own, from which they may go on."""
    writing = Writing(step)
    with np.errstate(all="ignore"):
        questions = list(_Questions(step, writing, accepted))
    setup = step.run.setup
    rule = f" Step length: {setup.step_rule.title}." if setup.method.line_search else ""
    givens = ", ".join(_stated(step, writing, name) for name in _givens(step))
    return Exercise(
        statement=(
            f"**{setup.sense.say(setup.method.title)}, step {step.k}.**{rule} {'Given: ' * bool(givens)}{givens}"
            + f"{'.' * bool(givens)} You may leave out any quantity on the way."
        ),
        questions=questions,
        hint="",
        worked=worked(step, in_fractions=False),
        before={**link, "step": str(step.k - 1)},
        after={**link, "step": str(step.k)},
    )


def _is_asked(line: Line) -> bool:
    is_usable = np.size(line.result) <= _MOST_NUMBERS and np.isfinite([*map(to_float, np.ravel(line.result))]).all()
    return bool(line.ask and is_usable)


def _on_the_way(step: Step) -> list[str]:
    """What is asked for, without the value of f at the end."""
    return [line.name for line in step.lines if _is_asked(line) and line.name != "f_new"]


def _givens(step: Step) -> list[str]:
    """What the formulas use, and no line works out."""
    used = {name for line in step.lines if line.formula for name in line.formula.names}
    opening = [line.name for line in takewhile(lambda line: not _is_asked(line), step.lines) if not line.formula]
    has_line = {line.name for line in step.lines}
    is_interval_end = ("a", "b") if step.before.bracket else ()
    others = [name for name in step.values if name not in has_line and (name in used or name in is_interval_end)]
    return [*opening, *(name for name in others if name not in step.untold)]


def _stated(step: Step, writing: Writing, name: str) -> str:
    value = shown(writing.cleaned(name))
    slot = "(<0:list>)" if np.ndim(step.values[name]) == 1 and isinstance(value, list) else "<0>"
    return f"${filled(f'{step.symbols[name]} = {slot}', [value], step.k, _digits(step, writing, name))}$"


def _digits(step: Step, writing: Writing, name: str) -> int:
    needed = max(USUAL_DIGITS, step.least_digits, writing.digits_of(writing.cleaned(name)))
    return min(needed + _SPARE_DIGITS, _MOST_DIGITS)


def _as_stated(step: Step, writing: Writing) -> Iterator[tuple[Any, Any]]:
    """Pairs of a true value and the rounded one that the student is given."""
    told = (line.name for line in step.lines if not line.formula and not _is_asked(line))
    for name in dict.fromkeys([*_givens(step), *told]):
        value, digits = np.asarray(writing.cleaned(name)), _digits(step, writing, name)
        if value.dtype == float and np.isfinite(value).all():
            yield step.values[name], np.reshape([float(rounded(entry, digits)) for entry in value.flat], value.shape)


class _Questions:
    def __init__(self, step: Step, writing: Writing, accepted: Sequence[tuple[Any, Any]]):
        self._step, self._writing = step, writing
        self._written = {
            entry.name: text
            for entry, text in zip(step.entries, writing.entries(), strict=False)
            if isinstance(entry, Line)
        }
        self._lines = {line.name: line for line in step.lines}
        self._asked = [line.name for line in step.lines if _is_asked(line)]
        self._calculation = Calculation(step)
        self._carried = carried_from([*_as_stated(step, writing), *accepted])

    def __iter__(self) -> Iterator[Question]:
        step, stated = self._step, _givens(self._step)
        needed = {*_RESULTS, _on_the_way(step)[-1]}
        heading, told = "", list[str]()
        place, gate = 0, None
        for entry in step.entries:
            if isinstance(entry, Heading):
                heading, gate = f"**{entry.text}**", place - 1 if entry.is_branch else None
            elif isinstance(entry, Line) and entry.name in self._asked:
                lead = f"{heading} {'Given: ' * bool(told)}{', '.join(told)}".strip()
                yield self._question(entry)._replace(lead=lead, is_optional=entry.name not in needed, waits_for=gate)
                heading, told, place = "", [], place + 1
            elif isinstance(entry, Line) and entry.name not in stated and self._is_stated(entry):
                told.append(_stated(step, self._writing, entry.name))

    def _is_stated(self, line: Line) -> bool:
        return line.formula is None and np.size(line.result) <= _MOST_NUMBERS

    def _question(self, line: Line) -> Question:
        step, name = self._step, line.name
        follow = partial(_follow, self._calculation, self._carried, self._asked, line)
        stages = self._written[name].latex(step.k, USUAL_DIGITS)
        if is_test(line):
            label = re.sub(r"\\stackrel\{\?\}\{(.*?)\}", r"\1", stages[0]).removesuffix(r"\,{:}\;")
            verdict, other = (_YES, _NO) if line.result else (_NO, _YES)
            slip = Slip(other, "Work out both sides, and compare them again.")
            return Question(f"Is ${label}$?", verdict, [slip], (_YES, _NO), follow, hint=self._hint(line))
        label = (_WORDS | step.words).get(name, "{}").format(self._symbol(name))
        if name not in _WORDS and name in self._calculation.searches:  # one of several searches in the step
            label = "The step length {} from {} along {}".format(
                label, *map(self._symbol, self._calculation.searches[name])
            )
        if step.options.get("normalize"):
            label = label.replace("not normalized", "of length 1")
        if name in ("actual", "predicted"):
            label = f"The {name} {step.sense.decrease}"
        numbers = np.asarray(self._writing.cleaned(name))
        answer = numbers.item() if numbers.size == 1 else numbers
        drawn, scale = self._drawn(line)
        slips = []
        if name == "x_new" and scale:
            origin = step.before.x
            slips = [
                Slip(2 * origin - answer, "You stepped the opposite way. Mind the sign."),
                Slip(answer - origin, "That is the step. Add it to the point where you began."),
            ]
            for variable, flip in zip(step.function.variables, 1 - 2 * np.eye(len(origin), dtype=int), strict=True):
                slips.append(Slip(origin + flip * (answer - origin), f"A sign: “{variable}” moved the wrong way."))
        names = step.function.variables if np.ndim(answer) == 1 and name != "bracket" else ("a", "b")
        return Question(label, answer, slips, (), follow, drawn, scale, names, hint=self._hint(line))

    def _symbol(self, name: str) -> str:
        return f"${filled(self._step.symbols[name], [], self._step.k, USUAL_DIGITS)}$"

    def _drawn(self, line: Line) -> tuple[Drawn | None, float]:
        """From what the line lights in the picture: how to draw a wrong answer, and the scale of a point."""
        step, value = self._step, line.result
        if line.formula and line.formula.operation in OF_THE_FUNCTION and np.size(value) == 1:
            return None, 0
        name = {"x_new": "point", "bracket": "end", "net": "Δ"}.get(line.name, line.name.translate(_LOWERED))
        for kind, places in line.lights:
            if kind == "span":
                return Drawn(name), distance(*places)
            if kind == "points" and np.array_equal(np.ravel(places[0]), np.ravel(value)):
                ends = step.before.bracket
                return Drawn(name), distance(*ends) / 4 if ends else distance(step.before.x, value)
            if kind in ("direction", "path") and np.ndim(value) == 1 and np.array_equal(places[0], step.before.x):
                way = places[1] if kind == "direction" else places[1] - places[0]
                if distance(way, value) <= 1e-6 * distance(value, 0) and line.name != "x_new":
                    return Drawn(name, step.before.x), 0
        return None, 0

    def _hint(self, line: Line) -> str:
        """Its formula, and those of the lines that it uses and that are not asked for."""
        if line.formula is None:
            along = r"Find where $\varphi(\alpha)$, which is $f$ along the line, has $\varphi'(\alpha) = 0$."
            is_search = line.name in self._calculation.searches
            return along if is_search else line.remark or "This is one of the method's own choices."
        if line.formula.operation in ("interval", "name") or line.name == "radius_new":
            return "It follows from the comparisons before it."
        used = (self._lines.get(name) for name in line.formula.names if name not in self._asked)
        formulas = [
            self._written[shown.name].latex(self._step.k, USUAL_DIGITS)[0].removesuffix(r"\,{:}\;")
            for shown in (line, *used)
            if shown and shown.formula
        ]
        return ", with ".join(rf"$\displaystyle {formula}$" for formula in formulas)


def _follow(calculation: Calculation, carried: Carried, asked: list[str], line: Line, *earlier: Any) -> Any:
    answers = dict(zip(asked, earlier, strict=False))
    value = calculation.values(carried, lambda other, led_to: answers.get(other.name, led_to))[line.name]
    return (_YES if value else _NO) if is_test(line) else value
