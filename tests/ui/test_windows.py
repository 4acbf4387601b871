"""The workers, with what differs on Windows put in by mocks."""

import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock

import pytest

from ui.server import workers

WORKER = """
import os, sys, time
from ui.server import watchdog
os.getppid = lambda: int(sys.argv[1])
watchdog.start(int(sys.argv[1]))
time.sleep(0.6)
print("alive", flush=True)
time.sleep(60)
"""


def test_a_worker_ends_with_its_server_though_its_parents_id_stays_the_same():
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as server:
        command = [sys.executable, "-c", WORKER, str(server.pid)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, cwd=Path(__file__).parents[2]) as worker:
            assert worker.stdout.readline().strip() == b"alive"
            server.kill()
            assert worker.wait() == 1


@pytest.mark.parametrize(("niceness", "priority"), [(2, "BELOW_NORMAL_PRIORITY_CLASS"), (15, "IDLE_PRIORITY_CLASS")])
def test_without_nice_a_worker_takes_a_lower_priority_class(monkeypatch, niceness, priority):
    monkeypatch.delattr(workers.os, "nice", raising=False)
    monkeypatch.setattr(workers, "psutil", psutil := Mock())
    workers.lower_priority(niceness)
    psutil.Process().nice.assert_called_once_with(getattr(psutil, priority))
