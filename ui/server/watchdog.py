"""Inside a worker: end a job that takes too long, and end the worker when its server has gone."""

import _thread
import math
import os
import signal
import time
from collections.abc import Callable
from contextlib import suppress
from threading import Thread
from typing import Any, TypeVar

import psutil

from engine import InputError

Result = TypeVar("Result")

_SECONDS_TO_STOP = 10  # a job that is inside a library's compiled code does not notice the interruption
_deadline = math.inf  # in the process's own time, since a worker of low priority may wait long for a core


def start(server: int) -> None:
    """`server` is the id of its process."""
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a server started in the background ignores it
    Thread(target=_watch, args=(server,), daemon=True).start()


def run_within(seconds: float, function: Callable[..., Result], *arguments: Any) -> Result:
    global _deadline
    _deadline = time.process_time() + seconds
    try:
        return function(*arguments)
    except KeyboardInterrupt:
        raise InputError(f"This took more than {seconds:g} s. Try a shorter formula or fewer iterations.") from None
    finally:
        _deadline = math.inf


def _watch(server: int) -> None:
    # os.getppid() cannot tell: on Windows it stays the same after the parent has died.
    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(server)
        while _is_alive(process) and time.process_time() < _deadline + _SECONDS_TO_STOP:
            if time.process_time() > _deadline:
                _thread.interrupt_main()
            time.sleep(0.5)
    os._exit(1)


def _is_alive(process: psutil.Process) -> bool:
    return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
