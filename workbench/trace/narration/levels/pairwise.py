"""Sentences for pairwise consistency."""

from __future__ import annotations

from workbench.engine.core.events import Event
from workbench.engine.levels.pairwise import Side, TablesMatched, sides_of
from workbench.model.expression import Table
from workbench.model.language import pretty
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Phrase, Sentence, Words, count, joined, sentence
from workbench.trace.record.moment import REVISIONS
from workbench.trace.record.waiting import waiting

_LONGEST_TITLE = 30


def title(say: Speaker, side: Side, role: int) -> Phrase:
    """A table's constraint if that is short, else its name, else its variables."""
    links = side.links(say.state)
    if len(links) == 1:
        (link,) = links
        if not isinstance(link.expr, Table) and len(text := pretty(link.text)) <= _LONGEST_TITLE:
            return Phrase(text, role)
        if link.written.name:
            return Phrase(link.written.name, role)
    names = [say.problem.names[x] for x in side.scope]
    names[5:] = ["…"] if len(names) > 6 else names[5:]
    return Phrase(f"R{'′' * min(side.rank, 3)}({', '.join(names)})", role)


def narrate(say: Speaker) -> Sentence | None:
    moment = say.moment
    if moment.event is Event.BEGIN:
        work = waiting(moment, 1).length
        start = f"The queue starts with {count(work, 'ordered pair')} of tables that overlap. "
        said = [start, moment.level.summary] if work else "No two constraints share a variable."
        return sentence("Pairwise consistency", said)
    step = moment.reason
    if moment.event not in REVISIONS or not isinstance(step, TablesMatched):
        return None
    revised, other = sides_of(step.item)
    mine, theirs = title(say, revised, 0), title(say, other, 1)
    shared = [x for x in revised.scope if x in other.scope]
    if not step.row:
        words: Words = ["Every tuple of ", mine, " has a match in ", theirs]
        return sentence("Nothing removed", words, " on ", joined(map(say.name, shared)), ".")
    chosen = step.lit()
    row = joined((Phrase(str(say.problem.values[x][a]), 0) for x, a in chosen.items()), ", ", 10)
    return sentence(
        "Tuple removed",
        ["(", row, ") leaves ", mine, ": no tuple of ", theirs, " has "],
        [joined(say.choice(x, chosen[x]) for x in shared), "."],
        tone="removal",
    )
