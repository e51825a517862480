"""A record gives back exactly what the engine had, at any step and in any order."""

import random

import pytest
from recordings import random_recordings, recorded

from workbench import load, parse
from workbench.engine.algorithms.run import Run
from workbench.engine.core.bits import bits
from workbench.engine.core.events import Event
from workbench.engine.core.items import own_number
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.engine.levels import LEVELS
from workbench.model.plan import QUEUE_ORDERS, Conventions, Plan, Strategy
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.moment import REMOVALS, REVISIONS
from workbench.trace.record.record import Record
from workbench.trace.record.recorder import Recorder
from workbench.trace.record.waiting import waiting


def test_the_recordings_have_every_kind_of_step():
    seen = {event for _, r in random_recordings() for event in r.record.events}
    # These networks have no objective, and backtracking makes no moves or remarks.
    assert seen == set(Event) - {Event.PRUNED, Event.MOVE, Event.REMARK, Event.STOP}


def test_seeking_in_any_order_gives_the_engines_state_and_counters():
    rng = random.Random(1)
    for net, recording in random_recordings():
        cursor, steps = recording.cursor(), range(len(recording.truths))
        assert len(recording.record) == len(steps)
        for index in [*steps, *steps[::-1], *rng.sample(steps, len(steps))]:
            moment, truth = cursor.seek(index), recording.truths[index]
            assert moment.state.snapshot() == truth.state, (index, net)
            assert moment.counters == truth.counters, (index, net)


def test_a_far_jump_goes_through_a_keyframe(monkeypatch):
    class Noting(Recorder):
        def step(self, event, item=(), detail=None):
            super().step(event, item, detail)
            truths[self.steps - 1] = self._store.snapshot()

    truths, recorder, restored = {}, Noting(), []
    problem, plan = Problem(load("queens:7").network), Plan(("pc2",), strategy=Strategy("pc2"))
    run = Run(problem, plan, recorder)
    assert run.propagate()
    record = Record()
    for _ in run.search().solutions():
        record.extend(recorder.flush())
    record.extend(recorder.flush())
    restore = State.restore
    monkeypatch.setattr(State, "restore", lambda *args: restored.append(restore(*args)))
    cursor, fresh = Cursor(record, problem, plan), State(problem)
    for index in random.Random(2).sample(sorted(truths), 60):
        state = cursor.seek(index).state
        restore(fresh, truths[index])
        assert state.snapshot() == truths[index]
        assert [state.relation(x, 6) for x in range(6)] == [fresh.relation(x, 6) for x in range(6)]
    assert len(record.keyframes) > 2
    assert restored


def test_a_step_knows_what_it_removed():
    for net, recording in random_recordings():
        for moment in recording.moments():
            if moment.event not in REMOVALS:
                continue
            before, after = (recording.truths[moment.index - i].state for i in (1, 0))
            changed = zip(before.domains, after.domains, before.aside, after.aside, strict=True)
            gone = {x: a ^ b ^ c ^ d for x, (a, b, c, d) in enumerate(changed) if a ^ b ^ c ^ d}
            assert moment.values_now == gone, net
            pairs = []
            for pair, matrix in after.banned.items():
                width = len(recording.problem.values[pair[1]])
                pairs += [divmod(bit, width) for bit in bits(matrix ^ before.banned.get(pair, 0))]
            assert sorted(moment.pairs_now) == pairs, net
            tuples = [
                (scope, values)
                for scope, removed in after.nogoods.items()
                for values in removed - before.nogoods.get(scope, frozenset())
            ]
            assert moment.tuples_now == tuples, net
            assert gone or pairs or tuples


def test_a_wipeout_shows_the_step_before_only_if_that_caused_it():
    puzzle = parse("A, B in 1..2\nC in 1..3\nC > 1\nA != B")
    recording = recorded(puzzle, Plan(("fc",)), [("A", 1), ("B", 1)])
    moment = recording.cursor().seek(recording.record.next([Event.WIPEOUT], 0))
    assert (moment.focus[1:], moment.lit, moment.values_now) == ((0, 1), {0: 0, 1: 0}, {})
    recording = recorded(parse("A, B in 1..2\nA > B + 1"), Plan())
    moment = recording.cursor().seek(recording.record.next([Event.WIPEOUT], 0))
    assert (moment.focus[1:], moment.values_now) == ((0, 1), {0: 0b11})


def assert_queues_match(recording, most):
    for moment, truth in zip(recording.moments(), recording.truths, strict=True):
        found = waiting(moment, most)
        front = [(item, item in truth.joined) for item in truth.queue[:most]]
        assert found.front == front, (moment.index, recording.plan)
        assert (found.length, found.joined) == (len(truth.queue), len(truth.joined))
        assert found.newest == [i for i in truth.joined if i not in truth.queue[:most]][:most]


def test_waiting_is_the_engines_queue():
    for i, (_, recording) in enumerate(random_recordings()):
        assert_queues_match(recording, most=(1, 3, 100)[i % 3])


@pytest.mark.parametrize("most", [1, 2, 50])
@pytest.mark.parametrize("queue", QUEUE_ORDERS)
def test_waiting_with_look_alike_arcs_and_steps_chosen_by_hand(queue, most):
    text = "a, A, C, E, D in 1..4\na < A\na != A\na + A + C > E\na + A + C > D + 7\nA <= C"
    first = (("A", "a"), ("C", "A"), ("C", "A"))
    assert_queues_match(
        recorded(parse(text), Plan(("ac3",), Conventions(queue), first=first)), most
    )


def test_replayed_checks_add_up_to_the_counter():
    for net, recording in random_recordings():
        cursor, truths = recording.cursor(), recording.truths
        for index in range(1, len(truths)):
            checks = cursor.checks(index)
            level = LEVELS[recording.record.phase(index).level]
            if recording.record.event(index) not in REVISIONS or not level.plain_checks:
                assert checks == []
                continue
            if own_number(recording.record.item(recording.record.step(index).entry)) is not None:
                assert checks == []  # such as a whole alldifferent, which has no list of tuples
                continue
            before, after = truths[index - 1], truths[index]
            assert len(checks) == after.counters.checks - before.counters.checks, (index, net)
            if checks:
                moment = cursor.seek_check(index, checks[-1])
                assert moment.state.snapshot() == before.state
                assert moment.counters == after.counters
