"""The words of the tree solver, and of cutset conditioning."""

from __future__ import annotations

from workbench.engine.algorithms.shape import Shape
from workbench.engine.core.events import Event
from workbench.trace.narration import search
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence, count, joined, sentence
from workbench.trace.record.waiting import waiting


def narrate(say: Speaker) -> Sentence | None:
    moment, assigned = say.moment, say.state.assigned
    shape = moment.outline
    if not isinstance(shape, Shape):
        return None
    tried = [say.choice(x, assigned[x]) for x in shape.cutset if assigned[x] >= 0]
    if moment.event is Event.SEED:
        queue = waiting(moment, 1)
        arcs = count(queue.length, "arc")
        if any(assigned[x] < 0 for x in queue.front[0][0][2:]):
            return sentence("Up", f"The pass has {arcs}, one for each edge. None comes twice.")
        return sentence("Condition", f"What is assigned may rule out values nearby, along {arcs}.")
    if moment.event is Event.WIPEOUT:
        ending = ["no solution has ", joined(tried, most=6)] if tried else say.no_solution
        return sentence("Wipeout", say.wipeout(), ", so ", ending, ".", tone="bad")
    if moment.event is Event.SOLUTION and not shape.cutset:
        dead_ends = moment.algorithm.counts(say.state, moment.counters)["dead ends"]
        return search.solution(say, "" if dead_ends else ". No dead end, ever")
    return None
