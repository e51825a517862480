"""Runs jobs in another process, so that the window never waits for one."""

from __future__ import annotations

import multiprocessing
import queue
import threading
import time
from contextlib import suppress
from multiprocessing.connection import wait
from typing import Any, NamedTuple

from workbench.app.jobs.worker_process import Job, serve

# How long a job gets to notice Stop before its process is killed.
GRACE_SECONDS = 0.15


class Report(NamedTuple):
    """``kind`` is data, paused, done, refused (with a PuzzleError) or failed (with a traceback)."""

    kind: str
    payload: Any = None

    @property
    def cause(self) -> str:
        """Of a refusal or a failure, in one line."""
        return str(self.payload).strip().splitlines()[-1]


class _Process:
    """One spawned process. Threads do the reading and writing, since a pipe can block."""

    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        their_orders, self._orders = context.Pipe(duplex=False)
        self._reports, their_reports = context.Pipe(duplex=False)
        self.process = context.Process(
            target=serve, args=(their_orders, their_reports), daemon=True
        )
        self.process.start()
        their_orders.close()
        their_reports.close()
        self.inbox: queue.SimpleQueue[tuple[int, str, Any]] = queue.SimpleQueue()
        self.outbox: queue.SimpleQueue[tuple[str, int, Job | str | None] | None]
        self.outbox = queue.SimpleQueue()
        for target in (self._read, self._write):
            threading.Thread(target=target, daemon=True).start()

    def _read(self) -> None:
        # On Windows, the pipe outlives a process that dies before it has taken its end.
        is_heard = self._reports in wait([self._reports, self.process.sentinel])
        with self._reports, suppress(EOFError, OSError):
            while is_heard:
                self.inbox.put(self._reports.recv())
        self.inbox.put((0, "died", None))

    def _write(self) -> None:
        with self._orders, suppress(OSError):
            while (order := self.outbox.get()) is not None:
                try:
                    self._orders.send(order)
                except RecursionError:
                    self.inbox.put((order[1], "failed", "The puzzle is nested too deeply."))

    def kill(self) -> None:
        self.outbox.put(None)
        self.process.kill()
        self.process.join()


class Worker:
    """One job at a time. Starting another abandons the last, and its reports are never seen."""

    def __init__(self) -> None:
        self._process: _Process | None = None
        self._job: Job | None = None
        self._id = 0
        self._running = 0  # the job that the process is on, which may be an abandoned one
        self._deadline: float | None = None

    @property
    def pid(self) -> int | None:
        return self._process.process.pid if self._process else None

    @property
    def has_job(self) -> bool:
        """Whether a job that is still wanted has yet to end."""
        return self._job is not None

    @property
    def busy(self) -> bool:
        """Whether the process is on a job, wanted or not."""
        return self.has_job or self._running != 0

    def warm(self) -> _Process:
        """Starts the process ahead of its first job."""
        if self._process is None:
            self._process = _Process()
        return self._process

    def preload(self, module: str) -> None:
        """Has the process import what a job will need."""
        if not self.busy:
            self.warm().outbox.put(("import", 0, module))

    def start(self, job: Job) -> None:
        self.stop()
        self._job = job
        self.warm().outbox.put(("run", self._id, job))

    def resume(self) -> None:
        """Lets a paused job go on."""
        if self._process and self._job:
            self._process.outbox.put(("resume", self._id, None))

    def stop(self) -> None:
        if self._process and self._job:
            self._process.outbox.put(("stop", self._id, None))
            self._deadline = self._deadline or time.monotonic() + GRACE_SECONDS
        self._job = None
        self._id += 1

    def close(self) -> None:
        if self._process:
            self._process.kill()
        self._process = self._job = self._deadline = None
        self._running = 0

    def reports(self) -> list[Report]:
        """What the current job has reported since the last call. Call it often: it also kills."""
        reports = []
        while self._process and not self._process.inbox.empty():
            id, kind, payload = self._process.inbox.get()
            if kind == "died":
                if self._job:
                    reports.append(Report("failed", "The worker process ended unexpectedly."))
                self.close()
            elif kind == "started":
                self._running = id
            else:
                ended = kind not in ("data", "paused")
                self._running = 0 if ended else self._running
                if id == self._id:
                    self._job = None if ended else self._job
                    reports.append(Report(kind, payload))
        self._kill_if_overdue()
        return reports

    def _kill_if_overdue(self) -> None:
        if self._running in (0, self._id):
            self._deadline = None
        elif self._deadline is None:
            self._deadline = time.monotonic() + GRACE_SECONDS
        elif time.monotonic() >= self._deadline:
            job = self._job
            self.close()
            if job:
                self.start(job)
