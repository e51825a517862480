"""What a level achieved: what went, and whether search is still needed."""

from __future__ import annotations

from typing import NamedTuple

from workbench.engine.bits import bits
from workbench.engine.levels import LEVELS
from workbench.engine.outcome import is_solved
from workbench.engine.state import PAIRS, VALUES
from workbench.trace.moment import Moment
from workbench.trace.speaker import Speaker
from workbench.trace.words import Sentence, count, sentence


class Verdict(NamedTuple):
    status: str  # wipeout, solved or open
    values: int  # removed by this level alone
    pairs: int
    lonely: int  # values that remain, though they have no partner
    following: str  # the next level in the chain, if there is one


def verdict_of(moment: Moment) -> Verdict:
    record, phase = moment.record, moment.phase
    removed = {VALUES: 0, PAIRS: 0}
    changes = slice(record.changes_of(phase.start).start, record.step(moment.index).changes)
    for key, payload in zip(record.keys[changes], record.payloads[changes], strict=True):
        if key & 7 in removed:
            removed[key & 7] += payload.bit_count()
    status = "wipeout" if moment.wipeout else "solved" if is_solved(moment.state) else "open"
    rest = moment.plan.levels[record.phases.index(phase) + 1 :]
    following = rest[0] if rest and status != "wipeout" else ""
    lonely = sum(len(bits(mask)) for mask in moment.lonely)
    return Verdict(status, removed[VALUES], removed[PAIRS], lonely, following)


def narrate(say: Speaker) -> Sentence:
    moment = say.moment
    verdict, level = verdict_of(moment), moment.level
    name = level.short[0].upper() + level.short[1:]
    if verdict.status == "wipeout":
        words = [say.wipeout(), ". That proves there is no solution, with no search."]
        return sentence("No solution", words, tone="bad")
    gone = [count(n, noun) for n, noun in ((verdict.values, "value"), (verdict.pairs, "pair")) if n]
    did = f"{name} removed {' and '.join(gone)}" if gone else f"{name} removed nothing"
    if verdict.status == "solved":
        return sentence("Solved", f"{did}. One value is left for each variable.", tone="good")
    if level.name == "none":
        did = "Nothing is removed in advance"
    elif not gone:
        did += f": {_why_nothing(moment)}"
    elif verdict.pairs and not verdict.values and moment.table.available:
        did += f", leaving {moment.pairs.left:,}"
    notes = "".join(f" {note}" for note in level.notes(moment.problem))
    if verdict.lonely:
        verb = "has" if verdict.lonely == 1 else "have"
        notes += f" Now {count(verdict.lonely, 'value')} {verb} no partner; AC-3 would remove "
        notes += "it." if verdict.lonely == 1 else "them."
    if verdict.following:
        return sentence(f"{name} done", f"{did}. Next comes {LEVELS[verdict.following].short}.")
    return sentence("Search needed", f"{did}.{notes}")


def _why_nothing(moment: Moment) -> str:
    if "pairs" in moment.level.removes:
        return "whichever pair you pick, every third variable still has a value that suits it"
    if moment.level.name == "fc":
        if not moment.problem.given:
            return "it works from assignments, and there are none yet"
        return "no value clashes with an assignment"
    if moment.level.name == "node":
        return "no value breaks a constraint on one variable"
    return "every value has a support on every constraint"
