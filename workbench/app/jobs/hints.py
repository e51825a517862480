"""A hint or a grade, for any kind that brings them, as a job for a worker."""

from __future__ import annotations

from collections.abc import Callable

from workbench.app.jobs.worker_process import Channel
from workbench.engine.core.driver import Poll


def polled(find: Callable[[Poll], object], channel: Channel) -> object:
    return find(channel.poll)
