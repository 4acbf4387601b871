"""Formulas and points as people type them. SymPy reads the plain spelling, as an independent check."""

import subprocess
import time
from fractions import Fraction

import numpy as np
import pytest
import sympy

from engine import InputError, Objective, minimize
from engine.formula.lowering import integrals
from engine.formula.points import read_interval, read_matrix, read_point

MEANINGS = [
    ("x^2 + 9y^2", "x**2 + 9*y**2"),
    ("2x^2+6y^2+2xy+2x+3y+3", "2*x**2 + 6*y**2 + 2*x*y + 2*x + 3*y + 3"),
    ("x1**2 + 2x2**2 - 5x1x2", "x1**2 + 2*x2**2 - 5*x1*x2"),
    ("x(1+x)", "x*(1 + x)"),
    ("(x-1)(y+2)", "(x - 1)*(y + 2)"),
    ("-x^2y", "-(x**2)*y"),
    ("2^-x + x^2^2", "2**(-x) + x**4"),
    ("1/2x^2", "x**2/2"),
    ("e^x - 2x", "exp(x) - 2*x"),
    ("2e-3x^2 + 2e^x", "0.002*x**2 + 2*exp(x)"),
    ("x - ln(x) + log(x, 10)", "x - log(x) + log(x)/log(10)"),
    ("sin^2(x) + Cos(x)", "sin(x)**2 + cos(x)"),
    ("|x - 1| + abs(y)", "Abs(x - 1) + Abs(y)"),
    ("np.exp(x) - math.pi*x", "exp(x) - pi*x"),
    ("(x[0] - 1)**2 + x[1]**4", "(x0 - 1)**2 + x1**4"),
    ("100*(x(2) - x(1).^2).^2", "100*(x2 - x1**2)**2"),
    ("x_2^2 + x_10^4 + x_1", "x2**2 + x10**4 + x1"),
    ("(x−y)² + 2·x² + ½y", "(x - y)**2 + 2*x**2 + y/2"),
    ("x₁² + 9x₂² + π√(x₁)", "x1**2 + 9*x2**2 + pi*sqrt(x1)"),
    ("  x^2 +\r\n y^2 ", "x**2 + y**2"),
    ("\\frac{3}{2}x_1^{2} + \\frac{1}{2} x_2^2 - x_1 \\cdot x_2", "3*x1**2/2 + x2**2/2 - x1*x2"),
    ("$\\sqrt{1 + x^2} + \\sin\\left(x\\right)$", "sqrt(1 + x**2) + sin(x)"),
    ("Rational(1, 2)*x**2 + S(1)/3*x + E**x", "x**2/2 + x/3 + exp(x)"),
    ("Sum((x - i)**2, (i, 1, 3))", "(x - 1)**2 + (x - 2)**2 + (x - 3)**2"),
    ("Max(x, 0) + (x - 1)**2", "Max(x, 0) + (x - 1)**2"),
    ("Piecewise((x**2, x < 1), (2*x - 1, True))", "Piecewise((x**2, x < 1), (2*x - 1, True))"),
    ("erf(x) + atan2(y, x) + tanh(y)", "erf(x) + atan2(y, x) + tanh(y)"),
    ("𝑥²+ｙ＾２", "x**2 + y**2"),
    ("2xe^(-x)", "2*x*exp(-x)"),
    ("2sin x cos x", "2*sin(x)*cos(x)"),
    ("1.5×10⁻³x²", "0.0015*x**2"),
    ("100[y-x^2]^2", "100*(y - x**2)**2"),
    ("||x|-1|", "Abs(Abs(x) - 1)"),
    ("\\sum_{i=1}^{2} (x_i - i)^2", "(x1 - 1)**2 + (x2 - 2)**2"),
    ("Sum(x[j]^2, (j, max(1, 2), 3))", "x2**2 + x3**2"),
    ("Sum(Piecewise((x, i < 2), (x^3, True)), (i, 1, 2))", "x + x**3"),
    ("np.arctan(x) + np.power(y, 2)", "atan(x) + y**2"),
    ("np.sinc(x)", "sin(pi*x)/(pi*x)"),
    ("sinc(x)", "sin(x)/x"),
    ("np.linalg.norm([x, y])", "sqrt(x**2 + y**2)"),
    ("np.clip(x, 0, 1)", "Min(Max(x, 0), 1)"),
    ("f = @(x,y) x.^2+y;", "x**2 + y"),
    ("lambda x: x[0]**2+x[1]", "x0**2 + x1"),
    ("x^2_1 + x²₂", "x1**2 + x2**2"),
    ("\\log_2 x + \\mathrm{e}^{-x}", "log(x, 2) + exp(-x)"),
    ("\\begin{cases} x^2 & x<1 \\\\ x & \\text{otherwise} \\end{cases}", "Piecewise((x**2, x < 1), (x, True))"),
    ("Heaviside(x - 1) + sign(y)", "Heaviside(x - 1) + sign(y)"),
    ("Ei(x) + Si(x) + Ci(x) + erfi(x)", "Ei(x) + Si(x) + Ci(x) + erfi(x)"),
    ("LambertW(x) + besselj(1, x) + x!", "LambertW(x) + besselj(1, x) + gamma(x + 1)"),
    ("e⁻ˣ²", "exp(-x**2)"),
    ("√2x² + ³√y + ∜y", "sqrt(2)*x**2 + cbrt(y) + root(y, 4)"),
    ("x²√y", "x**2*sqrt(y)"),
    ("x^2 ½ y + 1½x + ¹⁄₄y", "x**2*y/2 + 3*x/2 + y/4"),
    ("\\cos 2\\pi(x + 1) + \\sin^2 3(y - 1)^2", "cos(2*pi*(x + 1)) + sin(3*(y - 1)**2)**2"),
    ("sin x (1 + y) + cos 2 sin(y)", "sin(x)*(1 + y) + cos(2)*sin(y)"),
    ("\\sin 2x e^{-x}", "sin(2*x)*exp(-x)"),
    ("-cos 2(x + 1) + (sin 2)(y + 1) + 1/sin 2(y)", "-cos(2*(x + 1)) + sin(2)*(y + 1) + 1/sin(2*y)"),
    ("Log[2, x] + np.round(y)", "log(x, 2) + floor(y + 1/2)"),
    ("minimize (x - 1)^2 + y^2", "(x - 1)**2 + y**2"),
    ("min (x - 1)^2 + y^2", "(x - 1)**2 + y**2"),
    ("min (x, y)", "Min(x, y)"),
    ("\\min_{x \\in \\mathbb{R}^2} f(\\vec{x}) = x_1^2 + x_2", "x1**2 + x2"),
    ("f(x, y) &= x^2 \\\\ &+~y \\nonumber \\tag{1}", "x**2 + y"),
    ("{x \\over 2} + \\lfloor y \\rfloor + ⌈y⌉ + {\\rm e}^x", "x/2 + floor(y) + ceiling(y) + exp(x)"),
    ("\\Gamma(x) + \\binom{y}{2} + \\frac{x^{2}}23", "gamma(x) + y*(y - 1)/2 + 3*x**2/2"),
    ("\\sum^{2}_{i=1} x_ix_{i+1}", "x1*x2 + x2*x3"),
    ("∑ᵢ₌₁² (xᵢ₊₁ − xᵢ)²", "(x2 - x1)**2 + (x3 - x2)**2"),
    ("f = @(x) sind(x).^2; % in degrees", "sin(pi*x/180)**2"),
    ("np.divide(np.subtract(x, 1), np.float_power(y, 2)) + np.deg2rad(x)", "(x - 1)/y**2 + pi*x/180"),
    ("math.tau*x + np.euler_gamma + S.Half*y + Rational('1/3')", "2*pi*x + EulerGamma + y/2 + 1/3"),
]
REFUSALS = [
    ("x!!", "double factorial", 1),
    ("", "Nothing was typed", None),
    ("3 + 4", "no variable", None),
    ("(x - 1^2", "never closed", 0),
    ("x^2 +", "right side", 4),
    ("0,5*x^2", "decimal comma", 1),
    ("sqr(x)", "Did you mean sqrt", 0),
    ("x^2 + y^2 = 1", "equation", 10),
    ("x^2 + sqrt(-1)", "complex", 6),
    ("x^2 + 9**9**9", "too large", 7),
    ("x.real + x", "dot", 1),
    ("x + 1/0", "division by zero", 5),
    ("x² + tan(pi/2)", "infinite", 5),
    ("x[i]^2", "no limits", 0),
    ("zeta(x)", "not available", 0),
    ("x^TAx", "A has no value", 0),
    ("__import__('os').getcwd()", "_", 0),
]
PAST_A_LIMIT = [
    ("x+" * 2500 + "x", "5,000"),
    ("(" * 51 + "x" + ")" * 51, "50 deep"),
    ("x^" * 2000 + "x", "50 deep"),
    ("-" * 4000 + "x", "50 deep"),
    ("+".join(f"x{i}" for i in range(21)), "20 variables"),
    ("Sum(x^i, (i, 1, 10^9))", "1,000 terms"),
    ("Sum(Sum(Sum(i*j*k*x, (i, 1, 999)), (j, 1, 999)), (k, 1, 999))", "operations"),
    ("factorial(10^6)*x", "too large"),
    ("1e999999999*x", "too large"),
]


@pytest.mark.parametrize(("typed", "plain"), MEANINGS)
def test_meaning(typed, plain):
    f, expected = Objective(typed), sympy.sympify(plain)
    assert set(f.variables) == {symbol.name for symbol in expected.free_symbols}
    for point in np.random.default_rng(1).uniform(0.2, 1.9, (3, len(f.variables))):
        assert f.value(point) == pytest.approx(float(expected.subs(dict(zip(f.variables, point, strict=True)))))


@pytest.mark.parametrize(
    ("typed", "variables"),
    [
        ("x_2^2 + x_10^4 + x_1", ("x1", "x2", "x10")),
        ("f(y, x) = y^2 + 3x", ("y", "x")),
        ("(beta - 1)^2 + (γ - 2)^4 + lambda^2", ("beta", "gamma", "lambda")),
        ("ax^2 + b", ("a", "b", "x")),
    ],
)
def test_variables(typed, variables):
    assert Objective(typed).variables == variables


@pytest.mark.parametrize(
    ("typed", "note"),
    [
        ("1/2x", "(a/b)·c"),
        ("xy", "x·y"),
        ("e^x", "Euler"),
        ("a*x^2", "coefficient"),
        ("x2", "x^2"),
        ("(x - 1)2", "For a power"),
        ("ln 2(x + 1)", "not the bracket"),
    ],
)
def test_a_choice_of_reading_is_noted(typed, note):
    assert note in " ".join(Objective(typed).notes)


def test_decimals_are_exact_and_cube_roots_real():
    assert Objective("0.1x^2").value([Fraction(1)]) == Fraction(1, 10)
    assert Objective("cbrt(x - 5)").value([-3]) == pytest.approx(-2)


@pytest.mark.parametrize(("typed", "cause", "position"), REFUSALS)
def test_refusal(typed, cause, position):
    with pytest.raises(InputError, match=cause) as refusal:
        Objective(typed)
    assert refusal.value.position == position


@pytest.mark.parametrize(("typed", "limit"), PAST_A_LIMIT, ids=range(len(PAST_A_LIMIT)))
def test_limit(typed, limit):
    with pytest.raises(InputError, match=limit):
        Objective(typed)


@pytest.mark.parametrize(
    ("typed", "point"),
    [
        ("(−1.2, 1)", [-1.2, 1]),
        ("[9 1]", [9, 1]),
        ("[9; 1]", [9, 1]),
        ("1/2, 1e-3", [0.5, 0.001]),
        ("pi/4, sqrt(2)", [np.pi / 4, np.sqrt(2)]),
        ("y=2, x=1", [1, 2]),
        ("-1,2; 0,5", [-1.2, 0.5]),
        ("x0 = np.array([3, -1])", [3, -1]),
        ("(3, -1)ᵀ", [3, -1]),
        ("(y, x) = (1, 2)", [2, 1]),
        ("[y_0, x_0] = [1, 2]", [2, 1]),
        ("y0 = 1, x0 = 2", [2, 1]),
        ("x^{(0)} = (1, 2)", [1, 2]),
        ("x⁽⁰⁾ = ⟨1, 2⟩", [1, 2]),
        ("[1,4]^T", [1, 4]),
        ("{5., 1.}", [5, 1]),
        ("x0 <- c(-1.2, 1)", [-1.2, 1]),
        ("{y -> 2, x -> 1}", [1, 2]),
        ("{{y, 2}, {x, 1}}", [1, 2]),
        ("<1, 2>", [1, 2]),
        ("y = 2 and x = -1", [-1, 2]),
        ("x0 = 1, and y0 = 1/2", [1, 0.5]),
        ("list(y=2, x=1)", [1, 2]),
        ("start = list(y = 2, x = 1)", [1, 2]),
        ("p0 <- c(y = 2, x = 1)", [1, 2]),
        ("dict(y=2, x=1)", [1, 2]),
        ("{'y': 2, \"x\": 1}", [1, 2]),
        ("zeros(2, 1)", [0, 0]),
        (r"\frac12 \begin{pmatrix} 1 \\ 2 \end{pmatrix}", [0.5, 1]),
        ("5/16*(-3,-1)", [-15 / 16, -5 / 16]),
        ("-(3, 1)", [-3, -1]),
        ("(1, 2) - 2(3, 4)", [-5, -6]),
    ],
)
def test_point(typed, point):
    assert [float(value) for value in read_point(typed, ("x", "y"))] == pytest.approx(point)


@pytest.mark.parametrize(("typed", "cause"), [("1, 2, 3", "3 numbers.*x and y"), ("1, nan", "not a number")])
def test_refused_point(typed, cause):
    with pytest.raises(InputError, match=cause):
        read_point(typed, ("x", "y"))


@pytest.mark.parametrize("typed", ["-1, 2", "[−1; 2]", "-1..2", "-1 to 2", "[a, b] = [-1, 2]", "-1 ≤ x ≤ 2"])
def test_interval(typed):
    assert read_interval(typed) == (-1, 2)


@pytest.mark.parametrize(
    "given",
    ["1,2;0,1", "1 2\n0 1", "D = [1 2; 0 1]", "{{1, 2}, {0, 1}}", "inv([2 -4; 0 2]/2)", np.array([[1, 2], [0, 1]])],
)
def test_matrix(given):
    assert read_matrix(given, 2) == [[1, 2], [0, 1]]
    with pytest.raises(InputError, match="3 × 3, but this is 2 × 2"):
        read_matrix(given, 3)


@pytest.mark.parametrize("typed", ["1,1;0,1", "[1,1; 0,1]", "2,0; 0,1", "1 1; 0 1", "[[1, 1], [0, 1]]"])
def test_a_matrix_is_not_taken_for_scales_with_decimal_commas(typed):
    with pytest.raises(InputError, match="matrix"):
        minimize("x^2 + y^2", (1, 1), method="scaled-descent", scales=typed)


def test_an_integral_that_timed_out_is_tried_again_later_but_not_at_once(monkeypatch):
    asked = []

    def time_out(*arguments, **more):
        asked.append(arguments)
        raise subprocess.TimeoutExpired("SymPy", 3)

    monkeypatch.setattr(subprocess, "run", time_out)
    for times_asked, seconds_pass in ((1, 0), (1, 60), (2, 60)):
        with pytest.raises(InputError, match="within 3 seconds"):
            Objective("Integral(sin(t)^7, (t, 0, x))")
        assert len(asked) == times_asked
        integrals._ask_sympy.cache.expire(time.monotonic() + seconds_pass)
