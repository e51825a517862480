"""Where no pattern applies: a supposition that fails, or the story's fewest pairs."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from workbench.engine.core.bits import bits, lowest
from workbench.engine.story.proofs import Partners
from workbench.kinds.hinting.patterns import Masks, holding, lone_values
from workbench.kinds.hinting.rules import Rule, Rules, Unit
from workbench.kinds.hinting.steps import CAUSE, CHAIN, EVERY, TARGET, VICTIM, Link, Step, title_of
from workbench.model.errors import PuzzleError
from workbench.trace.narration.words import Words, count, joined, sentence

# A hint gives up after this much work, counted in variables revised.
_EFFORT = 150_000
# Once a chain is this short, variables with more candidates are not tried.
_SHORT = 10
_MOST_CANDIDATES_FOR_PAIRS = 400


class _Event(NamedTuple):
    """``cause`` is a variable with one value, a rule, or a unit where ``value`` has few places."""

    cause: int | Rule | Unit
    removes: dict[int, int]
    rests: dict[int, int]
    value: int = -1


def chains(rules: Rules, left: Masks, solution: Sequence[int]) -> Iterator[Step]:
    """The shortest that is found. No value of ``solution`` can fail, so none is tried."""
    found = _by_supposing(rules, left, solution)
    if not (found and (rules.grid or len(found.links) <= 3)):
        told = _by_pairs(rules, left)
        if told and not (found and len(found.links) <= len(told.links)):
            found = told
    if found:
        yield found


def _by_supposing(rules: Rules, left: Masks, solution: Sequence[int]) -> Step | None:
    def size(x: int) -> int:
        return left[x].bit_count()

    best: tuple[int, int, list[_Event]] | None = None
    most = rules.effort + _EFFORT
    for _, tier in groupby(sorted(rules.visible, key=size), size):
        for x, a in [(y, b) for y in tier for b in bits(left[y]) if b != solution[y]]:
            rules.poll()
            events = _failure(rules, left, x, a) if rules.effort < most else None
            if events and (best is None or len(events) < len(best[2])):
                best = x, a, events
        if best and len(best[2]) <= _SHORT:
            break
    return _told(rules, left, *best) if best else None


def _failure(rules: Rules, start: Masks, x: int, a: int) -> list[_Event] | None:
    """Follows x = a breadth first, and gives just the events that a contradiction rests on."""
    left, events, line = list(start), list[_Event](), deque([x])
    left[x] = 1 << a

    def consequences(y: int) -> Iterator[_Event]:
        if left[y].bit_count() == 1:
            victims = holding(left, bits(rules.peers[y]), lowest(left[y]))
            yield _Event(y, dict.fromkeys(victims, left[y]), {y: EVERY})
        for rule in rules.on[y]:
            kept = zip(rule.scope, rules.narrowed(rule, left), strict=True)
            removes = {z: left[z] & ~own for z, own in kept if left[z] != own}
            yield _Event(rule, removes, dict.fromkeys(rule.scope, EVERY))
        for unit in rules.units_on[y]:
            if unit.full:
                once, lone = lone_values(left, unit)
                for b in bits(start[y] & ~once):
                    yield _Event(unit, {y: 0}, dict.fromkeys(unit.cells, 1 << b), b)
                for b in bits(start[y] & ~left[y] & lone):
                    for z in holding(left, unit.cells, b):
                        if others := left[z] & ~(1 << b):
                            yield _Event(unit, {z: others}, dict.fromkeys(unit.cells, 1 << b), b)

    while line:
        y = line.popleft()
        rules.effort += 1 + len(rules.on[y]) // 4
        for event in consequences(y):
            if event.removes:
                events.append(event)
            for z, gone in event.removes.items():
                left[z] &= ~gone
                if not (gone and left[z]):
                    return _needed(events, z if gone else None)
                if z not in line:
                    line.append(z)
    return None


def _needed(events: list[_Event], emptied: int | None) -> list[_Event]:
    """With nothing ``emptied``, the last event is a value that has no place in its unit."""
    kept = [] if emptied is not None else [events[-1]._replace(removes={})]
    needs = {emptied: EVERY} if emptied is not None else dict(events.pop().rests)
    for event in reversed(events):
        removes = {z: own for z, gone in event.removes.items() if (own := gone & needs.get(z, 0))}
        if removes:
            if isinstance(event.cause, Unit):  # it settles the cell, whatever that had left
                removes = dict.fromkeys(removes, ~(1 << event.value))
                needs |= dict.fromkeys(removes, 0)
            kept.append(event._replace(removes=removes))
            for z, mask in event.rests.items():
                needs[z] = needs.get(z, 0) | mask
    return kept[::-1]


def _told(rules: Rules, start: Masks, x: int, a: int, events: list[_Event]) -> Step:
    left, rests = list(start), dict[int, int]()
    left[x] = 1 << a
    links = [
        Link(sentence("Suppose", "Suppose ", rules.choice(x, a, TARGET), "."), (), {x: 1 << a})
    ]
    for event in events:
        links.append(_link(rules, start, left, event))
        rests |= dict.fromkeys((*event.rests, *event.removes), EVERY)
    last = events[-1]
    emptied = [z for z in last.removes if not left[z]]
    end: Words = [rules.names(emptied, VICTIM), " has nothing left"]
    if isinstance(last.cause, Unit):
        end = f"{rules.values(last.cause.cells[0], 1 << last.value)} has no place in "
        end += last.cause.name
    said = sentence(
        title_of(CHAIN),
        ["Suppose ", rules.choice(x, a, TARGET), f". After {count(len(events), 'link')}, ", end],
        [". So ", rules.names([x], TARGET), f" can’t {rules.be} {rules.values(x, 1 << a)}."],
        tone="removal",
    )
    touched = [z for link in links for z in link.keeps]
    return Step(
        CHAIN,
        said,
        rules.problem.names[x],
        (x,),
        dict.fromkeys(touched, CAUSE) | dict.fromkeys(emptied, VICTIM) | {x: TARGET},
        {z: left[z] for z in touched if z != x and left[z].bit_count() == 1},
        links=tuple(links),
        removes={x: 1 << a},
        rests=rests,
    )


def _link(rules: Rules, start: Masks, left: list[int], event: _Event) -> Link:
    """Words the event, and applies it to ``left``."""
    cause, constraints = event.cause, tuple[int, ...]()
    words: Words
    if isinstance(cause, Unit):
        b, constraints = event.value, cause.constraints
        sources = [(z, b) for z in holding(start, cause.cells, b) if not left[z] >> b & 1]
        value, places = rules.values(cause.cells[0], 1 << b), rules.names(event.removes, CAUSE)
        words = [
            f"In {cause.name}, {value} now fits ",
            ["only in ", places] if places else "nowhere",
        ]
    elif isinstance(cause, Rule):
        changed = [z for z in cause.scope if left[z] != start[z]]
        others = [z for z in changed if z not in event.removes] or changed
        sources = [(z, c) for z in others for c in bits(left[z])]
        constraints = rules.constraints(cause)
        lost = (
            [rules.names([z], CAUSE), f" loses {rules.values(z, gone)}"]
            for z, gone in event.removes.items()
        )
        words = [f"By {rules.called(cause)}, ", joined(lost, ", and ")]
    else:
        sources = [(cause, lowest(left[cause]))]
        taken = f" takes {rules.values(cause, left[cause])} from "
        words = [rules.choice(*sources[0], CAUSE), taken, rules.names(event.removes, CAUSE)]
    for z, gone in event.removes.items():
        left[z] &= ~gone
    outcomes = [
        rules.choice(z, lowest(left[z]), CAUSE)
        if left[z]
        else [rules.names([z], VICTIM), " nothing"]
        for z in event.removes
        if left[z].bit_count() < 2 and not isinstance(cause, Unit)
    ]
    keeps = {z: left[z] for z in event.removes}
    is_last = not (keeps and all(keeps.values()))
    words = [words, [". That leaves ", joined(outcomes)] if outcomes else "", "."]
    said = sentence(
        "Contradiction" if is_last else "Then", words, tone="bad" if is_last else "plain"
    )
    return Link(said, tuple(sources), keeps, constraints)


def _by_pairs(rules: Rules, left: Masks) -> Step | None:
    """The story's next move. It needs arc consistency, which the simpler hints have brought."""
    if rules.logic or sum(own.bit_count() for own in left) > _MOST_CANDIDATES_FOR_PAIRS:
        return None
    rules.store.domains[:] = left
    try:
        proofs = Partners(rules.store, rules.poll).shortest_proofs()
    except PuzzleError:  # too many pairs to weigh
        return None
    if not proofs:
        return None
    x, a, y, pairs = proofs[0]
    links = [
        Link(sentence("Consider", "Consider ", rules.choice(x, a, TARGET), "."), (), {x: 1 << a})
    ]
    for u, b, v, c, w in pairs:
        both: Words = [rules.choice(u, b, CAUSE), " with ", rules.choice(v, c, CAUSE)]
        words: Words = [both, " leaves ", rules.names([w], VICTIM), " no value, so that pair goes."]
        links.append(Link(sentence("Then", words), ((u, b), (v, c)), {}, (), (((u, b), (v, c)),)))
    end = [rules.choice(x, a, TARGET), " has no partner left in ", rules.names([y], VICTIM)]
    links.append(Link(sentence("Contradiction", end, ".", tone="bad"), ((x, a),), {y: 0}))
    touched = [z for pair in pairs for z in (pair.u, pair.v, pair.w)]
    gone = f"Once {count(len(pairs), 'pair')} {'has' if len(pairs) == 1 else 'have'} gone, "
    return Step(
        CHAIN,
        sentence("Chain of pairs", gone, end, ". So it goes.", tone="removal"),
        rules.problem.names[x],
        (x,),
        dict.fromkeys(touched, CAUSE) | {y: VICTIM, x: TARGET},
        links=tuple(links),
        removes={x: 1 << a},
        rests=dict.fromkeys((*touched, x, y), EVERY),
    )
