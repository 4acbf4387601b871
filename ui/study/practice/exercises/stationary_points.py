"""Find the two stationary points of a cubic in x and y, and classify them."""

import engine
from engine.core.arrays import Matrix

from ....links.link import as_text
from ....scenes.canvas import Canvas, Role
from ..exercise import Dice, Drawn, Exercise, Figure, Question, Slip, Topic, exactly, polynomial, tex
from .newton import by_curvature

_MINIMUM, _SADDLE, _MAXIMUM = _KINDS = ("a minimum", "a saddle", "a maximum")
_NEEDS = {
    _MINIMUM: r"A minimum needs $\det H > 0$ and a positive diagonal. Put this point into $H$.",
    _SADDLE: r"A saddle needs $\det H < 0$. Put this point into $H$.",
    _MAXIMUM: r"A maximum needs $\det H > 0$ and a negative diagonal. Put this point into $H$.",
}


def stationary_points(dice: Dice) -> Exercise:
    # f = c(x) + t(y − mx − n)², where the cubic c has c′ = 3s(x − left)(x − right).
    left = dice.whole(-3, 1)
    right = left + dice.whole(1, 3)
    s = dice.pick((1, 1, -1)) * (1 + (left + right) % 2)
    t, m, n = dice.pick((1, 1, 2, -1)), dice.pick((-1, 1)), dice.whole(-2, 2)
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
        worked="\n\n".join([
            rf"$\nabla f = ({f_x},\ {f_y})$",
            f"The second entry is 0 where $y = {line}$. The first is then 0 where ${quadratic} = 0$, so $x = {left}$ "
            f"or $x = {right}$.",
            *(
                rf"At ${name} = {tex(point)}$, $H = {tex(h)}$ and $\det H = {tex(h[0, 0] * h[1, 1] - h[0, 1] ** 2)}$: "
                f"{kind_at(point)}."
                for name, point, h in (("A", a, f.hessian(a)), ("B", b, f.hessian(b)))
            ),
        ]),
        before=link,
        after={**link, "stationary": "true"},
        figures=(
            Figure("These are the contours of f. Find where its gradient is 0.", has_run=False),
            Figure("Contours close round a minimum or a maximum, and cross at a saddle.", found.marks, has_run=False),
        ),
    )  # fmt: skip


TOPICS = {"stationary-points": Topic("Stationary points", stationary_points, "newton")}
