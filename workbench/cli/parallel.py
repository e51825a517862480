"""Spreads the rest of a slow collection over every core."""

from __future__ import annotations

import os
import signal
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, TypeVar

from workbench.cli.console import complain

T = TypeVar("T")

# Starting processes costs about this long, so a shorter job stays in this one.
PATIENCE_SECONDS = 1.5
_BATCH_SECONDS = 0.1
_SILENCE_SECONDS = 1
# Windows can't wait on more pipes than this at once.
_MOST_WORKERS = 60


def in_order(
    size: int, answer: Callable[[int], T], remake: Callable[[], Callable[[int], T]] | None
) -> Iterator[T]:
    """``answer`` of each index. ``remake`` is sent to other processes, and gives them their own."""
    started = time.perf_counter()
    for done in range(size):
        spent = time.perf_counter() - started
        if remake and done > 1 and min(spent, spent / done * (size - done)) > PATIENCE_SECONDS:
            from workbench.engine.fast.searcher import cores

            if cores() > 1:
                batch = max(1, int(done * _BATCH_SECONDS / spent))
                yield from _spread(range(done, size), answer, remake, batch, cores())
                return
            remake = None
        yield answer(done)


def _spread(
    indices: range,
    answer: Callable[[int], T],
    remake: Callable[[], Callable[[int], T]],
    batch: int,
    cores: int,
) -> Iterator[T]:
    """A pool would wait for ever for a worker that was killed. Here its batch is done again."""
    from multiprocessing import get_context
    from multiprocessing.connection import wait

    batches = [indices[start : start + batch] for start in range(0, len(indices), batch)]
    waiting = iter(enumerate(batches))
    busy: dict[Any, int] = {}
    answered: dict[int, list[T]] = {}
    workers: list[tuple[Any, Any]] = []

    def hand_out(pipe: Any) -> None:
        if work := next(waiting, None):
            busy[pipe] = work[0]
            with suppress(OSError):  # reading will notice
                pipe.send(work[1])

    def ready() -> list[Any]:
        """On Windows, a pipe outlives a worker that dies before it has taken its end."""
        if heard := wait(busy, _SILENCE_SECONDS):
            return heard
        for worker, pipe in workers:
            if not worker.is_alive():
                pipe.close()
        return [pipe for pipe in busy if pipe.closed]

    context = get_context("spawn")
    try:
        with suppress(OSError):  # fewer will do, or none
            for _ in range(min(cores, len(batches), _MOST_WORKERS)):
                ours, theirs = context.Pipe()
                worker = context.Process(target=_serve, args=(remake, theirs), daemon=True)
                worker.start()
                theirs.close()
                workers.append((worker, ours))
                hand_out(ours)
        for number, own in enumerate(batches):
            while number in busy.values():
                for pipe in ready():
                    finished = busy.pop(pipe)
                    try:
                        answered[finished] = pipe.recv()
                    except (EOFError, OSError):
                        complain("warning: a worker process ended early; its puzzles are redone")
                    else:
                        hand_out(pipe)
            yield from answered.pop(number, None) or map(answer, own)
    finally:
        for worker, _ in workers:
            worker.kill()


def _serve(remake: Callable[[], Callable[[int], T]], pipe: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the command's to handle
    os.environ["WORKBENCH_THREADS"] = "1"
    # The command meets the same error when it does the batch again, and reports it.
    with suppress(Exception):
        answer = remake()
        while True:
            pipe.send(list(map(answer, pipe.recv())))
