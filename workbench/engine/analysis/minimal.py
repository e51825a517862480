"""QuickXplain: a subset that is enough, and from which nothing can be dropped."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

Part = TypeVar("Part")


def minimal(parts: Sequence[Part], enough: Callable[[list[Part]], bool]) -> list[Part]:
    """``enough`` must hold for all the parts, and for any superset of where it holds.

    Earlier parts are preferred. It takes about k·log(n) tests to find k parts among n.
    """

    def needed(kept: list[Part], grown: bool, rest: list[Part]) -> list[Part]:
        if grown and enough(kept):
            return []
        if len(rest) <= 1:
            return rest
        first, second = rest[: len(rest) // 2], rest[len(rest) // 2 :]
        of_second = needed(kept + first, True, second)
        return needed(kept + of_second, bool(of_second), first) + of_second

    return needed([], True, list(parts))
