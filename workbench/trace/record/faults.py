"""Which written constraints a step rests on, for a board to light up."""

from __future__ import annotations

from collections.abc import Sequence

from workbench.engine.constraints.in_force import links_of
from workbench.engine.core.bits import bits
from workbench.engine.core.items import Item, is_arc, own_number
from workbench.engine.core.links import Link
from workbench.engine.core.problem import Problem
from workbench.trace.record.looks import Candidate, cause_at
from workbench.trace.record.moment import Moment

MOST_TRACED = 64  # values removed at once


def at_fault(moment: Moment, arc: Item) -> Sequence[Link]:
    """Of the constraints merged in an arc, enough to account for what this step does."""
    state, links = moment.state, links_of(moment.state, arc)
    if len(links) < 2 or arc != moment.focus or not moment.problem.wide.isdisjoint(arc[1:]):
        return links
    if moment.broken and all(state.assigned[x] >= 0 for x in arc[1:]):
        return [k for k in links if not k.allows([state.assigned[x] for x in k.scope])] or links
    gone, blamed = moment.values_now.get(arc[1], 0), set()
    if len(arc) != 3 or gone.bit_count() > MOST_TRACED:
        return links
    for a in bits(gone):
        partners = state.domains[arc[2]]
        for link in links:
            if partners != (partners := partners & link.rows(arc[1])[a]):
                blamed.add(link.id)
    return [link for link in links if link.id in blamed] or links


def links_at(moment: Moment) -> tuple[int, ...]:
    """The links being revised or broken, or else those that forbid the pairs in play."""
    problem, focus = moment.problem, moment.focus
    if focus and focus[0] >= 0:
        return tuple(link.id for link in at_fault(moment, focus))
    if own_number(focus) is not None and len(focus) > 2:
        names = {problem.names[x] for x in focus[1:]}
        near = (*problem.between(*focus[1:3]), *problem.groups.get(tuple(sorted(focus[1:])), ()))
        return tuple(link.id for link in near if set(link.written.scope) == names)[:1]
    cause = cause_at(moment)
    pairs = cause.clashes + cause.blocked
    if not pairs and len(focus) == 3 and is_arc(focus):
        _, x, y = focus
        gone, left = bits(moment.values_now.get(x, 0))[:8], bits(moment.state.domains[y])[:32]
        pairs = [((x, a), (y, b)) for a in gone for b in left]
    return tuple(dict.fromkeys(link for pair in pairs for link in forbidding(problem, *pair)[:1]))


def rules_in_play(moment: Moment) -> list[Link]:
    return [moment.problem.links[link] for link in links_at(moment)]


def forbidding(problem: Problem, one: Candidate, other: Candidate) -> list[int]:
    (u, a), (v, b) = one, other
    return [link.id for link in problem.between(u, v) if not link.rows(u)[a] >> b & 1]


def constraint_of(problem: Problem, link: int) -> int:
    """The index, in the network, of the constraint that a link is all or part of."""
    written = problem.links[link].written
    return next(i for i, each in enumerate(problem.network.constraints) if each is written)
