"""Runs happen in other processes, so that one student's formula cannot hold up the page for the class."""

import gc
import os
from collections.abc import Callable
from concurrent.futures import BrokenExecutor
from importlib import import_module
from threading import Lock
from typing import Any, TypeVar

from loky import ProcessPoolExecutor

from . import watchdog

Result = TypeVar("Result")

_IDLE_SECONDS = 1800
_OBJECTS_BETWEEN_COLLECTIONS = 200_000  # a long scene is many small objects, and none of them is garbage
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class Lane:
    """A few worker processes, started when first needed and again if one dies."""

    def __init__(self, workers: int, niceness: int, seconds: float = 60) -> None:
        self._settings = {
            "initializer": _prepare,
            "initargs": (niceness,),
            "timeout": _IDLE_SECONDS,
            "env": _ONE_THREAD,
        }
        self._workers = workers
        self._seconds = seconds
        self._pool: Any = None
        self._lock = Lock()

    def run(self, function: Callable[..., Result], *arguments: Any) -> Result:
        pool, job = self._open(), (watchdog.run_within, self._seconds, function, *arguments)
        try:
            result: Result = pool.submit(*job).result()
        except BrokenExecutor:
            result = self._open(broken=pool).submit(*job).result()
        return result

    def warm_up(self) -> None:
        self._open().submit(int)

    def close(self) -> None:
        with self._lock:
            if self._pool:
                self._pool.shutdown(kill_workers=True)
            self._pool = None

    def _open(self, broken: object = None) -> Any:
        with self._lock:
            if self._pool is None or self._pool is broken:
                self._pool = ProcessPoolExecutor(self._workers, **self._settings)
            return self._pool


def _prepare(niceness: int) -> None:
    watchdog.start()
    if hasattr(os, "nice"):
        os.nice(niceness)
    from ..scenes.builders import scene_of

    scene_of({"f": "x^2 + 2y^4", "start": "1, 1", "max_iterations": "2"}).encode()  # loads the grammar and NumPy
    for late in ("scipy.linalg", "scipy.special"):  # or the first run to need one would spend its time limit on it
        import_module(late)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)


# More workers than a small server has cores, so that a short run seldom waits for a long one to end.
QUICK = Lane(workers=3, niceness=2)
# For large formulas, maps of basins and whole test sets. It gets the time that the others leave.
SLOW = Lane(workers=2, niceness=15)
