"""A short derivation of a run's fact, recorded so that it is explained as any run is."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from workbench.engine.core.driver import Driver
from workbench.engine.core.events import Event
from workbench.engine.core.items import RELATION, VARIABLE
from workbench.engine.core.store import Store
from workbench.engine.levels.ac3 import AC3
from workbench.engine.levels.base import Level
from workbench.engine.levels.pc2 import PC2
from workbench.engine.levels.strong_pc import StrongPC
from workbench.engine.story.derivation import Derivation, Goal
from workbench.model.plan import Plan
from workbench.trace.record.record import Record
from workbench.trace.record.recorder import Recorder
from workbench.trace.why.explainer import Explainer
from workbench.trace.why.facts import Fact

# Past this many values in all, the search would outlast anyone's patience.
MOST_VALUES = 5_000


class Derived(NamedTuple):
    """The steps before ``opening`` merely follow by arc consistency. It is 0 if no pair is used."""

    explainer: Explainer
    root: Fact
    opening: int


def is_by_arcs_and_triples(level: type[Level]) -> bool:
    return level in (AC3, PC2, StrongPC) or (level.variant and level.revises_arcs)


def derivations(run: Explainer, facts: Sequence[Fact]) -> Iterator[Derived]:
    """Ways to any one of the facts. A wipeout elsewhere proves as much, so it comes last."""
    problem, fact = run.problem, facts[0]
    moment = run.moment(fact.step)
    if problem.wide or sum(map(len, problem.values)) > MOST_VALUES:
        return
    if not is_by_arcs_and_triples(moment.level):
        return
    goals = []
    if fact.kind == "partnerless":
        goals = [Goal(fact.variables[:1], fact.values, {each.variables[1] for each in facts})]
    elif fact.kind == "removed" and len(fact.variables) <= 2:
        goals = [Goal(fact.variables, fact.values)]
    elif fact.kind == "wipeout" and moment.item[0] in (VARIABLE, RELATION) and len(moment.item) < 4:
        goals = [Goal(moment.item[1:]), Goal(())]
    yield from filter(None, (_derive(run, fact.step, goal) for goal in goals))


def _derive(run: Explainer, step: int, goal: Goal) -> Derived | None:
    """From the assignments of that step, by the means that the run had then."""
    problem, moment = run.problem, run.moment(step)
    state = moment.state
    pairs = moment.level.removes_pairs or bool(state.banned)
    plan, recorder, record = Plan((StrongPC.name,)), Recorder(), Record()
    store = Store(problem, recorder)
    recorder.attach(store)
    recorder.phase(StrongPC.name, searching=False)
    for x, a in enumerate(state.assigned):
        if a >= 0:
            store.mark_assigned(x, a)
            store.keep_value(x, a)
    if pairs or state.merged:
        store.merge()
    driver = Driver(store, plan, run.poll)
    driver.step(Event.START)
    derivation, opening = Derivation(driver, goal), 0
    if not derivation.by_arcs():
        opening = recorder.steps
        if not (pairs and derivation.by_pairs()):
            return None
    elif len(goal.values) == 2:
        opening = recorder.steps - 1
    record.extend(recorder.flush())
    explainer = Explainer(record, problem, plan, run.poll)
    return Derived(explainer, explainer.at_step(len(record) - 1)[0], opening)
