"""Find the stationary points of a polynomial in x and y, classify them, and say whether a minimum is global."""

from typing import NamedTuple

import numpy as np

import engine
from engine.core.arrays import Matrix

from ....links.link import as_text
from ....scenes.canvas import Canvas, Role
from ....scenes.working.lines import Working
from ..exercise import Drawn, Exercise, Figure, Question, SeededRandom, Slip, exactly, polynomial
from ..worked import blank_working, worked
from .newton import by_curvature

_MINIMUM, _SADDLE, _MAXIMUM = _KINDS = ("a minimum", "a saddle", "a maximum")
_NO_GLOBAL = "none"
_NEEDS = {
    _MINIMUM: r"A minimum needs $\det H > 0$ and a positive diagonal. Put this point into $H$.",
    _SADDLE: r"A saddle needs $\det H < 0$. Put this point into $H$.",
    _MAXIMUM: r"A maximum needs $\det H > 0$ and a negative diagonal. Put this point into $H$.",
}


class _Surface(NamedTuple):
    """f = c(x) + t(y − mx − n)² less a constant, where c′ = leading·(x − r₁)(x − r₂)…."""

    leading: int
    roots: tuple[int, ...]
    t: int
    m: int
    n: int

    @property
    def factors(self) -> list[tuple[int, int]]:
        """(x − r₁)(x − r₂)… multiplied out, as coefficients with their powers."""
        return [(round(c), len(self.roots) - i) for i, c in enumerate(np.poly(self.roots))]

    @property
    def along_x(self) -> dict[int, int]:
        """The coefficient of each power of x in f, from the highest."""
        coefficients = {power + 1: self.leading * c // (power + 1) for c, power in self.factors}
        coefficients[2] += self.t
        coefficients[1] += 2 * self.t * self.m * self.n
        return coefficients

    @property
    def formula(self) -> str:
        *higher, linear = ((c, _power(power)) for power, c in self.along_x.items())
        return polynomial(*higher, (-2 * self.t * self.m, "x*y"), (self.t, "y^2"), linear, (-2 * self.t * self.n, "y"))

    @property
    def points(self) -> dict[str, Matrix]:
        return {name: exactly([x, self.m * x + self.n]) for name, x in zip("ABC", self.roots, strict=False)}


def stationary_points(rng: SeededRandom) -> Exercise:
    left = rng.integer(-3, 1)
    right = left + rng.integer(1, 3)
    s = rng.choice((1, 1, -1)) * (1 + (left + right) % 2)
    t, m, n = rng.choice((1, 1, 2, -1)), rng.choice((-1, 1)), rng.integer(-2, 2)
    return _find_and_classify(_Surface(3 * s, (left, right), t, m, n))


def global_minimum(rng: SeededRandom) -> Exercise:
    """A cubic has a local minimum and no global one. A quartic has two, and one or both are global."""
    left, right = rng.integer(-2, -1), rng.integer(1, 2)
    leading, roots = rng.choice([(6, (left, right)), (-6, (left, right)), *[(12, (left, 0, right))] * 3])
    surface = _Surface(leading, roots, rng.integer(1, 3), rng.choice((-1, 1)), rng.integer(-1, 1))
    exercise, f = _find_and_classify(surface), engine.Objective(surface.formula)
    w, line = blank_working(f), polynomial((surface.m, "x"), (surface.n, ""))
    choices: tuple[str, ...]
    if len(roots) == 2:
        answer, choices = _NO_GLOBAL, ("A", "B", _NO_GLOBAL)
        mistake = f"Along the line $y = {line}$, what does $f$ do far away, on each side?"
        w.display(
            f"y = {line}", remark="On this line f is a cubic in x, and falls without bound. No minimum is global."
        )
    else:
        values = {name: f.value(surface.points[name]) for name in "AC"}
        answer = " and ".join(name for name, value in values.items() if value == min(values.values()))
        choices = ("A", "B", "C", "A and C", _NO_GLOBAL)
        mistake = "$f$ rises without bound in every direction, so it has a global minimum. Compare its values."
        for name, value in values.items():
            w.display(f"f({name}) = <0>", value)
        w.note(f"f rises without bound in every direction, so its lowest stationary point is global: {answer}.")
    slips = [Slip(choice, mistake) for choice in choices if choice != answer]
    hint = "A global minimum exists if $f$ rises without bound in every direction. It is then the lowest local one."
    return exercise._replace(
        statement=f"{exercise.statement} Is a minimum global?",
        questions=(*exercise.questions, Question("A global minimum is at", answer, slips, choices, hint=hint)),
        worked=[*exercise.worked, *worked(w)],
    )


def _find_and_classify(surface: _Surface) -> Exercise:
    f, points = engine.Objective(surface.formula), surface.points

    def kind_at(point: Matrix) -> str | None:
        return by_curvature(f.hessian(point), *_KINDS)

    found = Canvas()
    places, kinds = [], []
    orders = ("smaller", "larger") if len(points) == 2 else ("smallest", "middle", "largest")
    for place, ((name, point), order) in enumerate(zip(points.items(), orders, strict=True)):
        found.point(point, Role.CURRENT, f"{name}: {kind_at(point)}")
        swapped = f"That is another stationary point. ${name}$ is the one with the {order} $x$."
        others = [Slip(other, swapped) for other in points.values() if other is not point]
        places.append(Question(f"The point ${name}$, with the {order} $x$", point, others, drawn=Drawn(name)))
        slips = [Slip(kind, why) for kind, why in _NEEDS.items() if kind != kind_at(point)]
        follow = lambda *earlier, place=place: kind_at(earlier[place])  # noqa: E731
        kinds.append(Question(f"${name}$ is", kind_at(point), slips, _KINDS, follow=follow))
    left, right, heights = surface.roots[0], surface.roots[-1], [int(y) for _, y in points.values()]
    link = {"f": f.text, "start": as_text([left, min(heights) - 1]), "method": "newton", "max_iterations": "20"}
    link["view"] = as_text([left - 2, right + 3, min(heights) - 3, max(heights) + 2])
    amount = "two" if len(points) == 2 else "three"
    return Exercise(
        statement=f"$${f.latex}$$\n\nFind the {amount} stationary points of $f$, and classify them.",
        questions=(*places, *kinds),
        hint=(
            r"Solve $\partial f/\partial y = 0$ for $y$, and put that into $\partial f/\partial x = 0$. At each point, "
            r"$\det H < 0$ means a saddle. If $\det H > 0$, the sign of the diagonal decides."
        ),
        worked=worked(_working(surface, f)),
        before=link,
        after={**link, "stationary": "true"},
        figures=(
            Figure("These are the contours of f. Find where its gradient is 0.", has_run=False),
            Figure("Contours close round a minimum or a maximum, and cross at a saddle.", found.marks, has_run=False),
        ),
    )


def _working(surface: _Surface, f: engine.Objective) -> Working:
    _, _, t, m, n = surface
    *varying, constant = ((power * c, _power(power - 1)) for power, c in surface.along_x.items())
    f_x = polynomial(*varying, (-2 * t * m, "y"), constant).replace("*", "")
    f_y = polynomial((-2 * t * m, "x"), (2 * t, "y"), (-2 * t * n, "")).replace("*", "")
    equation = polynomial(*((c, _power(power)) for c, power in surface.factors)).replace("*", "")
    w = blank_working(f)
    w.display(rf"\nabla f = ({f_x},\ {f_y})")
    w.display(f"y = {polynomial((m, 'x'), (n, ''))}", remark="There the second entry is 0.")
    w.display(f"{equation} = 0", remark="There the first entry is 0 too.")
    for name, point in surface.points.items():
        w.line(name, name, "", point)
        w.derive(f"H{name}", f"H_{name}", f"hess({name})")
        (xx, xy), (_, yy) = hessian = f.hessian(point)
        w.display(rf"\det H_{name} = <0>", xx * yy - xy**2, remark=f"So {name} is {by_curvature(hessian, *_KINDS)}.")
    return w


def _power(exponent: int) -> str:
    return f"x^{exponent}" if exponent > 1 else "x" * exponent
