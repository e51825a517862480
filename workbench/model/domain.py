"""The values that a variable is declared with."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction

Value = int | str
Number = int | Fraction


@dataclass(frozen=True, slots=True)
class Listed:
    """``{red, green, blue}``: distinct values in their declared order.

    ``order`` is the word written before it, if any: ``ordered`` or ``alphabetical``.
    """

    values: tuple[Value, ...]
    order: str = ""

    @property
    def words(self) -> tuple[str, ...]:
        return tuple([value for value in self.values if isinstance(value, str)])

    @property
    def size(self) -> int:
        return len(self.values)

    def __contains__(self, value: object) -> bool:
        return value in self.values


@dataclass(frozen=True, slots=True)
class Interval:
    """``1..9``, ``0..inf`` or ``real 0..23.5``. ``None`` is no bound; both ends are included."""

    low: Number | None
    high: Number | None
    real: bool = False

    @property
    def size(self) -> int | None:
        """The number of values, or ``None`` where they can't be counted."""
        if self.real or self.low is None or self.high is None:
            return None
        return max(0, int(self.high - self.low) + 1)

    def __contains__(self, value: object) -> bool:
        if not isinstance(value, int | Fraction) or not (self.real or value.denominator == 1):
            return False
        return (self.low is None or self.low <= value) and (self.high is None or value <= self.high)


Domain = Listed | Interval


def values_of(domain: Domain) -> tuple[Value, ...] | range:
    """A finite domain's values in order. A range stays a range, so this enumerates nothing."""
    if isinstance(domain, Listed):
        return domain.values
    if domain.real or domain.low is None or domain.high is None:
        raise ValueError("the domain is not finite")
    return range(int(domain.low), int(domain.high) + 1)
