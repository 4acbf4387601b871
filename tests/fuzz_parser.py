"""Coverage-guided fuzzing of all that reads typed text. It needs `pip install atheris`.

python -m tests.fuzz_parser -max_total_time=300 -timeout=5 CORPUS_FOLDER

An empty folder is first filled with the statements of the tests.
"""

import sys
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["engine"]):
    from engine import InputError, Objective
    from engine.formula.editing import with_constant, with_goal
    from engine.formula.lowering import integrals
    from engine.formula.points import read_interval, read_matrix, read_point


def check_function(text):
    try:
        f = Objective(text)
    except InputError as error:
        assert error.position is None or 0 <= error.position <= len(text)
        return
    point = [0.7] * len(f.variables)
    f.value(point), f.hessian(point), f.values([point]), f.branch(point), f.latex, f.lower_bound, f.is_quadratic
    with suppress(InputError):
        assert Objective(with_goal(text, "maximize")).goal == "maximize"
        for name in (*f.coefficient_like, *(constant.name for constant in f.constants)):
            Objective(with_constant(text, name, -0.5))


def read(data):
    text = data.decode("utf-8", "ignore")
    check_function(text)
    with suppress(InputError):
        read_matrix(text, 2)
    with suppress(InputError):
        read_point(text, ("x", "y"))
    with suppress(InputError):
        read_interval(text)


def seed(folder):
    from tests.engine.test_statements import STATEMENTS

    for number, (typed, *_) in enumerate(STATEMENTS):
        (folder / str(number)).write_text(typed, encoding="utf-8")


if (corpus := Path(sys.argv[-1])).is_dir() and not any(corpus.iterdir()):
    seed(corpus)
integrals._ask_sympy = lambda task: "SymPy is not asked."  # each question would start a process
atheris.Setup(sys.argv, read)
atheris.Fuzz()
