"""Runs happen in other processes, so that one student's formula cannot hold up the page for the class."""

import gc
import os
from collections.abc import Callable
from concurrent.futures import BrokenExecutor
from contextlib import suppress
from functools import partial
from importlib import import_module
from threading import Lock
from typing import Any, TypeVar

import psutil
from loky import ProcessPoolExecutor

from engine import InputError

from . import watchdog

Result = TypeVar("Result")

_IDLE_SECONDS = 1800
_OBJECTS_BETWEEN_COLLECTIONS = 200_000  # a long scene is many small objects, and none of them is garbage
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class Lane:
    """A few worker processes of one priority. Each job may take `seconds` of a core."""

    def __init__(self, workers: int, niceness: int, seconds: float = 60) -> None:
        self._shared, self._spare = _Pool(workers, niceness), _Pool(1, niceness)
        self._one_at_a_time = Lock()
        self._seconds = seconds

    def run(self, function: Callable[..., Result], *arguments: Any) -> Result:
        job = partial(watchdog.run_within, self._seconds, function, *arguments)
        with suppress(BrokenExecutor):
            return self._shared.run(job)
        # A worker that dies ends all the jobs of its pool. Each is repeated alone, so only the cause fails again.
        with self._one_at_a_time, suppress(BrokenExecutor):
            return self._spare.run(job)
        raise InputError(
            "The server could not finish this, perhaps for lack of memory. "
            "Try again, or try a smaller problem or fewer iterations."
        )

    def warm_up(self) -> None:
        self._shared.open().submit(int)

    def close(self) -> None:
        self._shared.close()
        self._spare.close()


class _Pool:
    """Started when first needed, and again after a worker has died."""

    def __init__(self, workers: int, niceness: int) -> None:
        self._start = partial(
            ProcessPoolExecutor,
            workers,
            initializer=_prepare,
            initargs=(os.getpid(), niceness),
            timeout=_IDLE_SECONDS,
            env=_ONE_THREAD,
        )
        self._executor: Any = None
        self._lock = Lock()

    def run(self, job: Callable[[], Result]) -> Result:
        executor = self.open()
        try:
            result: Result = executor.submit(job).result()
        except BrokenExecutor:
            with self._lock:
                if self._executor is executor:
                    self._executor = None
            raise
        return result

    def open(self) -> Any:
        with self._lock:
            self._executor = self._executor or self._start()
            return self._executor

    def close(self) -> None:
        with self._lock:
            if self._executor:
                self._executor.shutdown(kill_workers=True)
            self._executor = None


def lower_priority(niceness: int) -> None:
    if hasattr(os, "nice"):
        os.nice(niceness)
    else:  # Windows has two classes below the normal one
        psutil.Process().nice(
            getattr(psutil, "IDLE_PRIORITY_CLASS" if niceness >= 10 else "BELOW_NORMAL_PRIORITY_CLASS")
        )


def _prepare(server: int, niceness: int) -> None:
    watchdog.start(server)
    lower_priority(niceness)
    from ..scenes.builders import scene_of

    scene_of({"f": "x^2 + 2y^4", "start": "1, 1", "max_iterations": "2"}).encode()  # loads the grammar and NumPy
    import_module("scipy.special")  # or the first run to need it would spend its time limit on the import
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)


# More workers than a small server has cores, so that a short run seldom waits for a long one to end.
QUICK = Lane(workers=3, niceness=2)
# For large formulas, maps of basins and whole test sets. It gets the time that the others leave.
SLOW = Lane(workers=2, niceness=15)
