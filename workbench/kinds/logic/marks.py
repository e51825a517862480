"""Ticks and crosses, as a run's domains and relations have them, and the clues behind a step."""

from __future__ import annotations

from collections.abc import Iterable
from enum import Enum, auto
from typing import NamedTuple

from workbench.engine.core.bits import bits, lowest
from workbench.engine.core.state import State
from workbench.kinds.logic.reading import LogicBoard
from workbench.trace.record.faults import constraint_of, links_at
from workbench.trace.record.looks import going
from workbench.trace.record.moment import Moment


class Mark(Enum):
    BLANK = auto()
    TICK = auto()
    CROSS = auto()


class Square(NamedTuple):
    """``shared`` are the places where two items can meet. ``apart`` says that they needn't."""

    shared: int
    apart: bool

    @property
    def mark(self) -> Mark:
        return Mark.CROSS if not self.shared else Mark.BLANK if self.apart else Mark.TICK


def _square(rows: list[int], left: int, right: int) -> Square:
    shared = apart = 0
    for a in bits(left):
        partners = rows[a] & right
        shared |= partners & 1 << a
        apart |= partners & ~(1 << a)
    return Square(shared, bool(apart))


def square(state: State, u: int, v: int) -> Square:
    return _square(state.relation(u, v), state.domains[u], state.domains[v])


def square_before(moment: Moment, u: int, v: int) -> Square:
    """As it stood before this step's removals."""
    rows = moment.state.relation(u, v)
    if moment.pairs_now and {u, v} == {*moment.focus[1:3]}:
        rows = rows[:]
        for pair in moment.pairs_now:
            a, b = pair if u == moment.focus[1] else pair[::-1]
            rows[a] |= 1 << b
    return _square(rows, *(moment.state.domains[x] | going(moment, x) for x in (u, v)))


def placed(board: LogicBoard, state: State) -> dict[int, int]:
    """The items that have one place left, unless another of their category has the same."""
    at = {x: lowest(state.domains[x]) for x in board.group_of if state.size(x) == 1}
    taken = [(board.group_of[x], a) for x, a in at.items()]
    return {x: a for x, a in at.items() if taken.count((board.group_of[x], a)) == 1}


def clues_at(board: LogicBoard, moment: Moment, links: Iterable[int] = ()) -> list[int]:
    """The places in ``board.listed`` of the clues behind these links, or else behind the step."""
    used = {constraint_of(moment.problem, link) for link in tuple(links) or links_at(moment)}
    return [i for i, each in enumerate(board.listed) if each.constraint in used]
