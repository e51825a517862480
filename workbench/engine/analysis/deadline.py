"""Gives a question only so long."""

from __future__ import annotations

import time

from workbench.engine.core.driver import Poll


class OutOfTime(Exception):
    """Unlike ``Stopped``, which a search takes as the end of its work, it reaches the asker."""


def within(seconds: float, poll: Poll = lambda: None, error: type[Exception] = OutOfTime) -> Poll:
    """``poll``, which also raises ``error`` once so long has passed."""
    deadline = time.perf_counter() + seconds

    def timed() -> None:
        poll()
        if time.perf_counter() > deadline:
            raise error

    return timed
