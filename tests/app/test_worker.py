import multiprocessing
import os
import subprocess
import sys
import time
from pathlib import Path

import jobs
import pytest

import workbench
from workbench.app.jobs.recording import Recording
from workbench.app.jobs.worker import Worker
from workbench.model.plan import Plan, Strategy


@pytest.fixture
def worker():
    worker = Worker()
    yield worker
    worker.close()


def report(worker, kind):
    for _ in range(6000):
        for each in worker.reports():
            if each.kind == kind:
                return each.payload
        time.sleep(0.01)
    pytest.fail(f"no {kind} report")


def test_a_job_that_ignores_stop_is_killed_and_the_next_one_runs(worker):
    worker.start(jobs.deaf)
    report(worker, "data")
    first = worker.pid
    worker.start(jobs.pid)
    assert report(worker, "done") == worker.pid != first
    assert first not in [child.pid for child in multiprocessing.active_children()]


def test_an_error_comes_back_with_its_traceback(worker):
    worker.start(jobs.broken)
    assert "ZeroDivisionError" in report(worker, "failed")


def test_a_process_that_dies_while_starting_is_reported(worker):
    worker.start(jobs.deaf)
    worker.warm().process.kill()
    assert "ended unexpectedly" in report(worker, "failed")


def test_recording_stops_at_its_limit(worker):
    plan = Plan(("none",), strategy=Strategy("none"))
    worker.start(Recording(workbench.load("queens:30").network, (), plan, most_steps=5000))
    assert "5,000 steps" in str(report(worker, "refused"))


def test_closing_leaves_no_process(worker):
    worker.start(jobs.deaf)
    report(worker, "data")
    pid = worker.pid
    worker.close()
    assert pid not in [child.pid for child in multiprocessing.active_children()]


def test_a_worker_ends_when_its_parent_is_killed():
    script = (
        "import jobs, time\nfrom workbench.app.jobs.worker import Worker\n"
        "worker = Worker()\nworker.start(jobs.deaf)\n"
        "while not worker.reports(): time.sleep(0.01)\nprint('busy', flush=True)\ntime.sleep(600)"
    )
    tests = Path(jobs.__file__).parent
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(tests), str(tests.parent)])}
    parent = subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, env=environment
    )
    assert parent.stdout.readline().strip() == b"busy"
    parent.kill()
    # The worker inherited the pipe, which closes only once it has gone too.
    assert parent.communicate(timeout=60)[0] == b""
