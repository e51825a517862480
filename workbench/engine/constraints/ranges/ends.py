"""The least and greatest values that have a support within the other variables' intervals."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property

from workbench.engine.constraints.in_force import links_of
from workbench.engine.constraints.intervals import span_of
from workbench.engine.constraints.ranges.boxes import BoxSearch, by_propagation, by_shaving
from workbench.engine.constraints.ranges.scales import Scale
from workbench.engine.constraints.ranges.sums import (
    EMPTY,
    Box,
    End,
    Ends,
    OutOfReach,
    equation_end,
    is_infinite,
    relaxed_ends,
)
from workbench.engine.core.items import Item
from workbench.engine.core.linear import Case
from workbench.engine.core.state import Span, State
from workbench.model.domain import Value
from workbench.model.evaluate import compile_test
from workbench.model.expression import Call, Const, Expr


class EndFinder:
    """For one arc. After ``ends``, ``gave_up`` says that an end may have no support after all,
    and ``settled`` that the constraint's other variables can't have lost one.
    """

    def __init__(
        self, state: State, item: Item, scales: Sequence[Scale], poll: Callable[[], None]
    ) -> None:
        self._state, self._scope, self._scales, self._poll = state, item[1:], scales, poll
        self._key = tuple(sorted(self._scope))
        links = links_of(state, item)
        exprs = tuple(link.expr for link in links) or (Const(1),)
        self._expr: Expr = exprs[0] if len(exprs) == 1 else Call("and", exprs)
        problem = state.problem
        self._cases = links[0].cases if len(links) == 1 else problem.linearizer.cases(self._expr)
        self._real = problem.real.intersection(self._scope)
        self.gave_up, self.settled = False, True

    def has_gaps(self) -> bool:
        """Whether a value between two supported ones may lack support."""
        return not self._gapless or self._is_tightened()

    @cached_property
    def _gapless(self) -> bool:
        cases = self._cases or []
        if len(cases) != 1 or (len(cases[0]) != 1 and len(self._scope) > 1):
            return False
        return all(
            op == "<=" or (op == "=" and all(abs(c) == 1 for c in terms.values()))
            for terms, op, _ in cases[0]
        )

    def _is_tightened(self) -> bool:
        return self._key in self._state.banned or self._key in self._state.nogoods

    def ends(self) -> Ends:
        x, scale = self._scope[0], self._scales[0]
        box = {y: own.ends() for y, own in zip(self._scope, self._scales, strict=True)}
        self.gave_up, self.settled = False, not self._real
        cases = None if self._is_tightened() else self._cases
        for sign in (1, -1):
            while True:
                if (end := self._end(cases, box, sign)) is None:
                    return EMPTY
                low, high = box[x]
                if end != box[x][sign < 0]:
                    box[x] = low, high = scale.snapped(*((end, high) if sign > 0 else (low, end)))
                if low > high:
                    return EMPTY
                if end == box[x][sign < 0]:
                    break
                self.settled = False  # the first support fell in a gap of the domain
        return box[x]

    def _end(self, cases: list[Case] | None, box: Box, sign: int) -> End | None:
        x = self._scope[0]
        found = []
        for case in [None] if cases is None else cases:
            try:
                end = self._end_in(case, box, sign)
            except OutOfReach as stop:
                end, self.gave_up = stop.end, True
            if end == box[x][sign < 0]:
                return end
            if end is not None:
                found.append(end)
        return (min if sign > 0 else max)(found, default=None)

    def _end_in(self, case: Case | None, box: Box, sign: int) -> End | None:
        x = self._scope[0]
        if case is None:
            return BoxSearch(by_shaving(self._may_hold), self._test, self._poll).end(box, x, sign)
        inner = dict(box)
        for linear in case:
            low, high = inner[x] = relaxed_ends(linear, inner, x, self._real)
            if low > high:
                return None
        if len(case) == 1 and case[0].op == "=" and not self._real:
            return equation_end(case[0], inner, x, sign)
        if len(case) == 1:
            return inner[x][sign < 0]
        if not self._real and not any(is_infinite(end) for ends in box.values() for end in ends):
            return BoxSearch(by_propagation(case), self._test, self._poll).end(inner, x, sign)
        # The parts of an ``and`` on such variables are taken one at a time.
        self.settled = False
        return inner[x][sign < 0]

    @cached_property
    def _allows(self) -> Callable[[Sequence[Value]], bool]:
        return compile_test(self._expr, [self._state.problem.names[y] for y in self._scope])

    def _test(self, points: tuple[int, ...]) -> bool:
        state, key, placed = self._state, self._key, list(zip(self._scales, points, strict=True))
        if not self._allows([scale.value(point) for scale, point in placed]):
            return False
        if not self._is_tightened():
            return True
        # A removed tuple counts while its values remain. Which others went is down to chance.
        indices = {y: scale.index(p) for y, (scale, p) in zip(self._scope, placed, strict=True)}
        values = tuple(indices[y] for y in key)
        if -1 in values:
            return True
        if len(key) == 2:
            return bool(state.relation(*key)[values[0]] >> values[1] & 1)
        return values not in state.nogoods[key]

    def _may_hold(self, box: Box) -> bool:
        spans: dict[str, Span] = {}
        words: dict[str, str] = {}
        for (y, (low, high)), scale in zip(box.items(), self._scales, strict=True):
            name = self._state.problem.names[y]
            if not scale.words:
                spans[name] = low, high
            elif low == high and isinstance(word := scale.value(low), str):
                words[name] = word
        return span_of(self._expr, spans.get, words) != (0, 0)
