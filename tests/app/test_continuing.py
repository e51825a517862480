"""Going on from a verdict gives the very record that starting again would."""

import pickle
import random
from collections import Counter
from dataclasses import replace
from itertools import cycle
from unittest.mock import patch

import pytest
from networks import CONVENTIONS, networks, parsed

from workbench import load
from workbench.app.jobs.recording import Recording, reusable
from workbench.app.watching.offers import can_add, continued, joint, offer
from workbench.engine.core.driver import Stopped
from workbench.engine.core.events import NODES, Event
from workbench.engine.core.problem import Problem
from workbench.engine.levels import LEVELS
from workbench.model.errors import PuzzleError
from workbench.model.plan import Conventions, Plan, Revision, Strategy
from workbench.trace.record import recorder
from workbench.trace.record.cursor import Cursor
from workbench.trace.record.record import Record


class Line:
    """The window's end of a job, which stops it at the second solution."""

    def __init__(self, record):
        self.record, self.pauses, self.refusal = record, 0, None

    def poll(self):
        return True

    def send(self, chunk):
        self.record.extend(pickle.loads(pickle.dumps(chunk)))

    def pause(self):
        self.pauses += 1
        if self.pauses == 2:
            raise Stopped


def run(document, plan, kept=None):
    line = Line(kept or Record())
    job = Recording(document.network, document.given, plan).extending(line.record)
    try:
        with patch.object(recorder, "KEYFRAME_CHANGES", 9):
            job(line)
    except Stopped:
        pass
    except PuzzleError as error:
        line.refusal = str(error)
    return line


def fields(record):
    """Some reasons have no equality of their own."""
    details = {
        step: (type(each), getattr(each, "__dict__", each)) for step, each in record.details.items()
    }
    return {**vars(record), "details": details}


def assert_same(one, other, about):
    assert one.refusal == other.refusal, about
    expected = fields(other.record)
    for name, value in fields(one.record).items():
        assert value == expected[name], (name, about)


def documents(count, start):
    for net in networks(count, start):
        yield replace(parsed(net), assignments=tuple(net.assign.items()))


def by_hand(rng, document):
    names = [variable.name for variable in document.network.variables]

    def some():
        return tuple(rng.sample(names, min(len(names), rng.choice((2, 2, 3)))))

    first = tuple(some() for _ in range(rng.choice((0, 0, 1, 2)) * (len(names) > 1)))
    return first, tuple(Revision(rng.randrange(25), some()) for _ in range(rng.randrange(4)))


def test_going_on_from_a_verdict_records_what_starting_again_would():
    rng, seen, levels = random.Random(1), Counter(), list(LEVELS)
    conventions = cycle([*CONVENTIONS, {"normalise": True}, {"skip_trivial": True}])
    added = cycle(levels)
    for document in documents(400, 5000):
        first, revisions = by_hand(rng, document)
        chain = tuple(rng.choice([*levels, "pc2", "pc2", "ac3"]) for _ in range(rng.choice((1, 2))))
        plan = Plan(chain, Conventions(**next(conventions)), first=first, revisions=revisions)
        plan = replace(plan, k=rng.choice((3, 4)), story=rng.choice((None, None, True)))
        strategy = Strategy(rng.choice(levels), "mrv", backjump=rng.random() < 0.3)
        changes = {
            "continued": {"levels": (*chain, next(added))},
            "strategy": {"strategy": strategy},
            "undone": {"levels": chain},
            "steered": {"revisions": (*revisions, *by_hand(rng, document)[1])},
            "forked": {"levels": (chain[0], next(added))},
            "reordered": {"conventions": Conventions(**next(conventions))},
        }
        before = run(document, plan)
        for name, change in changes.items():
            new = replace(plan, **change)
            kept = reusable(before.record, plan, new)
            if len(kept):
                seen[name] += 1
                seen["past search"] += before.record.next(NODES, 0) is not None
                seen["choices left"] += bool(kept.ends[len(kept) - 1].chosen)
                seen["story"] += bool(plan.story) and kept.phases[0].level != chain[0]
            before, plan = run(document, new, kept), new
            assert_same(before, run(document, new), (document.network.source, new))
    assert all(seen[name] > 100 for name in changes if name != "reordered"), seen
    assert seen["past search"] > 100 and seen["choices left"] > 20 and seen["story"] > 5, seen


def last_verdict(document):
    record = run(document, document.plan).record
    cursor = Cursor(record, Problem(document.network, document.given), document.plan)
    return cursor.seek(record.previous((Event.VERDICT,), len(record)))


@pytest.mark.parametrize("chain", ["ac3", "pc2", "ac3+pc2", "pc2+ac3", "strong-pc"])
def test_continuing_a_story_lands_on_the_same_domains(chain):
    landed = 0
    for document in documents(120, 6000):
        document = replace(document, plan=Plan(tuple(chain.split("+")), story=True))
        moment = last_verdict(document)
        if moment.wipeout:
            continue
        offered = offer(document, moment)
        assert chain == "ac3" or not offered
        assert can_add(moment, "sac") and can_add(moment, "pc2") == (chain == "ac3")
        for level in ("sac", "pc2") if chain == "ac3" else ("sac",):
            plan = continued(document, moment, level).plan
            record = run(document, plan).record
            step = joint(plan)(record)
            if step is None:  # a shortcut merges constraints, which can wipe out at once
                assert level == "pc2" and not record.ends
                continue
            there = Cursor(record, moment.problem, plan).seek(step)
            if level == "sac":
                assert there.state.domains == moment.state.domains, document.network.source
                assert record.phase(step + 1).level == "sac"
            else:
                assert there.reason.move == 0
            landed += 1
    assert landed > 40


@pytest.mark.parametrize(("size", "label"), [(4, None), (5, None), (8, "Try 5 queens")])
def test_a_story_offers_a_neighbour_only_where_no_pair_goes(size, label):
    document = replace(load(f"queens:{size}"), plan=Plan(("pc2",), story=True))
    offered = offer(document, last_verdict(document))
    assert (offered and offered.label) == label
    assert not offered or offered.document.plan.levels == ("pc2",)
