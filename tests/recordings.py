"""Records runs while noting, the slow and plain way, what the engine had at each step."""

from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import cycle, islice
from unittest.mock import patch

from networks import CONVENTIONS, networks, parsed

from workbench.engine.algorithms.run import Run
from workbench.engine.core import driver
from workbench.engine.core.events import Event
from workbench.engine.core.problem import Problem
from workbench.engine.core.queue import Queue
from workbench.engine.levels import LEVELS
from workbench.model.plan import Conventions, Plan, Strategy
from workbench.trace.record import recorder
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.record import Record
from workbench.trace.why.explainer import Explainer


@dataclass
class Node:
    number: int
    state: object = None  # once its propagation is done, or so far
    fate: str = "choice"
    children: list = field(default_factory=list)


@dataclass
class Truth:
    state: object
    counters: object
    queue: list  # in the order it would be taken
    joined: list
    path: list  # each node from the root down, with its state
    tree: tuple


class HeldQueue(Queue):
    """An item stays at the front until its revision ends, which shows during a trial."""

    in_hand = None

    def seed(self, items):
        seeded = super().seed(items)
        self._unlisted = iter(list(self._unlisted))  # a generator can't be copied
        return seeded

    def take(self):
        self.in_hand = super().take()
        return self.in_hand


class Witness(recorder.Recorder):
    def __init__(self, chunk):
        super().__init__()
        self.record, self.truths, self.chunk = Record(), [], chunk
        self.queues, self.states, self.first = [], [], []
        self.line, self.made, self.growing = [Node(-1)], 0, True

    def attach(self, store):
        super().attach(store)
        self.store = store

    def removed(self, event, reason):
        super().removed(event, reason)
        self.states.append(self.store.snapshot())

    def opened(self, items):
        super().opened(items)
        self.first = list(items)

    def closed(self):
        super().closed()
        self.queues.pop()

    def revised(self, item, joined):
        super().revised(item, joined)
        self.queues[-1].in_hand = None
        waiting = self.drained()
        for state in self.states[:-1]:
            self.note(state, [item for item in waiting if item not in joined], [])
        self.note(self.store.snapshot(), waiting, list(joined))

    def node(self, depth, variable, value):
        super().node(depth, variable, value)
        node = Node(self.made)
        self.made += 1
        self.line[depth].children.append(node)
        self.line[depth + 1 :] = [node]
        self.growing = True

    def returned(self, depth):
        super().returned(depth)
        del self.line[depth + 1 :]
        self.growing = False

    def step(self, event, item=(), detail=None):
        super().step(event, item, detail)
        fates = {Event.REJECT: "failed", Event.WIPEOUT: "failed", Event.SOLUTION: "solved"}
        if event in fates and self.made:
            self.line[-1].fate = fates[event]
        self.note(self.store.snapshot(), self.drained(), self.first * (event is Event.SEED))
        if event is Event.WIPEOUT and self.made:  # search counts it as soon as it hears
            self.truths[-1].counters.dead_ends += 1

    def drained(self):
        if not self.queues:
            return []
        queue = self.queues[-1]
        copy = deepcopy(queue, {id(queue._key): queue._key})
        return [*filter(None, [queue.in_hand]), *iter(copy.take, None)]

    def note(self, state, queue, joined):
        self.states = []
        if self.growing:
            self.line[-1].state = state
        path = [(node.number, node.state) for node in self.line]
        counters = replace(self.store.counters)
        self.truths.append(Truth(state, counters, queue, joined, path, shape(self.line[0])))
        if len(self.truths) % self.chunk == 0:
            self.record.extend(self.flush())


def shape(node):
    return node.number, node.fate, [shape(child) for child in node.children]


@dataclass
class Recording:
    problem: Problem
    plan: Plan
    record: Record
    truths: list

    def cursor(self):
        return Cursor(self.record, self.problem, self.plan)

    def moments(self):
        return map(self.cursor().seek, range(len(self.record)))


def recorded(document, plan, given=(), solutions=3, chunk=7):
    witness, problem = Witness(chunk), Problem(document.network, given)

    def make_queue(*args):
        witness.queues.append(HeldQueue(*args))
        return witness.queues[-1]

    with patch.object(driver, "Queue", make_queue), patch.object(recorder, "KEYFRAME_CHANGES", 9):
        run = Run(problem, plan, witness)
        if run.propagate() and solutions:
            list(islice(run.search().solutions(), solutions))
    witness.record.extend(witness.flush())
    return Recording(problem, plan, witness.record, witness.truths)


@cache
def random_recordings():
    """Each network with its recording. The cycles have coprime lengths, to mix the options."""
    chains = cycle(
        [*((name,) for name in LEVELS), ("pc2", "ac3"), ("none", "fc", "pc2")] * 3 + [("ac3",)]
    )
    maintained = cycle([*LEVELS, "none"])
    conventions = cycle([*CONVENTIONS, {"normalise": True}])
    orders = cycle([("static", "static"), ("mrv", "lcv"), ("mrv", "static")])
    found = []
    for net in networks(200, start=2000):
        strategy = Strategy(next(maintained), *next(orders))
        plan = Plan(next(chains), Conventions(**next(conventions)), strategy)
        found.append((net, recorded(parsed(net), plan, net.assign.items())))
    return found


def explained(document, given, plan, solutions=0):
    problem, watcher, record = Problem(document.network, given), recorder.Recorder(), Record()
    run = Run(problem, plan, watcher)
    if run.propagate() and solutions:
        list(islice(run.search().solutions(), solutions))
    record.extend(watcher.flush())
    return Explainer(record, problem, plan)
