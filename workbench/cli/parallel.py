"""Spreads the rest of a slow collection over every core."""

from __future__ import annotations

import os
import signal
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, TypeVar

T = TypeVar("T")

# Starting processes costs about this long, so a shorter job stays in this one.
PATIENCE_SECONDS = 1.5
_BATCH_SECONDS = 0.1

# In another process, its own answerer.
_made: list[Callable[[int], Any]] = []


def in_order(
    size: int, answer: Callable[[int], T], remake: Callable[[], Callable[[int], T]] | None
) -> Iterator[T]:
    """``answer`` of each index. ``remake`` is sent to other processes, and gives them their own."""
    started = time.monotonic()
    for done in range(size):
        spent = time.monotonic() - started
        if remake and done > 1 and min(spent, spent / done * (size - done)) > PATIENCE_SECONDS:
            from workbench.engine.fast.searcher import cores

            if cores() > 1:
                batch = max(1, int(done * _BATCH_SECONDS / spent))
                yield from _spread(range(done, size), remake, batch, cores())
                return
            remake = None
        yield answer(done)


def _spread(
    indices: range, remake: Callable[[], Callable[[int], T]], batch: int, cores: int
) -> Iterator[T]:
    from multiprocessing import get_context

    with get_context("spawn").Pool(min(cores, len(indices))) as pool:
        yield from pool.imap(partial(_one, remake), indices, batch)


def _one(remake: Callable[[], Callable[[int], T]], index: int) -> T:
    if not _made:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the command's to handle
        os.environ["WORKBENCH_THREADS"] = "1"
        _made.append(remake())
    answer: T = _made[0](index)
    return answer
