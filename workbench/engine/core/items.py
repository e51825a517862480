"""Items: the things that wait on a queue, and that a step is about.

An item is a flat tuple of integers, a tag and then variables, so a record can store it as it is.
An arc's tag is its link's id, or ``INFERRED``, and its tail comes first.
"""

from __future__ import annotations

Item = tuple[int, ...]

INFERRED = -1  # an arc of a relation that nobody wrote
TRIPLE = -2  # (TRIPLE, u, v, w): revise R(u, v) through w, with u < v
VARIABLE = -3  # (VARIABLE, x)
RELATION = -4  # (RELATION, *variables), of any arity
_OWN = -16


def is_arc(item: Item) -> bool:
    return item[0] >= INFERRED


def own(number: int, *variables: int) -> Item:
    """An item of a level's own kind. The level gives ``number``, from 0 up, its meaning."""
    return (_OWN - number, *variables)


def own_number(item: Item) -> int | None:
    return _OWN - item[0] if item and item[0] <= _OWN else None


def arc(tag: int, tail: int, scope: tuple[int, ...]) -> Item:
    if len(scope) == 2:
        return (tag, tail, scope[0] + scope[1] - tail)
    return (tag, tail, *(x for x in scope if x != tail))


def triple(u: int, v: int, w: int) -> Item:
    return (TRIPLE, u, v, w) if u < v else (TRIPLE, v, u, w)
