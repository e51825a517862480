"""The queue as it stood at a step, rebuilt from when each entry joined and left."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, NamedTuple
from weakref import WeakKeyDictionary

from workbench.engine.core.events import Event
from workbench.engine.core.items import INFERRED, Item
from workbench.engine.levels.base import name_key
from workbench.trace.record.moment import Moment
from workbench.trace.record.record import Record

if TYPE_CHECKING:
    from numpy.typing import NDArray

_arcs: WeakKeyDictionary[Record, bytearray] = WeakKeyDictionary()


class Waiting(NamedTuple):
    length: int
    joined: int  # how many joined at this step
    front: list[tuple[Item, bool]]  # the next to be taken, and whether each just joined
    newest: list[Item]  # the first of those that just joined and are not in ``front``


def waiting(moment: Moment, most: int) -> Waiting:
    import numpy as np

    record, step = moment.record, moment.record.step(moment.index)
    if step.queue < 0:
        return Waiting(0, 0, [], [])
    before = record.step(moment.index - 1).entries
    end = before if moment.check else step.entries
    # No view of the record is given a name, since an array can't grow while one is alive.
    span = slice(step.queue, end)
    present = np.asarray(record.left)[span] > moment.index + moment.held
    present &= np.asarray(record.queues)[span] == step.queue
    if not (length := int(np.count_nonzero(present))):
        return Waiting(0, 0, [], [])

    order = moment.plan.conventions.queue if moment.level.has_queue else "fifo"
    if order == "alphabetical":
        front = _first_by_name(moment, np.flatnonzero(present) + step.queue, most)
    else:  # arcs go before the rest
        arcs = present & np.frombuffer(_are_arcs(record)[span], bool)
        parts = (_marked(part.tobytes(), order == "lifo") for part in (arcs, present ^ arcs))
        front = [step.queue + place for place in islice(chain.from_iterable(parts), most)]

    if moment.event is Event.BEGIN or moment.held:
        before = end
    first = max(before, step.queue)
    joined = np.flatnonzero(present[first - step.queue :]) + first
    return Waiting(
        length,
        len(joined),
        [(record.item(entry), entry >= before) for entry in front],
        [record.item(entry) for entry in joined[: 2 * most].tolist() if entry not in front][:most],
    )


def _are_arcs(record: Record) -> bytearray:
    """A flag for each entry, kept because PC-2's queue is too long to look through each frame."""
    import numpy as np

    flags = _arcs.setdefault(record, bytearray())
    if len(flags) < len(record.starts):
        tags = np.asarray(record.pool)[np.asarray(record.starts)[len(flags) :]]
        flags += (tags >= INFERRED).tobytes()
    return flags


def _marked(flags: bytes, backwards: bool) -> Iterator[int]:
    place = len(flags) if backwards else -1
    while (place := flags.rfind(1, 0, place) if backwards else flags.find(1, place + 1)) >= 0:
        yield place


def _first_by_name(moment: Moment, entries: NDArray[Any], most: int) -> list[int]:
    import numpy as np

    record, names = moment.record, moment.problem.names
    starts = np.asarray(record.starts)[entries]
    rank = np.argsort(sorted(range(len(names)), key=lambda x: name_key(names[x])))
    ends = np.append(np.asarray(record.starts), len(record.pool))[entries + 1]
    key = np.zeros_like(entries)
    for place in (1, 2, 3):
        variables = np.asarray(record.pool)[np.minimum(starts + place, ends - 1)]
        key = key * (len(names) + 1) + np.where(starts + place < ends, rank[variables] + 1, 0)
    key = key + (np.asarray(record.pool)[starts] < INFERRED) * 2**61
    nearest = np.flatnonzero(key <= np.partition(key, min(most, len(key) - 1))[: most + 1].max())
    ranked = list(zip(key[nearest].tolist(), entries[nearest].tolist(), strict=True))
    # The key holds only the first three names.
    ranked.sort(key=lambda pair: (pair[0], [rank[x] for x in record.item(pair[1])[4:]]))
    return [entry for _, entry in ranked[:most]]
