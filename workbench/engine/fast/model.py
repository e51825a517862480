"""Lays a network out in the kernel's memory. Puzzles that differ only in their clues share it."""

from __future__ import annotations

from array import array
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import accumulate, chain
from struct import Struct, pack

from workbench.engine.core.problem import Problem
from workbench.engine.fast.kernel import slots
from workbench.engine.fast.parts import Record, words_of
from workbench.engine.fast.translate import translate
from workbench.model.gc_pause import gc_paused
from workbench.model.network import Network

# A sum learns more from half of a longer range than from one value.
_LONGEST_UNHALVED = 32
_HEAVIEST = 1 << 12  # of the weights that variables start with
_SIGN = 1 << 63
_PLAIN_EDGE = Struct("3q")


class Model:
    def __init__(self, problem: Problem, poll: Callable[[], None]) -> None:
        self.problem = problem
        self.parts, self.goal = parts, _ = translate(problem, poll)
        self.size = len(parts.scales)
        self.values = [scale.values for scale in parts.scales[: problem.size]]
        self.widths = [scale.words for scale in parts.scales]
        self.words = sum(self.widths)
        self.narrow = self.words == self.size
        self.degrees = [*map(len, parts.edges)]
        for record in parts.records:
            for x in record.scope:
                self.degrees[x] += 1
        self.loose = [x for x, degree in enumerate(self.degrees) if not degree]
        self.branchings = self._manners()
        # The shared data comes straight after the header.
        self.memory = memory = array("q", bytes(8 * slots.MODEL_HEADER)) + parts.data
        memory[slots.SIZE], memory[slots.NARROW] = self.size, self.narrow
        memory[slots.CONSTRAINT_COUNT] = len(parts.records)
        summed = self.goal and not self.goal.peak
        memory[slots.OBJECTIVE] = len(parts.records) - 1 if summed else -1
        self._put(slots.BRANCHINGS, self.branchings)
        self._put_variables()
        self._put_edges()
        poll()
        self._put_lists(slots.WATCHES, self._watches() if parts.records else [[]] * self.size)
        self._put_lists(
            slots.RECORDS,
            (
                [kind, len(scope), *scope, *numbers, *[slots.MODEL_HEADER + p for p in places]]
                for kind, scope, numbers, places in parts.records
            ),
        )

    def _put(self, slot: int, numbers: list[int]) -> None:
        self.memory[slot] = len(self.memory)
        self.memory.fromlist(numbers)

    def _put_lists(self, slot: int, lists: Iterable[list[int]]) -> None:
        starts, memory = [], self.memory
        for numbers in lists:
            starts.append(len(memory))
            memory.fromlist(numbers)
        self._put(slot, [*starts, len(memory)])

    def _put_edges(self) -> None:
        parts, memory = self.parts, self.memory
        if parts.shifted or not self.narrow:
            self._put_lists(
                slots.EDGES, map(_as_masks, parts.edges) if self.narrow else parts.edges
            )
            return
        # Every edge to a variable is then the same three words.
        packed, starts = [_PLAIN_EDGE.pack(y, 1, 0) for y in range(self.size)], []
        for edges in parts.edges:
            starts.append(len(memory))
            memory.frombytes(b"".join({y: packed[y] for y in edges}.values()))
        self._put(slots.EDGES, [*starts, len(memory)])

    def _put_variables(self) -> None:
        scales, places = self.parts.scales, {}
        for scale in dict.fromkeys(scales):
            if scale.whole and scale.base is None:
                places[scale] = len(self.memory)
                self.memory.fromlist([len(scale.values), *scale.values])
        self._put(slots.SCALES, [places.get(scale, 0) for scale in scales])
        self._put(slots.BASES, [scale.base or 0 for scale in scales])
        self._put(slots.WORDS, list(accumulate(self.widths, initial=0)))
        widths = () if self.narrow else enumerate(self.widths)
        self._put(slots.OWNERS, [x for x, width in widths for _ in range(width)])

    def _watches(self) -> Iterable[list[int]]:
        """A clause sleeps while the variable keeps one of its values."""
        watches: list[dict[tuple[int, int], int]] = [{} for _ in range(self.size)]
        for number, (kind, scope, numbers, _) in enumerate(self.parts.records):
            word, bit = number >> 6, 1 << (number & 63)
            masked = kind == slots.CLAUSE and len(numbers) == len(scope)
            key = word, 0
            for i, x in enumerate(scope[:1] if kind == slots.ARC else scope):
                if masked:
                    key = word, numbers[i]
                own = watches[x]
                own[key] = own.get(key, 0) | bit
        for own in watches:
            flat: list[int] = []
            for (word, mask), who in own.items():
                flat += word, (who ^ _SIGN) - _SIGN, mask
            yield flat

    def _manners(self) -> list[int]:
        branchings = [0] * self.size
        for record in self.parts.records:
            for x in record.scope if record.kind == slots.SUM else ():
                if self.parts.declared[x].bit_count() > _LONGEST_UNHALVED:
                    branchings[x] = slots.HALVING
        for x, factor in self.goal.terms.items() if self.goal else ():
            branchings[x] |= slots.DOWNWARD * (factor < 0)
        return branchings

    @cached_property
    def only_differs(self) -> bool:
        """Whether all it says is that variables differ, so that values may be interchangeable."""
        parts = self.parts
        return (
            len(set(parts.scales)) == 1
            and all(record.kind == slots.ALLDIFFERENT for record in parts.records)
            and not parts.shifted
        )

    @cached_property
    def blank(self) -> array[int]:
        """A search's state, but for its domains, its tallies and its output."""
        parts, n = self.parts, self.size
        dirty = (len(parts.records) + 63) >> 6
        ring = 1 << dirty.bit_length()
        scratch = n + max(self.widths, default=0) + max(map(_scratch, parts.records), default=0)
        halvings = sum([18 for branching in self.branchings if branching & slots.HALVING])
        lengths = {
            slots.SIZES: n,
            slots.TRAILS: 2 * sum(map(int.bit_count, parts.domains)) + 2,
            slots.FIXES: n + 1,
            slots.DIRTIES: dirty,
            slots.QUEUES: ring,
            slots.FRAMES: slots.FRAME * (n + halvings),
            slots.RANKS: n,
            slots.SCRATCHES: scratch,
        }
        state = array("q", bytes(8 * (slots.DOMAINS + self.words + sum(lengths.values()))))
        starts = accumulate(lengths.values(), initial=slots.DOMAINS + self.words)
        for slot, start in zip(lengths, starts, strict=False):
            state[slot] = start
        state[slots.WEIGHTS], state[slots.RING] = len(state), ring - 1
        state.fromlist([d + 1 if d < _HEAVIEST else _HEAVIEST for d in self.degrees])
        state[slots.LAST_FRESH], state[slots.BOUND] = -1, 1 << 62
        return state

    def in_words(self, domains: Sequence[int]) -> array[int]:
        if self.narrow:
            return array("q", pack(f"{len(domains)}Q", *domains))
        return array("q", chain.from_iterable(map(words_of, domains, self.widths)))


def _scratch(record: Record) -> int:
    """The words that its propagator works in, beyond one for each variable."""
    if record.kind in (slots.ALLOWED, slots.FORBIDDEN):
        return 2 * record.numbers[0]
    if record.kind == slots.SKYLINE:
        return 2 * record.numbers[1]
    return 8 * len(record.scope) if record.kind == slots.DISTINCT_SUM else 0


def _signed(word: int) -> int:
    return (word ^ _SIGN) - _SIGN


def _as_masks(edges: list[int]) -> list[int]:
    """One edge for each neighbour, with all its distances."""
    masks: dict[int, int] = {}
    for edge in edges:
        distance, y = divmod(edge, 1 << slots.NAME_BITS)
        masks[y] = masks.get(y, 0) | 1 << 63 + distance
    return [n for y, mask in masks.items() for n in (y, _signed(mask >> 63), mask & _SIGN - 1)]


_last: Model | None = None


def model_of(problem: Problem, poll: Callable[[], None]) -> Model:
    global _last
    if (model := last_model(problem.network)) is None:
        with gc_paused():
            model = _last = Model(problem, poll)
    return model


def last_model(network: Network) -> Model | None:
    """The one built last, if it was for this network under any title."""
    model = _last
    return model if model and _rules(model.problem.network) == _rules(network) else None


def _rules(network: Network) -> object:
    return network.variables, network.constraints, network.objective
