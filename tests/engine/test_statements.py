"""Whole problems as sheets, forums and programs print them. SymPy reads the written-out function, as a check."""

from fractions import Fraction

import numpy as np
import pytest
import sympy

import engine
from engine import InputError, Objective
from engine.core import limits
from engine.formula.editing import with_constant, with_goal
from engine.objectives.typeset import can_be_written_out

BOWL = "(x - 1)**2 + 2*y**2"
HILL = "8*x - x**2"
BANANA = "100*(y - x**2)**2 + (1 - x)**2"
BANANA_FROM_0 = "100*(x1 - x0**2)**2 + (1 - x0)**2"
BANANA_FROM_1 = "100*(x2 - x1**2)**2 + (1 - x1)**2"
QUADRATIC = "(4*x1**2 + 2*x1*x2 + 3*x2**2)/2 - x1 - 2*x2"
SQUARES = "(x1 - 1)**2 + (x1 + x2 - 2)**2 + (x1 + 2*x2 - 2)**2"
LINE = "(1 - b)**2 + (3 - a - b)**2 + (4 - 2*a - b)**2"

MAXIMIZE = [
    ("maximize 2 sin(x) - x^2/10", "2*sin(x) - x**2/10"),
    ("max 8x - x^2", HILL),
    ("max(8x - x^2)", HILL),
    ("MAXIMISE: 8x − x²", HILL),
    ("Max z = 8x - x^2", HILL),
    ("Max. Z = 8x - x^2", HILL),
    ("argmax_x 8x - x^2", HILL),
    ("arg max 8x - x^2", HILL),
    ("max -x^2 + 8x", HILL),
    ("Maximize\n  f(x) = 8x - x^2", HILL),
    ("Find the maximum of f(x) = 8x - x^2.", HILL),
    ("Maximize the profit function P(x) = 8x - x^2", HILL),
    ("Let f(x) = 8x - x^2. Maximize f.", HILL),
    ("f(x) = 8x - x^2 → max", HILL),
    ("f(x) = 8x - x^2\nmaximize f(x)", HILL),
    ("max f(x) where f(x) = 8x - x^2", HILL),
    (r"\max_{x} 8x - x^2", HILL),
    (r"$\max\limits_{x \in \mathbb{R}} \; 8x - x^2$", HILL),
    (r"\arg\max_x \left(8x - x^2\right)", HILL),
    (r"\operatorname*{arg\,max}_{x} 8x - x^2", HILL),
    (r"\underset{x}{\text{maximize}} \quad 8x - x^2", HILL),
    (r"\max_{x} \{8x - x^2\}", HILL),
    (r"x^* = \arg\max_x 8x - x^2", HILL),
    ("max┬x⁡〖8x-x^2 〗", HILL),
    ("NMaximize[8 x - x^2, x]", HILL),
    ("FindMaximum[8 x - x^2, {x, 1}]", HILL),
    ("maximize(8*x - x^2, x);", HILL),
    ("p = 8; c = 1\nmaximize p x - c x^2", HILL),
    ("R = 8x; C = x^2; max R - C", HILL),
    ("Maximize f(x) = 2x1 x2 + 2x2 - x1^2 - 2x2^2", "2*x1*x2 + 2*x2 - x1**2 - 2*x2**2"),
    ("max min(x, 2 - x)", "Min(x, 2 - x)"),
    ("3. (ii) Maximize 8x - x^2", HILL),
    ("Exercise 7.2: max 8x - x^2", HILL),
]
MINIMIZE = [
    ("Given a = 1, k = 2, minimize (x - a)^2 + k y^2", BOWL),
    (r"\mathop{\mathrm{arg\,min}}\limits_{x} x_(1)^2 + sum_{i=2}^3 x_i", "x1**2 + x2 + x3"),
    ("argmin (x-1)^2 + 2y^2", BOWL),
    ("min_{x,y} (x-1)^2 + 2y^2", BOWL),
    (r"\min_{(x,y) \in \mathbb{R}^2} (x-1)^2 + 2y^2", BOWL),
    ("min x,y f(x,y) = (x-1)^2 + 2y^2", BOWL),
    ("Minimize[(x - 1)^2 + 2 y^2, {x, y}]", BOWL),
    ("minimize (x-1)^2 + 2y^2 over x, y ∈ ℝ", BOWL),
    ("minimize (x-1)^2 + 2y^2 with respect to x and y", BOWL),
    ("min x∈R2 f(x) = 100(x2 − x1^2)^2 + (1 − x1)^2", BANANA_FROM_1),
    ("min\nx∈R2\nf(x) = 100(x2 − x1^2)^2 + (1 − x1)^2", BANANA_FROM_1),
    (r"\min_{\boldsymbol{x} \in \mathbb{R}^{2}} f(\boldsymbol{x}) = 100(x_{2}-x_1^2)^{2} + (1-x_1)^2", BANANA_FROM_1),
    (
        r"\min_{x} \frac{1}{2} x^T Q x - b^T x, \quad Q = \begin{bmatrix} 4 & 1 \\ 1 & 3 \end{bmatrix},"
        r" \quad b = \begin{bmatrix} 1 \\ 2 \end{bmatrix}",
        QUADRATIC,
    ),
    (r"\min_{x \in \mathbb{R}^3} \|x\|_2^2 - x_1", "x1**2 + x2**2 + x3**2 - x1"),
    (r"\min_{w \in R^2} w^\top w", "w1**2 + w2**2"),
]
DEFINITIONS = [
    ("a = 1; b = 100; (a - x)^2 + b(y - x^2)^2", BANANA),
    ("(a - x)^2 + b(y - x^2)^2, a = 1, b = 100", BANANA),
    ("f(x,y) = (a − x)² + b(y − x²)², where a = 1 and b = 100.", BANANA),
    ("(a - x)^2 + b(y - x^2)^2 with a=1, b=1e2", BANANA),
    ("(a - x)^2 + b(y - x^2)^2 for a = 1, b = 10^2", BANANA),
    ("(a - x)^2 + b(y - x^2)^2 (a = 1, b = 100)", BANANA),
    ("(a - x)^2 + b(y - x^2)^2\nwhere\n  a = 1\n  b = 100", BANANA),
    ("a = 1\r\nb = 100\r\n\r\nf(x, y) = (a - x)^2\r\n  + b(y - x^2)^2\r\n", BANANA),
    ("a, b = 1, 100\n(a - x)**2 + b*(y - x**2)**2", BANANA),
    ("a = b = 2; a*x^2 + b*y", "2*x**2 + 2*y"),
    ("f(x, y; a, b) = (a - x)^2 + b(y - x^2)^2, a = 1, b = 100", BANANA),
    (r"f(x,y) = (a-x)^2 + b(y-x^2)^2 \text{ where } a = 1 \text{ and } b = 100", BANANA),
    (r"\begin{align} a &= 1 \\ b &= 100 \\ f(x,y) &= (a-x)^2 \\ &+ b(y-x^2)^2 \end{align}", BANANA),
    ("u = y - x^2\n100u^2 + (1 - x)^2", BANANA),
    ("r1 = 10(y - x^2); r2 = 1 - x; r1^2 + r2^2", BANANA),
    ("r_1 = 10(y - x^2); r_2 = 1 - x; \\sum_{i=1}^2 r_i^2", BANANA),
    ("g(t) = t^2; 100 g(y - x^2) + g(1 - x)", BANANA),
    ("f_1(x,y) = 10(y - x^2)\nf_2(x,y) = 1 - x\nF(x,y) = f_1(x,y)^2 + f_2(x,y)^2", BANANA),
    ("k = 8\n-x^2 + kx", HILL),
    ("λ = 2; (x - 1)² + λy²", BOWL),
    ("lambda = 2; (x - 1)^2 + lambda*y^2", BOWL),
    ("gamma = 2; (x - 1)^2 + gamma(y^2)", BOWL),
    ("spring_rate = 2; x_0 = 1; (x - x_0)^2 + spring_rate*y^2", BOWL),
    ("E = 2; I = 1; (x - I)^2 + E y^2", BOWL),
    ("T = 2; (x - 1)^T + T y^T", BOWL),
    ("m = 2; g = 3; k = 4; kx^2/2 - mgx", "2*x**2 - 6*x"),
    ("d(1 - exp(-c(r - 1/2)))^2 where d = 2.5 and c = 1.5", "2.5*(1 - exp(-1.5*(r - 1/2)))**2"),
    ("ε = 1; σ = 2; V(r) = 4ε[(σ/r)^12 − (σ/r)^6]", "4*((2/r)**12 - (2/r)**6)"),
    ("a = 2; g(t) = a*t; h(a) = g(a) + a; h(x)", "3*x"),
    (r"n = 2; \sum_{i=1}^{n-1} [100(x_{i+1} - x_i^2)^2 + (1 - x_i)^2]", BANANA_FROM_1),
    ("x^2 + y^2\n+ x*y - 3x", "x**2 + y**2 + x*y - 3*x"),
    ("z = 3\n - x^2", "3 - x**2"),
]
MATRICES = [
    ("A = [4 1; 1 3]; b = [1; 2]; ½xᵀAx − bᵀx", QUADRATIC),
    ("Q = [[4, 1], [1, 3]]; b = [1, 2]; 1/2 x^T Q x - b^T x", QUADRATIC),
    ("Q = [[4, 2], [0, 3]]; b = (1, 2); x^TQx/2 - b^Tx", QUADRATIC),
    ("A = [4 1; 1 3]; b = [1 2]'; x'A x/2 - b'x", QUADRATIC),
    ("A = [4 1; 1 3]; b = [1 2]; f = @(x) 0.5*x'*A*x - b*x;", QUADRATIC),
    ("A = [4 1; 1 3]; b = [1 2]; 0.5*x*A*x' - b*x'", QUADRATIC),
    ("A = [4 1\n     1 3]\nb = [1\n     2]\nf(x) = 0.5x'A*x - b'x", QUADRATIC),
    ("0.5*x.'*[4,1;1,3]*x - [1,2]*x", QUADRATIC),
    ("1/2 [x1 x2][4 1; 1 3][x1; x2] - [1 2][x1; x2]", QUADRATIC),
    ("x = [x1; x2]; H = [4 1; 1 3]; c = [-1 -2]^T; 1/2 x^T H x + c^T x", QUADRATIC),
    ("f(x) = 1/2 xTAx − bTx, A = [4 1; 1 3], b = [1; 2]", QUADRATIC),
    ("f(x) = (1/2) x^t A x - b^t x, A = ((4, 1), (1, 3)), b = (1, 2)^t", QUADRATIC),
    ("A = np.array([[4., 1.],\n              [1., 3.]])\nb = np.array([1, 2])\n0.5 * x.T @ A @ x - b @ x", QUADRATIC),
    ("A = np.array([[4, 1], [1, 3]]); b = np.array([1, 2]); .5*np.dot(x, A.dot(x)) - b.T.dot(x)", QUADRATIC),
    ("A = {{4, 1}, {1, 3}}; b = {1, 2}; f[x_] := 1/2 x.A.x - b.x", QUADRATIC),
    ("A := Matrix([[4, 1], [1, 3]]): b := <1, 2>: (1/2)*x^%T . A . x - b^%T . x", QUADRATIC),
    (
        "A <- matrix(c(4, 1, 1, 3), nrow = 2)\nb <- c(1, 2)\nf <- function(x) t(x) %*% A %*% x / 2 - sum(b * x)",
        QUADRATIC,
    ),
    ("A = [4 1; 1 3]; b = [1, 2]; f(x) = dot(x, A*x)/2 - b⋅x", QUADRATIC),
    ("A = [4 1; 1 3]; b = [1; 2]; ½⟨x, Ax⟩ − ⟨b, x⟩", QUADRATIC),
    ("A = [4 1; 1 3]; b = [1; 2]; <Ax, x>/2 - <b, x>", QUADRATIC),
    ("1/2 x^T [■(4&1@1&3)]x-[■(1&2)]x", QUADRATIC),
    (
        r"f(\mathbf{x}) = \tfrac12 \mathbf{x}^\top \begin{pmatrix} 4 & 1 \\ 1 & 3 \end{pmatrix} \mathbf{x}"
        r" - \mathbf x^{\mathsf T} \left[\begin{array}{c} 1 \\ 2 \end{array}\right]",
        QUADRATIC,
    ),
    ("A = Matrix([[1, 0], [1, 1], [1, 2]]); b = Matrix([1, 2, 2]); ||A*x - b||^2", SQUARES),
    ("A = [1 0; 1 1; 1 2]; b = [1; 2; 2]; ‖Ax − b‖₂²", SQUARES),
    ("A = [1 0; 1 1; 1 2]; b = [1; 2; 2]; ||Ax - b||^2_2", SQUARES),
    ("A = [1 0; 1 1; 1 2]; b = [1; 2; 2]; (Ax - b)^T (Ax - b)", SQUARES),
    ("A = [1 0; 1 1; 1 2]; b = [1; 2; 2]; x^T A^T A x - 2b^T A x + b^T b", SQUARES),
    ("A = [1 0; 1 1; 1 2]; b = [1; 2; 2]; r = A*x - b; r'*r", SQUARES),
    ("A = [1 0; 1 1; 1 2]; b = [1; 2; 2]; sum((A*x - b).^2)", SQUARES),
    ("A = np.array([[1, 0], [1, 1], [1, 2]]); b = [1, 2, 2]; np.linalg.norm(A @ x - b)**2", SQUARES),
    ("A = np.array([[1, 0], [1, 1], [1, 2]]); b = [1, 2, 2]; ((A @ x - b)**2).sum()", SQUARES),
    ("A <- matrix(c(1, 1, 1, 0, 1, 2), 3, 2); b <- c(1, 2, 2); sum((A %*% x - b)^2)", SQUARES),
    ("A <- matrix(c(1, 0, 1, 1, 1, 2), ncol = 2, byrow = TRUE); b <- c(1, 2, 2); sum((A %*% x - b)^2)", SQUARES),
    ("A = {{1, 0}, {1, 1}, {1, 2}}; Norm[A.x - {1, 2, 2}]^2", SQUARES),
    ("A = [1 0; 1 1; 1 2]; b = [1; 2; 2]; λ = 3; ‖Ax − b‖² + λ‖x‖₁", f"{SQUARES} + 3*(Abs(x1) + Abs(x2))"),
    ("X = [1 0; 1 1]; y = [1; 2]; ||y - Xβ||^2", "(1 - beta1)**2 + (2 - beta1 - beta2)**2"),
    ("t = [0 1 2]; y = [1 3 4]; sum((y - (a*t + b)).^2)", LINE),
    ("x = [0, 1, 2]; y = [1, 3, 4]; norm(y - a*x - b)^2", LINE),
    (r"x = (0, 1, 2); y = (1, 3, 4); \sum_{i=1}^{3} (y_i - a x_i - b)^2", LINE),
    ("x = [0, 1, 2]; y = [1, 3, 4]; sum((y[i] - a*x[i] - b)**2 for i in range(len(x)))", LINE),
    ("t = [0, 1, 2]; y = [1, 3, 4]; 3*np.mean((y - a*t - b)**2)", LINE),
    (
        "t = [0, 1, 2]; y = [1, 3, 4]; f(p) = sum(abs2.(y .- p[1] .* t .- p[2]))",
        LINE.replace("a", "p1").replace("b", "p2"),
    ),
    ("t = [1 2]; y = [3 5]; sum((y - a*t*exp(b*t))^2)", "(3 - a*exp(b))**2 + (5 - 2*a*exp(2*b))**2"),
    ("sum(([1, 2, 3] - a*[1, 2, 4]).^2)", "(1 - a)**2 + (2 - 2*a)**2 + (3 - 4*a)**2"),
    ("sum(abs([1, 2, 7] - m))", "Abs(1 - m) + Abs(2 - m) + Abs(7 - m)"),
    ("sum(sqrt((x - [0, 1]).^2 + (y - [2, 0]).^2))", "sqrt(x**2 + (y - 2)**2) + sqrt((x - 1)**2 + y**2)"),
    ("||x - (1, 2)|| + ‖x‖", "sqrt((x1 - 1)**2 + (x2 - 2)**2) + sqrt(x1**2 + x2**2)"),
    ("c = [1; 2]; Q = diag([1, 9]); (x - c)'Q(x - c)", "(x1 - 1)**2 + 9*(x2 - 2)**2"),
    ("k = 9; x' * [1 0; 0 k] * x", "x1**2 + 9*x2**2"),
    ("S = [2 1; 1 1]; x^T S^{-1} x", "x1**2 - 2*x1*x2 + 2*x2**2"),
    ("a = [1; 2]; x'(eye(2) + a*a')x", "x1**2 + x2**2 + (x1 + 2*x2)**2"),
    ("A = [1 2; 3 4]; log(sum(exp(A*x)))", "log(exp(x1 + 2*x2) + exp(3*x1 + 4*x2))"),
    ("A = [1 2; 3 4]; max(A*x) + norm(x, inf)", "Max(x1 + 2*x2, 3*x1 + 4*x2) + Max(Abs(x1), Abs(x2))"),
    ("A = [2 0; 0 3]; x'*A*x + x(1)^4 + A(2, 2)", "2*x1**2 + 3*x2**2 + x1**4 + 3"),
    ("A = np.diag([2, 3]); x @ A @ x + x[1]**4", "2*x0**2 + 3*x1**2 + x1**4"),
    ("A = [1 2; 3 4]; x'Ax / x'x", "(x1**2 + 5*x1*x2 + 4*x2**2)/(x1**2 + x2**2)"),
    ("d = [1 9]; sum(d.*x.^2)", "x1**2 + 9*x2**2"),
    ("A = [[4 1]\n [1 3]]; b = (1; 2); x>Ax/2 - b>x", QUADRATIC),
    (r"A = (4 1; 1 3); \frac12 \sum_{i=1}^2 \sum_{j=1}^2 A_{ij} x_i x_j - x_1 - 2A_{12} x_2", QUADRATIC),
    ("A = Matrix(3, 2, [1, 0, 1, 1, 1, 2]); b = np.matrix('1; 2; 2'); norm(A*x - b)^2", SQUARES),
    ("A <- cbind(c(1, 1, 1), c(0, 1, 2)); sum((A %*% x - c(1, 2, 2))^2)", SQUARES),
    ("xᵀx, x ∈ ℝ²", "x1**2 + x2**2"),
]
PROGRAMS = [
    ("100(x[[2]] - x[[1]]^2)^2 + (1 - x[[1]])^2", BANANA_FROM_1),
    ("100*(x{2} - x{1}^2)^2 + (1 - x{1})^2", BANANA_FROM_1),
    ("100*(x(2,1) - x(1,1)^2)^2 + (1 - x(1,1))^2", BANANA_FROM_1),
    ("100*(x[1][0] - x[0][0]**2)**2 + (1 - x[0][0])**2", BANANA_FROM_0),
    ("100*(x[0, 1] - x[0, 0]**2)**2 + (1 - x[0, 0])**2", BANANA_FROM_0),
    ("f(X) = 100(x_2 - x_1^2)^2 + (1 - x_1)^2", BANANA_FROM_1),
    ("f(x) = (2 - w)^2 + 5z", "(2 - w)**2 + 5*z"),
    ("z = f(x, y) = (x - 1)^2 + 2y^2", BOWL),
    ("f: ℝ² → ℝ, f(x, y) = (x - 1)^2 + 2y^2", BOWL),
    (r"f: (x, y) \mapsto (x - 1)^2 + 2y^2", BOWL),
    ("f[x_, y_] := (x - 1)^2 + 2 y^2", BOWL),
    ("f[{x_, y_}] = (x - 1)^2 + 2 y^2; (* a bowl *)", BOWL),
    ("f[x_?NumericQ, y_Real] := Power[x - 1, 2] + 2.*^0 y^2", BOWL),
    ("Function[{x, y}, (x - 1)^2 + 2 y^2]", BOWL),
    ("(x - a)^2 + k y^2 /. {a -> 1, k -> 2}", BOWL),
    ("Piecewise[{{x^2, x < 1}}, x] + If[y > 1, y, 1]", "Piecewise((x**2, x < 1), (x, True)) + Max(y, 1)"),
    ("Sum[(x - i)^2, {i, 1, 2}]", "(x - 1)**2 + (x - 2)**2"),
    ("f := (x, y) -> (x - 1)^2 + 2*y^2;", BOWL),
    ("k := 2: f := (x, y) -> (x - 1)^2 + k*y^2:", BOWL),
    ("f := proc(x, y) (x - 1)^2 + 2*y^2 end proc;", BOWL),
    ("add((x - i)^2, i = 1..2)", "(x - 1)**2 + (x - 2)**2"),
    ("x -> 100(x[2] - x[1]^2)^2 + (1 - x[1])^2", BANANA_FROM_1),
    ("function rosenbrock(x::Vector)\n    return 100.0 * (x[2] - x[1]^2)^2 + (1.0 - x[1])^2\nend", BANANA_FROM_1),
    ("f(x) = sum((x[i] - i)^2 for i in 1:2)", "(x1 - 1)**2 + (x2 - 2)**2"),
    ("function(p) (p[1] - 1)^2 + (p[2] + 2)^2", "(p1 - 1)**2 + (p2 + 2)**2"),
    (
        "fr <- function(x) {   ## a banana\n  x1 <- x[1]\n  x2 <- x[2]\n  100 * (x2 - x1 * x1)^2 + (1 - x1)^2\n}",
        BANANA_FROM_1,
    ),
    ("f <- function(x, y) { return((x - 1)^2 + 2 * y^2) }", BOWL),
    ("function y = banana(x)\n% a valley\na = 100;\ny = a*(x(2) - x(1)^2)^2 + ...\n (1 - x(1))^2;\nend", BANANA_FROM_1),
    ("syms x y\nf = (x - 1)^2 + 2*y^2;", BOWL),
    ("def f(x, a=1, b=100):\n    return b*(x[1] - x[0]**2)**2 + (a - x[0])**2", BANANA_FROM_0),
    ('import numpy as np\n\ndef f(p):\n    """A bowl."""\n    x, y = p\n    return (x - 1)**2 + 2*y**2\n', BOWL),
    ("def f(x):\n    x1 = x[0]\n    x2 = x[1]\n    return 100*(x2 - x1**2)**2 + (1 - x1)**2", BANANA_FROM_0),
    ("x, y = sp.symbols('x y')\nf = (x - 1)**2 + 2*y**2", BOWL),
    ("f = lambda x: sum([(x[i] - i)**2 for i in range(1, 3)])", "(x1 - 1)**2 + (x2 - 2)**2"),
    ("〖(x-1)〗^2+2〖y〗^2", BOWL),
    ("f(x)=e^(-x) sin⁡〖x^2 〗+√(x+1)+√(3&x)", "exp(-x)*sin(x**2) + sqrt(x + 1) + cbrt(x)"),
    ("∑_(i=1)^2▒〖(x_i-i)〗^2 ", "(x1 - 1)**2 + (x2 - 2)**2"),
    ("diff(x**3/3 - x**2, x) + y**2", "x**2 - 2*x + y**2"),
    ("diff(x**4*y**2, x, 2, y) + Derivative(sin(x), (x, 2)) + D[y^3, y]", "24*x**2*y - sin(x) + 3*y**2"),
    ("g = x**3*y; g.diff(x)**2 + diff(g, y)", "9*x**4*y**2 + x**3"),
    ("u = x[1]^3*x[2]; u + diff(u, x1)", "x1**3*x2 + 3*x1**2*x2"),
    ("g(x) = diff(x^3, x); g(2y)", "12*y**2"),
    ("integrate(x**2 - 2*x, x) + int(t*y, t, 0, x)", "x**3/3 - x**2 + y*x**2/2"),
    (r"\int_0^1 (t^2 - a t - b)^2 \, dt", "1/5 - a/2 - 2*b/3 + a**2/3 + a*b + b**2"),
    ("Integral(x*s*t, (s, 0, t), (t, 0, 2)).doit()", "2*x"),
    ("integrate(y*exp(-t**2), (t, 0, x))", "y*sqrt(pi)*erf(x)/2"),
]
LABELLED = [
    ("(a) f(x, y) = (x - 1)^2 + 2y^2", BOWL),
    ("b) z = (x - 1)^2 + 2y^2", BOWL),
    ("4.12 f(x, y) = (x - 1)^2 + 2y^2", BOWL),
    ("• f(x, y) = (x - 1)^2 + 2y^2", BOWL),
    ("Problem 2\nk = 2\n(x - 1)^2 + k y^2", BOWL),
    ("2. x^2 + y", "2*x**2 + y"),
    ("(a) max(x, y)", "a*Max(x, y)"),
]
STATEMENTS = [
    *((typed, plain, "maximize") for typed, plain in MAXIMIZE),
    *((typed, plain, "minimize") for typed, plain in MINIMIZE),
    *((typed, plain, None) for typed, plain in DEFINITIONS + MATRICES + PROGRAMS + LABELLED),
]


def assert_means(f, expected):
    assert set(f.variables) == {symbol.name for symbol in expected.free_symbols}
    for point in np.random.default_rng(1).uniform(0.2, 1.9, (2, len(f.variables))):
        exact = expected.xreplace({s: sympy.Float(point[f.variables.index(s.name)]) for s in expected.free_symbols})
        assert f.value(point) == pytest.approx(float(exact))


@pytest.mark.parametrize(("typed", "plain", "goal"), STATEMENTS)
def test_meaning(typed, plain, goal):
    f = Objective(typed)
    assert_means(f, sympy.sympify(plain))
    assert f.goal == goal
    assert f.latex.count("{") == f.latex.count("}")
    for other in ("minimize", "maximize"):
        turned = Objective(with_goal(typed, other))
        assert (turned.goal or "minimize") == other
        assert turned.value([0.7] * len(f.variables)) == f.value([0.7] * len(f.variables))
    for name, _, (start, end) in f.constants:
        moved = Objective(f"{typed[:start]}-0.25{typed[end:]}")
        assert moved.variables == f.variables
        assert {c.name: c.value for c in moved.constants} == {c.name: c.value for c in f.constants} | {name: -0.25}


@pytest.mark.parametrize(
    ("typed", "note"),
    [
        ("6x1 + 2x1 x2 - 2x21 - x22", "type x1^2"),
        ("x12 + x22", "lost in copying"),
        ("xTx", "one variable"),
        ("2. f(x) = x^2", "“2.” is read as the label"),
        ("sni x", "Did you mean sin"),
        ("x[a] + x", "read as a product"),
        ("x(2)^2 + x", "factor"),
        ("x[1] + x", "different variables"),
        ("x_1 + x_3", "x2 does not occur"),
        ("x_1 + x_n", "x_n is read as one variable"),
        ("f(x, y) = x^2", "y is in the heading"),
        ("f(x, y) = x + y + z", "z is in the formula"),
        ("k = 9\nx^2 + y^2", "k is defined, but not used"),
        ("(x - 1)^2\n(y - 2)^2", "factor of the line before"),
        (r"\min_{x \ge 0} x^2", "left out"),
        ("||x||^2", "one number"),
        ("sum((x - [1, 2, 3]).^2)", "vector of 3"),
        ("sum(([1, 2] - x*[3, 4])^2)", "x is read as"),
        ("b = [1, 2]; b[1]*x^2", "counted from 1"),
        ("A = [1 2; 3 4]; x'A^2 x", "matrix product"),
    ],
)
def test_what_does_not_fit_is_noted(typed, note):
    assert note in " ".join(Objective(typed).notes)


@pytest.mark.parametrize(
    ("typed", "cause", "place"),
    [
        ("f(x1,x2) = x21 + x22", "lost in copying", "x21"),
        ("½xᵀQx − bᵀx", "Q and b have no values", "xᵀQ"),
        ("xᵀx", "size of the vector x", "x"),
        ("b = [1; 2]; x'Qx - b'x", "Q has no value", "Qx"),
        ("A = [1 2; 3 4]; x'Ax - b'x", "b is transposed", "b'x"),
        ("A = [1 2; 3 4]\nb = [1; 2; 3]\nx'Ax - b'x", "3 entries.*2 entries", "x"),
        ("t = [1, 2, 3]; y = [1, 2]; sum((y - x*t)^2)", "2 entries.*3 entries", "- x*t"),
        ("A = [1 2; 3]; x'Ax", "row 1 has 2, but row 2 has 1", "[1 2"),
        ("A = [1 2; 3 4]; A*x", "one number", "A*x"),
        ("A = [1 2; 2 4]; x'inv(A)x", "singular", "inv"),
        ("a = [1; 2]; b = [3; 4]; ||[a, b] x||", "from vectors", "a, b"),
        ("b = [1, 2]; b[5]*x", "no entry", "b[5]"),
        ("sni(x) + y^2", "Did you mean sin\\?", "sni"),
        ("a = 1\r\nb = 2\r\nf(x) = ½a x² +\r\n  b*cso(x)", "Did you mean cos", "cso"),
        (r"A = \begin{bmatrix} 1 & 2 \\ 3 & 1/0 \end{bmatrix}; x^T A x", "division by zero", "/0"),
        ("maximze x^2", "Did you mean maximize", "maximze"),
        ("x^2 maximize", "at the start", "maximize"),
        ("min x^2 + y^2\nx + y = 1", "Constraints", "x + y"),
        ("x^2 from -1 to 2", "Constraints", "from"),
        ("x^2 where x > 0", "Constraints", "x > 0"),
        ("Minimize[{x^2, x > 1}, x]", "Constraints", "> 1"),
        ("x^2 + y^2 starting from (1, 2)", "A start is not part", "starting"),
        ("x1^2 + x2^2, x⁽⁰⁾ = [1, 2]ᵀ", "A start is not part", "x⁽⁰⁾"),
        ("2.5 y = x^2", "equation", "= x^2"),
        ("a = 1; a = 2; a*x", "defined twice", "a = 2"),
        ("a = b; b = a; a*x", "in terms of itself", "b; b"),
        ("x^2; y^2", "second function", "y^2"),
        ("a = 0,5; a*x^2", "decimal comma", ",5"),
    ],
)
def test_refusal_names_the_cause_and_the_place(typed, cause, place):
    with pytest.raises(InputError, match=cause) as refusal:
        Objective(typed)
    assert typed[refusal.value.position :].startswith(place)


def chain(first, step, last):
    return "; ".join([first, *(step.replace("N", str(n + 1)).replace("M", str(n)) for n in range(45)), last])


@pytest.mark.parametrize(
    ("typed", "limit"),
    [
        ("".join(f"a{i} = 1; " for i in range(51)) + "x", "50 definitions"),
        ("a=" * 2000 + "x", "defined twice"),
        ("x*sum([" + "1 " * 1001 + "])", "1,000 entries"),
        ("x'eye(21)x", "20 variables"),
        (chain("g0(t) = t^2", "gN(t) = gM(t + 1) + gM(2t)", "g45(x)"), "operations"),
        ("diff(x^20, x, 11)", "at most 10"),
    ],
    ids=range(6),
)
def test_limit(typed, limit):
    with pytest.raises(InputError, match=limit):
        Objective(typed)


def test_a_definition_is_written_out_once_however_often_it_is_used():
    f = Objective(chain("a0 = x", "aN = aM/2 + aM/2", "a45"))
    assert len(f.tape.entries) < 200
    assert f.value([3]) == 3
    assert not can_be_written_out(f.tape, [f.output])


def test_an_integral_with_no_closed_form_is_refused():
    with pytest.raises(InputError, match="closed form") as refusal:
        Objective("1 + integrate(x^x, x)")
    assert refusal.value.position == 4


def test_an_integral_is_stopped_when_its_time_is_up(monkeypatch):
    monkeypatch.setattr(limits, "INTEGRAL_SECONDS", 0.001)
    with pytest.raises(InputError, match=r"within 0\.001 seconds"):
        Objective("integrate(x*exp(3x), x)")


@pytest.mark.parametrize(
    ("typed", "plain"),
    [
        ("u = [1, 2]; ⟨u,y⟩ + ‖y‖^2", "y1 + 2*y2 + y1**2 + y2**2"),
        ("p = 1; q = 2; b = ⟨p, q⟩; ‖x - b‖^2", "(x1 - 1)**2 + (x2 - 2)**2"),
        ("‖⟨x - 1, y - 2⟩‖^2", "(x - 1)**2 + (y - 2)**2"),
        ("b = ⟨1, 2, 3⟩; ⟨b, v⟩", "v1 + 2*v2 + 3*v3"),
        ("E^Tan[x]", "exp(tan(x))"),
        ("b = [1, 2]; E^Tanh[b.x]", "exp(tanh(x1 + 2*x2))"),
        ("g = [1, 2]; p^Tg", "p1 + 2*p2"),
        ("b = [3, 5]; b[1]*x^2  # x**2", "3*x**2"),
        ("b = {3, 5}; (* x**2 *) b[[1]] x^2", "3*x**2"),
    ],
)
def test_a_letter_or_a_comment_does_not_decide_the_reading(typed, plain):
    assert_means(Objective(typed), sympy.sympify(plain))


@pytest.mark.parametrize(
    ("typed", "words", "maximized"),
    [
        ("k = 9; x^2 + k*y^2", None, "k = 9; maximize x^2 + k*y^2"),
        ("np.exp(x)", None, "maximize np.exp(x)"),
        ("a = 1\nMin z = a*x", "Min ", "a = 1\nMax z = a*x"),
        (r"\min_{x \in R^2} x_1 x_2", r"\min_{x \in R^2} ", r"\max_{x \in R^2} x_1 x_2"),
    ],
)
def test_the_goal_is_turned_in_place_and_back(typed, words, maximized):
    span = Objective(typed).goal_span
    assert (span and typed[slice(*span)]) == words
    assert with_goal(typed, "maximize") == maximized
    assert with_goal(maximized, "minimize") == typed


def test_constants_are_the_plain_numbers_that_are_used_and_need_not_be_whole():
    typed = r"a = −1/2; u = 2a; n = 2; z = 7; Sum(u*x^i, (i, 1, n)) + b*y + c where b = \frac{3}{4} and c = 0"
    found = [(name, value, typed[slice(*span)]) for name, value, span in Objective(typed).constants]
    assert found == [("a", -0.5, "−1/2"), ("b", 0.75, r"\frac{3}{4}"), ("c", 0, "0")]
    assert Objective("k = 0; x^2 + k*y^2").variables == ("x", "y")


@pytest.mark.parametrize(
    "typed", ["ax^2", "f(x, a) = a*x^2", "max a x^2", "def f(x, a):\n    return a*x**2", "-x^2 (-a)"]
)
def test_a_coefficient_is_given_a_value(typed):
    assert Objective(typed).coefficient_like == ("a",)
    f = Objective(with_constant(with_constant(typed, "a", 1), "a", -2.5))
    assert f.variables == ("x",)
    assert f.value([2]) == -10


def test_the_typeset_form_shows_the_goal_and_the_definitions():
    latex = Objective("k = 9; A = [4 1; 1 k]; max -x'Ax").latex
    assert all(part in latex for part in (r"\max", "k = 9", r"4 & 1 \\ 1 & k", r"{x}^{\top}"))
    assert len(Objective(f"t = {list(range(300))}; sum((t - m)^2)").latex) < 200


def test_conjugate_gradients_solve_a_typed_system_exactly():
    typed = "Q = [[3, 0, 1], [0, 4, 2], [1, 2, 3]]; b = [3, 0, 1]; 1/2 x^T Q x - b^T x"
    run = engine.minimize(typed, "0, 0, 0", method="conjugate-gradient", fractions=True)
    assert list(run.snapshots[-1].x) == [1, 0, 0]
    assert Objective("||[1 0; 1 1/3] x - [1; 2]||^2").value([Fraction(1), Fraction(1)]) == Fraction(4, 9)


def test_a_sympy_expression_is_read_with_its_own_symbols():
    x, xy, e = sympy.symbols("x xy e")
    expected = sympy.exp(x * xy) + sympy.E * e**2 + sympy.Derivative(x**3, x) / 7
    assert_means(Objective(expected), expected.doit())
    assert Objective(sympy.Lambda((xy, x), x - xy)).variables == ("xy", "x")
    with pytest.raises(InputError, match="no formula"):
        Objective(sympy.Function("g")(x))
