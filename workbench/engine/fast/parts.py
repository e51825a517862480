"""A network as the few kinds of constraint that the kernel has."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from workbench.engine.core.bits import bits
from workbench.engine.fast.choice import Declined
from workbench.engine.fast.kernel import slots
from workbench.engine.fast.scales import LARGEST, Scale

_MOST_VALUES = 4_000_000
_MOST_VARIABLES = 1 << slots.NAME_BITS
_MOST_DATA_WORDS = 2**25
_BOOLEAN = Scale(range(2))


class Record(NamedTuple):
    """``places`` follow ``numbers``, and count from the start of the shared data."""

    kind: int
    scope: Sequence[int]
    numbers: Sequence[int] = ()
    places: Sequence[int] = ()


def words_of(mask: int, count: int) -> array[int]:
    return array("q", mask.to_bytes(8 * count, "little"))


class Parts:
    """The network's variables come first. Each one added is a function of those before it."""

    def __init__(self) -> None:
        self.scales: list[Scale] = []
        self.declared: list[int] = []
        self.domains: list[int] = []
        # For each x, numbers y + (d << NAME_BITS): if x takes bit a, y loses bit a + d.
        self.edges: list[list[int]] = []
        self.shifted = False  # whether any d is not 0
        self.records: list[Record] = []
        self.data = array("q")
        self.impossible = False
        self._values = 0
        self._constants: dict[bool, int] = {}

    def variable(self, scale: Scale, mask: int) -> int:
        self.variables([scale], [mask])
        return len(self.scales) - 1

    def variables(self, scales: Sequence[Scale], masks: Sequence[int]) -> None:
        self._values += sum([len(scale.values) for scale in scales])
        if self._values > _MOST_VALUES or len(self.scales) + len(scales) > _MOST_VARIABLES:
            raise Declined
        self.scales += scales
        self.declared += masks
        self.domains += masks
        self.edges += [[] for _ in scales]

    def boolean(self, mask: int = 0b11) -> int:
        return self.variable(_BOOLEAN, mask)

    def constant(self, truth: bool) -> int:
        if truth not in self._constants:
            self._constants[truth] = self.boolean(1 << truth)
        return self._constants[truth]

    def values(self, x: int) -> list[Any]:
        values = self.scales[x].values
        return [values[a] for a in bits(self.declared[x])]

    def ends(self, x: int) -> tuple[int, int]:
        values, mask = self.scales[x].values, self.declared[x]
        if not mask:
            return 0, 0
        return values[(mask & -mask).bit_length() - 1], values[mask.bit_length() - 1]

    def span(self, terms: Mapping[int, int]) -> tuple[int, int]:
        least = most = largest = 0
        for x, factor in terms.items():
            low, high = sorted(factor * end for end in self.ends(x))
            least, most = least + low, most + high
            largest += max(-low, high, abs(factor))
        if largest >= LARGEST:
            raise Declined
        return least, most

    def differ(self, x: int, y: int, distance: int = 0) -> None:
        self.edges[x].append(y + (distance << slots.NAME_BITS))
        self.edges[y].append(x - (distance << slots.NAME_BITS))
        if distance:
            self.shifted = True

    def differ_all(
        self,
        pairs: Iterable[tuple[int, int]],
        numbers: Iterable[int],
        distances: Mapping[int, Sequence[int]],
    ) -> None:
        edges = self.edges
        self.shifted |= any(map(any, distances.values()))
        shifts = {number: [d << slots.NAME_BITS for d in own] for number, own in distances.items()}
        for (x, y), number in zip(pairs, numbers, strict=True):
            for shift in shifts[number]:
                edges[x].append(y + shift)
                edges[y].append(x - shift)

    def differing(self, x: int) -> list[int]:
        """The variables on x's scale that can't have its value."""
        scales, scale, near = self.scales, self.scales[x], self.edges[x]
        if self.shifted:
            near = [y for y in near if not y >> slots.NAME_BITS]
        return [y for y in near if scales[y] is scale]

    def clause(self, literals: Iterable[tuple[int, int]]) -> None:
        """A literal is a variable and the mask of values that make it true."""
        masks: dict[int, int] = {}
        for x, mask in literals:
            masks[x] = masks.get(x, 0) | mask
        if len(masks) > 1:
            words = [w for x, mask in masks.items() for w in words_of(mask, self.scales[x].words)]
            self.records.append(Record(slots.CLAUSE, list(masks), words))
        elif masks:
            x, mask = masks.popitem()
            self.domains[x] &= mask
        else:
            self.impossible = True

    def sum(self, terms: Mapping[int, int], low: int | None, high: int | None, truth: int) -> None:
        """``truth`` is 1 just when the sum is from low to high."""
        least, most = self.span(terms)
        ends = (least if low is None else low, most if high is None else high)
        low, high = (min(max(end, least - 1), most + 1) for end in ends)
        if low > high:
            low = high = most + 1
        self.records.append(Record(slots.SUM, [*terms, truth], [low, high, *terms.values()]))

    def bitsets(self, count: int, length: int, members: Iterable[tuple[int, int]]) -> int:
        """Stores ``count`` bitsets of ``length`` words, given each (bitset, bit) that is set."""
        place = len(self.data)
        if place + count * length > _MOST_DATA_WORDS:
            raise Declined
        flags, stride = bytearray(8 * count * length), 8 * length
        for row, bit in members:
            flags[row * stride + (bit >> 3)] |= 1 << (bit & 7)
        self.data.frombytes(flags)
        return place
