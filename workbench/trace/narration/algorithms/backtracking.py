"""Backtracking's sentences."""

from __future__ import annotations

from workbench.engine.algorithms.backtracking.backtracking import Jump
from workbench.engine.algorithms.backtracking.incumbent import Bound
from workbench.engine.algorithms.backtracking.ordering import Scores
from workbench.engine.core.events import Event
from workbench.trace.narration.search import end, objective_text, solution
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import (
    Phrase,
    Sentence,
    Words,
    count,
    joined,
    number_text,
    sentence,
)
from workbench.trace.record.tree import ROOT, decision_text, exhausted_below, last_node


def _search(say: Speaker) -> Sentence:
    moment = say.moment
    after = f"running {moment.level.short} after each one"
    if not moment.level.propagates:
        after = "testing each constraint once its variables are set"
    how = (
        "halves one domain"
        if moment.plan.strategy.branch == "split"
        else "tries values one variable"
    )
    return sentence("Backtracking", f"Search now {how} at a time, {after}.")


def _choose(say: Speaker) -> Sentence:
    moment, scores = say.moment, say.moment.reason
    assert isinstance(scores, Scores)
    x, how = moment.item[1], moment.plan.strategy.variables
    words: list[Words] = [say.name(x), " is next in order."]
    if scores.variables:
        _, size, degree = scores.variables[0]
        tied = [other for other in scores.variables[1:] if other[1] == size]
        why = f" has the fewest values left, {size:,}"
        if how == "dom-wdeg":
            why = (
                f" has the least ratio of values left to constraint weight, {size:,} to {degree:,}"
            )
        elif tied and degree > tied[0][2]:
            why += f", and of those the most constraints with unassigned variables, {degree:,}"
        elif tied:
            why += ", and comes first of those that tie"
        words = [say.name(x), f"{why}."]
    if len(scores.values) > 1:
        a, ruled_out = scores.values[0]
        words += [
            " ",
            say.choice(x, a),
            f" rules out the fewest neighbours’ values, {ruled_out:,}.",
        ]
    return sentence("Choose", words)


def _decision(say: Speaker, node: int) -> Phrase:
    x = say.moment.record.node(node).variable
    return Phrase(decision_text(say.moment, node), say.moment.roles.get(x))


def _assign(say: Speaker) -> Sentence:
    moment, x = say.moment, say.moment.item[1]
    tried = _decision(say, moment.record.step(moment.index).node)
    if say.state.assigned[x] < 0:
        return sentence("Split", "Try ", tried, ", one half of its domain.")
    if moment.plan.strategy.branch == "split" or x in say.state.spans:
        return sentence("Assign", "Try ", tried, ".")
    left = (say.state.domains[x] | say.state.aside[x]).bit_count()
    among = "its only value" if left == 1 else f"one of its {left:,} values"
    return sentence("Assign", "Try ", tried, f", {among}.")


def _reject(say: Speaker) -> Sentence:
    return sentence("Dead end", say.wipeout(), ".", tone="bad")


def _pruned(say: Speaker) -> Sentence:
    bound, objective = say.moment.reason, say.problem.network.objective
    assert isinstance(bound, Bound) and objective
    if bound.hope is None or bound.best is None:
        return sentence("Dead end", f"Here {objective_text(say)} has no value.", tone="bad")
    side = "least" if objective.sense == "minimize" else "most"
    hope = f"Here {objective_text(say)} is at {side} {number_text(bound.hope)}"
    return sentence(
        "Pruned", f"{hope}, no better than the {number_text(bound.best)} already found.", tone="bad"
    )


def _coming_back(say: Speaker) -> Words:
    number = sum(mask.bit_count() for mask in say.moment.values_back.values())
    verb = "comes" if number == 1 else "come"
    return f" The {count(number, 'value')} it ruled out {verb} back." if number else ""


def _child(say: Speaker) -> Words:
    """The newest child of the current node: the decision that was just taken back."""
    record, node = say.moment.record, last_node(say.moment)
    while record.node(node).parent != record.step(say.moment.index).node:
        node = record.node(node).parent
    return _decision(say, node)


def _undo(say: Speaker) -> Sentence:
    return sentence("Undo", "Take back ", _child(say), ".", _coming_back(say))


def _backtrack(say: Speaker) -> Sentence:
    moment, jump = say.moment, say.moment.reason
    words: Words = [say.name(moment.item[1]), " has no value left to try"]
    if isinstance(jump, Jump) and not jump.culprits:
        return sentence("Backjump", words, ", whatever was decided before it. Search is over.")
    if isinstance(jump, Jump):
        blamed = [", and only ", joined(map(say.name, jump.culprits)), " can change that. "]
        past = f"Jump past {count(jump.skipped, 'decision')} and take back "
        return sentence("Backjump", words, blamed, past, _child(say), ".")
    if exhausted_below(say.moment) == ROOT:
        return sentence("Backtrack", words, ", and it was the first variable.")
    return sentence("Backtrack", words, ", so take back ", _child(say), ".", _coming_back(say))


def _solution(say: Speaker) -> Sentence:
    counters = say.moment.counters
    cost = f"{count(counters.nodes, 'node')} and {count(counters.dead_ends, 'dead end')}"
    return solution(say, f", after {cost}")


def _end(say: Speaker) -> Sentence:
    counters = say.moment.counters
    never = "" if counters.dead_ends else " It never met a dead end."
    return end(say, f", in {count(counters.nodes, 'node')}", never)


_BY_EVENT = {
    Event.SEARCH: _search,
    Event.CHOOSE: _choose,
    Event.ASSIGN: _assign,
    Event.REJECT: _reject,
    Event.PRUNED: _pruned,
    Event.UNDO: _undo,
    Event.BACKTRACK: _backtrack,
    Event.SOLUTION: _solution,
    Event.END: _end,
}


def narrate(say: Speaker) -> Sentence | None:
    own = _BY_EVENT.get(say.moment.event)
    return own(say) if own else None
