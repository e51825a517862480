from itertools import permutations

import brute
from networks import networks, parsed
from recordings import random_recordings, recorded

from workbench import load
from workbench.app.watching.playback import next_stop, previous_stop, step_sizes
from workbench.engine.core.bits import bits
from workbench.engine.core.events import MILESTONES, Event
from workbench.model.plan import Plan, Strategy
from workbench.trace.narration.sentences import narrate


def without_partner(net, state, banned):
    """Each (x, a, y) where x = a goes with no value of y, by the written rules themselves."""
    names, values, written = list(net.domains), list(net.domains.values()), brute.start(net)

    def go_together(x, a, y, b):
        (u, c), (v, d) = sorted([(x, a), (y, b)])
        removed = banned.get((u, v), 0) >> c * len(values[v]) + d & 1
        return not removed and written.allows({names[x]: values[x][a], names[y]: values[y][b]})

    return {
        (x, a, y)
        for x, y in permutations(range(len(names)), 2)
        for a in bits(state.domains[x])
        if not any(go_together(x, a, y, b) for b in bits(state.domains[y]))
    }


def runs():
    yield from random_recordings()
    plans = [Plan(("pc2",)), Plan(("strong-pc",)), Plan(("none",), strategy=Strategy("pc2"))]
    for i, net in enumerate(networks(150, start=7000)):
        yield net, recorded(parsed(net), plans[i % 3], net.assign.items())


def test_the_noted_steps_match_brute_force():
    seen = 0
    for net, run in runs():
        expected = []
        for index, truth in enumerate(run.truths):
            if run.record.event(index) is Event.PAIRS:
                earlier = without_partner(net, truth.state, run.truths[index - 1].state.banned)
                doomed = {value[:2] for value in earlier}
                now = without_partner(net, truth.state, truth.state.banned)
                expected += sorted((index, *value) for value in now if value[:2] not in doomed)
        assert sorted(run.record.last_partners) == expected, net
        assert not expected or "partner" in step_sizes(run.plan)
        seen += len(expected)
    assert seen > 30


def test_stepping_visits_them_and_the_verdict_both_ways_and_names_the_value():
    run = recorded(load("queens:4"), Plan(("pc2",)), solutions=0)
    record = run.record
    assert len(record.last_partners) == 8  # each square that is in neither solution
    stops = {lost.step for lost in record.last_partners}
    stops |= {i for i in range(len(record)) if record.event(i) in MILESTONES}
    for index in range(len(record)):
        after = min((stop for stop in stops if stop > index), default=None)
        assert next_stop(record, "partner", index) == after
        before = max((stop for stop in stops if stop < index), default=0)
        assert previous_stop(record, "partner", index) == before
    for step, x, a, y in record.last_partners:
        said = narrate(run.cursor().seek(step)).text.partition(" Now ")[2]
        assert f"Q{x + 1} = " in said and f"{a + 1}" in said and f"partner in Q{y + 1}" in said


def test_it_is_offered_only_where_pairs_go():
    assert "partner" not in step_sizes(Plan(("ac3",)))
    assert "partner" in step_sizes(Plan(("ac3", "pc2")))
