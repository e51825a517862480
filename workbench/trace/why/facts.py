"""Facts, and the step at which each became true."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from typing import Any, NamedTuple

from workbench.engine.core.driver import Poll
from workbench.engine.core.state import (
    ASIDE,
    ASSIGNED,
    PAIRS,
    SPAN,
    TUPLES,
    VALUES,
    State,
    change_key,
)
from workbench.trace.record.record import Record


class Fact(NamedTuple):
    """``kind`` is removed (a value, pair or tuple), chosen, narrowed, wipeout or partnerless.

    A partnerless value's second variable is the one where it has no partner.
    """

    step: int
    kind: str
    variables: tuple[int, ...] = ()
    values: tuple[int, ...] = ()


class Facts:
    """Looks up what holds in ``state``, which is the state once step ``at`` is done."""

    def __init__(self, record: Record, keys: bytes, state: State, at: int, poll: Poll) -> None:
        self._record, self._keys, self.state, self.poll = record, keys, state, poll
        self._end = record.step(at).changes

    def _step(self, key: int, matches: Callable[[Any], object] = lambda _: True) -> int:
        """The last step with such a change. A change is its own inverse, so that is the one."""
        self.poll()
        record, pattern, end = self._record, array("q", [key]).tobytes(), self._end * 8
        while (found := self._keys.rfind(pattern, 0, end)) >= 0:
            if found % 8 == 0 and matches(record.payloads[found // 8]):
                return record.step_of(found // 8)
            end = found + 7
        return 0

    def chosen(self, x: int) -> Fact:
        return Fact(self._step(change_key(ASSIGNED, x)), "chosen", (x,))

    def value(self, x: int, a: int) -> Fact | None:
        """Why x = a is out of the question, if it is."""
        state = self.state
        if state.domains[x] >> a & 1:
            return None
        if not state.aside[x] >> a & 1:
            step = self._step(change_key(VALUES, x), lambda mask: mask >> a & 1)
            return Fact(step, "removed", (x,), (a,))
        if state.assigned[x] >= 0:
            return self.chosen(x)
        return Fact(self._step(change_key(ASIDE, x), lambda mask: mask >> a & 1), "chosen", (x,))

    def excluded(self, x: int, a: int) -> Fact | None:
        """As ``value``, but an assignment stands for all the variable's other values."""
        assigned = self.state.assigned[x]
        return self.chosen(x) if 0 <= assigned != a else self.value(x, a)

    def tuple_of(self, variables: tuple[int, ...], values: tuple[int, ...]) -> Fact | None:
        """The removal of this very pair or tuple, if there was one."""
        scope, indices = zip(*sorted(zip(variables, values, strict=True)), strict=True)
        if len(scope) == 2:
            (u, v), (a, b) = scope, indices
            width = len(self.state.problem.values[v])
            if self.state.banned.get((u, v), 0) >> a * width + b & 1:
                step = self._step(change_key(PAIRS, u, v, a), lambda mask: mask >> b & 1)
                return Fact(step, "removed", scope, indices)
        elif indices in self.state.nogoods.get(scope, ()):
            step = self._step(change_key(TUPLES), lambda payload: payload == (scope, indices))
            return Fact(step, "removed", scope, indices)
        return None

    def narrowed(self, x: int) -> Fact | None:
        """The last time that a wide variable's range shrank."""
        if self.state.assigned[x] >= 0:
            return self.chosen(x)
        step = self._step(change_key(SPAN, x))
        return Fact(step, "narrowed", (x,)) if step else None
