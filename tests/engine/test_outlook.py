"""A verdict that promises the answer is held to the definitions."""

from collections import Counter
from itertools import cycle

import brute
from networks import CONVENTIONS, networks, parsed

from workbench import parse
from workbench.engine.algorithms.run import Run
from workbench.engine.core.problem import Problem
from workbench.model.plan import Conventions, Plan


def left(state):
    return sum(map(len, state.domains.values()))


def test_the_outlook_is_what_arc_consistency_would_find():
    seen, conventions = Counter(), cycle(CONVENTIONS)
    for net in networks(200, start=7000):
        for chain in ("pc2", "ac3+pc2", "pc2+node", "k"):
            plan = Plan(tuple(chain.split("+")), Conventions(**next(conventions)))
            run = Run(Problem(parsed(net).network, net.assign.items()), plan)
            run.propagate()
            state, counters = run.store.snapshot(), repr(run.store.counters)
            outlook = run.outlook()
            assert (run.store.snapshot(), repr(run.store.counters)) == (state, counters)
            now, then = brute.enforce(net, chain), brute.enforce(net, f"{chain}+ac3")
            status = brute.answer(then)["status"]
            tightened = chain != "pc2+node" or state.banned
            if brute.answer(now)["status"] != "open" or status == "open" or not tightened:
                assert outlook is None, (net, chain)
                continue
            seen[status] += 1
            assert outlook.status == status, (net, chain)
            assert len(list(brute.solutions(net))) == (status == "solved")
            assert status == "wipeout" or outlook.values == left(now) - left(then)
    assert seen["solved"] >= 10 and seen["wipeout"] >= 3, seen


def test_it_gives_up_on_a_constraint_with_too_many_tuples():
    names = [f"x{i}" for i in range(10)]
    text = f"{', '.join(names)} in 1..9\n({' * '.join(names)}) % 11 = 0"
    run = Run(Problem(parse(text).network), Plan(("pc2",)))
    assert run.propagate() and run.outlook() is None
