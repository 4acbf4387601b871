"""From a start to the encoded scene, beside SciPy's bare run, for BFGS on Rosenbrock's function.

python -m benchmarks.scene
"""

from dataclasses import replace

import numpy as np
from scipy import optimize

import engine
from benchmarks.fits import milliseconds
from ui.scenes.run_scene import run_scene

TARGET = 3


def main() -> None:
    f, start = engine.Objective("100(y - x^2)^2 + (1 - x)^2"), np.array([-1.2, 1])
    run = engine.minimize(f, start, method="bfgs")
    parts = {
        "SciPy's run": lambda: optimize.minimize(f.value, start, jac=f.gradient, method="BFGS", tol=1e-8),
        "our run": lambda: engine.minimize(f, start, method="bfgs"),
        "its scene": lambda: run_scene(replace(run)),  # a copy, since a run keeps what was worked out for its scene
        "encoding": run_scene(run).encode,
        f"all three (target: {TARGET})": lambda: run_scene(engine.minimize(f, start, method="bfgs")).encode(),
    }
    times = milliseconds(*parts.values(), repeats=25)
    print("| part | ms | ÷ SciPy's run |\n|---|--:|--:|")
    for name, time in zip(parts, times, strict=True):
        print(f"| {name} | {time:.1f} | {time / times[0]:.2f} |")


if __name__ == "__main__":
    main()
