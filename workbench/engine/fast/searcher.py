"""One search in the kernel, run in slices, and counting on every core."""

from __future__ import annotations

import os
from array import array
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from math import perm

from workbench.engine.fast.kernel import slots
from workbench.engine.fast.library import Kernel
from workbench.engine.fast.model import Model

# Work is counted in steps of about a nanosecond, so that no answer depends on a clock.
SLICE = 8_000_000
_FIRST_RESTART = 100


def cores() -> int:
    """``WORKBENCH_THREADS`` sets it."""
    chosen = os.environ.get("WORKBENCH_THREADS", "")
    if chosen.isdecimal() and int(chosen):
        return int(chosen)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Searcher:
    """Of solutions that differ only by swapping values in ``fresh``, it finds one."""

    def __init__(
        self, kernel: Kernel, model: Model, domains: Sequence[int], fresh: range, room: int = 0
    ) -> None:
        self._kernel, self._model, self._fresh = kernel, model, fresh
        self.finished = False
        width = model.size if model.goal else model.problem.size
        self.state = state = model.blank + array("q", bytes(8 * (fresh.stop + 1 + room * width)))
        state[slots.DOMAINS : slots.DOMAINS + model.words] = model.in_words(domains)
        state[slots.TALLIES] = len(model.blank)
        state[slots.OUTPUTS] = len(model.blank) + fresh.stop + 1
        state[slots.FRESH], state[slots.LAST_FRESH] = fresh.start, fresh.stop - 1
        state[slots.ROOM], state[slots.OUTPUT_WIDTH] = room, width

    def restart_until_solved(self, shuffled: bool) -> None:
        self.state[slots.PATIENCE] = self.state[slots.RESTART_AFTER] = _FIRST_RESTART
        self.state[slots.RANDOM] = shuffled

    def advance(self) -> Searcher:
        self.state[slots.WORK], self.state[slots.WRITTEN] = SLICE, 0
        self.finished = self._kernel(slots.SEARCH, self._model.memory, self.state) != slots.PAUSED
        return self

    def written(self) -> Iterator[array[int]]:
        """The last slice's solutions, as each variable's bit."""
        state = self.state
        start, width = state[slots.OUTPUTS], state[slots.OUTPUT_WIDTH]
        for i in range(state[slots.WRITTEN]):
            yield state[start + i * width : start + (i + 1) * width]

    def take_count(self) -> int:
        """The solutions since the last call, with those that swapping values would give."""
        state, total = self.state, 0
        start = state[slots.TALLIES] + self._fresh.start
        for used in range(len(self._fresh) + 1):
            if tally := state[start + used]:
                total += tally * perm(len(self._fresh), used)
                state[start + used] = 0
        return total

    def split(self) -> Searcher | None:
        """Hands over the branch nearest the root that has yet to be searched."""
        floor = self.state[slots.FLOOR]
        if self.state[slots.DEPTH] == floor:
            return None
        other = copy(self)
        other.state = self.state[:]
        other.state[slots.DEPTH], other.state[slots.NEXT] = floor + 1, slots.BACKTRACK
        self.state[slots.FLOOR] += 1
        return other


def count_all(first: Searcher, found: Callable[[int], None]) -> None:
    """Calls ``found`` after each slice, on this thread. It may raise, to stop."""
    found(first.advance().take_count())
    threads = 1 if first.finished else cores()
    if threads == 1:
        while not first.finished:
            found(first.advance().take_count())
        return
    from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait

    # Spare searches are kept waiting, so that no core idles while this thread catches up.
    with ThreadPoolExecutor(threads) as pool:
        paused, running = [first], set[Future[Searcher]]()
        while paused or running:
            for searcher in paused[:]:
                while len(paused) + len(running) < 2 * threads and (other := searcher.split()):
                    paused.append(other)
            running.update(pool.submit(searcher.advance) for searcher in paused)
            done, running = wait(running, return_when=FIRST_COMPLETED)
            searchers = [future.result() for future in done]
            found(sum(searcher.take_count() for searcher in searchers))
            paused = [searcher for searcher in searchers if not searcher.finished]
