"""The queue as it stood at a step, rebuilt from when each entry joined and left."""

from __future__ import annotations

from typing import NamedTuple

from workbench.engine.core.events import Event
from workbench.engine.core.items import INFERRED, Item
from workbench.engine.levels.base import name_key
from workbench.trace.record.moment import Moment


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
    entries = np.flatnonzero(present & (np.asarray(record.queues)[span] == step.queue)) + step.queue
    if not len(entries):
        return Waiting(0, 0, [], [])

    starts = np.asarray(record.starts)[entries]
    order = moment.plan.conventions.queue if moment.level.has_queue else "fifo"
    key = -entries if order == "lifo" else entries
    if order == "alphabetical":
        names = moment.problem.names
        rank = np.argsort(sorted(range(len(names)), key=lambda x: name_key(names[x])))
        ends = np.append(np.asarray(record.starts), len(record.pool))[entries + 1]
        key = np.zeros_like(entries)
        for place in (1, 2, 3):
            variables = np.asarray(record.pool)[np.minimum(starts + place, ends - 1)]
            key = key * (len(names) + 1) + np.where(starts + place < ends, rank[variables] + 1, 0)
    key = key + (np.asarray(record.pool)[starts] < INFERRED) * 2**61
    nearest = np.flatnonzero(key <= np.partition(key, min(most, len(key) - 1))[: most + 1].max())
    ranked = list(zip(key[nearest].tolist(), entries[nearest].tolist(), strict=True))
    if order == "alphabetical":  # the key holds only the first three names
        ranked.sort(key=lambda pair: (pair[0], [rank[x] for x in record.item(pair[1])[4:]]))
    else:
        ranked.sort()
    front = [entry for _, entry in ranked[:most]]

    if moment.event is Event.BEGIN or moment.held:
        before = end
    joined = entries[entries >= before]
    return Waiting(
        len(entries),
        len(joined),
        [(record.item(entry), entry >= before) for entry in front],
        [record.item(entry) for entry in joined[: 2 * most].tolist() if entry not in front][:most],
    )
