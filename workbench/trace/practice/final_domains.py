"""Marks an answer that gives only the domains at the end, and none of the revisions."""

from __future__ import annotations

from workbench.engine.core.bits import bits, mask_of
from workbench.trace.narration.words import count, listed
from workbench.trace.practice import statements as kinds
from workbench.trace.practice.claims import EITHER, LEFT, UP_TO
from workbench.trace.practice.judge import MOST_NAMED, Wrong
from workbench.trace.practice.marker import Marking, Mistake
from workbench.trace.practice.progress import Progress
from workbench.trace.practice.reasons import choices, reason
from workbench.trace.practice.statements import Statement


def are_final_domains(lines: list[Statement]) -> bool:
    stated = [line for line in lines if line.kind not in (kinds.START, kinds.UNREAD)]
    claims = [claim for line in stated for claim in line.readings[0].claims]
    return {line.kind for line in stated} == {kinds.STATE} and all(
        claim.sense in (LEFT, EITHER)
        and len(claim.subject) == 1
        and not claim.more
        and not any(row[0].startswith(UP_TO) for row in claim.rows)  # B ≥ 2 lists no domain
        for claim in claims
    )


def mark_final_domains(work: Progress, lines: list[Statement], stepwise: Marking) -> Marking:
    """The marks are for revisions, so it earns none. ``stepwise`` took the lines for working."""
    store, names = work.store, work.problem.names
    work.enter(work.goal)
    needed = len(work.finish())
    stated = [line for line in lines if line.kind == kinds.STATE]
    claims = [(line.lines[0], claim) for line in stated for claim in line.readings[0].claims]
    last = {claim.subject[0]: claim for _, claim in claims}
    emptied, end = any(not claim.rows for _, claim in claims), store.snapshot()
    faults: dict[int, Wrong] = {}
    for number, claim in claims:
        try:
            (x,), rows = claim.subject, work.judge.indices(claim.subject, claim)
            if not store.wipeout:
                _compare(work, x, mask_of(a for (a,) in rows), claim is last[x])
            elif not emptied and claim is claims[-1][1]:  # the other domains depend on the order
                raise Wrong(f"{work.level.short} ends in a wipeout: some domain becomes empty.")
        except Wrong as wrong:
            faults.setdefault(number, wrong)
    unjudged = {line.lines[0] for line in lines if line.kind != kinds.STATE}
    mistakes = [own for own in stepwise.mistakes if own.line in unjudged]
    mistakes += [Mistake(n, own.text, True, end, own.item) for n, own in faults.items()]
    passed = [n for line in stated if line.lines[0] not in faults for n in line.lines]
    shrunk = (x for x, own in enumerate(store.domains) if own != work.openings[-1][x])
    unsaid = [] if store.wipeout else [names[x] for x in shrunk if x not in last]
    if unsaid:
        ending = f"{_some(unsaid)} {'lose' if unsaid[1:] else 'loses'} values too."
    elif mistakes:
        ending = f"These are read as the domains that {work.level.short} ends with."
    else:
        ending = f"That is how {work.level.short} ends."
    ending += f" The marks are for the working, which takes {count(needed, 'revision')}."
    mistakes.sort(key=lambda own: own.line)
    whole = not (mistakes or unsaid)
    return Marking(mistakes, passed, 0, needed, needed, False, ending, end, ends_right=whole)


def _some(texts: list[str]) -> str:
    more = len(texts) - MOST_NAMED
    return listed([*texts[:MOST_NAMED], count(more, "other")] if more > 0 else texts)


def _compare(work: Progress, x: int, said: int, is_last: bool) -> None:
    """An earlier line on the same variable may still have values that go later."""
    store, left = work.store, work.store.domains[x]
    if lost := [choices(store, (x,), (a,)) for a in bits(left & ~said)]:
        verb, it = ("stay", "each") if lost[1:] else ("stays", "it")
        raise Wrong(f"{_some(lost)} {verb}: {it} has a support on every constraint.")
    if not (is_last and (kept := list(bits(said & ~left)))):
        return
    a, others = kept[0], [choices(store, (x,), (b,)) for b in kept[1:]]
    also = f" Also, {_some(others)} should go." if others else ""
    store.domains[x] = 1 << a
    try:
        if item := next((item for item in work.revisions_of((x,)) if work.gone(item)), ()):
            raise Wrong(reason(store, item, (a,), None) + also, item)
    finally:
        store.domains[x] = left
    early = "" if work.openings[-1][x] >> a & 1 else " before any arc is revised"
    raise Wrong(f"{choices(store, (x,), (a,))} goes{early}.{also}")
