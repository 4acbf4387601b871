"""Find the two stationary points of a cubic in x and y, and classify them."""

import engine
from engine.core.arrays import Matrix

from ....links.link import as_text
from ....scenes.canvas import Canvas, Role
from ..exercise import Drawn, Exercise, Figure, Question, SeededRandom, Slip, exactly, polynomial
from ..worked import blank_working, worked
from .newton import by_curvature

_MINIMUM, _SADDLE, _MAXIMUM = _KINDS = ("a minimum", "a saddle", "a maximum")
_NEEDS = {
    _MINIMUM: r"A minimum needs $\det H > 0$ and a positive diagonal. Put this point into $H$.",
    _SADDLE: r"A saddle needs $\det H < 0$. Put this point into $H$.",
    _MAXIMUM: r"A maximum needs $\det H > 0$ and a negative diagonal. Put this point into $H$.",
}


def stationary_points(rng: SeededRandom) -> Exercise:
    # f = c(x) + t(y − mx − n)², where the cubic c has c′ = 3s(x − left)(x − right).
    left = rng.integer(-3, 1)
    right = left + rng.integer(1, 3)
    s = rng.choice((1, 1, -1)) * (1 + (left + right) % 2)
    t, m, n = rng.choice((1, 1, 2, -1)), rng.choice((-1, 1)), rng.integer(-2, 2)
    xx, along_x = t - 3 * s * (left + right) // 2, 3 * s * left * right + 2 * t * m * n
    terms = (s, "x^3"), (xx, "x^2"), (-2 * t * m, "x*y"), (t, "y^2"), (along_x, "x"), (-2 * t * n, "y")
    f = engine.Objective(polynomial(*terms))
    a, b = (exactly([x, m * x + n]) for x in (left, right))

    def kind_at(point: Matrix) -> str | None:
        return by_curvature(f.hessian(point), *_KINDS)

    def slips(point: Matrix) -> list[Slip]:
        return [Slip(kind, why) for kind, why in _NEEDS.items() if kind != kind_at(point)]

    found = Canvas()
    for name, point in (("A", a), ("B", b)):
        found.point(point, Role.CURRENT, f"{name}: {kind_at(point)}")
    low, high = sorted([int(a[1]), int(b[1])])
    link = {"f": f.text, "start": as_text([left, low - 1]), "method": "newton", "max_iterations": "20"}
    link["view"] = as_text([left - 2, right + 3, low - 3, high + 2])
    swapped = "That is the other stationary point. $A$ is the one with the smaller $x$."
    f_x = polynomial((3 * s, "x^2"), (2 * xx, "x"), (-2 * t * m, "y"), (along_x, "")).replace("*", "")
    f_y = polynomial((-2 * t * m, "x"), (2 * t, "y"), (-2 * t * n, "")).replace("*", "")
    line = polynomial((m, "x"), (n, ""))
    quadratic = polynomial((1, "x^2"), (-left - right, "x"), (left * right, "")).replace("*", "")
    w = blank_working(f)
    w.display(rf"\nabla f = ({f_x},\ {f_y})")
    w.display(f"y = {line}", remark="There the second entry is 0.")
    w.display(f"{quadratic} = 0", remark="There the first entry is 0 too.")
    for name, point in (("A", a), ("B", b)):
        w.line(name, name, "", point)
        w.derive(f"H{name}", f"H_{name}", f"hess({name})")
        (xx, xy), (_, yy) = f.hessian(point)
        w.display(rf"\det H_{name} = <0>", xx * yy - xy**2, remark=f"So {name} is {kind_at(point)}.")
    return Exercise(
        statement=f"$${f.latex}$$\n\nFind the two stationary points of $f$, and classify them.",
        questions=(
            Question("The point $A$, with the smaller $x$", a, [Slip(b, swapped)], drawn=Drawn("A")),
            Question("The point $B$, with the larger $x$", b, [Slip(a, swapped)], drawn=Drawn("B")),
            Question("$A$ is", kind_at(a), slips(a), _KINDS, follow=lambda a, _: kind_at(a)),
            Question("$B$ is", kind_at(b), slips(b), _KINDS, follow=lambda _, b, __: kind_at(b)),
        ),
        hint=(
            r"Solve $\partial f/\partial y = 0$ for $y$, and put that into $\partial f/\partial x = 0$. At each point, "
            r"$\det H < 0$ means a saddle. If $\det H > 0$, the sign of the diagonal decides."
        ),
        worked=worked(w),
        before=link,
        after={**link, "stationary": "true"},
        figures=(
            Figure("These are the contours of f. Find where its gradient is 0.", has_run=False),
            Figure("Contours close round a minimum or a maximum, and cross at a saddle.", found.marks, has_run=False),
        ),
    )
