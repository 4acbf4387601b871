"""What ten times the iterations cost, from the run to its encoded scene: python -m benchmarks.scaling"""

import tracemalloc
from functools import partial
from typing import Any

import engine
from benchmarks.against_scipy import timed
from ui.scenes.run_scene import run_scene

SHORT, LONG = 1_000, 10_000
# Each is too slow to finish, so it takes all the iterations that it is given.
SETUPS: dict[str, dict[str, Any]] = {
    "steepest descent, exact": {"method": "steepest-descent"},
    "steepest descent, backtracking": {"method": "steepest-descent", "line_search": "backtracking"},
    "momentum": {"method": "momentum", "learning_rate": 1e-5},
}


def scene(options: dict[str, Any], iterations: int) -> bytes:
    run = engine.minimize("x^2/2 + 10000y^2", (20_000, 1), max_iterations=iterations, **options)
    assert run.snapshots[-1].k == iterations, run.message
    return run_scene(run).encode()


def costs(options: dict[str, Any], iterations: int) -> tuple[float, float, float]:
    """Seconds, and megabytes at the peak and in the scene."""
    encoded, seconds = timed(partial(scene, options, iterations), 3)
    tracemalloc.start()
    scene(options, iterations)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds, peak / 1e6, len(encoded) / 1e6


def main() -> None:
    print(f"| {SHORT:,} → {LONG:,} iterations | time, s | peak memory, MB | scene, MB |\n|---|--:|--:|--:|")
    for name, options in SETUPS.items():
        pairs = zip(costs(options, SHORT), costs(options, LONG), strict=True)
        print(f"| {name} | {' | '.join(f'{a:.3g} → {b:.3g} (×{b / a:.1f})' for a, b in pairs)} |", flush=True)


if __name__ == "__main__":
    main()
