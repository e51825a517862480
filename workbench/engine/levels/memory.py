"""A level's private table, which follows search when it backtracks."""

from __future__ import annotations

from typing import Generic, TypeVar

from workbench.engine.core.state import State

K = TypeVar("K")
V = TypeVar("V")


class Memory(Generic[K, V]):
    """Entries are replaced, never changed in place, so that the old ones can be put back."""

    def __init__(self, state: State) -> None:
        self._domains = state.domains
        self._entries: dict[K, V] = {}
        # For each decision: its variable, the domain it left, and the entries replaced since.
        self._decisions: list[tuple[int, int, dict[K, V | None]]] = []

    def get(self, key: K) -> V | None:
        return self._entries.get(key)

    def __getitem__(self, key: K) -> V:
        return self._entries[key]

    def __setitem__(self, key: K, value: V) -> None:
        if self._decisions:
            self._decisions[-1][2].setdefault(key, self._entries.get(key))
        self._entries[key] = value

    def decided(self, x: int) -> None:
        """Search has narrowed x. Forgets what was learnt under the decisions it has taken back."""
        domains, decisions = self._domains, self._decisions
        undone = (i for i, (y, left, _) in enumerate(decisions) if domains[y] & ~left)
        standing = next(undone, len(decisions))
        while len(decisions) > standing:
            for key, value in decisions.pop()[2].items():
                if value is None:
                    del self._entries[key]
                else:
                    self._entries[key] = value
        decisions.append((x, domains[x], {}))


def shown_from(place: int, total: int, most: int) -> int:
    """Where to start so that ``most`` of ``total`` things include the one at ``place``."""
    return max(0, min(place - most // 3, total - most))
