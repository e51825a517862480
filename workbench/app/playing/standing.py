"""How a position stands: all that the window shows of it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from workbench.app.playing.clashes import Clash
from workbench.engine.core.state import Snapshot, State
from workbench.engine.levels.base import Level
from workbench.model.play import Position


@dataclass(frozen=True)
class Removed:
    """For each variable a mask of values, and for u < v the pairs, as in ``State.banned``."""

    values: Mapping[int, int] = field(default_factory=dict)
    pairs: Mapping[tuple[int, int], int] = field(default_factory=dict)

    @classmethod
    def between(cls, before: Snapshot, after: Snapshot) -> Removed:
        """The other values of a variable that was placed are passed over, and not removed."""
        domains = enumerate(zip(before.domains, after.domains, strict=True))
        values = {x: old & ~new for x, (old, new) in domains if after.assigned[x] < 0}
        pairs = {pair: new & ~before.banned.get(pair, 0) for pair, new in after.banned.items()}
        return cls({x: m for x, m in values.items() if m}, {p: m for p, m in pairs.items() if m})

    @property
    def count(self) -> int:
        """Of the values."""
        return sum(mask.bit_count() for mask in self.values.values())


@dataclass(frozen=True)
class Preview:
    """What choosing a value would remove, or else why it can't stand."""

    removed: Removed = field(default_factory=Removed)
    clash: Clash | None = None


@dataclass(frozen=True)
class Standing:
    """``state`` is what the help leaves. An entry that clashes shows in it, but removes nothing.

    ``removed`` is what the last move took. While ``filling``, a quicker level stands in for
    ``level``. ``note`` says why the help is less than was asked for, if it is.
    """

    position: Position
    level: type[Level]
    state: State
    removed: Removed
    clashes: tuple[Clash, ...]
    to_place: int
    finished: bool
    filling: bool
    note: str
