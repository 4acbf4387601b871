"""Constraints as books, slides and programs write them."""

import pytest

from engine import InputError, Objective

# Each is checked by its values c at x = 2, y = 5, where c ≤ 0 is feasible. An equality has "=" beside it.
READ = [
    ("x + y = 1; x >= 0", [(6, "="), -2]),
    ("0 <= x <= 3 and y < 1", [-2, -1, 4]),
    ("x, y >= 1", [-1, -4]),
    ("0 <= x, y <= 3", [-2, -1, -5, 2]),
    ("x >= 0, y <= 3", [-2, 2]),
    ("x in [1, 4], y free", [-1, -2]),
    ("-inf < x <= 1", [1]),
    ("g1: x <= y\nh(x, y) = x*y - 4 = 0", [-3, (6, "=")]),
    ("(1) x => 1\n(2) y =< 1", [-1, 4]),
    ("x + y <= 4 (labour), x <= 3 (wood)", [3, -1]),
    ("Eq(x + y, 1), Ge(x, 3)", [(6, "="), 1]),
    ("x + y <= b where b = 3", [4]),
    (r"\begin{cases} x + y \le 4 \\ x, y \ge 0 \end{cases}", [3, -2, -5]),
]


def values_of(f, at):
    return [(c.value(at), "=") if is_equality else c.value(at) for c, is_equality, *_ in f.constraints]


@pytest.mark.parametrize(("constraints", "values"), READ)
def test_in_the_formula_and_in_their_own_field(constraints, values):
    assert values_of(Objective("x^2 + y^2", constraints), (2, 5)) == values
    assert values_of(Objective(f"min x^2 + y^2 s.t. {constraints}"), (2, 5)) == values


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("A = [1 2; 3 1]; b = [4; 6]; max x1 + x2 s.t. A*x <= b, x >= 0", [8, 5, -2, -5]),
        ("min x1^2 + x2^2 s.t. x_i >= 1, i = 1,2", [-1, -4]),
        (r"\begin{aligned} \min \quad & x^2 + y^2 \\ \text{s.t.} \quad & x + y = 1 \\ & x \ge 0 \end{aligned}",
         [(6, "="), -2]),
        (r"\begin{array}{ll} \mbox{minimize} & x + y \\ \mbox{subject to} & x y \leq 1 \end{array}", [9]),
        ("a = 1; a*x + y", []),
    ],
)  # fmt: skip
def test_whole_problems(text, values):
    assert values_of(Objective(text), (2, 5)) == values


@pytest.mark.parametrize(
    ("constraints", "cause", "place"),
    [
        ("x >= 0; x != 1", "Not equal", "!= 1"),
        ("x + y >= 1, x integer", "whole numbers", "integer"),
        ("x <= 1 or x >= 2", "hold together", "or"),
        ("x >= 0; x + y", "no constraint", "x + y"),
        ("1 <= 2", "no variable", "1"),
        ("1,000x + y <= 4", "no comma", ",000"),
        ("; ".join(f"x + {i}y <= 1" for i in range(61)), "limit is 60", "x + 60y"),
    ],
)
def test_a_refusal_points_into_the_field(constraints, cause, place):
    with pytest.raises(InputError, match=cause) as refusal:
        Objective("x^2 + y^2", constraints)
    assert refusal.value.field == "subject_to"
    assert constraints[refusal.value.position :].startswith(place)
