"""What a level achieved: what went, and whether search is still needed."""

from __future__ import annotations

from typing import NamedTuple

from workbench.engine.algorithms.base import Said
from workbench.engine.algorithms.outlook import Outlook
from workbench.engine.core.bits import bits
from workbench.engine.core.outcome import is_solved
from workbench.engine.core.state import PAIRS, SPAN, TUPLES, VALUES
from workbench.engine.levels import LEVELS
from workbench.engine.story.shortcut import takes_shortcut
from workbench.model.wording import capitalised
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Sentence, count, listed, sentence
from workbench.trace.record.moment import Moment

_HEADLINES = {"wipeout": "No solution", "solved": "Solved", "open": "Search needed"}
_GOOD_NEWS = {"wipeout": "AC-3 would wipe it out", "solved": "AC-3 would solve it"}


class Verdict(NamedTuple):
    status: str  # wipeout, solved or open
    values: int  # removed by this level alone
    pairs: int
    tuples: int
    narrowed: int  # wide variables
    lonely: int  # values that remain, though they have no partner
    following: str  # the next level in the chain, if there is one
    outlook: Outlook | None  # where the chain ends just short of the answer

    @property
    def headline(self) -> str:
        return _GOOD_NEWS[self.outlook.status] if self.outlook else _HEADLINES[self.status]

    @property
    def bound_for(self) -> str:
        """The status, once the values with no partner are gone."""
        return self.outlook.status if self.outlook else self.status


def verdict_of(moment: Moment) -> Verdict:
    record, phase = moment.record, moment.phase
    # What a trial removes and puts back cancels out.
    net: dict[int, int] = {}
    tuples, narrowed = 0, set()
    changes = slice(record.changes_of(phase.start).start, record.step(moment.index).changes)
    for key, payload in zip(record.keys[changes], record.payloads[changes], strict=True):
        if key & 7 in (VALUES, PAIRS):
            net[key] = net.get(key, 0) ^ payload
        elif key & 7 == SPAN:
            narrowed.add(key)
        tuples += key & 7 == TUPLES
    removed = {VALUES: 0, PAIRS: 0}
    for key, mask in net.items():
        removed[key & 7] += mask.bit_count()
    status = "wipeout" if moment.wipeout else "solved" if is_solved(moment.state) else "open"
    rest = (
        () if takes_shortcut(moment.plan) else moment.plan.levels[record.phases.index(phase) + 1 :]
    )
    following = rest[0] if rest and status != "wipeout" else ""
    lonely = sum(len(bits(mask)) for mask in moment.lonely)
    end = None if following else record.ends.get(moment.index)
    outlook = end.outlook if end else None
    return Verdict(
        status, removed[VALUES], removed[PAIRS], tuples, len(narrowed), lonely, following, outlook
    )


def narrate(say: Speaker) -> Sentence:
    moment = say.moment
    verdict, level = verdict_of(moment), moment.level
    name = capitalised(level.short)
    remarks = "".join(f" {note}" for note in _remarks(moment))
    if verdict.status == "wipeout":
        words = [say.wipeout(), f". That proves {say.no_solution}, with no search.", remarks]
        return sentence(verdict.headline, words, tone="bad")
    amounts = {"value": verdict.values, "pair": verdict.pairs, "tuple": verdict.tuples}
    gone = [count(number, noun) for noun, number in amounts.items() if number]
    if verdict.narrowed:
        gone.append(f"the ends of {count(verdict.narrowed, 'range')}")
    did = f"{name} removed {listed(gone) or 'nothing'}"
    if verdict.status == "solved":
        return sentence(
            verdict.headline, f"{did}. One value is left for each variable.{remarks}", tone="good"
        )
    if not level.propagates:
        did = "Nothing is removed in advance"
    elif not gone:
        did += f": {level.why_idle(moment.problem)}"
    elif verdict.pairs and not verdict.values and moment.table.available:
        did += f", leaving {moment.pairs.left:,}"
    notes = "".join(f" {note}" for note in level.notes(moment.problem)) + remarks
    if verdict.outlook:
        tone = "good" if verdict.outlook.status == "solved" else "bad"
        said = f"{did}. {_good_news(verdict.outlook, verdict.lonely)}{remarks}"
        return sentence(verdict.headline, said, tone=tone)
    if verdict.lonely:
        verb = "has" if verdict.lonely == 1 else "have"
        notes += f" Now {count(verdict.lonely, 'value')} {verb} no partner; AC-3 would remove "
        notes += "it." if verdict.lonely == 1 else "them."
    if verdict.following:
        return sentence(
            f"{name} done", f"{did}. Next comes {LEVELS[verdict.following].short}.{remarks}"
        )
    return sentence(verdict.headline, f"{did}.{notes} {objection_ahead(moment)}".rstrip())


def objection_ahead(moment: Moment) -> str:
    """At the last verdict, the cycle that the algorithm will refuse as soon as it starts."""
    said = moment.record.details.get(moment.index + 2)
    return str(said.words[0]) if isinstance(said, Said) and said.line == "cycle" else ""


def _good_news(outlook: Outlook, lonely: int) -> str:
    solved = outlook.status == "solved"
    payoff = "solves the puzzle" if solved else "proves there is no solution"
    if not lonely:  # larger constraints leave them no support, or the pairs are too many to show
        return f"Removing the values with no support {payoff}, with no search."
    verb, them = ("has", "it") if lonely == 1 else ("have", "them")
    more = " and what follows" if outlook.values > lonely else ""
    return (
        f"Now {count(lonely, 'value')} {verb} no partner. "
        f"Removing {them}{more} {payoff}, with no search."
    )


def _remarks(moment: Moment) -> list[str]:
    remarks = moment.record.details.get(moment.index)
    return remarks if isinstance(remarks, list) else []
