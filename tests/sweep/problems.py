"""Seeded random problems. To add a kind, write a function of a generator, and list it in KINDS."""

from typing import NamedTuple

import numpy as np

import engine

NAMES = ("x", "y", "z")


class Problem(NamedTuple):
    f: str
    options: dict  # the start or the interval, and whatever else the kind needs
    size: float = 1.0  # of f

    def run(self, method, factor=""):
        """A `factor` just above 1 changes nothing but the rounding errors."""
        goal = "maximize " * self.f.startswith("-(")
        text = f"{goal}{factor}({self.f})"
        options = self.options
        if "interval" in options and not method.takes_interval:
            options = {"start": options["interval"][1]}
        return engine.minimize(text, method=method.name, max_iterations=60, **options)

    def suits(self, method):
        f = engine.Objective(self.f, self.options.get("subject_to", ""))
        f = f.negated if method.needs_constraints and self.f.startswith("-(") else f
        is_interval = "interval" in self.options
        return method.applies_to(f) and method.one_variable == is_interval


def _quadratic(generator, names):
    n = len(names)
    root = generator.integers(-2, 3, (n, n))
    matrix, linear = root.T @ root + np.eye(n, dtype=int), generator.integers(-6, 7, n)
    terms = [f"{matrix[i, j] * (1 + (i != j))}*{names[i]}*{names[j]}" for i in range(n) for j in range(i + 1)]
    return " + ".join([*terms, *(f"{b}*{name}" for b, name in zip(linear, names, strict=True))])


def _squares(generator, names):
    """Its least value is 0, at a point that often has a coordinate 0."""
    offsets = [f"({name} - {generator.integers(-1, 2)})" for name in names]
    pairs = zip(offsets, ["0", *offsets], strict=False)
    return " + ".join(f"{generator.integers(1, 8)}*({a} + {generator.integers(-2, 3)}*{b})^2" for a, b in pairs)


def _curved(generator, names):
    shapes = ("{}^4", "exp({}/2)", "cosh({})", "sqrt(1 + {}^2)")
    return " + ".join([_quadratic(generator, names), *(generator.choice(shapes).format(name) for name in names)])


def _constraints(generator, names, is_curved):
    """They all hold strictly at one point, which is seldom near the minimum without them."""
    inside, found = generator.integers(-3, 4, len(names)), []
    for _ in range(generator.integers(1, 4)):
        normal = generator.choice([-2, -1, 1, 2, 3], len(names))
        left = " + ".join(f"{a}*{name}" for a, name in zip(normal, names, strict=True))
        found.append(f"{left} <= {normal @ inside + generator.integers(1, 3)}")
    if is_curved:
        found.append(" + ".join(f"({name} - {a})^2" for a, name in zip(inside, names, strict=True)) + " <= 5")
    return "; ".join(found)


def _kind(formula, *, size=1.0, shift=0, lift=0):
    def draw(generator, method):
        n = 0 if method.one_variable else int(generator.choice([1, 2, 2, 2, 3, 3]))
        names = [f"({name} - {shift})" if shift else name for name in NAMES[: max(n, 1)]]
        f = formula(generator, names)
        f = f if size == 1 else f"{size:g}*({f})"
        f = f"{f} + {lift}" if lift else f
        f = f"-({f})" if generator.random() < 0.25 else f
        if n:
            options = {"start": (shift + generator.integers(-4, 5, n)).tolist()}
            if method.needs_constraints:
                options["subject_to"] = _constraints(generator, names, is_curved=not method.why_not)
            return Problem(f, options, size)
        return Problem(
            f, {"interval": (shift - int(generator.integers(3, 6)), shift + int(generator.integers(3, 6)))}, size
        )

    return draw


# Each draws a problem for a method: on an interval, or with a start, or with constraints too.
KINDS = {
    "quadratic": _kind(_quadratic),
    "squares": _kind(_squares),
    "curved": _kind(_curved),
    "shifted": _kind(_squares, shift=4000),
    "shifted and curved": _kind(_curved, shift=100),
    "tiny and curved": _kind(_curved, size=1e-20),
    "tiny": _kind(_quadratic, size=1e-20),
    "huge": _kind(_quadratic, size=1e12),
    "shifted and lifted": _kind(_quadratic, shift=2000, lift=1_000_000),
}


def problem_for(method, kind, seed):
    """None if the method does not apply to the kind."""
    generator = np.random.default_rng([seed, *kind.encode(), *method.name.encode()])
    problem = KINDS[kind](generator, method)
    return problem if problem.suits(method) else None
