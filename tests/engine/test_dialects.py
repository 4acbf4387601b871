"""Random problems are printed in each dialect, by SymPy's printers where it has one, and read back."""

import random
import re

import numpy as np
import pytest
import sympy

from engine import Objective

X1, X2, K = sympy.symbols("x1 x2 k")
RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def random_expression(rng, depth):
    if depth == 0:
        return rng.choice([X1, X2, X1, X2, K, sympy.pi, sympy.Rational(rng.randint(1, 9), rng.randint(1, 4))])
    a, b = (random_expression(rng, depth - 1) for _ in range(2))
    function = rng.choice([sympy.sin, sympy.cos, sympy.atan, sympy.tanh])
    forms = [a + b, a - b, a * b, a / (1 + b**2), a ** rng.randint(2, 3), -a, function(a), sympy.exp(-(a**2))]
    return rng.choice([*forms, sympy.sqrt(1 + a**2), sympy.log(2 + a**2)])


def indexed(text, form):
    return re.sub(r"x(\d)", form, text)


def slide(e):
    text = re.sub(r"\*\*(\d+)", lambda m: m[1].translate(RAISED), str(e)).replace("**", "^").replace("*", "·")
    return text.replace("x1", "x₁").replace("x2", "x₂").replace("-", "−").replace("sqrt", "√").replace("pi", "π")


def word(e):
    text = str(e).replace("**", "^").replace("sqrt", "√").replace("*", "∙")
    return indexed(re.sub(r"\(([^()]*)\)\^", r"〖\1〗^", text), r"x_\1")


def numpy(e):
    text = sympy.printing.numpy.NumPyPrinter().doprint(e).replace("numpy.", "np.")
    return indexed(text, lambda m: f"x[{int(m[1]) - 1}]")


def r(e):
    return indexed(sympy.rcode(e).replace("M_PI", "pi"), r"p[\1]")


DIALECTS = {
    "sympy": lambda e: f"k = 3/2\n{e}",
    "slide": lambda e: f"f(x) = {slide(e)}, where k = 1½",
    "word": lambda e: f"f(X)={word(e)}, k=1.5",
    "latex": lambda e: rf"\min_{{x \in \mathbb{{R}}^2}} {sympy.latex(e)}, \quad k = \frac{{3}}{{2}}",
    "numpy": lambda e: f"def f(x, k=1.5):\n    return {numpy(e)}",
    "matlab": lambda e: "k = 1.5;\nf = @(x) " + indexed(sympy.octave_code(e), r"x(\1)") + ";",
    "mathematica": lambda e: "k = 3/2; f[x_] := " + indexed(sympy.mathematica_code(e), r"x[[\1]]"),
    "maple": lambda e: f"k := 3/2: f := (x1, x2) -> {sympy.maple_code(e)};",
    "julia": lambda e: "k = 1.5\nx -> " + indexed(sympy.julia_code(e).replace("//", "/"), r"x[\1]"),
    "r": lambda e: f"k <- 1.5\nf <- function(p) {{\n  {r(e)}\n}}",
}


def check_expressions(dialect, seeds):
    for seed in seeds:
        rng = random.Random(seed)
        e = random_expression(rng, 3) + K * X1 * X2**5
        typed, point = DIALECTS[dialect](e), [rng.uniform(0.3, 1.5), rng.uniform(0.3, 1.5)]
        expected = e.xreplace({X1: sympy.Float(point[0]), X2: sympy.Float(point[1]), K: sympy.Float(1.5)})
        assert Objective(typed).value(point) == pytest.approx(float(expected)), typed


@pytest.mark.parametrize("dialect", DIALECTS)
def test_an_expression_is_read_back(dialect):
    check_expressions(dialect, range(20))


def rows(a, between_entries, between_rows):
    return between_rows.join(between_entries.join(map(str, row)) for row in a.reshape(len(a), -1))


def r_matrix(a):
    return f"matrix(c({', '.join(map(str, a.ravel(order='F')))}), nrow = {len(a)})"


# How each dialect prints a matrix, and then ½xᵀQx − cᵀx + ‖Ax − b‖².
MATRIX_DIALECTS = {
    "matlab": (lambda a: f"[{rows(a, ' ', '; ')}]", "0.5*x'*Q*x - c'*x + norm(A*x - b)^2"),
    "julia": (lambda a: "[" + rows(a, " ", "\n") + "]", "f(x) = 0.5x'Q*x - c⋅x + sum((A*x .- b).^2)"),
    "slide": (lambda a: f"[{rows(a, ', ', '; ')}]".replace("-", "−"), "½xᵀQx − cᵀx + ‖Ax − b‖²"),
    "numpy": (lambda a: f"np.{a!r}", "x @ Q @ x / 2 - c.dot(x) + np.sum((A @ x - b)**2)"),
    "sympy": (lambda a: str(sympy.Matrix(a)), "x.T*Q*x/2 - c.T*x + (A*x - b).norm()**2"),
    "latex": (lambda a: sympy.latex(sympy.Matrix(a)), r"\frac12 x^\top Qx - c^{T}x + \lVert Ax - b \rVert_2^2"),
    "mathematica": (lambda a: sympy.mathematica_code(a.tolist()), "x.Q.x/2 - c.x + Total[(A.x - b)^2]"),
    "word": (lambda a: f"[■({rows(a, '&', '@')})]", "1/2 x^T Qx-c^T x+‖Ax-b‖^2"),
    "r": (r_matrix, "t(x) %*% Q %*% x / 2 - t(c) %*% x + crossprod(A %*% x - b)"),
}


def check_matrices(dialect, seeds):
    show, function = MATRIX_DIALECTS[dialect]
    for seed in seeds:
        rng = np.random.default_rng(seed)
        m, n = rng.integers(2, 6, 2)
        q, c, a, b = (rng.integers(-9, 10, shape) for shape in ((n, n), n, (m, n), m))
        typed, x = f"Q = {show(q)}\nc = {show(c)}\nA = {show(a)}\nb = {show(b)}\n{function}", rng.normal(size=n)
        f = Objective(typed)
        assert f.value(x) == pytest.approx(x @ q @ x / 2 - c @ x + np.sum((a @ x - b) ** 2)), typed
        assert f.hessian(x) == pytest.approx((q + q.T) / 2 + 2 * a.T @ a), typed
        assert f.is_rational_quadratic


@pytest.mark.parametrize("dialect", MATRIX_DIALECTS)
def test_a_quadratic_in_matrices_is_read_back(dialect):
    check_matrices(dialect, range(6))
