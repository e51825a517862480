"""Words for a trial: the assignment, what follows from it, and the undo."""

from __future__ import annotations

from workbench.engine.core.events import Event
from workbench.engine.core.state import VALUES, split_key
from workbench.engine.levels.sac import InTrial, Needless, Refuted, Survived, Trial, Tried, Undone
from workbench.trace.narration.revisions import kept, values_removed
from workbench.trace.narration.speaker import Speaker
from workbench.trace.narration.words import Phrase, Sentence, Words, count, joined, sentence
from workbench.trace.record.moment import Moment
from workbench.trace.record.waiting import waiting

# Reading a longer trial back would cost the window a frame.
MOST_REMOVALS = 3000


def open_trial(moment: Moment) -> Tried | None:
    """The trial that is under way at this step."""
    note = moment.record.previous([Event.NOTE], moment.index + 1)
    detail = None if note is None else moment.record.details.get(note)
    return detail if isinstance(detail, Tried) else None


def consequences(moment: Moment, wiped: int | None) -> list[tuple[int, int]]:
    """The variables that the latest trial narrowed, in order, each with the values it had left.

    After a wipeout, only those that led to it.
    """
    record = moment.record
    index = moment.index
    if not open_trial(moment):
        index = record.previous([Event.NOTE], index + 1) or 0
    start = record.previous([Event.NOTE], index) or 0
    removals: list[tuple[int, int, tuple[int, ...]]] = []
    at: int | None = start
    while at is not None and (at := record.next([Event.VALUES], at, index)) is not None:
        if len(removals) == MOST_REMOVALS:
            return []
        for change in record.changes_of(at):
            op, x, _, _ = split_key(record.keys[change])
            if op == VALUES:
                removals.append(
                    (x, record.payloads[change], record.item(record.step(at).entry)[2:])
                )
    left = {x: moment.state.domains[x] | moment.values_now.get(x, 0) for x, _, _ in removals}
    for x, mask, _ in removals:
        left[x] &= ~mask
    needed = set(left) if wiped is None else {wiped}
    found: dict[int, int] = {}
    for x, mask, causes in reversed(removals):
        if x in needed:
            found.setdefault(x, 0 if x == wiped else left[x])
            needed.update(causes)
        left[x] |= mask
    return list(found.items())[::-1]


def narrate(say: Speaker) -> Sentence | None:
    moment, reason = say.moment, say.moment.reason
    if isinstance(reason, Trial) and not moment.wipeout:
        return _about_trial(say, reason)
    trial = open_trial(moment)
    if trial is None:
        return _trials_join(say) if moment.event is Event.KEPT else None
    choice = Phrase(say.choice(trial.x, trial.a).text, moment.roles.get(trial.x))
    if moment.event is Event.REFUTED:
        return sentence(
            "Trial fails", say.wipeout(), ", so ", choice, " can't be right.", tone="bad"
        )
    if moment.event is Event.SEED:
        arcs = count(waiting(moment, 1).length, "arc")
        return sentence("In the trial", "Supposing ", choice, f", AC-3 has {arcs} to revise.")
    if isinstance(reason, InTrial):
        said = (kept if moment.event is Event.KEPT else values_removed)(say)
        return sentence("In the trial", "Suppose ", choice, ". ", said.phrases, tone=said.tone)
    return None


def _trials_join(say: Speaker) -> Sentence | None:
    moment = say.moment
    if not (trials := waiting(moment, 1).joined):
        return None
    words = f" No arc is waiting, so the queue gains {count(trials, 'trial')}."
    return sentence("Arc consistent", kept(say).phrases, words)


def _about_trial(say: Speaker, trial: Trial) -> Sentence:
    choice = say.choice(trial.x, trial.a)
    if isinstance(trial, Undone):
        back = sum(map(int.bit_count, say.moment.values_back.values()))
        verb = "comes" if back == 1 else "come"
        tail = f"The {count(back, 'value')} it ruled out {verb} back." if back else ""
        return sentence("Undo", "Take back ", choice, ". ", tail or "It ruled nothing out.")
    if isinstance(trial, Survived):
        return sentence("Value kept", choice, " stays: its trial emptied no domain.")
    if isinstance(trial, Needless):
        alone = say.state.domains[trial.x] >> trial.a & 1
        why = " is the only value left" if alone else " has already gone"
        return sentence("No trial needed", choice, why, ".")
    if isinstance(trial, Refuted) and trial.wiped is not None:
        forced = [
            say.choice(x, left.bit_length() - 1)
            for x, left in consequences(say.moment, trial.wiped)
            if left.bit_count() == 1
        ]
        chain: Words = ["forces ", joined(forced, most=4), ", and then "] if forced else ""
        words: Words = [choice, " goes: assigning it ", chain, "leaves ", say.name(trial.wiped)]
        return sentence("Value removed", words, " no value.", tone="removal")
    return sentence("Trial", "Suppose ", choice, ", and see whether AC-3 then wipes out.")
