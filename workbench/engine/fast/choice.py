"""Chooses between the two engines, so that a small job never waits for the kernel."""

from __future__ import annotations

import time
from collections.abc import Callable
from contextlib import suppress
from math import inf
from typing import Generic, TypeVar

from workbench.engine.core.driver import Poll
from workbench.engine.core.problem import Problem
from workbench.engine.fast import library

T = TypeVar("T")

# The textbook engine polls every 64 revisions or nodes, so this many take about as long as
# loading the kernel. It is a count and not a time, so that the choice never varies.
_FIRST_POLLS = 128
_MOST_SMALL_LINKS = 300
_LOOK_SECONDS = 0.2


class Declined(Exception):
    """The kernel can't take this network, so the textbook engine answers."""


class _Answered(Exception):
    pass


def is_small(problem: Problem) -> bool:
    return len(problem.network.constraints) <= _MOST_SMALL_LINKS >= problem.link_count


class EngineChoice(Generic[T]):
    """``compiled`` does the whole job in the kernel, or raises Declined.

    ``uncached`` does the same before the kernel is in the cache, by compiling the part it needs.
    Where both engines give the ``same_answer``, the clock may end the textbook's turn too.
    """

    def __init__(
        self,
        compiled: Callable[[library.Kernel], T],
        poll: Poll,
        uncached: Callable[[], T] | None = None,
        same_answer: bool = False,
    ) -> None:
        self._overdue = time.monotonic() + _LOOK_SECONDS if same_answer else inf
        self._compiled, self._poll, self._uncached = compiled, poll, uncached
        self._tried = False
        self._polls, self._next_look = 0, 0.0
        self._answer: T | None = None

    def at_once(self) -> T | None:
        """The kernel's answer, if it is at hand and takes the job."""
        if not self._tried and library.is_wanted():
            with suppress(Declined):
                if kernel := library.load():
                    self._tried = True
                    self._answer = self._compiled(kernel)
                elif self._uncached:
                    self._tried = True
                    self._answer = self._uncached()
        return self._answer

    def after(self, textbook: Callable[[Poll], T]) -> T:
        """Starts on the textbook engine. A long job moves to the kernel as soon as it can."""
        try:
            return textbook(self._look)
        except _Answered:
            assert self._answer is not None
            return self._answer

    def _look(self) -> None:
        self._polls += 1
        now = time.monotonic()
        if (self._polls >= _FIRST_POLLS or now >= self._overdue) and now >= self._next_look:
            if self.at_once() is not None:
                raise _Answered
            if not self._tried and library.is_wanted():
                from workbench.engine.fast import compiler

                compiler.start()
            self._next_look = time.monotonic() + _LOOK_SECONDS
        self._poll()
