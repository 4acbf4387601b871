"""Coverage-guided fuzzing of all that reads typed text. It needs `pip install atheris`.

python -m tests.fuzz_parser -max_total_time=300 -timeout=5 CORPUS_FOLDER
"""

import sys
from contextlib import suppress

import atheris

with atheris.instrument_imports(include=["engine"]):
    from engine import InputError, Objective
    from engine.formula.points import read_interval, read_point


def read(data):
    text = data.decode("utf-8", "ignore")
    with suppress(InputError):
        f = Objective(text)
        point = [0.7] * len(f.variables)
        f.value(point), f.hessian(point), f.values([point]), f.branch(point), f.latex, f.lower_bound, f.is_quadratic
    with suppress(InputError):
        read_point(text, ("x", "y"))
    with suppress(InputError):
        read_interval(text)


atheris.Setup(sys.argv, read)
atheris.Fuzz()
