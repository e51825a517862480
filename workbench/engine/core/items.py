"""Items: the things that wait on a queue, and that a step is about.

An item is a flat tuple of integers, a tag and then variables, so a record can store it as it is.
``Arc`` and ``Triple`` are such tuples with names for their parts, and equal to the bare ones.
"""

from __future__ import annotations

from operator import itemgetter
from typing import TYPE_CHECKING, NamedTuple

Item = tuple[int, ...]

INFERRED = -1  # an arc of a relation that nobody wrote
TRIPLE = -2  # (TRIPLE, u, v, w): revise R(u, v) through w, with u < v
VARIABLE = -3  # (VARIABLE, x)
RELATION = -4  # (RELATION, *variables), of any arity
_OWN = -16


class Arc(tuple[int, ...]):
    """The arc tail → heads, which removes values from its tail. It is (tag, tail, *heads)."""

    __slots__ = ()

    if TYPE_CHECKING:
        tag: int
        tail: int
        head: int
        heads: tuple[int, ...]
        scope: tuple[int, ...]
    else:  # a getter written in Python would slow every revision
        tag = property(itemgetter(0), doc="Its link's id, or ``INFERRED``.")
        tail = property(itemgetter(1))
        head = property(itemgetter(2), doc="On two variables, the one that is not the tail.")
        heads = property(itemgetter(slice(2, None)))
        scope = property(itemgetter(slice(1, None)), doc="The tail, then the heads.")

    @property
    def is_binary(self) -> bool:
        return len(self) == 3


class Triple(NamedTuple):
    """⟨u,v,w⟩, which removes pairs from R(u, v) by way of w. Its tag is ``TRIPLE``, and u < v.

    PC-2 queues its triples bare, by the million: naming each one slows it down.
    """

    tag: int
    u: int
    v: int
    w: int


def named(item: Item) -> Item:
    """An item that was stored flat, as an ``Arc`` or a ``Triple`` if it is one."""
    return Arc(item) if is_arc(item) else Triple(*item) if item[0] == TRIPLE else item


def variables_of(item: Item) -> tuple[int, ...]:
    return item[1:]


def is_arc(item: Item) -> bool:
    return item[0] >= INFERRED


def own(number: int, *variables: int) -> Item:
    """An item of a level's own kind. The level gives ``number``, from 0 up, its meaning."""
    return (_OWN - number, *variables)


def own_number(item: Item) -> int | None:
    return _OWN - item[0] if item and item[0] <= _OWN else None


def own_value(item: Item) -> tuple[int, int]:
    """The variable x and the value a of ``own(a, x)``."""
    tag, x = item
    return x, _OWN - tag


def arc(tag: int, tail: int, scope: tuple[int, ...]) -> Arc:
    if len(scope) == 2:
        return Arc((tag, tail, scope[0] + scope[1] - tail))
    return Arc((tag, tail, *(x for x in scope if x != tail)))


def triple(u: int, v: int, w: int) -> Triple:
    return Triple(TRIPLE, u, v, w) if u < v else Triple(TRIPLE, v, u, w)
