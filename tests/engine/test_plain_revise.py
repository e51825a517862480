"""The plain ``revise`` of the slides and its bit-parallel twins do the same, at the same cost."""

from itertools import islice

import pytest
from networks import networks, parsed

from workbench import parse
from workbench.engine.algorithms.run import Run
from workbench.engine.core.items import Arc, Triple, arc, named, own, own_value, triple
from workbench.engine.core.problem import Problem
from workbench.engine.core.state import State
from workbench.engine.levels import ac3, base, pc2
from workbench.model.plan import Plan, Strategy
from workbench.trace.record.checks import checks_of
from workbench.trace.record.recorder import Recorder

CHAINS = ["ac3", "pc2", "strong-pc", "pc2+ac3", "k+ac3", "fc-singletons", "dac", "ac1", "sac"]


def recorded(net, chain):
    levels, recorder = tuple(chain.split("+")), Recorder()
    plan = Plan(levels, strategy=Strategy(levels[-1]), k=4)
    run = Run(Problem(parsed(net).network, net.assign.items()), plan, recorder)
    solutions = list(islice(run.search().solutions(), 3)) if run.propagate() else []
    record = recorder.flush()
    steps = record.events, record.steps, record.checks, record.keys, record.payloads
    return solutions, run.store.counters, run.store.snapshot(), steps


def forbid(patch, module, *names):
    for name in names:
        patch.setattr(module, name, lambda *_, name=name: pytest.fail(f"{name} ran"))


@pytest.mark.parametrize("chain", CHAINS)
def test_they_take_the_same_steps_and_count_the_same_checks(chain, monkeypatch):
    nets = list(networks(80))
    with monkeypatch.context() as patch:
        patch.setattr(base, "_is_small", lambda problem: True)
        forbid(patch, ac3, "revise_in_parallel")
        forbid(patch, pc2, "revise_in_parallel", "revise_packed")
        plain = [recorded(net, chain) for net in nets]
    assert sum(counters.checks for _, counters, *_ in plain) > 500

    monkeypatch.setattr(base, "_is_small", lambda problem: False)
    forbid(monkeypatch, ac3, "revise")
    forbid(monkeypatch, pc2, "revise")
    for packable in (True, False):
        monkeypatch.setattr(pc2.PC2, "_packable", packable)
        for net, expected in zip(nets, plain, strict=True):
            assert recorded(net, chain) == expected, net


@pytest.mark.parametrize(("top", "unused"), [(4, "revise_in_parallel"), (5, "revise")])
def test_an_exercise_is_revised_plainly_and_anything_larger_is_not(top, unused, monkeypatch):
    forbid(monkeypatch, ac3, unused)
    run = Run(Problem(parse(f"A, B, C, D in 1..{top}\nA < B < C < D").network), Plan())
    assert run.propagate()
    assert run.store.size(0) == top - 3


def test_stepping_stops_at_its_limit():
    state = State(Problem(parse("A, B in 1..500\nA > B + 600").network))
    assert checks_of(state, arc(0, 0, (0, 1)), 3) == [((0, b), False) for b in range(3)]


def test_named_items_are_the_flat_ones():
    wide, path = named((7, 2, 0, 1)), named(tuple(triple(5, 3, 4)))
    assert isinstance(wide, Arc) and isinstance(path, Triple)
    assert (wide.tag, wide.tail, wide.heads, wide.scope) == (7, 2, (0, 1), (2, 0, 1))
    assert arc(7, 2, (0, 1, 2)) in {(7, 2, 0, 1)}
    assert (arc(0, 4, (3, 4)).head, wide.is_binary) == (3, False)
    assert (path.u, path.v, path.w) == (3, 5, 4)
    assert own_value(named(own(6, 2))) == (2, 6)
