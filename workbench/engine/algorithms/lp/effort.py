"""Counts work rather than time, so that the same network always takes the same route."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from math import inf

from workbench.engine.core.driver import Poll

_BETWEEN_POLLS = 20_000


class _Spent(Exception):
    pass


class Effort:
    """A unit is about one step of an inner loop."""

    def __init__(self, poll: Poll) -> None:
        self.poll = poll
        self._spent, self._next_poll, self._limit = 0, 0, inf

    def spend(self, units: int) -> None:
        self._spent += units
        if self._spent >= self._next_poll:
            self._next_poll = self._spent + _BETWEEN_POLLS
            self.poll()
        if self._spent > self._limit:
            raise _Spent

    @contextmanager
    def at_most(self, units: float) -> Iterator[None]:
        """Leaves the block early if it needs more."""
        self._limit = self._spent + units
        try:
            yield
        except _Spent:
            pass
        finally:
            self._limit = inf
