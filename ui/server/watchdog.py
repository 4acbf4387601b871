"""Inside a worker: end a job that takes too long, and end the worker when its server has gone."""

import _thread
import math
import os
import signal
import time
from collections.abc import Callable
from threading import Thread
from typing import Any, TypeVar

from engine import InputError

Result = TypeVar("Result")

_SECONDS_TO_STOP = 10  # a job that is inside a library's compiled code does not notice the interruption
_deadline = math.inf  # in the process's own time, since a worker of low priority may wait long for a core


def start() -> None:
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a server started in the background ignores it
    Thread(target=_watch, args=(os.getppid(),), daemon=True).start()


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
    while os.getppid() == server and time.process_time() < _deadline + _SECONDS_TO_STOP:
        if time.process_time() > _deadline:
            _thread.interrupt_main()
        time.sleep(0.5)
    os._exit(1)
