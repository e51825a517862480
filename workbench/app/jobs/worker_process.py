"""The inside of a worker process."""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from typing import Any

from workbench.engine.core.driver import Stopped
from workbench.model.errors import PuzzleError

POLL_SECONDS = 0.02


class Channel:
    """A job's line to the window."""

    def __init__(self, id: int, orders: Any, reports: Any) -> None:
        self._id, self._orders, self._reports = id, orders, reports
        self._next_poll = 0.0

    def send(self, payload: object, kind: str = "data") -> None:
        self._reports.send((self._id, kind, payload))

    def poll(self) -> bool:
        """Raises Stopped once the job is unwanted. True now and then, when it is time to report."""
        if time.monotonic() < self._next_poll:
            return False
        if self._orders.poll():
            self._obey()
        self._next_poll = time.monotonic() + POLL_SECONDS
        return True

    def pause(self) -> None:
        """Waits until the window asks for more."""
        self.send(None, "paused")
        self._obey()

    def _obey(self) -> None:
        if self._orders.recv()[0] == "stop":
            raise Stopped


Job = Callable[[Channel], object]


def polled(work: Callable[[Callable[[], bool]], object], channel: Channel) -> object:
    """With its ``work`` given, the job for any function that only needs to be polled."""
    return work(channel.poll)


def serve(orders: Any, reports: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the window's to handle
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            order, id, job = orders.recv()
            if order == "run":
                _run(job, Channel(id, orders, reports))
            elif order == "import":
                import_module(job)


def _run(job: Job, channel: Channel) -> None:
    channel.send(None, "started")
    try:
        channel.send(job(channel), "done")
    except Stopped:
        channel.send(None, "stopped")
    except PuzzleError as error:
        channel.send(error, "refused")
    except Exception:
        channel.send(traceback.format_exc(), "failed")


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)
